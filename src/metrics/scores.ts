import {type Shift, measureDisplacement, measureOverall, measureShape, measureShift} from "./geometry.js";
import {type NeighbourOptions, type Scatter, distinctRows, pairRows, readK} from "./input.js";
import {compareNeighbours} from "./neighbourhood.js";
import {countOverlaps} from "./overlaps.js";

export interface Scores {
  displacement: number;
  knn: number;
  shape: number;
  density: number;
  overall: number;
  /** The pairs that overlap in `after`; 0 if it has no radii. */
  overlaps: number;
  /** How far dots stand from their true places, in pixels, with no alignment. */
  shift: Shift;
}

/** Scores a layout against the true positions, row for row. Rows with no position in either are left out. */
export function evaluate(before: Scatter, after: Scatter, options: NeighbourOptions = {}): Scores {
  const k = readK(options);
  const [a, b] = distinctRows(before, after);
  const {knn, density} = compareNeighbours(a, b, k);
  return {
    displacement: measureDisplacement(a, b),
    knn,
    shape: measureShape(a, b),
    density,
    overall: measureOverall(a, b),
    overlaps: countOverlaps(after),
    shift: measureShift(...pairRows(before, after))
  };
}

/** The mean distance moved, after aligning the two, as a share of the width. Less is better. */
export function displacement(before: Scatter, after: Scatter): number {
  return measureDisplacement(...distinctRows(before, after));
}

/** The share of each dot's k nearest neighbours that it keeps, from 0 to 1. More is better. */
export function knnPreservation(before: Scatter, after: Scatter, options: NeighbourOptions = {}): number {
  return compareNeighbours(...distinctRows(before, after), readK(options)).knn;
}

/** How far dots that lay near concentric circles are from lying on circles, in pixels. Less is better. */
export function shapePreservation(before: Scatter, after: Scatter): number {
  return measureShape(...distinctRows(before, after));
}

/** The mean change in a dot's quantile by local density, from 0 to 1. Less is better. */
export function densityPreservation(before: Scatter, after: Scatter, options: NeighbourOptions = {}): number {
  return compareNeighbours(...distinctRows(before, after), readK(options)).density;
}

/** The mean Kendall correlation of the dots' order along many directions, from -1 to 1. More is better. */
export function overallSimilarity(before: Scatter, after: Scatter): number {
  return measureOverall(...distinctRows(before, after));
}
