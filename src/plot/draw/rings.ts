import type {BaseType} from "d3";
import {type Node, append, circlePath} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Panel} from "./panel.js";

/** More highlighted rows than this are found by their number, and rings would only hide them. */
export const MAX_RINGS = 100;

/** The gap between a dot and its ring, in pixels. */
const GAP = 3;

const STYLE = {
  fill: "none",
  stroke: "currentColor",
  "stroke-width": 1.5,
  "stroke-opacity": 1,
  "pointer-events": "none"
};

export function ringAround<E extends BaseType>(parent: Node<E>, dots: Record<"x" | "y" | "r", number>[]): Node {
  return append(parent, "path", {...STYLE, d: dots.map(({x, y, r}) => circlePath(x, y, r + GAP)).join("")});
}

/** Keeps a ring around each highlighted dot of a facet, so that it can be found even within the selection. */
export function addRings(chart: Chart, {member, index, offset}: Panel, parent: Node): void {
  let path: Node | undefined;
  let own: Set<number> | undefined;
  const standIn = (): void => void path?.remove();
  const paint = (): void => {
    standIn();
    const all = chart.state.highlighted?.get(member) ?? [];
    if (!all.length || all.length > MAX_RINGS) return;
    const rows = index.fi === undefined ? all : all.filter((i) => (own ??= new Set(index)).has(i));
    const {x, y} = member.columns;
    const dots = rows.map((i) => ({x: x[i] + offset[0], y: y[i] + offset[1], r: member.reach[i]}));
    path = ringAround(parent, dots).attr("class", "unfold-highlight");
  };
  chart.addPainter("dots", paint, {member, standIn});
  paint();
}
