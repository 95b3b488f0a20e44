import {select} from "d3";
import {append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Panel} from "../chart/state.js";
import type {Index} from "../internals.js";
import {facetOrigin} from "../read/frame.js";

/** `content` is an empty group that carries Plot's styles and offset. The panel's layer undoes the offset. */
export function addPanel({panels, env}: Chart, member: Member, index: Index, content: SVGGElement): Panel {
  const offset = translationOf(content);
  const layer = append(select(content), "g", {transform: `translate(${offset.map((by) => -by)})`});
  const [x, y] = facetOrigin(env, index);
  const origin = [x + member.mark.dx, y + member.mark.dy];
  panels.push({member, index, rows: new Int32Array(index), layer, offset, origin, reach: 0});
  return panels.at(-1)!;
}

/** The translation in an element's transform. */
export function translationOf(node: Element | null): [number, number] {
  const [, x = 0, y = 0] = /translate\(([^,]+),([^)]+)\)/.exec(node?.getAttribute("transform") ?? "") ?? [];
  return [+x, +y];
}

/** What a screen reader calls so many dots of a mark. */
export function describeDots({channels: {x, y}}: Member, count: number): string {
  const axes = x?.label && y?.label ? `, ${y.label} by ${x.label}` : "";
  return `Scatterplot of ${count.toLocaleString("en-US")} dots${axes}`;
}
