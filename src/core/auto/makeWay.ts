// Dots make way for fixed circles. Each circle has its ground: the part of the plane that is nearer to it than to any
// other. The dots there are pressed outward from under it, keep their order, and turn aside where there is no room.
import {FILL} from "../radius/fRdraw.js";
import {
  type Circles,
  above,
  clamp,
  countBelow,
  gatherCircles,
  gatherInts,
  scatter,
  setCircles
} from "../space/columns.js";
import {overlapsAny} from "../space/search.js";
import {findTouching} from "../space/touching.js";
import {type CircleTree, buildCircleTree, fitBoxes} from "../space/tree.js";
import type {Axis, Walls} from "../space/walls.js";

/** The furthest that its ground reaches, in its radii. Further leaves the dots less squeezed. */
const MAX_REACH = 3;

/** The ground is measured in so many directions. */
const SECTORS = 16;

const ANGLE = (2 * Math.PI) / SECTORS;

/** Dots shrink by at most this factor here. Settling takes what more is needed. */
const LEAST_SHRINK = 0.3;

/** Moves and shrinks dots, in place. Returns how much further each may move as it settles: 0 for those left alone. */
export function makeWay(dots: Circles, fixed: Circles, walls: Walls): Float64Array {
  const near = above(findTouching(dots, {...fixed, r: fixed.r.map((radius) => MAX_REACH * radius)}));
  // In a tree's order, each circle's dots are still in the processor's cache from the one before.
  const [tree, circles] = [gatherCircles(dots, dots.r, near), fixed].map(buildCircleTree);
  for (const each of [tree, circles]) fitBoxes(each, each.r);
  const moved = {x: tree.x.slice(), y: tree.y.slice(), r: tree.r.slice()};
  const slack = new Float64Array(near.length);
  circles.r.forEach((radius, k) => {
    const [cx, cy] = [circles.x[k], circles.y[k]];
    let tone = 0;
    overlapsAny(tree, tree.r, cx, cy, radius, (i) => ((tone += (tree.r[i] / (radius + tree.r[i])) ** 2), false));
    if (!tone) return;
    const reaches = measureGround(circles, k, walls);
    const [had, left] = [0, radius].map((inner) => areasUpTo(reaches, inner));
    const share = left[SECTORS] / had[SECTORS];
    const shrink = Math.max(LEAST_SHRINK, Math.sqrt(Math.min(1, (FILL * share) / tone)));
    overlapsAny(tree, tree.r, cx, cy, MAX_REACH * radius, (i) => {
      const [dx, dy, own] = [tree.x[i] - cx, tree.y[i] - cy, tree.r[i]];
      const distance = Math.sqrt(dx * dx + dy * dy);
      const turn = ((distance ? Math.atan2(dy, dx) : 2.4 * i) / ANGLE + SECTORS) % SECTORS;
      const depth = distance / reaches[turn | 0];
      if (distance < reaches[turn | 0] + 5 * own) slack[i] = Math.max(slack[i], Math.min(radius + own, 4 * own));
      if (!(depth < 1)) return false;
      const to = share ? turnAt(left, share * areaAt(had, turn)) : turn;
      const inner = radius + own;
      const out = Math.sqrt(inner ** 2 + depth ** 2 * Math.max(0, reaches[to | 0] ** 2 - inner ** 2));
      moved.x[i] = cx + out * Math.cos(ANGLE * to);
      moved.y[i] = cy + out * Math.sin(ANGLE * to);
      if (MAX_REACH * own < radius) moved.r[i] = own * shrink;
      return false;
    });
  });
  const rows = gatherInts(near, tree.order);
  setCircles(dots, rows, moved);
  return scatter(slack, rows, new Float64Array(dots.r.length));
}

/** How far the ground of circle `k` reaches in each sector: to the frame, or to its share of the way to a neighbour. */
function measureGround(circles: CircleTree, k: number, walls: Walls): Float64Array {
  const {x, y, r} = circles;
  const reaches = new Float64Array(SECTORS).fill(MAX_REACH * r[k]);
  const cutOff = (towardX: number, towardY: number, distance: number): void =>
    reaches.forEach((reach, sector) => {
      const along = towardX * Math.cos(ANGLE * (sector + 0.5)) + towardY * Math.sin(ANGLE * (sector + 0.5));
      if (along * reach > distance) reaches[sector] = distance / along;
    });
  const toWall = (axis: Axis, at: number, end: number): number =>
    axis.side(at) ? Infinity : Math.abs(axis.limits[end] - at);
  for (const end of [0, 1]) {
    cutOff(2 * end - 1, 0, toWall(walls.x, x[k], end));
    cutOff(0, 2 * end - 1, toWall(walls.y, y[k], end));
  }
  overlapsAny(circles, r, x[k], y[k], (2 * MAX_REACH - 1) * r[k], (j) => {
    const distance = Math.hypot(x[j] - x[k], y[j] - y[k]);
    if (distance) cutOff((x[j] - x[k]) / distance, (y[j] - y[k]) / distance, (distance * r[k]) / (r[k] + r[j]));
    return false;
  });
  return reaches;
}

/** The area of the ground past an `inner` radius, up to the start of each sector, and then in all. */
function areasUpTo(reaches: Float64Array, inner: number): Float64Array {
  const areas = new Float64Array(SECTORS + 1);
  reaches.forEach((reach, sector) => (areas[sector + 1] = areas[sector] + Math.max(0, reach ** 2 - inner ** 2)));
  return areas;
}

function areaAt(areas: Float64Array, turn: number): number {
  return areas[turn | 0] + (turn % 1) * (areas[(turn | 0) + 1] - areas[turn | 0]);
}

/** The inverse of `areaAt`. */
function turnAt(areas: Float64Array, area: number): number {
  const sector = clamp(countBelow(areas, area) - 1, 0, SECTORS - 1);
  return sector + (clamp((area - areas[sector]) / (areas[sector + 1] - areas[sector]), 0, 1 - 1e-9) || 0);
}
