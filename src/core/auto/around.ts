// Dots of free size make way for circles that have their places already.
import type {Task} from "../placement.js";
import {evict} from "../settle/evict.js";
import {ANY_SIZE, type Least, tryToSettleSome} from "../settle/settle.js";
import {type Circles, type Points, above, clamp, concat, concatCircles, span} from "../space/columns.js";
import type {Axis, Walls} from "../space/walls.js";
import {makeWay} from "./makeWay.js";

/**
 * Moves dots that are apart, in place, out from under fixed circles, and settles those that have moved. Where a dot
 * can't get out within the bound, the fixed circle shrinks instead, unless it `isRigid` and no `maxShift` is given.
 * Only circles of a size that the user gave may push dots past the bound.
 */
export function goAround(
  dots: Circles,
  home: Points,
  fixed: Circles,
  task: Task,
  isRigid: (k: number) => boolean,
  pushesPast = false
): void {
  const n = dots.x.length;
  const slack = concat([makeWay(dots, fixed, task.walls), new Float64Array(fixed.r.length)]);
  const all = concatCircles([dots, fixed]);
  const homes = {x: concat([home.x, fixed.x]), y: concat([home.y, fixed.y])};
  const walls = pushesPast ? wallsAround(task.walls, span(fixed.r)[1]) : task.walls;
  const settle = (least: Least, rounds: number): boolean =>
    tryToSettleSome(all, homes, slack, {...task, walls, rounds, pulls: 0, least});
  const dotsOnly: Least = (radius, i) => (i < n ? ANY_SIZE(radius, i) : radius);
  const either: Least = (radius, i) =>
    i >= n && isRigid(i - n) && walls.maxShift === Infinity ? radius : ANY_SIZE(radius, i);
  const rounds = clamp(Math.round(2e5 / above(slack).length), 3, 12);
  if (!settle(dotsOnly, rounds) && !settle(either, 1)) evict(all, homes, walls, task.random, dotsOnly, (i) => i >= n);
  for (const name of ["x", "y", "r"] as const) dots[name].set(all[name].subarray(0, n));
  fixed.r.set(all.r.subarray(n));
}

/** A large glyph may push a dot past its bound by its own radius, or the dot could not get out. */
function wallsAround(walls: Walls, radius: number): Walls {
  const loosen = (axis: Axis): Axis => axis.boundedBy(axis.bound + radius, axis.bandBound);
  return {...walls, x: loosen(walls.x), y: loosen(walls.y)};
}
