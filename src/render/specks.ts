// Browsers lose much of the ink of a circle that is smaller than a pixel, and more where several share one, so a
// crowd's densest place would be its palest. Such specks are painted together instead, in a path for each paint.
import {rgb} from "d3";
import type {Circles} from "../core/space/columns.js";
import {type Node, append} from "./svg.js";
import {countCoats} from "./coats.js";

/** A mark has specks if any of its dots has a smaller radius than this, in pixels. */
const LEAST_CIRCLE = 1;

/** All that are smaller than this are then specks, or a crowd would pale where they begin. A lone dot is larger. */
export const SPECK_RADIUS = 1.25;

/** The radius below which dots with these radii are specks. */
export function speckLimit(r: Float64Array): number {
  return r.some((own) => own > 0 && own < LEAST_CIRCLE) ? SPECK_RADIUS : 0;
}

/** Below this radius, no shape can be made out even at ten times the size. A square keeps the most ink, and is short to write. */
const LEAST_ROUND = 0.15;

/** The corners of a round speck lie this many radii from its centre. It then holds 98% of its circle's area. */
const CORNER = 1.013;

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
  const colorOf = rows.map(paint.color);
  const shared = sharedColors(new Set(colorOf), paint.isCategorical);
  rows.forEach((i, k) => {
    const color = shared.get(colorOf[k])!;
    const level = Math.round((255 * paint.opacity(i)) / NEAR);
    const levels = colors.get(color) ?? colors.set(color, new Map()).get(color)!;
    (levels.get(level) ?? levels.set(level, []).get(level)!).push(i);
  });

  // Painting one path over another loses ink where they share a pixel. Adding does not, but costs a layer for each.
  const paths = [...colors.values()].reduce((count, {size}) => count + size, 0);
  const adds = (layers: number): boolean => paint.areApart && layers > 1 && layers <= MAX_LAYERS;
  const addPath = (parent: Node, own: number[], color: string): Node => {
    const d = outlines(circles, own);
    const attributes = {d, transform: `scale(${1 / UNITS})`, "fill-opacity": paint.opacity(own[0])};
    return append(parent, "path", attributes).attr("fill", color || null);
  };
  group.selectAll("*").remove();
  for (const [color, levels] of colors) {
    const parent =
      !adds(paths) && adds(colors.size) ? append(group, "g").style("mix-blend-mode", "plus-lighter") : group;
    for (const own of levels.values()) {
      const path = addPath(parent, own, color);
      if (adds(paths)) path.style("mix-blend-mode", "plus-lighter");
    }
  }

  // Translucent specks get no coats, so those are counted only when an opaque one asks.
  let coats: Uint8Array | undefined;
  let top: Node | undefined;
  for (const [color, levels] of colors) {
    // A further coat would change a translucent colour.
    if (rgb(color).opacity < 1) continue;
    let own = levels.get(Math.round(255 / NEAR))?.filter((i) => paint.opacity(i) >= 1) ?? [];
    for (let coat = 0; (own = own.filter((i) => (coats ??= countCoats(circles, rows))[i] > coat)).length; ++coat)
      addPath((top ??= append(group, "g", {class: "unfold-coats"})), own, color);
  }
  if (rows.length) refuseSampling(group, circles.x[rows[0]], circles.y[rows[0]]);
}

/**
 * On a GPU, Chromium draws a page that has several such paths with a few samples to a pixel, so specks are grainy and
 * coats add nothing. It keeps to exact coverage if any shape on the page has crisp edges. This one is too small to show.
 */
function refuseSampling(group: Node, x: number, y: number): void {
  const transform = `translate(${Math.round(x)},${Math.round(y)})`;
  append(group, "polygon", {points: "0,0 0.001,0 0,0.001", transform, "shape-rendering": "crispEdges"});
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

function outlines({x, y, r}: Circles, rows: number[]): string {
  const shapes: SpeckPath[] = [];
  let [d, lastX, lastY] = ["", 0, 0];
  for (const i of rows) {
    const radius = Math.round(UNITS * r[i]);
    const {left, top, path} = (shapes[radius] ??= shapeFor(radius));
    const startX = Math.round(UNITS * x[i] - left);
    const startY = Math.round(UNITS * y[i] - top);
    // Far off the chart, steps would be too long for a browser to add up exactly.
    const isNear = Math.max(Math.abs(startX), Math.abs(startY), Math.abs(lastX), Math.abs(lastY)) < 2 ** 22;
    d += isNear ? `m${startX - lastX} ${startY - lastY}${path}` : `M${startX} ${startY}${path}`;
    lastX = startX;
    lastY = startY;
  }
  return d;
}

/** A closed path, and how far its start is from its centre. */
interface SpeckPath {
  left: number;
  top: number;
  path: string;
}

/** A round speck has twelve sides. Browsers draw so small a curve with fewer corners than that, and lose its ink. */
function shapeFor(radius: number): SpeckPath {
  if (radius < UNITS * LEAST_ROUND) {
    // In a full crowd the corners of squares overlap, which a twentieth more area makes up for.
    const side = Math.round(Math.sqrt(1.05 * Math.PI) * radius);
    return {left: side / 2, top: side / 2, path: `h${side}v${side}h-${side}z`};
  }
  const side = 2 * CORNER * radius * Math.sin(Math.PI / 12);
  const [a, b, c] = [1, Math.sqrt(3) / 2, 1 / 2].map((share) => Math.round(share * side));
  const path = `v${a}l${c} ${b} ${b} ${c}h${a}l${b}-${c} ${c}-${b}v-${a}l-${c}-${b}-${b}-${c}h-${a}l-${b} ${c}z`;
  return {left: a / 2 + b + c, top: a / 2, path};
}
