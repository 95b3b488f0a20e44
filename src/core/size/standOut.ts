// The size of dots that are to stand out from a crowd, by emphasis or by a selection.
import type {Points} from "../space/columns.js";
import {measureDensities} from "../space/density.js";

/** The most of the plane that they ink. More would leave the other dots too little room to show. */
const STANDING_TONE = 0.45;

/**
 * The radius of each dot that is to stand out. It is `full`, unless so many of them are near each other that they must
 * shrink too. Dots of lesser `weights` count for less. They are counted no further off than the `bound` lets them
 * spread.
 */
export function standOutRadii(points: Points, full: number, bound: number, weights?: Float64Array): Float64Array {
  const [near] = measureDensities(points, Math.min(1.6 * full, 0.55 * bound), 1, weights);
  return near.map((density) => Math.min(full, Math.sqrt(STANDING_TONE / (Math.PI * density))));
}
