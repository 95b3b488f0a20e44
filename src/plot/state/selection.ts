// The rows that are selected, by the reader or by a program, and those that are highlighted. The other dots fade.
import {sum} from "d3";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Hit, Outline, Rows, State} from "../chart/state.js";
import {Scheduler} from "./scheduler.js";
import {update, updating} from "./show.js";

export function countOf(rows: Rows): number {
  return sum(rows.values(), ({length}) => length);
}

/** The reader selects the dots of an outline's facet that it `contains`, in all the marks that have a brush. */
export function pick(chart: Chart, {panel, kept}: Outline, contains: (x: number, y: number) => boolean): void {
  const selected = new Map(chart.state.selected);
  const panels = chart.panels.filter(({member}) => member.spec.brush);
  for (const {member} of panels) selected.set(member, [...(kept.get(member) ?? [])]);
  for (const {member, rows, offset} of panels.filter(({index}) => index.fi === panel.index.fi)) {
    const [{x, y}, own] = [member.columns, selected.get(member)!];
    const known = new Set(own);
    for (let k = 0; k < rows.length; ++k)
      if (contains(x[rows[k]] + offset[0], y[rows[k]] + offset[1]) && !known.has(rows[k])) own.push(rows[k]);
  }
  tell(chart, {selected});
}

/** The reader adds one row, or takes it out. No outline says what is selected then. */
export function toggle(chart: Chart, {panel: {member}, row}: Hit): void {
  const selected = new Map(chart.state.selected);
  const rows = selected.get(member) ?? [];
  selected.set(member, rows.includes(row) ? rows.filter((i) => i !== row) : [...rows, row]);
  tell(chart, {selected: countOf(selected) ? selected : new Map(), outlines: []});
}

/** The reader clears the selection of the marks that have a brush. Returns whether there was one. */
export function clear(chart: Chart): boolean {
  const selected = new Map([...chart.state.selected].filter(([member]) => !member.spec.brush));
  const hadAny = selected.size < chart.state.selected.size || chart.state.outlines.length > 0;
  if (hadAny) tell(chart, {selected, outlines: []}, []);
  return hadAny;
}

/** A program chooses rows of one mark. The chart's value follows, but sends no event, so that charts can drive each other. */
export function choose(chart: Chart, name: "selected" | "highlighted", member: Member, rows: number[] | null): void {
  const chosen = new Map(chart.state[name]);
  if (rows ? chosen.set(member, rows) : chosen.delete(member)) update(chart, {[name]: chosen});
  if (name === "highlighted" || !chart.brushes) return;
  if (member.spec.brush) update(chart, {outlines: []});
  holderOf(chart).value = valueOf(chart);
}

/** Shows what the reader has chosen, and tells the page. */
function tell(chart: Chart, change: Partial<State>, value?: unknown[]): void {
  chart.part(Scheduler).respond(updating(chart, change));
  const holder = Object.assign(holderOf(chart), {value: value ?? valueOf(chart)});
  holder.dispatchEvent(new holder.ownerDocument.defaultView!.Event("input", {bubbles: true}));
}

/** The data of the selected rows. The samples of a path share their row. */
function valueOf({members: all, state: {selected}}: Chart): unknown[] {
  const members = all.filter((member) => selected.has(member));
  const data = members.map((member) => selected.get(member)!.map((i) => member.datum(i)));
  // Looking for repeats among very many rows would stall a drag, so it is spared where there can be none.
  if (members.length === 1 && members[0].data === members[0].mark.data) return data[0];
  const seen = new Set<unknown>();
  return data.flat().filter((datum) => typeof datum !== "object" || seen.size < seen.add(datum).size);
}

/** What `Plot.plot` returns, which has the `scale` method: the SVG, or a figure around it. */
function holderOf({frame}: Chart): Element & {value?: unknown} {
  const svg = frame.context.ownerSVGElement;
  return svg.parentElement && "scale" in svg.parentElement && !("scale" in svg) ? svg.parentElement : svg;
}
