// How far the dots in view stand from their values, in the units of the chart's axes.
import {AXES} from "../../core/constrain/walls.js";
import {type Circles, type Points, span} from "../../core/space/columns.js";
import type {Move} from "../../legend/sources.js";
import {depthOf, isZoomed, unzoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {unclamped} from "../internals.js";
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
  const moves = chart.env.context.projection
    ? [moveOnMap(chart, shifts)]
    : AXES.flatMap((name, k) => (member.ends[0].home.given[k] && moveAlong(chart, member, name, shifts)) || []);
  if (moves.every(({most}) => isFinite(most))) return moves;
  // What can't be measured in the data's units is said in pixels.
  const {from, to} = shifts;
  const [, most] = span(from.x.map((x, i) => Math.hypot(to.x[i] - x, to.y[i] - from.y[i])));
  return [{most: most * depthOf(chart.state.zoom), unit: "px"}];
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
function moveAlong(chart: Chart, {channels}: Member, name: "x" | "y", {from, to}: Shifts): Move | undefined {
  const scale = chart.env.scales[name];
  if (scale?.bandwidth) return;
  const exact = scale && unclamped(scale);
  const valueAt = (pixel: number): number => Number(exact?.invert?.(pixel) ?? pixel);
  const axis = chart.titleOf(name, channels[name]?.label ?? name);
  if (scale?.type === "log") {
    const log = furthest(
      from[name],
      to[name],
      (pixel) => Math.log(Math.abs(valueAt(pixel))),
      scale.domain().length === 2
    );
    return {
      most: Math.expm1(log),
      unit: "share",
      axis,
      name,
      inUnits: () => furthest(from[name], to[name], valueAt, false)
    };
  }
  const isStraight = !scale || (scale.domain().length === 2 && !/pow|sqrt|symlog/.test(scale.type));
  const most = furthest(from[name], to[name], valueAt, isStraight);
  return {most, unit: /^(utc|time)$/.test(scale?.type ?? "") ? "ms" : "value", axis, name};
}

/** A scale is slow to invert, so a straight one is asked only of a dot that went further than all before it. */
function furthest(
  homes: Float64Array,
  places: Float64Array,
  valueAt: (pixel: number) => number,
  isStraight: boolean
): number {
  let most = 0;
  for (let i = 0, longest = LEAST_MOVE; i < homes.length; ++i) {
    const shift = Math.abs(places[i] - homes[i]);
    if (!(shift > longest)) continue;
    most = Math.max(most, Math.abs(valueAt(places[i]) - valueAt(homes[i])));
    if (isStraight) longest = shift;
  }
  return most;
}

function moveOnMap({unclipped, members}: Chart, {from, to}: Shifts): Move {
  const longest = new Map<number, [shift: number, dot: number]>();
  for (let i = 0; i < from.x.length; ++i) {
    const shift = Math.hypot(to.x[i] - from.x[i], to.y[i] - from.y[i]);
    const cell = Math.floor(from.x[i] / MAP_CELL) * 2 ** 20 + Math.floor(from.y[i] / MAP_CELL);
    if (shift > (longest.get(cell)?.[0] ?? LEAST_MOVE)) longest.set(cell, [shift, i]);
  }
  const [project, invert] = [projector(unclipped), inverseOf(unclipped, members)];
  const move: Move = {most: 0, unit: "km"};
  for (const [shift, i] of longest.values()) {
    const [x, y] = invert([from.x[i], from.y[i]]);
    const at = project(x, y);
    const towards = (dx: number, dy: number): number[] => project(x + dx, y + dy).map((own, k) => own - at[k]);
    // A planar projection, such as "identity", has units of its own, which don't come round again after 360.
    const isGlobe = Math.hypot(...towards(360, 0)) < LEAST_MOVE;
    if (!isGlobe) move.unit = "value";
    const [step, length] = isGlobe ? [1e-4, 1e-4 * KM_PER_DEGREE] : [1, 1];
    const east = towards(isGlobe ? step / Math.cos((y * Math.PI) / 180) : step, 0);
    move.most = Math.max(move.most, (shift * length) / leastStretch(east, towards(0, step)));
  }
  return move;
}

/** The shortest that a unit of length becomes, under the linear map that takes the two axes' units to these. */
function leastStretch([a, c]: number[], [b, d]: number[]): number {
  return Math.abs(Math.hypot(a + d, c - b) - Math.hypot(a - d, c + b)) / 2;
}
