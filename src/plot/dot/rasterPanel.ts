import {gather} from "../../core/space/columns.js";
import {PAGE_COLOR, dim, readColors} from "../../render/colors.js";
import type {Ink, Transform} from "../../render/ink.js";
import type {Raster} from "../../render/paint.js";
import {Surface} from "../../render/surface.js";
import {type Node, append} from "../../render/svg.js";
import {Chart, HEAVY_ROWS} from "../chart/chart.js";
import {Member} from "../chart/member.js";
import {Elements} from "../draw/elements.js";
import {lookOf} from "../draw/look.js";
import type {Index, Values} from "../internals.js";
import {frameOf} from "../read/position.js";
import type {Panel} from "./panel.js";

/** Paints a facet's solid dots as a raster. Those that are large enough to show a stroke are few, and Plot draws them. */
export function rasterPanel(
  chart: Chart,
  {member, index, offset}: Panel,
  parent: Node,
  raster: Raster,
  values: Values,
  draw: (rows: Index, values: Values) => SVGElement
): void {
  const {dimensions, context} = chart.frame;
  const {mark, columns, reach} = member;
  const look = lookOf(member, values);
  const holder = append(parent, "g", {opacity: mark.opacity ?? 1, "pointer-events": "none"});
  // Dots don't overlap, so blending them all at once is the same as blending each.
  if (mark.mixBlendMode) holder.style("mix-blend-mode", mark.mixBlendMode);
  const tint = PAGE_COLOR.test(look.constant ?? "") ? look.constant : undefined;
  const overall = values.opacity as ArrayLike<number> | undefined;
  const isOpaque = !(overall ?? values.fillOpacity ?? values.strokeOpacity) && look.opacity(0) === 1;
  const read = (): {colors: Uint8Array; fromPage: string[]} =>
    readColors(
      index.length,
      tint ? () => "black" : (k) => look.color(index[k]),
      isOpaque ? null : (k) => look.opacity(index[k]) * (overall?.[index[k]] ?? 1),
      context.ownerSVGElement
    );
  const {fromPage, ...first} = read();
  let {colors} = first;
  const surface = new Surface(holder, context.ownerSVGElement, {...dimensions, raster, tint, offset});
  holder.attr("role", "img").attr("aria-label", describe(member, index.length));
  const outlined = look.stroked && append(parent, "g", {transform: `translate(${offset})`});
  const ink: Ink = {x: [], y: [], r: [], colors};
  let moves = -1;

  let shown: Transform = chart.state.zoom;

  function paint(): void {
    const {zoom} = chart.state;
    // A heavy mark follows a gesture by stretching its last picture, over its first for what that did not show.
    if (chart.isWaiting(member)) return surface.stretch(shown, zoom, frameOf(dimensions));
    shown = zoom;
    const standsOut = chart.highlightOf(member);
    const r = (ink.r = gather(reach, index));
    if (moves !== (moves = chart.moves)) [ink.x, ink.y] = [gather(columns.x, index), gather(columns.y, index)];
    ink.colors = standsOut ? dim(colors, (k) => standsOut(index[k])) : colors;
    if (outlined) {
      const rows: Index = [];
      for (let k = 0; k < r.length; ++k) {
        if (look.isSolid(index[k])) continue;
        const [x, y] = [ink.x[k] + offset[0], ink.y[k] + offset[1]];
        if (x > -r[k] && y > -r[k] && x < dimensions.width + r[k] && y < dimensions.height + r[k]) rows.push(index[k]);
        r[k] = 0;
      }
      outlined.selectChildren().remove();
      new Elements(chart, member, rows, values, (styled) => draw(rows, styled)).moveTo(outlined.node()!);
    }
    surface.paint(ink);
    if (member.length > HEAVY_ROWS && chart.zooms && zoom.k === 1) surface.keep();
  }

  surface.watchColors(fromPage, () => (({colors} = read()), paint()));
  chart.onUpdate(paint);
  paint();
}

/** A raster has no elements for a screen reader to count. */
function describe({channels: {x, y}}: Member, count: number): string {
  const axes = x?.label && y?.label ? `, ${y.label} by ${x.label}` : "";
  return `Scatterplot of ${count.toLocaleString("en-US")} dots${axes}`;
}
