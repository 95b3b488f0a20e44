// Smooths rows into a density. Each row is shared between nine nodes of a grid by a quadratic spline, and read back the
// same way, so a pile has nearly the same density wherever it falls between the nodes.
import {type Points, gather, gatherInts, gatherPoints, span, where} from "./columns.js";

/** The areas over which the near and the wide window spread a row, in squares of the grid's spacing. */
export const WINDOW_AREAS = [6.8, 33.5];

/** No window reaches further than this many nodes. */
const REACH = 8;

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
  const [values, spare] = [0, 0].map(() => new Float64Array(across * down));
  densities.forEach((density, k) => {
    const own = rows ? new Float64Array(n) : density;
    if (!k) share(points, grid, values, weights);
    // What is smooth already can be blurred by every second node, which goes as far as four passes would.
    for (const stride of k ? [2, 2] : [1]) {
      blur(values, spare, stride);
      blur(spare, values, stride * across);
    }
    read(points, grid, values, own);
    // A half sees too few of the neighbours of a row at its edge, so each row keeps the most that it is given.
    rows?.forEach((i, at) => (density[i] = Math.max(density[i], own[at])));
  });
}

/** Shares each row's weight between its nine nodes. */
function share({x, y}: Points, grid: Float64Array, values: Float64Array, weights?: Float64Array): void {
  const across = grid[3] | 0;
  for (let k = 0; k < x.length; ++k) {
    const column = x[k] * grid[2] - grid[0];
    const row = y[k] * grid[2] - grid[1];
    const u = column - (column | 0);
    const v = row - (row | 0);
    const at = (row | 0) * across + (column | 0);
    const weight = weights ? weights[k] : 1;
    shareAlong(values, at - across, u, weight * before(v));
    shareAlong(values, at, u, weight * middle(v));
    shareAlong(values, at + across, u, weight * before(1 - v));
  }
}

/** Reads each row's density from the same nodes. */
function read({x, y}: Points, grid: Float64Array, values: Float64Array, densities: Float64Array): void {
  const across = grid[3] | 0;
  for (let k = 0; k < x.length; ++k) {
    const column = x[k] * grid[2] - grid[0];
    const row = y[k] * grid[2] - grid[1];
    const u = column - (column | 0);
    const v = row - (row | 0);
    const at = (row | 0) * across + (column | 0);
    const sum =
      before(v) * readAlong(values, at - across, u) +
      middle(v) * readAlong(values, at, u) +
      before(1 - v) * readAlong(values, at + across, u);
    densities[k] = sum * grid[2] * grid[2];
  }
}

/** The spline's weights for the first two of three nodes, at a share of the way across the second's cell. */
function before(t: number): number {
  return ((1 - t) * (1 - t)) / 2;
}

function middle(t: number): number {
  return 0.5 + t * (1 - t);
}

function shareAlong(values: Float64Array, at: number, u: number, weight: number): void {
  values[at - 1] += weight * before(u);
  values[at] += weight * middle(u);
  values[at + 1] += weight * before(1 - u);
}

function readAlong(values: Float64Array, at: number, u: number): number {
  return before(u) * values[at - 1] + middle(u) * values[at] + before(1 - u) * values[at + 1];
}

function blur(from: Float64Array, to: Float64Array, stride: number): void {
  for (let at = stride, end = from.length - stride; at < end; ++at)
    to[at] = (from[at - stride] + 2 * from[at] + from[at + stride]) / 4;
}
