import type {Chart} from "./chart.js";

/** Keeps `aria-busy` on a chart for as long as any work on its picture is unfinished. */
export class Busy {
  private readonly works = new Set<object>();

  constructor(private readonly chart: Chart) {}

  begin(work: object): void {
    this.works.add(work);
    this.chart.frame.context.ownerSVGElement.setAttribute("aria-busy", "true");
  }

  end(work: object): void {
    this.works.delete(work);
    if (!this.works.size) this.chart.frame.context.ownerSVGElement.removeAttribute("aria-busy");
  }
}
