// Browsers lose much of the ink of a circle that is smaller than a pixel, and more where several share one, so a
// crowd's densest place would be its palest. Such specks are painted together instead, as polygons of their own area.
import {rgb} from "d3";
import type {Circles} from "../../core/space/columns.js";
import {type Node, append} from "../../render/svg.js";

/** A dot of a smaller radius than this, in pixels, is a speck. */
export const SPECK_RADIUS = 1.5;

/** Below this radius a speck is a square, and from there an octagon, which is longer to write. */
const SQUARE_RADIUS = 0.6;

/** Each colour is a layer that the browser must blend, so past this many, near colours share one. */
const MAX_LAYERS = 48;

export interface Paint {
  color: string;
  opacity: number;
}

/** Replaces the content of a group with the specks of some rows. A `color` that is empty is inherited. */
export function drawSpecks(group: Node, {x, y, r}: Circles, rows: number[], paintOf: (i: number) => Paint): void {
  let layers = new Map<string, Paint & {d: string[]}>();
  for (let step = 0; !step || layers.size > MAX_LAYERS; step = 2 * step || 8) {
    const keys = new Map<string, string>();
    layers = new Map();
    for (const i of rows) {
      const paint = paintOf(i);
      const exact = `${paint.color} ${paint.opacity}`;
      const key = step ? (keys.get(exact) ?? keys.set(exact, roundPaint(paint, step)).get(exact)!) : exact;
      (layers.get(key) ?? layers.set(key, {...paint, d: []}).get(key)!).d.push(outline(x[i], y[i], r[i]));
      if (layers.size > MAX_LAYERS && step < 256) break;
    }
    if (step >= 256) break;
  }
  group.selectAll("*").remove();
  for (const {color, opacity, d} of layers.values()) {
    const path = append(group, "path", {d: d.join(""), "fill-opacity": opacity}).attr("fill", color || null);
    // Dots don't overlap, so the layers' shares of a pixel add up.
    if (layers.size > 1) path.style("mix-blend-mode", "plus-lighter");
  }
}

function roundPaint({color, opacity}: Paint, step: number): string {
  const {r, g, b} = rgb(color);
  return `${r >= 0 ? [r, g, b].map((value) => Math.floor(value / step)) : color} ${Math.round((255 * opacity) / step)}`;
}

function outline(x: number, y: number, r: number): string {
  const round = (value: number): number => Math.round(1e3 * value) / 1e3;
  if (r < SQUARE_RADIUS) {
    // In a full crowd the corners of squares overlap, which a twentieth more area makes up for.
    const side = round(Math.sqrt(1.05 * Math.PI) * r);
    return `M${round(x - side / 2)} ${round(y - side / 2)}h${side}v${side}h-${side}z`;
  }
  const side = Math.round(80.7 * r) / 100;
  const slant = Math.round(57 * r) / 100;
  const [down, up] = [`${slant} ${slant}`, `-${slant}-${slant}`];
  return `M${round(x - side / 2)} ${round(y - side / 2 - slant)}h${side}l${down}v${side}l-${down}h-${side}l${up}v-${side}z`;
}
