// The fourth stage, and the only one that ends an overlap. It leaves none, and every centre in its region. Circles are
// pushed apart, then shrink where they jam, and those that may not shrink are at last evicted.
import {hasDiscs, hasSwarms} from "../constrain/swarms.js";
import {AXES, type Walls} from "../constrain/walls.js";
import {type Task, pickRows} from "../group.js";
import {givenBound} from "../options.js";
import type {Seeds} from "../seed/previous.js";
import type {Sized} from "../size/sized.js";
import {
  type Circles,
  type Points,
  concat,
  concatCircles,
  divide,
  flagged,
  gatherCircles,
  gatherFlags,
  gatherInts,
  gatherPoints,
  multiply,
  scatter,
  where
} from "../space/columns.js";
import {type HomeTree, buildCircleTree, fitBoxes, freeOnly, joinTrees} from "../space/tree.js";
import {clearGround} from "./clear.js";
import {ease} from "./ease.js";
import {evict} from "./evict.js";
import {trim} from "./push.js";
import {relax} from "./relax.js";
import {tileSpecks} from "./slice.js";

/** Pushing moves each circle about so many times, and a small chart's this often in all, since unevenness shows in its large dots. */
const [MOVES, LEAST_MOVES] = [1.5, 4500];

/** How freely a dot moves along the axis on which it has far less room, as a swarm's has along its values. */
const LEAST_MOBILITY = 0.12;

/** Large circles among small ones stand this many times their radii apart, so that none of those is trapped between them. */
const GROWN_SPACING = 1.5;

/** Sooner than pass the bound, a dot shrinks to this share of its radius. */
const LEAST_SHARE = 1e-4;

/** Circles that are apart, each in a slot. Neighbours are in nearby slots. */
export interface Packing extends Circles {
  /** The row in each slot, and its true place. */
  order: Int32Array;
  home: Points;
  /** Whether most rows are where they were in the layout before. */
  isUpdate: boolean;
  /** Whether some circle had to shrink past its least radius, or be evicted. */
  isForced: boolean;
}

/** What this stage needs to know of a group. */
export type Parted = Pick<Sized, "x" | "y" | "walls" | "effort" | "rPack"> & Partial<Sized>;

/** Circles that have twice the radius that their place was sized for are parted first, and are then obstacles to the others. */
export function separate(seeds: Seeds, group: Parted, task: Task): Packing {
  const {rPack, plain, obstacles} = group;
  if (!plain) return part(seeds, group, task);
  const [grown, rest] = [true, false].map((wanted) => where(rPack.length, (i) => rPack[i] > 2 * plain[i] === wanted));
  const partOf = (rows: Int32Array, spacing: number, more: Partial<Parted>): Packing => {
    const [{stirred}, own] = [seeds, pickRows(group, rows)];
    const circles = {
      ...gatherCircles(seeds, seeds.r, rows),
      stirred: stirred && gatherFlags(stirred, rows)
    };
    multiply(circles.r, spacing);
    const packing = part(circles, {...own, rPack: multiply(own.rPack.slice(), spacing), ...more}, task);
    return {...packing, r: divide(packing.r, spacing), order: gatherInts(rows, packing.order)};
  };
  const first = partOf(grown, GROWN_SPACING, {isTiled: false});
  const all = concatCircles(obstacles ? [first, obstacles] : [first]);
  const second = partOf(rest, 1, {obstacles: all});
  obstacles?.r.set(all.r.subarray(grown.length));
  const packings = [{...first, r: all.r.subarray(0, grown.length)}, second];
  return {
    ...second,
    ...concatCircles(packings),
    order: concat([first.order, second.order], Int32Array),
    home: {x: concat([first.home.x, second.home.x]), y: concat([first.home.y, second.home.y])}
  };
}

