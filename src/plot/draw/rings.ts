import {GROUND, type Node, append, circlePath} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {MAX_RINGS} from "../chart/chosen.js";
import type {Panel} from "../chart/state.js";

/** The gap between a dot and its ring, in pixels. */
const GAP = 3;

/** The width of the casing of the keyboard's ring. It stops short of the dot. */
const CASING = 5.5;

const STYLE = {fill: "none", stroke: "currentColor", "stroke-width": 1.5, "stroke-opacity": 1};

/** Keeps rings around a facet's highlighted dots, so that they show even within the selection, and around the keyboard's. */
export function addRings(chart: Chart, panel: Panel, parent: Node): void {
  const {member, index, offset} = panel;
  const {x, y} = member.columns;
  let own: Set<number> | undefined;
  const standIn = (): void => void parent.selectChildren(".unfold-highlight,.unfold-focus,.unfold-casing").remove();
  const ring = (name: string, rows: number[]): Node | undefined => {
    const d = rows.map((i) => circlePath(x[i] + offset[0], y[i] + offset[1], member.reach[i] + GAP)).join("");
    if (d) return append(parent, "path", {class: name, d, ...STYLE, "pointer-events": "none"});
  };
  const paint = (): void => {
    const {highlighted, focus} = chart.state;
    const all = highlighted.get(member) ?? [];
    const isOwn = (i: number): boolean => index.fi === undefined || (own ??= new Set(index)).has(i);
    standIn();
    if (all.length <= MAX_RINGS) ring("unfold-highlight", all.filter(isOwn));
    if (focus?.panel !== panel) return;
    // No dots fade for this ring, so a casing parts it from a crowd of its own colour.
    ring("unfold-casing", [focus.row])!.attr("stroke-width", CASING).style("stroke", GROUND);
    ring("unfold-focus", [focus.row]);
  };
  chart.addPainter("rings", paint, {member, standIn});
  paint();
}
