// Smooths rows into a density. Each row is shared between nine nodes of a grid by a quadratic spline, and read back the
// same way, so a pile has nearly the same density wherever it falls between the nodes.
import {type Points, gather, gatherInts, gatherPoints, span, where} from "./columns.js";

/** The areas over which the near and the wide window spread a row, in squares of the grid's spacing. */
export const WINDOW_AREAS = [6.8, 33.5];

/** No window reaches further than this many nodes. */
const REACH = 8;

const ONE = Float64Array.of(1);

/**
 * For each row, the rows per px² around it, itself included: under a bell whose deviation is the grid's spacing and, if
 * `count` is 2, under a wider one. A row counts as one, or as its weight.
 */
export function measureDensities(
  points: Points,
  spacing: number,
  count: 1 | 2,
  weights?: Float64Array
): Float64Array[] {
  const densities = Array.from({length: count}, () => new Float64Array(points.x.length));
  if (points.x.length) measure(points, undefined, spacing, densities, weights);
  return densities;
}

/** Measures some `rows`, or all. Those that would leave their grid nearly empty are halved, and the halves overlap. */
function measure(
  points: Points,
  rows: Int32Array | undefined,
  spacing: number,
  densities: Float64Array[],
  weights?: Float64Array
): void {
  const n = points.x.length;
  const [[left, right], [top, bottom]] = [span(points.x), span(points.y)];
  const [across, down] = [right - left, bottom - top].map((length) => Math.ceil(length / spacing) + 2 * REACH);
  if (across * down > Math.min(2 ** 22, 64 * (n + 64))) {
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
  const grid = Float64Array.of(x0, y0, 1 / spacing, across);
  const [near, spare, wide = near] = Array.from({length: 1 + densities.length}, () => new Float64Array(across * down));
  share(points.x, points.y, weights ?? ONE, grid, near);
  blur(near, spare, 1);
  blur(spare, near, across);
  // What is smooth already can be blurred by every second node, which goes as far as four passes would.
  for (const from of wide === near ? [] : [near, wide]) {
    blur(from, spare, 2);
    blur(spare, wide, 2 * across);
  }
  densities.forEach((density, k) => {
    const own = rows ? new Float64Array(n) : density;
    read(points.x, points.y, grid, k ? wide : near, own);
    // A half sees too few of the neighbours of a row at its edge, so each row keeps the most that it is given.
    rows?.forEach((i, at) => (density[i] = Math.max(density[i], own[at])));
  });
}

// The two loops below write the spline out. Calls in them would each be compiled on their own, and slow a first layout.

/** Shares each row's weight between its nine nodes. One weight stands for all. */
function share(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  grid: Float64Array,
  values: Float64Array
): void {
  const [left, top, scale, across, stride] = [grid[0], grid[1], grid[2], grid[3] | 0, +(weights !== ONE)];
  for (let k = 0; k < x.length; ++k) {
    const column = x[k] * scale - left;
    const row = y[k] * scale - top;
    const u = column - (column | 0);
    const v = row - (row | 0);
    const after = (u * u) / 2;
    const before = after + 0.5 - u;
    const middle = 1 - before - after;
    const below = (v * v) / 2;
    for (let line = 0, at = ((row | 0) - 1) * across + (column | 0); line < 3; ++line, at += across) {
      const weight = weights[k * stride] * (line === 1 ? 0.5 + v - 2 * below : line ? below : below + 0.5 - v);
      values[at - 1] += weight * before;
      values[at] += weight * middle;
      values[at + 1] += weight * after;
    }
  }
}

/** Reads each row's density from the same nodes. */
function read(
  x: Float64Array,
  y: Float64Array,
  grid: Float64Array,
  values: Float64Array,
  densities: Float64Array
): void {
  const [left, top, scale, across] = [grid[0], grid[1], grid[2], grid[3] | 0];
  for (let k = 0; k < x.length; ++k) {
    const column = x[k] * scale - left;
    const row = y[k] * scale - top;
    const u = column - (column | 0);
    const v = row - (row | 0);
    const after = (u * u) / 2;
    const before = after + 0.5 - u;
    const middle = 1 - before - after;
    const below = (v * v) / 2;
    const at = (row | 0) * across + (column | 0);
    const first = before * values[at - across - 1] + middle * values[at - across] + after * values[at - across + 1];
    const second = before * values[at - 1] + middle * values[at] + after * values[at + 1];
    const third = before * values[at + across - 1] + middle * values[at + across] + after * values[at + across + 1];
    densities[k] = (second + (below + 0.5 - v) * (first - second) + below * (third - second)) * scale * scale;
  }
}

function blur(from: Float64Array, to: Float64Array, stride: number): void {
  for (let at = stride, end = from.length - stride; at < end; ++at)
    to[at] = (from[at - stride] + 2 * from[at] + from[at + stride]) / 4;
}