function part(seeds: Seeds, group: Parted, task: Task): Packing {
  const {rPack, walls, obstacles} = group;
  const count = rPack.length;
  const dots = indexSeeds(seeds, group);
  const [tree, pushed] = obstacles?.r.length ? addObstacles(dots, obstacles, walls) : [dots];
  const {order, home} = tree;

  // An obstacle that the user has sized may push a dot past its default bound by its own radius, or it could not get out.
  const loose = pushed && group.pushedBy ? loosen(walls, group.pushedBy, task) : walls;
  const regions = {usual: walls, of: (slot: number) => (pushed?.[slot] ? loose : walls)};
  const relaxing = {count, mobility: mobilityOf(walls), walls: regions, mayStall: task.shrink, random: task.random};
  const free = flagged(tree.free).length;
  const pulls = seeds.stirred ? 0 : (group.pulls ?? 0);
  const pairs = relax(tree, {
    ...relaxing,
    budget: (pushed ? 2 : 1) * group.effort * Math.max(seeds.stirred ? free : MOVES * free, LEAST_MOVES),
    pulls,
    progress: task.progress
  });

  const full = (slot: number): number => (slot < count ? rPack[order[slot]] : obstacles!.r[order[slot]]);
  const isRigid = (slot: number): boolean => (slot < count ? !task.shrink : task.size.given === "kept" && !group.plain);
  const floor = (slot: number): number => (isRigid(slot) ? 1 : LEAST_SHARE) * full(slot);
  const least = (slot: number): number => (slot < count ? (group.least?.[order[slot]] ?? 0) : floor(slot));
  const left = ease(tree, pairs, {
    count,
    full,
    least,
    again: () => relax(tree, {...relaxing, budget: Math.max(1, LEAST_MOVES / 4 - count / 2), pulls: 0})
  });
  if (left && (trim(tree, left, floor).includes(1) || !left.complete))
    evict(
      tree,
      home,
      loose,
      task.random,
      (r, slot) => Math.min(r, floor(slot)),
      (slot) => slot >= count
    );

  if (pushed) scatter(tree.r.subarray(count), order.subarray(count), obstacles!.r);
  const [x, y, r, homeX, homeY] = [tree.x, tree.y, tree.r, home.x, home.y].map((column) => column.subarray(0, count));
  return {
    x,
    y,
    r,
    order: order.subarray(0, count),
    home: {x: homeX, y: homeY},
    isUpdate: !!seeds.stirred,
    isForced: !!left
  };
}

/** A tree of the circles, in which those that are known to be apart are still. */
function indexSeeds(seeds: Seeds, group: Parted): HomeTree {
  const {stirred} = seeds;
  if (group.isTiled && !stirred) return tileSpecks(seeds, group, group.walls);
  const tree = seeds.tree ?? buildCircleTree(seeds);
  if (stirred) {
    fitBoxes(tree, tree.r);
    freeOnly(tree, gatherFlags(stirred, tree.order), stirred.length);
  }
  return {...tree, home: gatherPoints(group, tree.order)};
}

/** Clears the dots from under the obstacles. Returns a tree of both, with the obstacles last, and 1 for each dot near one. */
function addObstacles(dots: HomeTree, obstacles: Circles, walls: Walls): [HomeTree, Uint8Array] {
  const others = buildCircleTree(obstacles);
  for (const each of [dots, others]) fitBoxes(each, each.r);
  const pushed = clearGround(dots, others, walls);
  const tree = {
    ...joinTrees(dots, others),
    home: {x: concat([dots.home.x, others.x]), y: concat([dots.home.y, others.y])}
  };
  freeOnly(
    tree,
    pushed.map((isNear, slot) => isNear | dots.free[slot]),
    pushed.length
  );
  return [tree, pushed];
}

function loosen(walls: Walls, by: number, task: Task): Walls {
  const [x, y] = AXES.map((name) =>
    walls[name].boundedBy(givenBound(task, name) ?? walls[name].bound + by, walls[name].bandBound)
  );
  return {...walls, x, y};
}

function mobilityOf(walls: Walls): Float64Array {
  const [x, y] = AXES.map((name) => (hasSwarms(walls) && walls[name].band ? Infinity : walls[name].bound));
  const along = (own: number, other: number): number =>
    own < other && !hasDiscs(walls) ? own && Math.max(LEAST_MOBILITY, own / other) : 1;
  return Float64Array.of(along(x, y), along(y, x));
}
