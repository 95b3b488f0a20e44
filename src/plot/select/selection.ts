import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {onKey} from "../dot/keys.js";
import type {Panel} from "../dot/panel.js";

/** Whether a point of a facet lies within what the reader has drawn. */
export type Shape = (x: number, y: number) => boolean;

/** The rows of each mark that are selected, by the reader or by a program, and those that are highlighted. The other dots fade. */
export class Selection {
  readonly highlighted = new Map<Member, number[]>();
  private readonly selected = new Map<Member, number[]>();
  private readonly panels: Panel[] = [];
  /** Takes away the outline that the reader has drawn, if there is one. */
  private erase?: () => void;

  constructor(private readonly chart: Chart) {}

  /** Lets the reader select in a facet. */
  add(panel: Panel): void {
    if (this.panels.push(panel) > 1) return;
    onKey(this.chart, "Escape clears the selection.", (key) => key === "Escape" && this.clear());
  }

  /** The reader starts to draw. `erase` takes that drawing away again. */
  begin(erase: () => void): void {
    if (this.erase !== erase) this.erase?.();
    this.erase = erase;
  }

  /** The reader clears the selection of the marks that have a brush. Returns whether there was one. */
  clear(): boolean {
    this.begin(() => {});
    if (!this.panels.filter(({member}) => this.selected.delete(member)).length) return false;
    this.show();
    this.chart.dispatchValue([]);
    return true;
  }

  /** The reader selects the dots of one facet that are drawn within a shape, in all the marks that have a brush. */
  pick({index: {fi}}: Panel, contains: Shape): void {
    for (const {member} of this.panels) this.selected.set(member, []);
    for (const {member, index, offset} of this.panels) {
      const {x, y} = member.columns;
      if (index.fi === fi)
        this.selected.set(member, Array.from(index.filter((i) => contains(x[i] + offset[0], y[i] + offset[1]))));
    }
    this.show();
    this.chart.dispatchValue(this.value());
  }

  /** A program selects rows of one mark. The chart's value follows, but sends no event, so that charts can drive each other. */
  select(member: Member, rows: number[] | null): void {
    const svg = this.chart.frame.context.ownerSVGElement;
    if (member.spec.brush) this.begin(() => {});
    if (rows) this.selected.set(member, rows);
    if (rows || this.selected.delete(member)) this.show();
    // Plot moves the value of a chart with a title or a legend to the figure around it.
    const holder = svg.parentNode && !("value" in svg) ? svg.parentNode : svg;
    if (this.chart.members.some(({spec}) => spec.brush)) Object.assign(holder, {value: this.value()});
  }

  highlight(member: Member, rows: number[] | null): void {
    if (rows) this.highlighted.set(member, rows);
    if (rows || this.highlighted.delete(member)) this.show();
  }

  /** The data of the selected rows. The samples of a path share their row. */
  private value(): unknown[] {
    const data: unknown[] = [];
    const seen = new Set<unknown>();
    for (const member of this.chart.members) {
      for (const i of this.selected.get(member) ?? []) {
        const datum = member.datum(i);
        if (typeof datum !== "object" || seen.size < seen.add(datum).size) data.push(datum);
      }
    }
    return data;
  }

  /** Fades the dots of the marks that have a selection or a highlight, but for those rows. */
  private show(): void {
    const {chart} = this;
    if (!chart.plan) return chart.whenReady(() => this.show());
    const lists = [...this.selected, ...this.highlighted];
    if (!lists.length) return chart.update({unfaded: null, picked: null});
    const picked = new Uint8Array(chart.plan.ownerOf.length);
    const unfaded = new Uint8Array(picked.length).fill(1);
    for (const [member] of lists) for (const dot of chart.dotsOf(member)) unfaded[dot] = 0;
    for (const [member, rows] of lists) {
      const dots = chart.dotsOf(member);
      for (const i of rows) unfaded[dots[i]] = picked[dots[i]] = 1;
    }
    chart.update({unfaded, picked});
  }
}
