import {type Circles, type Points, scatter} from "../space/columns.js";
import {type CircleTree, buildCircleTree} from "../space/tree.js";
import {evict} from "./evict.js";
import {trim} from "./push.js";
import {type RelaxOptions, relax} from "./relax.js";
import {shrinkApart} from "./shrinkApart.js";

/** The least radius that a row's circle may be left with: where it stands, or once it has been `evicted`. */
export type Least = (r: number, row: number, evicted?: boolean) => number;

/**
 * Draws circles toward their true places and pushes overlapping ones apart, in
 * place. What overlap remains is taken from their radii, down to `least`. A circle
 * that can't shrink enough is evicted, unless it is pinned, so none is ever left.
 * They start from their places and radii in `tree`.
 */
export function settleCircles(
  circles: Circles,
  home: Points,
  options: RelaxOptions & {least: Least},
  tree = buildCircleTree(circles)
): void {
  const {walls, random, least, leash} = options;
  const {order} = tree;
  const pairs = relax(tree, home, options);
  const full = circles.r.slice();
  const apart = trim(tree, pairs, (place) => least(full[order[place]], order[place])) && pairs.complete;
  copyBack(tree, circles);
  if (apart) return;
  const floor = (r: number, row: number): number => Math.min(r, least(full[row], row, true));
  evict(circles, home, walls, random, floor, (row) => leash?.r[row] === 0);
}

/** The same for circles that must stay on their leash. They shrink as far as it takes. */
export function settleOnLeash(circles: Circles, home: Points, options: RelaxOptions & {leash: Circles}): void {
  const {x, y, r} = circles;
  const tree = buildCircleTree(circles);
  const {order} = tree;
  const pairs = relax(tree, home, options);
  if (pairs.complete && trim(tree, pairs, (place) => r[order[place]] / 100)) return copyBack(tree, circles);
  // Two dots may be pressed into one corner. A trace of where they began keeps their centres apart.
  order.forEach((i, place) => {
    x[i] = tree.x[place] + 1e-3 * (x[i] - tree.x[place]);
    y[i] = tree.y[place] + 1e-3 * (y[i] - tree.y[place]);
  });
  r.set(shrinkApart(circles));
}

function copyBack(tree: CircleTree, circles: Circles): void {
  for (const name of ["x", "y", "r"] as const) scatter(tree[name], tree.order, circles[name]);
}
