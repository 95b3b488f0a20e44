import {type Points, above, filled, gatherCircles} from "../../core/space/columns.js";
import {shrinkApart} from "./shrinkApart.js";

/** The part of its fair share of a gap that a highlight is sure to get. Less lets more keep their full size. */
const SURE = 0.7;

/**
 * Highlights stay on their dots, so those that collide with each other shrink.
 * Takes the radius that is wanted at each dot, or 0, and the first dot of each
 * facet. Returns the factor for each dot, which is 1 where nothing collides.
 */
export function giveWay(places: Points, wanted: Float64Array, starts: number[]): Float64Array {
  const factors = filled(wanted.length, 1);
  starts.slice(1).forEach((end, facet) => {
    const dots = above(wanted.subarray(starts[facet], end)).map((k) => starts[facet] + k);
    const circles = gatherCircles(places, wanted, dots);
    shrinkApart(circles, SURE).forEach((taken, k) => (factors[dots[k]] = taken / circles.r[k]));
  });
  return factors;
}
