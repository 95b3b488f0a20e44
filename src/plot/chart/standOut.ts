// Rows that are picked out: by a selection, a highlight, or a mark over another's dots. They lie over the other dots, but
// not over each other.
import {quantile} from "d3";
import {type Circles, above, flagged, gather, gatherCircles, scatter, where} from "../../core/space/columns.js";
import {overlapsAny} from "../../core/space/search.js";
import {buildCircleTree, fitBoxes} from "../../core/space/tree.js";
import type {Plan} from "./plan.js";

/** Their radius falls with the logarithm of their number, and from this many they keep their dots as they are. */
const MANY = 200;

/** The part of its fair share of a gap that a dot is sure to get. Less lets more keep their full size. */
const SURE = 0.7;

/**
 * The radius that each dot with a 1 in `picked` is to have, and 0 for the others. Those of free size grow to one radius,
 * for which most of them have room. Given radii encode data, and stay as they are.
 */
export function growPicked(plan: Plan, dots: Circles, picked: Uint8Array): Float64Array {
  const all = flagged(picked);
  const at = (radius: number): Float64Array => {
    const wanted = new Float64Array(picked.length);
    for (const dot of all)
      wanted[dot] = Math.max(dots.r[dot], plan.givenRadii?.[dot] ? 0 : Math.min(radius, plan.fullRadius(dot)));
    return wanted;
  };
  if (all.length >= MANY) return at(0);
  const taken = keepApart(plan, dots, at(plan.job.size.largest * Math.sqrt(1 - Math.log(all.length) / Math.log(MANY))));
  const grown = all.filter((dot) => taken[dot] > dots.r[dot]);
  return at(quantile(grown, 0.5, (dot) => taken[dot]) ?? 0);
}

/** The radii of all the dots, where some have as much of a `wanted` radius as they can take without meeting each other. */
export function keepApart({starts}: Plan, dots: Circles, wanted: Float64Array): Float64Array {
  const radii = wanted.map((own, dot) => own || dots.r[dot]);
  if (!wanted.some((own, dot) => own > dots.r[dot])) return radii;
  starts.slice(1).forEach((end, facet) => {
    const own = above(wanted.subarray(starts[facet], end)).map((k) => starts[facet] + k);
    scatter(shrinkApart(gatherCircles(dots, wanted, own), gather(dots.r, own)), own, radii);
  });
  return radii;
}

/**
 * Shrinks circles that may not move until they no longer overlap, and returns their radii. They must be apart at their
 * `floors`. Each is sure of a part of the gaps beyond that. Then, from the least crowded on, each takes what room is left.
 */
function shrinkApart(circles: Circles, floors: Float64Array): Float64Array {
  const tree = buildCircleTree(circles);
  const {x, y, r, order} = tree;
  const floor = gather(floors, order).map((own, i) => Math.min(own, r[i]));
  fitBoxes(tree, r);
  const forEachHit = (i: number, visit: (j: number, distance: number) => void): void => {
    const hit = (j: number): boolean => (
      j !== i && visit(j, (1 - 1e-12) * Math.hypot(x[j] - x[i], y[j] - y[i])),
      false
    );
    overlapsAny(tree, r, x[i], y[i], r[i], hit);
  };
  const fair = r.map((radius, i) => {
    let share = 1;
    forEachHit(i, (j, distance) => {
      const both = floor[i] + floor[j];
      share = Math.min(share, Math.max(0, distance - both) / (radius + r[j] - both) || 0);
    });
    return share;
  });
  const taken = r.map((radius, i) => (fair[i] < 1 ? floor[i] + SURE * fair[i] * (radius - floor[i]) : radius));
  for (const i of where(r.length, (at) => fair[at] < 1).sort((a, b) => fair[b] - fair[a])) {
    const least = taken[i];
    taken[i] = r[i];
    forEachHit(i, (j, distance) => (taken[i] = Math.max(least, Math.min(taken[i], distance - taken[j]))));
  }
  return scatter(taken, order, r);
}
