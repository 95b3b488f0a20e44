import {type Node, append} from "../../render/svg.js";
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
    const rings = rows.map((i) => {
      const [x, y, r] = [member.columns.x[i] + offset[0], member.columns.y[i] + offset[1], member.reach[i] + GAP];
      return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
    });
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
