// How far the dots in view stand from their values, in the units of the chart's axes.
import type {Circles, Points} from "../../core/space/columns.js";
import type {Move} from "../../legend/sources.js";
import {isZoomed, unzoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {frameOf} from "../read/frame.js";
import {inverseOf, projector} from "../read/geometry.js";

/** A map's scale is taken to hold over a square of this side, in pixels. */
const MAP_CELL = 16;

const KM_PER_DEGREE = 111.2;

/** Less than this many pixels is an error of rounding, and no move. */
const LEAST_MOVE = 1e-6;

/** Some dots' places, and their true ones, both in the pixels of the whole chart. */
interface Shifts {
  from: Points;
  to: Points;
}

export function measureMoves(chart: Chart, member: Member, dots: Circles): Move[] {
  const shifts = shiftsInView(chart, dots);
  if (chart.env.context.projection) return [moveOnMap(chart, shifts)];
  return (["x", "y"] as const).flatMap((name, k) =>
    member.ends[0].home.given[k] ? (moveAlong(chart, member, name, shifts) ?? []) : []
  );
}

function shiftsInView(chart: Chart, dots: Circles): Shifts {
  const [{home}, zoom] = [chart.plan!, chart.dotZoom];
  if (!isZoomed(zoom)) return {from: home, to: dots};
  const [[left, top], [right, bottom]] = chart.viewport;
  const to = {x: home.x.slice(), y: home.y.slice()};
  for (let i = 0; i < dots.r.length; ++i) {
    const [x, y, r] = [dots.x[i], dots.y[i], dots.r[i]];
    if (x + r < left || x - r > right || y + r < top || y - r > bottom) continue;
    to.x[i] = unzoomed(zoom, "x", x);
    to.y[i] = unzoomed(zoom, "y", y);
  }
  return {from: home, to};
}

/** A category axis has none, since a dot keeps to its category. */
function moveAlong({env}: Chart, {channels}: Member, name: "x" | "y", {from, to}: Shifts): Move | undefined {
  const scale = env.scales[name];
  if (scale?.bandwidth) return;
  const isLog = scale?.type === "log";
  const valueAt = (pixel: number): number => {
    const value = Number(scale?.invert?.(pixel) ?? pixel);
    return isLog ? Math.log(Math.abs(value)) : value;
  };
  // A scale is slow to invert, so it is asked only of the dots that went furthest each way from each pixel.
  const [start, end] = frameOf(env.dimensions).map((corner) => corner[name === "x" ? 0 : 1]);
  const length = Math.max(0, Math.ceil(end - start));
  const furthest = new Float64Array(2 * (length + 1));
  const [homes, places] = [from[name], to[name]];
  for (let i = 0; i < homes.length; ++i) {
    const shift = places[i] - homes[i];
    const slot = 2 * Math.max(0, Math.min(length, Math.floor(homes[i] - start))) + +(shift > 0);
    if (Math.abs(shift) > Math.abs(furthest[slot])) furthest[slot] = shift;
  }
  let most = 0;
  furthest.forEach((shift, slot) => {
    if (Math.abs(shift) < LEAST_MOVE) return;
    for (const pixel of [0, 1].map((side) => start + (slot >> 1) + side))
      most = Math.max(most, Math.abs(valueAt(pixel + shift) - valueAt(pixel)) || 0);
  });
  const label = env.plotOptions[name]?.label ?? channels[name]?.label;
  const axis = `${label ?? ""}`.replace(/^[←→↑↓]\s*|\s*[←→↑↓]$/g, "") || name;
  if (isLog) return {most: Math.expm1(most), unit: "share", axis};
  return {most, unit: /^(utc|time)$/.test(scale?.type ?? "") ? "ms" : "value", axis};
}

function moveOnMap({env, members}: Chart, {from, to}: Shifts): Move {
  const furthest = new Map<number, [shift: number, dot: number]>();
  for (let i = 0; i < from.x.length; ++i) {
    const shift = Math.hypot(to.x[i] - from.x[i], to.y[i] - from.y[i]);
    const cell = Math.floor(from.x[i] / MAP_CELL) * 2 ** 20 + Math.floor(from.y[i] / MAP_CELL);
    if (shift > (furthest.get(cell)?.[0] ?? LEAST_MOVE)) furthest.set(cell, [shift, i]);
  }
  const [project, invert] = [projector(env.context.projection!), inverseOf(env, members)];
  const move: Move = {most: 0, unit: "km"};
  for (const [shift, i] of furthest.values()) {
    const [x, y] = invert([from.x[i], from.y[i]]);
    const at = project(x, y);
    const towards = (dx: number, dy: number): number[] => project(x + dx, y + dy).map((own, k) => own - at[k]);
    // A planar projection, such as "identity", has units of its own, which don't come round again after 360.
    const isGlobe = Math.hypot(...towards(360, 0)) < LEAST_MOVE;
    if (!isGlobe) move.unit = "value";
    const [step, length] = isGlobe ? [1e-4, 1e-4 * KM_PER_DEGREE] : [1, 1];
    const east = towards(isGlobe ? step / Math.cos((y * Math.PI) / 180) : step, 0);
    move.most = Math.max(move.most, (shift * length) / leastStretch(east, towards(0, step)) || 0);
  }
  return move;
}

/** The shortest that a unit of length becomes, under the linear map that takes the two axes' units to these. */
function leastStretch([a, c]: number[], [b, d]: number[]): number {
  return Math.abs(Math.hypot(a + d, c - b) - Math.hypot(a - d, c + b)) / 2;
}
