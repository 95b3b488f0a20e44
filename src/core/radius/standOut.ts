// The size of dots that are to stand out from a crowd, by emphasis or by a selection.
import type {Points} from "../space/columns.js";
import {measureDensities} from "../space/density.js";

/** The most of the plane that they ink. More would leave the other dots too little room to show. */
const STANDING_TONE = 0.45;

/**
 * Each has the radius `full`, unless its like are so many around it that they must give way in turn. Dots of lesser
 * `weights` crowd each other less. The window is no wider than the bound, `leave`, lets them spread.
 */
export function standOutRadii(points: Points, full: number, leave: number, weights?: Float64Array): Float64Array {
  const [near] = measureDensities(points, Math.min(1.6 * full, 0.55 * leave), 1, weights);
  return near.map((density) => Math.min(full, Math.sqrt(STANDING_TONE / (Math.PI * density))));
}
