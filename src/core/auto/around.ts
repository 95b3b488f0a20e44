// Dots of free size make way for circles that have their places already.
import type {Task} from "../placement.js";
import {evict} from "../settle/evict.js";
import {ANY_SIZE, type Least, tryToSettleSome} from "../settle/settle.js";
import {type Circles, type Points, concat, span} from "../space/columns.js";
import {overlapsAny} from "../space/search.js";
import {buildCircleTree, fitBoxes} from "../space/tree.js";
import {Axis, type Walls} from "../space/walls.js";

/** The furthest that a fixed circle moves dots from, in its radii. Further leaves them less squeezed. */
const MAX_REACH = 4;

/**
 * Moves dots that are apart, in place, out from under fixed circles, and settles those that have moved. Under a
 * `maxShift` that keeps a dot from getting out, the fixed circle shrinks.
 */
export function goAround(dots: Circles, home: Points, fixed: Circles, task: Task): void {
  const n = dots.x.length;
  const slack = concat([makeWay(dots, fixed), new Float64Array(fixed.r.length)]);
  const [x, y, r] = (["x", "y", "r"] as const).map((name) => concat([dots[name], fixed[name]]));
  const homes = {x: concat([home.x, fixed.x]), y: concat([home.y, fixed.y])};
  const walls = wallsAround(task.walls, span(fixed.r)[1]);
  const least: Least = (radius, i) => (i < n ? ANY_SIZE(radius, i) : radius);
  const settle = (floor: Least, rounds: number): boolean =>
    tryToSettleSome({x, y, r}, homes, slack, {...task, walls, rounds, pulls: 0, least: floor});
  if (!settle(least, 12) && !(walls.maxShift < Infinity && settle(ANY_SIZE, 1)))
    evict({x, y, r}, homes, walls, task.random, least, (i) => i >= n);
  dots.x.set(x.subarray(0, n));
  dots.y.set(y.subarray(0, n));
  dots.r.set(r.subarray(0, n));
  fixed.r.set(r.subarray(n));
}

/** A dot under a large glyph has a leave in proportion to that glyph, or it could not get out. */
function wallsAround(walls: Walls, radius: number): Walls {
  const loosen = (axis: Axis): Axis =>
    axis.band || axis.leave >= 2 * radius ? axis : new Axis(axis.min, axis.max, 0, 2 * radius);
  return {...walls, x: loosen(walls.x), y: loosen(walls.y)};
}

/**
 * Presses the dots around each fixed circle outward in their order, over a ring as wide as the covered ones need.
 * Returns how much further each may move as it settles, which is 0 for those that were left alone.
 */
function makeWay(dots: Circles, fixed: Circles): Float64Array {
  const {x, y, r} = dots;
  const slack = new Float64Array(r.length);
  const tree = buildCircleTree(dots);
  fitBoxes(tree, tree.r);
  fixed.r.forEach((radius, k) => {
    const [cx, cy] = [fixed.x[k], fixed.y[k]];
    const visit = (reach: number, action: (i: number) => void): boolean =>
      overlapsAny(tree, tree.r, cx, cy, reach, (place) => (action(tree.order[place]), false));
    let covered = 0;
    visit(radius, (i) => (covered += (r[i] / (radius + r[i])) ** 2));
    if (!covered) return;
    const reach = Math.min(MAX_REACH, 1 + 4 * covered);
    visit(reach * radius, (i) => {
      const inner = radius + r[i];
      const outer = reach * radius + r[i];
      const distance = Math.hypot(x[i] - cx, y[i] - cy);
      slack[i] = Math.max(slack[i], inner);
      if (distance >= outer) return;
      const angle = distance ? Math.atan2(y[i] - cy, x[i] - cx) : 2.4 * i;
      const moved = Math.sqrt(inner ** 2 + distance ** 2 * (1 - (inner / outer) ** 2));
      x[i] = cx + moved * Math.cos(angle);
      y[i] = cy + moved * Math.sin(angle);
    });
  });
  return slack;
}
