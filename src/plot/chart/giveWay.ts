import {type Points, filled, gatherPoints, where} from "../../core/space/columns.js";
import {overlapsAny} from "../../core/space/search.js";
import {buildTree, fitBoxes} from "../../core/space/tree.js";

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
    const dots = where(end - starts[facet], (k) => wanted[starts[facet] + k] > 0).map((k) => starts[facet] + k);
    const tree = buildTree(gatherPoints(places, dots));
    const {x, y} = tree;
    const order = tree.order.map((k) => dots[k]);
    const r = Float64Array.from(order, (dot) => wanted[dot]);
    fitBoxes(tree, r);
    const forEachHit = (i: number, visit: (j: number, distance: number) => void): boolean =>
      overlapsAny(tree, r, x[i], y[i], r[i], (j) => (j !== i && visit(j, Math.hypot(x[j] - x[i], y[j] - y[i])), false));
    const fair = r.map((radius, i) => {
      let share = 1;
      forEachHit(i, (j, distance) => (share = Math.min(share, distance / (radius + r[j]))));
      return share;
    });
    // Each is sure of part of its fair share. The least crowded then take what they can, so that many keep their size.
    const taken = r.map((radius, i) => radius * (fair[i] < 1 ? SURE * fair[i] : 1));
    for (const i of where(r.length, (at) => fair[at] < 1).sort((a, b) => fair[b] - fair[a])) {
      taken[i] = r[i];
      forEachHit(i, (j, distance) => (taken[i] = Math.min(taken[i], distance - taken[j])));
      factors[order[i]] = taken[i] / r[i];
    }
  });
  return factors;
}
