import {pickRows} from "../placement.js";
import {type Circles, type Points, above, copyPoints, gather, gatherPoints, setCircles} from "../space/columns.js";
import type {Pairs} from "../space/search.js";
import {findTouching} from "../space/touching.js";
import {type CircleTree, buildCircleTree} from "../space/tree.js";
import {confine} from "../space/walls.js";
import {ease} from "./ease.js";
import {evict} from "./evict.js";
import {type RelaxOptions, relax} from "./relax.js";

/** The least radius that a row's circle may be left with. */
export type Least = (r: number, row: number) => number;

export interface SettleOptions extends RelaxOptions {
  least: Least;
  /** Called once the circles have settled. It may give them to other rows. */
  rearrange?(tree: CircleTree): void;
}

/** For dots that are sized by density. They shrink as far as it takes, rather than pass the bound. */
export const ANY_SIZE: Least = (r) => 1e-4 * r;

/**
 * Draws circles toward their true places and pushes overlapping ones apart, in
 * place. What overlap remains is taken from their radii, down to `least`. Returns
 * whether that parted them all.
 */
function tryToSettle(circles: Circles, home: Points, options: SettleOptions): boolean {
  const tree = buildCircleTree(circles);
  const apart = settleTree(tree, circles.r, home, options);
  setCircles(circles, tree.order, tree);
  return apart;
}

/**
 * The same, but a circle that can't shrink enough is evicted, so no overlap is ever left. They start from their places
 * and radii in `tree`.
 */
export function settleCircles(
  circles: Circles,
  home: Points,
  options: SettleOptions,
  tree = buildCircleTree(circles)
): void {
  const floors = !settleTree(tree, circles.r, home, options) && circles.r.map(options.least);
  options.rearrange?.(tree);
  setCircles(circles, tree.order, tree);
  if (floors) evict(circles, home, options.walls, options.random, (r, row) => Math.min(r, floors[row]));
}

function settleTree(tree: CircleTree, full: Float64Array, home: Points, options: SettleOptions): boolean {
  const {order} = tree;
  const least = (place: number): number => options.least(full[order[place]], order[place]);
  const again = (): Pairs => relax(tree, home, {...options, rounds: 1, pulls: 0, progress: () => {}});
  return ease(tree, relax(tree, home, options), {full: (place) => full[order[place]], least, again});
}

/**
 * Like `tryToSettle`, but each circle stays within its `slack` of where it stands. Those with none must be apart
 * already, and the work passes over them unless they are in another's reach.
 */
export function tryToSettleSome(circles: Circles, home: Points, slack: Float64Array, options: SettleOptions): boolean {
  const loose = above(slack);
  const reach = gather(slack, loose);
  const involved = new Uint8Array(slack.length);
  loose.forEach((i, k) => {
    confine(circles, i, home.x[i], home.y[i], options.walls);
    reach[k] += circles.r[i];
    involved[i] = 1;
  });
  const I = above(findTouching(circles, {...gatherPoints(circles, loose), r: reach}, involved));
  const part = pickRows(circles, I);
  const leash = {...copyPoints(part), r: gather(slack, I)};
  const least: Least = (r, k) => options.least(r, I[k]);
  const apart = tryToSettle(part, gatherPoints(home, I), {...options, leash, least});
  setCircles(circles, I, part);
  return apart;
}
