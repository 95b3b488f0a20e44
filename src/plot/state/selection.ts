import {sum} from "d3";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {HIGHLIGHTED, SELECTED, type State} from "../chart/state.js";
import type {Panel} from "../draw/panel.js";
import {MAX_RINGS} from "../draw/rings.js";
import {Scheduler} from "./scheduler.js";
import {update, updating} from "./show.js";
import {Value} from "./value.js";

type Rows = Map<Member, number[]>;

/** A box or a lasso that the reader has drawn. */
export interface Outline {
  panel: Panel;
  /** In the facet's pixels before the zoom. A box has two. */
  corners: number[][];
  /** The selection that it adds to. */
  kept: Rows;
}

/** The rows of each mark that are selected, by the reader or by a program, and those that are highlighted. The other dots fade. */
export class Selection {
  /** The facets in which the reader can select. */
  readonly panels: Panel[] = [];
  outlines: Outline[] = [];
  private readonly selected: Rows = new Map();
  private readonly highlighted: Rows = new Map();

  constructor(private readonly chart: Chart) {}

  get size(): number {
    return sum(this.selected.values(), (rows) => rows.length);
  }

  /** The reader starts an outline, which `adds` to the selection or takes its place. */
  begin(panel: Panel, adds: boolean): Outline {
    this.outlines = [...(adds ? this.outlines : []), {panel, corners: [], kept: new Map(adds ? this.selected : [])}];
    return this.outlines.at(-1)!;
  }

  /** The reader selects the dots of an outline's facet that it `contains`, in all the marks that have a brush. */
  pick({panel, kept}: Outline, contains: (x: number, y: number) => boolean): void {
    for (const {member} of this.panels) this.selected.set(member, kept.get(member) ?? []);
    for (const {member, index, offset} of this.panels.filter(({index}) => index.fi === panel.index.fi)) {
      const {x, y} = member.columns;
      const rows = [...this.selected.get(member)!];
      const known = new Set(rows);
      for (let k = 0; k < index.length; ++k)
        if (contains(x[index[k]] + offset[0], y[index[k]] + offset[1]) && !known.has(index[k])) rows.push(index[k]);
      this.selected.set(member, rows);
    }
    this.tell();
  }

  /** The reader adds one row, or takes it out. No outline says what is selected then. */
  toggle(member: Member, row: number): void {
    const rows = this.selected.get(member) ?? [];
    this.outlines = [];
    this.selected.set(member, rows.includes(row) ? rows.filter((i) => i !== row) : [...rows, row]);
    if (!this.size) this.selected.clear();
    this.tell();
  }

  /** The reader clears the selection of the marks that have a brush. Returns whether there was one. */
  clear(): boolean {
    const hadAny = this.panels.filter(({member}) => this.selected.delete(member)).length + this.outlines.length > 0;
    this.outlines = [];
    if (hadAny) this.tell([]);
    return hadAny;
  }

  /** A program selects rows of one mark. The chart's value follows, but sends no event, so that charts can drive each other. */
  select(member: Member, rows: number[] | null): void {
    if (member.spec.brush) this.outlines = [];
    if (rows) this.selected.set(member, rows);
    if (rows || this.selected.delete(member)) this.show();
    if (this.chart.brushes) this.chart.part(Value).set(this.value());
  }

  highlight(member: Member, rows: number[] | null): void {
    if (rows) this.highlighted.set(member, rows);
    if (rows || this.highlighted.delete(member)) this.show();
  }

  /** The data of the selected rows. The samples of a path share their row. */
  private value(): unknown[] {
    const members = this.chart.members.filter((member) => this.selected.has(member));
    const data = members.map((member) => this.selected.get(member)!.map((i) => member.datum(i)));
    // Looking for repeats among very many rows would stall a drag, so it is spared where there can be none.
    if (members.length === 1 && members[0].data === members[0].mark.data) return data[0];
    const seen = new Set<unknown>();
    return data.flat().filter((datum) => typeof datum !== "object" || seen.size < seen.add(datum).size);
  }

  /** Shows what the reader has chosen, and tells the page. */
  private tell(value = this.value()): void {
    this.chart.part(Scheduler).respond(updating(this.chart, this.fading()));
    this.chart.part(Value).send(value);
  }

  /** Shows what a program has chosen, before its call returns. */
  private show(): void {
    if (this.chart.plan) update(this.chart, this.fading());
    else this.chart.whenReady(() => this.show());
  }

  private fading(): Partial<State> {
    const {chart, selected, highlighted} = this;
    if (!selected.size && !highlighted.size) return {passedOver: null, picked: null, highlighted};
    const [passedOver, picked] = [0, 0].map(() => new Uint8Array(chart.plan!.ownerOf.length));
    const choices = [
      [selected, SELECTED],
      [highlighted, HIGHLIGHTED]
    ] as const;
    for (const [lists, flag] of choices)
      for (const member of lists.keys()) chart.dotsOf(member).forEach((dot) => (passedOver[dot] |= flag));
    for (const [lists, flag] of choices)
      for (const [member, rows] of lists) {
        const dots = chart.dotsOf(member);
        // With no rings to tell a highlight from the selection, the selection fades a little too.
        const keeps = flag === SELECTED && (highlighted.get(member) ?? []).length > MAX_RINGS ? HIGHLIGHTED : 0;
        rows.forEach((i) => ((passedOver[dots[i]] &= keeps), (picked[dots[i]] = 1)));
      }
    return {passedOver, picked, highlighted};
  }
}
