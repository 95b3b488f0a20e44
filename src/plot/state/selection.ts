// The rows that are selected, by the reader or by a program, and those that are highlighted. The other dots fade.
import {group, sum} from "d3";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Hit, Outline, Rows, State} from "../chart/state.js";
import {handOut} from "./handOut.js";
import {selectWithin} from "./outlines.js";
import {goesByValue} from "./ranges.js";
import {Scheduler} from "./scheduler.js";
import {update, updating} from "./show.js";

export function countChosen(rows: Rows): number {
  return sum(rows.values(), ({length}) => length);
}

/** The reader selects the rows within an outline. */
export function pick(chart: Chart, outline: Outline): void {
  tell(chart, {selected: selectWithin(chart, outline)});
}

/** A program sets the boxes, each of which adds to those before it. As with `choose`, the chart sends no event. */
export function setOutlines(chart: Chart, boxes: Outline[]): void {
  let selected: Rows = withoutBrushed(chart);
  const outlines = boxes.map((box) => {
    const outline = {...box, kept: selected};
    if (chart.dots || goesByValue(box.member)) selected = selectWithin(chart, outline);
    return outline;
  });
  update(chart, {selected, outlines});
  // A box around dots must wait for their places.
  if (!chart.dots && !boxes.every(({member}) => goesByValue(member)))
    chart.whenReady(() => void (chart.state.outlines === outlines && setOutlines(chart, boxes)));
  plottedElement(chart).value = valueOf(chart);
}

function withoutBrushed({state}: Chart): Rows {
  return new Map([...state.selected].filter(([member]) => !member.spec.brush));
}

/** The reader adds one row, or takes it out. No outline says what is selected then. */
export function toggle(chart: Chart, {panel: {member}, row}: Hit): void {
  const selected = new Map(chart.state.selected);
  const rows = selected.get(member) ?? [];
  selected.set(member, rows.includes(row) ? rows.filter((i) => i !== row) : [...rows, row]);
  tell(chart, {selected: countChosen(selected) ? selected : new Map(), outlines: []});
}

/** The reader clears the selection of the marks that have a brush. Returns whether there was one. */
export function clear(chart: Chart): boolean {
  const selected = withoutBrushed(chart);
  const hadAny = selected.size < chart.state.selected.size || chart.state.outlines.length > 0;
  if (hadAny) tell(chart, {selected, outlines: []}, []);
  return hadAny;
}

/** A program chooses rows of one mark. The chart's value follows, but sends no event, so that charts can drive each other. */
export function choose(chart: Chart, name: "selected" | "highlighted", member: Member, rows: number[] | null): void {
  const chosen = new Map(chart.state[name]);
  if (rows ? chosen.set(member, rows) : chosen.delete(member)) update(chart, {[name]: chosen});
  if (name === "highlighted" || !chart.brushes) return;
  // A program builds on boxes that it has set, and on the stroke that it answers. Any other outline would mislead.
  const buildsOn = chart.isTelling || (rows && chart.state.outlines.every(({isSet}) => isSet));
  if (member.spec.brush && !buildsOn) update(chart, {outlines: []});
  plottedElement(chart).value = valueOf(chart);
}

/** Shows what the reader has chosen, and tells the page. */
function tell(chart: Chart, change: Partial<State>, value?: unknown[]): void {
  chart.part(Scheduler).respond(updating(chart, change));
  const holder = Object.assign(plottedElement(chart), {value: value ?? valueOf(chart)});
  chart.isTelling = true;
  holder.dispatchEvent(new holder.ownerDocument.defaultView!.Event("input", {bubbles: true}));
  chart.isTelling = false;
}

/** The places in its mark's data of a member's selected rows, rising. */
export function indicesOf({state}: Chart, member: Member): number[] {
  const rows = state.selected.get(member) ?? [];
  const {data} = member.mark;
  const places = !member.hasOwnRows && Array.isArray(data) && new Map(data.map((row, i) => [row, i]));
  const indices = Int32Array.from(rows, (i) => (places ? places.get(member.datum(i)) : undefined) ?? member.indexOf(i));
  return Array.from(indices.sort().filter((index, k) => index !== indices[k - 1]));
}

/** The data of the selected rows, each once, though several marks, facets or samples of a path may show it. */
function valueOf({members: all, state: {selected}}: Chart): unknown[] {
  const members = all.filter((member) => selected.has(member));
  // The rows of one table are told apart by their numbers, which is quick enough for a drag over very many.
  const tables = group(members, (member) => (member.hasOwnRows ? member.mark.data : member));
  const data = Array.from(tables.values(), (own) => {
    const [rows, isListed] = [[] as number[], new Uint8Array(own[0].distinct)];
    for (const member of own)
      for (const i of selected.get(member)!) {
        const number = member.origin(i);
        if (!isListed[number]) rows.push(number);
        isListed[number] = 1;
      }
    return handOut(own[0], rows);
  });
  if (data.length === 1 && members[0].hasOwnRows) return data[0];
  const seen = new Set<unknown>();
  return data.flat().filter((datum) => typeof datum !== "object" || seen.size < seen.add(datum).size);
}

/** What `Plot.plot` returns, which has the `scale` method: the SVG, or a figure around it. */
function plottedElement({env}: Chart): Element & {value?: unknown} {
  const svg = env.context.ownerSVGElement;
  return svg.parentElement && "scale" in svg.parentElement && !("scale" in svg) ? svg.parentElement : svg;
}
