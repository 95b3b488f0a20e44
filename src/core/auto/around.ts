// Dots of free size make way for circles that have their places already.
import type {Task} from "../placement.js";
import {FILL} from "../radius/fRdraw.js";
import {measureRoom} from "../radius/room.js";
import {evict} from "../settle/evict.js";
import {ANY_SIZE, type Least, tryToSettleSome} from "../settle/settle.js";
import {
  type Circles,
  type Points,
  above,
  clamp,
  concat,
  concatCircles,
  gatherCircles,
  gatherInts,
  scatter,
  setCircles,
  span
} from "../space/columns.js";
import {overlapsAny} from "../space/search.js";
import {runAtOnce} from "../space/steps.js";
import {findTouching} from "../space/touching.js";
import {buildCircleTree, buildTree, fitBoxes} from "../space/tree.js";
import type {Axis, Walls} from "../space/walls.js";

/** The furthest that a fixed circle moves dots from, in its radii. Further leaves them less squeezed. */
const MAX_REACH = 3;

/**
 * Moves dots that are apart, in place, out from under fixed circles, and settles those that have moved. Where a dot
 * can't get out within the bound, the fixed circle shrinks instead, unless it `isRigid` and no `maxShift` is given.
 */
export function goAround(
  dots: Circles,
  home: Points,
  fixed: Circles,
  task: Task,
  isRigid: (k: number) => boolean
): void {
  const n = dots.x.length;
  const slack = concat([makeWay(dots, fixed), new Float64Array(fixed.r.length)]);
  const all = concatCircles([dots, fixed]);
  const homes = {x: concat([home.x, fixed.x]), y: concat([home.y, fixed.y])};
  const walls = wallsAround(task.walls, span(fixed.r)[1]);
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

/** A dot under a large glyph has a leave in proportion to that glyph, or it could not get out. */
function wallsAround(walls: Walls, radius: number): Walls {
  const loosen = (axis: Axis): Axis => (axis.band || axis.leave >= 2 * radius ? axis : axis.withLeave(2 * radius));
  return {...walls, x: loosen(walls.x), y: loosen(walls.y)};
}

/**
 * Presses the dots around each fixed circle outward in their order, into a ring that reaches no other circle's. Specks
 * that overfill it shrink. Returns how much further each dot may move as it settles: 0 for those that were left alone.
 */
function makeWay(dots: Circles, fixed: Circles): Float64Array {
  const rooms = runAtOnce(measureRoom(fixed)).map((room, k) => Math.min(room, MAX_REACH * fixed.r[k]));
  const near = above(findTouching(dots, {...fixed, r: fixed.r.map((radius) => MAX_REACH * radius)}));
  const tree = buildCircleTree(gatherCircles(dots, dots.r, near));
  fitBoxes(tree, tree.r);
  const [x, y, r, slack] = [tree.x.slice(), tree.y.slice(), tree.r.slice(), new Float64Array(near.length)];
  // In a tree's order, each circle's dots are still in the processor's cache from the one before.
  for (const k of buildTree(fixed).order) {
    const [cx, cy, radius, room] = [fixed.x[k], fixed.y[k], fixed.r[k], rooms[k]];
    let tone = 0;
    overlapsAny(tree, tree.r, cx, cy, radius, (i) => ((tone += (r[i] / (radius + r[i])) ** 2), false));
    if (!tone) continue;
    const shrink = Math.sqrt(clamp((FILL * (1 - (radius / room) ** 2)) / tone, 0.1, 1));
    overlapsAny(tree, tree.r, cx, cy, MAX_REACH * radius, (i) => {
      const inner = radius + r[i];
      const outer = room + r[i];
      const distance = Math.sqrt((x[i] - cx) ** 2 + (y[i] - cy) ** 2);
      if (distance < outer + 4 * r[i]) slack[i] = Math.max(slack[i], Math.min(inner, 4 * r[i]));
      if (distance >= outer) return false;
      const moved = Math.sqrt(inner ** 2 + distance ** 2 * (1 - (inner / outer) ** 2));
      x[i] = cx + moved * (distance ? (x[i] - cx) / distance : Math.cos(2.4 * i));
      y[i] = cy + moved * (distance ? (y[i] - cy) / distance : Math.sin(2.4 * i));
      if (MAX_REACH * r[i] < radius) r[i] *= shrink;
      return false;
    });
  }
  const rows = gatherInts(near, tree.order);
  setCircles(dots, rows, {x, y, r});
  return scatter(slack, rows, new Float64Array(dots.r.length));
}
