// Browsers lose much of the ink of a circle that is smaller than a pixel, and more where several share one, so a
// crowd's densest place would be its palest. Such specks are painted together instead, in a path for each paint.
import {rgb} from "d3";
import type {Circles} from "../../core/space/columns.js";
import {type Node, append} from "../../render/svg.js";

/** A dot of a smaller radius than this, in pixels, is a speck. */
export const SPECK_RADIUS = 1.5;

/** Below this radius, no shape can be made out even at ten times the size. A square keeps the most ink, and is short to write. */
const SQUARE_RADIUS = 0.15;

/** A browser draws each curve of so small a circle as two chords. With this much more radius, those hold the circle's area. */
const CHORDS = Math.sqrt(Math.PI / 8 / Math.sin(Math.PI / 8));

/** Paths are written in whole numbers, of this many to a pixel. */
const UNITS = 1000;

/** Each path that is blended is a layer for the browser, so there are at most this many. */
const MAX_LAYERS = 200;

/** Opacities, and the colours of a continuous scale, share a path if they are within so many levels of 255. */
const NEAR = 6;

export interface SpeckPaint {
  /** An empty colour is inherited. */
  color(i: number): string;
  opacity(i: number): number;
  /** Whether colours stand for categories, so that none may be taken for another. */
  isCategorical: boolean;
  /** Whether the dots are apart, so that their shares of a pixel add up. */
  areApart: boolean;
}

/** Replaces the content of a group with the specks of some rows. */
export function drawSpecks(group: Node, circles: Circles, rows: number[], paint: SpeckPaint): void {
  const colors = new Map<string, Map<number, number[]>>();
  const shared = sharedColors(new Set(rows.map(paint.color)), paint.isCategorical);
  for (const i of rows) {
    const color = shared.get(paint.color(i))!;
    const level = Math.round((255 * paint.opacity(i)) / NEAR);
    const levels = colors.get(color) ?? colors.set(color, new Map()).get(color)!;
    (levels.get(level) ?? levels.set(level, []).get(level)!).push(i);
  }

  // Painting one path over another loses ink where they share a pixel. Adding does not, but costs a layer for each.
  const paths = [...colors.values()].reduce((count, {size}) => count + size, 0);
  const adds = (layers: number): boolean => paint.areApart && layers > 1 && layers <= MAX_LAYERS;
  group.selectAll("*").remove();
  for (const [color, levels] of colors) {
    const parent =
      !adds(paths) && adds(colors.size) ? append(group, "g").style("mix-blend-mode", "plus-lighter") : group;
    for (const own of levels.values()) {
      const attributes = {
        d: outlines(circles, own),
        transform: `scale(${1 / UNITS})`,
        "fill-opacity": paint.opacity(own[0])
      };
      const path = append(parent, "path", attributes).attr("fill", color || null);
      if (adds(paths)) path.style("mix-blend-mode", "plus-lighter");
    }
  }
}

/** For each colour, the one that it is painted in. */
function sharedColors(colors: Set<string>, isCategorical: boolean): Map<string, string> {
  const first = new Map<string, string>();
  return new Map(
    Array.from(colors, (color) => {
      const {r, g, b, opacity} = rgb(color);
      const isExact = isCategorical || colors.size <= MAX_LAYERS / 4 || isNaN(r);
      const key = isExact ? color : `${[r, g, b, 255 * opacity].map((level) => Math.round(level / NEAR))}`;
      return [color, first.get(key) ?? first.set(key, color).get(key)!];
    })
  );
}

/** A circle is eight curves. Browsers draw so small an arc with too few corners, and lose its ink. */
function outlines({x, y, r}: Circles, rows: number[]): string {
  let [d, lastX, lastY] = ["", 0, 0];
  for (const i of rows) {
    const radius = UNITS * CHORDS * r[i];
    // In a full crowd the corners of squares overlap, which a twentieth more area makes up for.
    const side = r[i] < SQUARE_RADIUS ? Math.round(Math.sqrt(1.05 * Math.PI) * UNITS * r[i]) : 0;
    const startX = Math.round(UNITS * x[i] - (side / 2 || radius));
    const startY = Math.round(UNITS * y[i] - side / 2);
    // Far off the chart, steps would be too long for a browser to add up exactly.
    const isNear = Math.max(Math.abs(startX), Math.abs(startY), Math.abs(lastX), Math.abs(lastY)) < 2 ** 22;
    const c = Math.round(Math.SQRT1_2 * radius);
    const a = Math.round(radius) - c;
    d += isNear ? `m${startX - lastX} ${startY - lastY}` : `M${startX} ${startY}`;
    d += side
      ? `h${side}v${side}h-${side}z`
      : `q0 ${c - a} ${a} ${c}t${c} ${a} ${c}-${a} ${a}-${c}-${a}-${c}-${c}-${a}-${c} ${a}-${a} ${c}`;
    [lastX, lastY] = [startX, startY];
  }
  return d;
}
