import type {Circles} from "../space/columns.js";

/**
 * What each entry of a summary of some dots holds: their bounds and means, x before y, their mean squared radius, and
 * the largest.
 */
export const LEAST = 0;
export const MOST = 2;
export const MEAN = 4;
export const SQUARE = 6;
export const LARGEST = 7;

export function createSummary(): Float64Array {
  return new Float64Array(LARGEST + 1);
}

/** Fills in the summary of every `stride`-th dot of those at slots `lo` to `hi`. */
export function summarize(summary: Float64Array, {x, y, r}: Circles, lo: number, hi: number, stride: number): void {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  let sumX = 0;
  let sumY = 0;
  let squares = 0;
  let largest = 0;
  let count = 0;
  for (let i = lo; i < hi; i += stride, ++count) {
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
  summary[MEAN] = sumX / count;
  summary[MEAN + 1] = sumY / count;
  summary[SQUARE] = squares / count;
  summary[LARGEST] = largest;
}
