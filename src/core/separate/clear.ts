// Dots are cleared from under circles that have their places already. Each circle has its ground: the part of the plane
// that is nearer to it than to any other. The dots there are pressed outward, keep their order, and bend aside where there
// is no room. That spreads the squeeze, which pushing alone would leave at the circle's rim.
import {AXES, type Axis, type Walls} from "../constrain/walls.js";
import {FILL} from "../radius/fRdraw.js";
import {clamp, countBelow} from "../space/columns.js";
import {overlapsAny} from "../space/search.js";
import type {CircleTree, HomeTree} from "../space/tree.js";

/** The furthest that its ground reaches, in its radii. Further leaves the dots less squeezed. */
const GROUND_RADII = 3;

/** The ground is measured in so many directions. */
const SECTORS = 16;

const ANGLE = (2 * Math.PI) / SECTORS;

/** Dots shrink by at most this factor here. If they need more room still, the circle gives it. */
const LEAST_SHRINK = 0.65;

/** Moves and shrinks the dots of a tree, in place. Both trees' boxes must be fitted. Returns 1 for each dot near a circle. */
export function clearGround(tree: HomeTree, circles: CircleTree, walls: Walls): Uint8Array {
  const moves: [slot: number, x: number, y: number, r: number][] = [];
  const stirred = new Uint8Array(tree.r.length);
  circles.r.forEach((radius, k) => {
    const [cx, cy] = [circles.x[k], circles.y[k]];
    const toneWithin = (distance: number): number => {
      let tone = 0;
      overlapsAny(tree, tree.r, cx, cy, distance, (i) => ((tone += (tree.r[i] / (distance + tree.r[i])) ** 2), false));
      return tone;
    };
    const tone = toneWithin(radius);
    if (!tone) return;
    const reaches = measureGround(circles, k, walls);
    const [had, left] = [0, radius].map((inner) => areasUpTo(reaches, inner));
    const share = left[SECTORS] / had[SECTORS];
    const shrink = Math.max(LEAST_SHRINK, Math.sqrt(Math.min(1, (FILL * share) / tone)));
    // In an update, the ground is clear already but for a few new dots.
    const isClear = 2 * tone < toneWithin(2 * radius);
    overlapsAny(tree, tree.r, cx, cy, isClear ? radius : GROUND_RADII * radius, (i) => {
      stirred[i] = 1;
      if (isClear) return false;
      const [dx, dy, own] = [tree.x[i] - cx, tree.y[i] - cy, tree.r[i]];
      const distance = Math.sqrt(dx * dx + dy * dy);
      const from = ((distance ? Math.atan2(dy, dx) : 2.4 * i) / ANGLE + SECTORS) % SECTORS;
      // A dot behind a fence has no part in that ground, and goes straight out.
      const isOwn = AXES.every((name) => !walls[name].hasFenceBetween(tree.home[name][i], circles[name][k]));
      const depth = distance / (isOwn ? reaches[from | 0] : GROUND_RADII * radius);
      if (!(depth < 1)) return false;
      const to = share && isOwn ? sectorAt(left, share * areaAt(had, from)) : from;
      const [inner, outer] = [radius + own, isOwn ? reaches[to | 0] : GROUND_RADII * radius];
      const out = Math.sqrt(inner ** 2 + depth ** 2 * Math.max(0, outer ** 2 - inner ** 2));
      const r = GROUND_RADII * own < radius ? own * shrink : own;
      moves.push([i, cx + out * Math.cos(ANGLE * to), cy + out * Math.sin(ANGLE * to), r]);
      return false;
    });
  });
  for (const [i, x, y, r] of moves) [tree.x[i], tree.y[i], tree.r[i]] = [x, y, r];
  return stirred;
}

/** How far the ground of circle `k` reaches in each sector: to a wall or a fence, or to its share of the way to a neighbour. */
function measureGround(circles: CircleTree, k: number, walls: Walls): Float64Array {
  const {x, y, r} = circles;
  const reaches = new Float64Array(SECTORS).fill(GROUND_RADII * r[k]);
  const cutOff = (towardX: number, towardY: number, distance: number): void =>
    reaches.forEach((reach, sector) => {
      const along = towardX * Math.cos(ANGLE * (sector + 0.5)) + towardY * Math.sin(ANGLE * (sector + 0.5));
      if (along * reach > distance) reaches[sector] = distance / along;
    });
  const toWall = (axis: Axis, at: number, end: number): number => (end ? axis.penEnd(at) - at : at - axis.penStart(at));
  for (const end of [0, 1]) {
    cutOff(2 * end - 1, 0, toWall(walls.x, x[k], end));
    cutOff(0, 2 * end - 1, toWall(walls.y, y[k], end));
  }
  overlapsAny(circles, r, x[k], y[k], (2 * GROUND_RADII - 1) * r[k], (j) => {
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

function areaAt(areas: Float64Array, sector: number): number {
  return areas[sector | 0] + (sector % 1) * (areas[(sector | 0) + 1] - areas[sector | 0]);
}

/** The inverse of `areaAt`. */
function sectorAt(areas: Float64Array, area: number): number {
  const sector = clamp(countBelow(areas, area) - 1, 0, SECTORS - 1);
  return sector + (clamp((area - areas[sector]) / (areas[sector + 1] - areas[sector]), 0, 1 - 1e-9) || 0);
}
