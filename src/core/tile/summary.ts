import {BLOCK, type Circles} from "../space/columns.js";

/** Places in a summary of some dots: their bounds and sums, x before y, the sum of their squared radii, and the largest. */
export const LEAST = 0;
export const MOST = 2;
export const SUM = 4;
export const SQUARES = 6;
export const LARGEST = 7;
const EMPTY = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity, 0, 0, 0, 0);

export function createSummary(): Float64Array {
  return EMPTY.slice();
}

/** Fills in the summary of the dots at places `lo` to `hi`. */
export function summarize(summary: Float64Array, {x, y, r}: Circles, lo: number, hi: number): void {
  for (let k = 0; k < summary.length; ++k) summary[k] = EMPTY[k];
  for (let from = lo; from < hi; from += BLOCK) addToSummary(summary, x, y, r, from, Math.min(hi, from + BLOCK));
}

function addToSummary(
  summary: Float64Array,
  x: Float64Array,
  y: Float64Array,
  r: Float64Array,
  lo: number,
  hi: number
): void {
  let left = summary[LEAST];
  let top = summary[LEAST + 1];
  let right = summary[MOST];
  let bottom = summary[MOST + 1];
  let sumX = summary[SUM];
  let sumY = summary[SUM + 1];
  let squares = summary[SQUARES];
  let largest = summary[LARGEST];
  for (let i = lo; i < hi; ++i) {
    const px = x[i];
    const py = y[i];
    const radius = r[i];
    if (px < left) left = px;
    if (py < top) top = py;
    if (px > right) right = px;
    if (py > bottom) bottom = py;
    if (radius > largest) largest = radius;
    sumX += px;
    sumY += py;
    squares += radius * radius;
  }
  summary[LEAST] = left;
  summary[LEAST + 1] = top;
  summary[MOST] = right;
  summary[MOST + 1] = bottom;
  summary[SUM] = sumX;
  summary[SUM + 1] = sumY;
  summary[SQUARES] = squares;
  summary[LARGEST] = largest;
}

export function sumOfSquares(values: Float64Array, lo: number, hi: number): number {
  let sum = 0;
  for (let i = lo; i < hi; ++i) sum += values[i] * values[i];
  return sum;
}
