import {partition} from "../space/tree.js";

/** Dots in cell coordinates, from 0 to 1, grouped by cell. */
export interface CellDots {
  u: Float64Array;
  v: Float64Array;
  /** The row at each slot. */
  order: Int32Array;
}

/** The flow takes a cell's dots to be evenly spread. From this many they are made so, or they would leave gaps. */
export const SEVERAL_DOTS = 4;

/** How far a levelled dot strays from the middle of its share. Some disorder keeps rows and columns from showing. */
const JITTER = 0.3;

/**
 * Spreads the dots at slots `lo` to `hi` evenly over their cell, keeping their
 * order: each cut gives either side an area in proportion to its dots. That
 * works at any concentration, even where all the dots coincide.
 */
export function levelCell(dots: CellDots, lo: number, hi: number, aspect: number, random: () => number): void {
  const {u, v, order} = dots;
  (function level(lo: number, hi: number, left: number, top: number, width: number, height: number): void {
    if (hi - lo === 1) {
      u[lo] = left + width * (0.5 + JITTER * (random() - 0.5));
      v[lo] = top + height * (0.5 + JITTER * (random() - 0.5));
      return;
    }
    const wide = width * aspect > height;
    const keys = wide ? u : v;
    let mean = 0;
    for (let i = lo; i < hi; ++i) mean += keys[i];
    let mid = partition(keys, wide ? v : u, order, lo, hi, mean / (hi - lo));
    if (mid === lo || mid === hi) mid = (lo + hi) >> 1;
    const share = (mid - lo) / (hi - lo);
    if (wide) {
      level(lo, mid, left, top, width * share, height);
      level(mid, hi, left + width * share, top, width * (1 - share), height);
    } else {
      level(lo, mid, left, top, width, height * share);
      level(mid, hi, left, top + height * share, width, height * (1 - share));
    }
  })(lo, hi, 0, 0, 1, 1);
}
