import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {State} from "../chart/state.js";
import {respond, update, updating} from "../chart/update.js";
import {onKey} from "../dot/keys.js";
import type {Panel} from "../dot/panel.js";
import {Value} from "../dot/value.js";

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
    this.tell([]);
    return true;
  }

  /** The reader selects the dots of one facet that are drawn within a shape, in all the marks that have a brush. */
  pick({index: {fi}}: Panel, contains: Shape): void {
    for (const {member} of this.panels) this.selected.set(member, []);
    for (const {member, index, offset} of this.panels) {
      const {x, y} = member.columns;
      const rows = this.selected.get(member)!;
      for (let k = 0; index.fi === fi && k < index.length; ++k)
        if (contains(x[index[k]] + offset[0], y[index[k]] + offset[1])) rows.push(index[k]);
    }
    this.tell(this.value());
  }

  /** A program selects rows of one mark. The chart's value follows, but sends no event, so that charts can drive each other. */
  select(member: Member, rows: number[] | null): void {
    if (member.spec.brush) this.begin(() => {});
    if (rows) this.selected.set(member, rows);
    if (rows || this.selected.delete(member)) this.show();
    const value = this.chart.part(Value);
    if (value.isSelection) value.set(this.value());
  }

  highlight(member: Member, rows: number[] | null): void {
    if (rows) this.highlighted.set(member, rows);
    if (rows || this.highlighted.delete(member)) this.show();
  }

  /** The data of the selected rows. The samples of a path share their row. */
  private value(): unknown[] {
    const members = this.chart.members.filter((member) => this.selected.has(member));
    const [first] = members;
    // Looking for repeats among very many rows would stall a drag, so it is spared where there can be none.
    if (members.length === 1 && first.data === first.mark.data)
      return this.selected.get(first)!.map((i) => first.datum(i));
    const data: unknown[] = [];
    const seen = new Set<unknown>();
    for (const member of members) {
      for (const i of this.selected.get(member)!) {
        const datum = member.datum(i);
        if (typeof datum !== "object" || seen.size < seen.add(datum).size) data.push(datum);
      }
    }
    return data;
  }

  /** Shows what the reader has chosen, and tells the page. */
  private tell(value: unknown[]): void {
    void respond(this.chart, updating(this.chart, this.fading()));
    this.chart.part(Value).send(value);
  }

  /** Shows what a program has chosen, before its call returns. */
  private show(): void {
    if (this.chart.plan) update(this.chart, this.fading());
    else this.chart.whenReady(() => this.show());
  }

  /** The dots of the marks that have a selection or a highlight fade, but for those rows. */
  private fading(): Partial<State> {
    const {chart} = this;
    const lists = [...this.selected, ...this.highlighted];
    if (!lists.length) return {unfaded: null, picked: null};
    const picked = new Uint8Array(chart.plan!.ownerOf.length);
    const unfaded = new Uint8Array(picked.length).fill(1);
    for (const [member] of lists) chart.dotsOf(member).forEach((dot) => (unfaded[dot] = 0));
    for (const [member, rows] of lists) {
      const dots = chart.dotsOf(member);
      rows.forEach((i) => (unfaded[dots[i]] = picked[dots[i]] = 1));
    }
    return {unfaded, picked};
  }
}
