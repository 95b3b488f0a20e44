import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {onKey} from "./keys.js";
import type {Panel} from "./panel.js";

/** Whether a point of a facet lies within what the reader has drawn. */
export type Shape = (x: number, y: number) => boolean;

/** The rows of a chart that are selected, by the reader or by a program. The other dots fade. */
export class Selection {
  private readonly panels: Panel[] = [];
  /** Takes away the outline that the reader has drawn, if there is one. */
  private erase?: () => void;

  constructor(private readonly chart: Chart) {}

  /** Lets the reader select in a facet. */
  add(panel: Panel): void {
    if (this.panels.push(panel) > 1) return;
    this.chart.dispatchValue([]);
    onKey(
      this.chart,
      "Escape clears the selection.",
      (key) => key === "Escape" && !!this.chart.state.selected && (this.clear(), true)
    );
  }

  /** The reader starts to draw. `erase` takes that drawing away again. */
  begin(erase: () => void): void {
    if (this.erase !== erase) this.erase?.();
    this.erase = erase;
  }

  clear(): void {
    this.begin(() => {});
    if (!this.chart.state.selected) return;
    this.chart.update({selected: null, picked: null});
    this.chart.dispatchValue([]);
  }

  /** Selects the dots of one facet that are drawn within a shape, in all the marks that have a brush. */
  pick({index: {fi}}: Panel, contains: Shape): void {
    const lists = this.panels.map(({member, index, offset}): [Member, number[]] => {
      const {x, y} = member.columns;
      return [member, index.fi === fi ? index.filter((i) => contains(x[i] + offset[0], y[i] + offset[1])) : []];
    });
    this.chart.dispatchValue(this.show(lists));
  }

  /** Selects rows for a program. The chart's value follows, but sends no event, so that charts can drive each other. */
  set(member: Member, test: ((datum: unknown, i: number) => unknown) | null): void {
    const svg = this.chart.frame.context.ownerSVGElement;
    this.begin(() => {});
    if (!test) this.chart.update({selected: null, picked: null});
    const rows = test
      ? this.show([[member, member.rows.flatMap((I) => [...I.filter((i) => test(member.datum(i), member.origin(i)))])]])
      : [];
    // A chart with a title or a legend has its value on the figure around it.
    if (this.panels.length) Object.assign("value" in svg ? svg : svg.parentNode!, {value: rows});
  }

  /** Fades the dots of these members but for the given rows, and returns the data of those. */
  private show(lists: [Member, number[]][]): unknown[] {
    const {chart} = this;
    const selected = new Uint8Array(chart.plan!.ownerOf.length).fill(1);
    for (const member of new Set(lists.map(([each]) => each)))
      for (const dot of chart.dotsOf(member)) selected[dot] = 0;
    const picked = new Uint8Array(selected.length);
    const data: unknown[] = [];
    // The samples of a path share their row.
    const seen = new Set<unknown>();
    for (const [member, rows] of lists) {
      const dots = chart.dotsOf(member);
      for (const i of rows) {
        const datum = member.datum(i);
        selected[dots[i]] = picked[dots[i]] = 1;
        if (typeof datum !== "object" || seen.size < seen.add(datum).size) data.push(datum);
      }
    }
    chart.update({selected, picked});
    return data;
  }
}
