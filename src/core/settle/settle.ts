import {pickRows} from "../placement.js";
import {type Circles, type Points, above, gather, gatherPoints, scatter} from "../space/columns.js";
import {findTouching} from "../space/touching.js";
import {buildCircleTree} from "../space/tree.js";
import {confine} from "../space/walls.js";
import {evict} from "./evict.js";
import {trim} from "./push.js";
import {type RelaxOptions, relax} from "./relax.js";

/** The least radius that a row's circle may be left with. */
export type Least = (r: number, row: number) => number;

export interface SettleOptions extends RelaxOptions {
  least: Least;
}

/** For dots that are sized by density. They shrink as far as it takes, rather than pass the bound. */
export const ANY_SIZE: Least = (r) => 1e-4 * r;

/** For dots that share one size. Much less would read as data. */
export const ONE_SIZE: Least = (r) => 0.95 * r;

/**
 * Draws circles toward their true places and pushes overlapping ones apart, in
 * place. What overlap remains is taken from their radii, down to `least`. Returns
 * whether that parted them all. They start from their places and radii in `tree`.
 */
export function tryToSettle(
  circles: Circles,
  home: Points,
  options: SettleOptions,
  tree = buildCircleTree(circles)
): boolean {
  const {order} = tree;
  const pairs = relax(tree, home, options);
  const apart = trim(tree, pairs, (place) => options.least(circles.r[order[place]], order[place])) && pairs.complete;
  for (const name of ["x", "y", "r"] as const) scatter(tree[name], order, circles[name]);
  return apart;
}

/** The same, but a circle that can't shrink enough is evicted, so no overlap is ever left. */
export function settleCircles(
  circles: Circles,
  home: Points,
  options: SettleOptions,
  tree = buildCircleTree(circles)
): void {
  const full = circles.r.slice();
  if (tryToSettle(circles, home, options, tree)) return;
  evict(circles, home, options.walls, options.random, (r, row) => Math.min(r, options.least(full[row], row)));
}

/**
 * Like `tryToSettle`, but each circle stays within its `slack` of where it stands. Those with none must be apart
 * already, and the work passes over them unless they are in another's reach.
 */
export function tryToSettleSome(circles: Circles, home: Points, slack: Float64Array, options: SettleOptions): boolean {
  const loose = above(slack);
  for (const i of loose) confine(circles, i, home.x[i], home.y[i], options.walls);
  const reach = {...gatherPoints(circles, loose), r: Float64Array.from(loose, (i) => circles.r[i] + slack[i])};
  const I = above(findTouching(circles, reach));
  const part = pickRows(circles, I);
  const leash = {x: part.x.slice(), y: part.y.slice(), r: gather(slack, I)};
  const least: Least = (r, k) => options.least(r, I[k]);
  const apart = tryToSettle(part, gatherPoints(home, I), {...options, leash, least});
  for (const name of ["x", "y", "r"] as const) scatter(part[name], I, circles[name]);
  return apart;
}
