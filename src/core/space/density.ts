// Smooths rows into a density. Each row is shared between nine nodes of a grid by a quadratic spline, and read back the
// same way, so a pile has nearly the same density wherever it falls between the nodes.
import {type Points, gather, gatherInts, gatherPoints, span, where} from "./columns.js";

/** The areas over which the near and the wide window spread a row, in squares of the grid's spacing. */
export const NEAR_AREA = 6.8;
export const WIDE_AREA = 19.4;

/** No window reaches further than this many nodes. */
const REACH = 8;

/** For each row, the rows per px² around it, itself included. */
export interface Densities {
  /** Smoothed by a bell whose deviation is the grid's spacing. */
  near: Float64Array;
  /** Smoothed over about three times that area. */
  wide: Float64Array;
}

/** A row counts as one, or as its weight. */
export function measureDensities(points: Points, spacing: number, weights?: Float64Array): Densities {
  const densities = {near: new Float64Array(points.x.length), wide: new Float64Array(points.x.length)};
  if (points.x.length) measure(points, undefined, spacing, densities, weights);
  return densities;
}

/** Measures some `rows`, or all. Those that would leave their grid nearly empty are halved, and the halves overlap. */
function measure(
  points: Points,
  rows: Int32Array | undefined,
  spacing: number,
  densities: Densities,
  weights?: Float64Array
): void {
  const n = points.x.length;
  const [[left, right], [top, bottom]] = [span(points.x), span(points.y)];
  const [across, down] = [right - left, bottom - top].map((length) => Math.ceil(length / spacing) + 2 * REACH);
  if (across * down > Math.min(2 ** 22, 64 * (n + REACH ** 2))) {
    const [values, middle] = across > down ? [points.x, left / 2 + right / 2] : [points.y, top / 2 + bottom / 2];
    for (const sign of [-1, 1]) {
      const half = where(n, (k) => sign * (values[k] - middle) < REACH * spacing);
      measure(
        gatherPoints(points, half),
        rows ? gatherInts(rows, half) : half,
        spacing,
        densities,
        weights && gather(weights, half)
      );
    }
    return;
  }
  // Nodes stand at multiples of the spacing, so that a far row has no say in the result.
  const [x0, y0] = [left, top].map((start) => Math.floor(start / spacing) - REACH + 1);
  const frame = Float64Array.of(x0, y0, 1 / spacing);
  const [values, spare] = [0, 0].map(() => new Float64Array(across * down));
  share(points, frame, values, across, weights);
  const blur = (): void => {
    blurAlong(values, spare, 1);
    blurAlong(spare, values, across);
  };
  blur();
  read(points, frame, values, across, rows, densities.near);
  for (let pass = 0; pass < 4; ++pass) blur();
  read(points, frame, values, across, rows, densities.wide);
}

function share(
  {x, y}: Points,
  frame: Float64Array,
  values: Float64Array,
  across: number,
  weights?: Float64Array
): void {
  for (let k = 0; k < x.length; ++k) {
    const column = x[k] * frame[2] - frame[0];
    const row = y[k] * frame[2] - frame[1];
    const u = column - (column | 0);
    const v = row - (row | 0);
    const before = ((1 - u) * (1 - u)) / 2;
    const after = (u * u) / 2;
    for (let line = 0, at = (row | 0) * across + (column | 0) - across; line < 3; ++line, at += across) {
      const weight = spline(line, v) * (weights ? weights[k] : 1);
      values[at - 1] += weight * before;
      values[at] += weight * (1 - before - after);
      values[at + 1] += weight * after;
    }
  }
}

/** A half sees too few of the neighbours of a row at its edge, so each row keeps the most that it is given. */
function read(
  {x, y}: Points,
  frame: Float64Array,
  values: Float64Array,
  across: number,
  rows: Int32Array | undefined,
  result: Float64Array
): void {
  for (let k = 0; k < x.length; ++k) {
    const column = x[k] * frame[2] - frame[0];
    const row = y[k] * frame[2] - frame[1];
    const u = column - (column | 0);
    const v = row - (row | 0);
    const before = ((1 - u) * (1 - u)) / 2;
    const after = (u * u) / 2;
    let sum = 0;
    for (let line = 0, at = (row | 0) * across + (column | 0) - across; line < 3; ++line, at += across)
      sum += spline(line, v) * (before * values[at - 1] + (1 - before - after) * values[at] + after * values[at + 1]);
    const i = rows ? rows[k] : k;
    result[i] = Math.max(result[i], sum * frame[2] * frame[2]);
  }
}

/** The share of the first, second or third node, for a point that lies `t` of the way through the second's square. */
function spline(node: number, t: number): number {
  return node === 1 ? 0.5 + t * (1 - t) : (node ? t * t : (1 - t) * (1 - t)) / 2;
}

function blurAlong(from: Float64Array, to: Float64Array, stride: number): void {
  for (let at = stride, end = from.length - stride; at < end; ++at)
    to[at] = (from[at - stride] + 2 * from[at] + from[at + stride]) / 4;
}
