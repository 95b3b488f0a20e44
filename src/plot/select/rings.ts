import {type Node, append, circlePath} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Panel} from "../dot/panel.js";
import {Selection} from "./selection.js";

/** More highlighted rows than this are found by their number, and rings would only hide them. */
const MAX_RINGS = 100;

/** The gap between a dot and its ring, in pixels. */
const GAP = 3;

/** Keeps a ring around each highlighted dot of a facet, so that it can be found even within the selection. */
export function addRings(chart: Chart, {member, index, offset}: Panel, parent: Node): void {
  let path: Node | undefined;
  let own: Set<number> | undefined;
  chart.onUpdate(() => {
    const all = chart.part(Selection).highlighted.get(member) ?? [];
    const isShown = all.length > 0 && all.length <= MAX_RINGS && !chart.isWaiting(member);
    if (!isShown) return void path?.remove();
    const rows = index.fi === undefined ? all : all.filter((i) => (own ??= new Set(index)).has(i));
    const {x, y} = member.columns;
    const rings = rows.map((i) => circlePath(x[i] + offset[0], y[i] + offset[1], member.reach[i] + GAP));
    const paint = {
      fill: "none",
      stroke: "currentColor",
      "stroke-width": 1.5,
      "stroke-opacity": 1,
      "pointer-events": "none"
    };
    path ??= append(parent, "path", {class: "unfold-highlight", ...paint});
    parent.node()!.append(path.attr("d", rings.join("")).node()!);
  });
}
