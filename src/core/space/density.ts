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
  const frame = Float64Array.of(x0, y0, 1 / spacing, across);
  const [values, spare] = [0, 0].map(() => new Float64Array(across * down));
  densities.forEach((density, k) => {
    const own = rows ? new Float64Array(n) : density;
    if (!k) exchange(points, frame, values, own, 1, weights);
    // What is smooth already can be blurred by every second node, which goes as far as four passes would.
    for (const stride of k ? [2, 2] : [1]) {
      blur(values, spare, stride);
      blur(spare, values, stride * across);
    }
    exchange(points, frame, values, own, 0);
    // A half sees too few of the neighbours of a row at its edge, so each row keeps the most that it is given.
    rows?.forEach((i, at) => (density[i] = Math.max(density[i], own[at])));
  });
}

/**
 * Each row `gives` so much, times its weight, to its nine nodes, and reads their density. Sharing and reading are one
 * loop, so that an engine has compiled it by the time it reads.
 */
function exchange(
  {x, y}: Points,
  frame: Float64Array,
  values: Float64Array,
  densities: Float64Array,
  gives: number,
  weights?: Float64Array
): void {
  const scale = frame[2];
  const across = frame[3] | 0;
  for (let k = 0; k < x.length; ++k) {
    const column = x[k] * scale - frame[0];
    const row = y[k] * scale - frame[1];
    const u = column - (column | 0);
    const v = row - (row | 0);
    const left = ((1 - u) * (1 - u)) / 2;
    const right = (u * u) / 2;
    const middle = 1 - left - right;
    let sum = 0;
    for (let line = 0, at = ((row | 0) - 1) * across + (column | 0); line < 3; ++line, at += across) {
      const share = line === 1 ? 0.5 + v * (1 - v) : (line ? v * v : (1 - v) * (1 - v)) / 2;
      const given = share * (weights ? gives * weights[k] : gives);
      sum +=
        share *
        (left * (values[at - 1] += given * left) +
          middle * (values[at] += given * middle) +
          right * (values[at + 1] += given * right));
    }
    densities[k] = sum * scale * scale;
  }
}

function blur(from: Float64Array, to: Float64Array, stride: number): void {
  for (let at = stride, end = from.length - stride; at < end; ++at)
    to[at] = (from[at - stride] + 2 * from[at] + from[at + stride]) / 4;
}
