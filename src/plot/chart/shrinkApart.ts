import {type Circles, gather, scatter, where} from "../../core/space/columns.js";
import {overlapsAny} from "../../core/space/search.js";
import {buildCircleTree, fitBoxes} from "../../core/space/tree.js";

/**
 * Shrinks circles that may not move until they no longer overlap, and returns their radii. Each keeps its `floor`, at
 * which they must be apart already, and `sure` times its fair share of the gaps beyond that. Then, from the least
 * crowded on, each takes what room is left. So with a lesser `sure`, more circles keep their full size.
 */
export function shrinkApart(circles: Circles, sure: number, floors?: Float64Array): Float64Array {
  const tree = buildCircleTree(circles);
  const {x, y, r, order} = tree;
  const floor = floors ? gather(floors, order) : new Float64Array(r.length);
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
  const taken = r.map((radius, i) => (fair[i] < 1 ? floor[i] + sure * fair[i] * (radius - floor[i]) : radius));
  for (const i of where(r.length, (at) => fair[at] < 1).sort((a, b) => fair[b] - fair[a])) {
    const least = taken[i];
    taken[i] = r[i];
    forEachHit(i, (j, distance) => (taken[i] = Math.max(least, Math.min(taken[i], distance - taken[j]))));
  }
  return scatter(taken, order, r);
}
