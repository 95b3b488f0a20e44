// Rounds of pushing. After each, only the leaves of the tree in which something still overlaps go on.
import {AXES, type Walls, confine} from "../constrain/walls.js";
import {type Circles, type Points, clamp, flagged, gatherPoints, span} from "../space/columns.js";
import {type Pairs, findPairs} from "../space/search.js";
import {type HomeTree, freeOnly} from "../space/tree.js";
import {pushApart} from "./push.js";

/** Pairs are listed out to this multiple of their radii. A wider list lasts more sweeps, and each sweep costs more. */
const SKIN = 1.55;

/** The most sweeps over the pairs that a round has listed. In the first of several, dots soon outrun the list. */
const [FIRST_SWEEPS, SWEEPS] = [3, 6];

/** However few circles are left to move, a round costs as much as moving this share of them all. */
const LEAST_COST = 1 / 12;

/** Pushing has stalled if so many rounds leave this share of the overlap. */
const [STALL_ROUNDS, STALL_SHARE] = [6, 0.85];

export interface Relaxing {
  /** The slots from this one on are those of obstacles, which never move. */
  count: number;
  /** Rounds go on until no overlap is left, or they have moved about so many circles in all. */
  budget: number;
  /** Whether they also end once they do no more good. */
  mayStall: boolean;
  /** In how many of the first rounds dots are drawn toward their true places. */
  pulls: number;
  /** How freely dots move along x and y, where 1 is freely. */
  mobility: Float64Array;
  /** The walls of the circle in each slot. The `usual` ones are the tightest. */
  walls: {usual: Walls; of(slot: number): Walls};
  random: () => number;
  progress?: (share: number) => void;
}

/** Moves the circles of a tree that are free. Returns a list that holds every pair that still overlaps. */
export function relax(tree: HomeTree, options: Relaxing): Pairs {
  const {count, budget, pulls, mobility, walls, mayStall, random, progress} = options;
  const [restless, depths] = [new Uint8Array(tree.r.length), [] as number[]];
  const clear = clearBox(walls.usual);
  let pairs: Pairs | undefined;
  for (let round = 0, spent = 0; ; ++round) {
    progress?.(0.4 + (0.5 * spent) / budget);
    const slots = flagged(tree.free);
    if (round < pulls) pullHome(tree, slots, 1 - round / pulls);
    else spent += Math.max(slots.length, LEAST_COST * count, 1);
    const doubtful = new Int32Array(slots.length + 1);
    const atEdge = doubtful.subarray(0, listAtEdge(tree, tree.home, slots, clear, doubtful));
    hold(tree, atEdge, walls, restless);
    pairs = findPairs(tree, SKIN, pairs);
    const listed = gatherPoints(tree, slots);
    let [sweep, depth] = [0, 1];
    for (const most = round || spent >= budget ? SWEEPS : FIRST_SWEEPS; sweep < most && depth; ++sweep) {
      depth = pushApart(tree, pairs.list, pairs.length, mobility, restless.fill(0), (random() * 2 ** 29) | 0);
      if (!depth || sweep % 3 === 2) hold(tree, atEdge, walls, restless);
    }
    if (round < pulls) continue;
    if (sweep === 1) return pairs;

    const hasStalled =
      mayStall && depths.push(depth) > STALL_ROUNDS && depth > STALL_SHARE * depths.at(-1 - STALL_ROUNDS)!;
    // The list is sure to have every overlap only while each circle is within its skin.
    const isLast = spent >= budget || hasStalled;
    checkSkins(tree, slots, listed, restless, +isLast);
    if (isLast) return pairs;
    if (pairs.complete) freeOnly(tree, restless, count);
  }
}

/** Puts the circles in some slots back in their regions, and marks those that had strayed as `restless`. */
function hold(tree: HomeTree, slots: Int32Array, walls: Relaxing["walls"], restless: Uint8Array): void {
  const {x, y} = tree.home;
  for (let k = 0; k < slots.length; ++k) {
    const i = slots[k];
    restless[i] |= +confine(tree, i, x[i], y[i], walls.of(i));
  }
}

/** The ends of a box in which no wall or fence stands, and then how far a dot may surely move in it, along x and y. */
function clearBox(walls: Walls): Float64Array {
  const [x, y] = AXES.map((name) => {
    const {band, bandBound, bound, clearFrom, clearTo, steps} = walls[name];
    const most = band ? (steps ? 0 : Math.min(bandBound, 0.49 * band)) : bound;
    return [clearFrom, clearTo, Math.min(most, 0.7 * walls.maxShift)];
  });
  return Float64Array.of(x[0], y[0], x[1], y[1], x[2], y[2]);
}

/** Of some slots, lists those whose circles could leave their regions within their skins. Returns their count. */
function listAtEdge(
  {x, y, r}: Circles,
  home: Points,
  slots: Int32Array,
  clear: Float64Array,
  list: Int32Array
): number {
  const {x: homeX, y: homeY} = home;
  const [left, top, right, bottom, across, down] = [clear[0], clear[1], clear[2], clear[3], clear[4], clear[5]];
  let count = 0;
  for (let k = 0; k < slots.length; ++k) {
    const i = (list[count] = slots[k]);
    const skin = (SKIN - 1) * r[i];
    const hx = homeX[i];
    const hy = homeY[i];
    const dx = Math.abs(x[i] - hx) + skin;
    const dy = Math.abs(y[i] - hy) + skin;
    count +=
      +(dx > across) | +(dy > down) | +(hx - dx < left) | +(hx + dx > right) | +(hy - dy < top) | +(hy + dy > bottom);
  }
  return count;
}

/** Moves each dot toward its true place, by no more than the largest radius, which would jam a crowd again. */
function pullHome({x, y, r, home}: HomeTree, slots: Int32Array, strength: number): void {
  const [, largest] = span(r);
  for (const i of slots) {
    const dx = x[i] - home.x[i];
    const dy = y[i] - home.y[i];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const step = strength * clamp(distance / 10, r[i], largest);
    const rest = Math.max(0, 1 - step / distance);
    x[i] = home.x[i] + dx * rest;
    y[i] = home.y[i] + dy * rest;
  }
}

/** Marks the circles that have left their skin since they were `listed`. If it `drawsBack`, which is 1 or 0, they return to it. */
function checkSkins(
  {x, y, r}: Circles,
  slots: Int32Array,
  listed: Points,
  restless: Uint8Array,
  drawsBack: number
): void {
  for (let k = 0; k < slots.length; ++k) {
    const i = slots[k];
    const dx = x[i] - listed.x[k];
    const dy = y[i] - listed.y[k];
    const most = 0.99 * (SKIN - 1) * r[i];
    if (dx * dx + dy * dy <= most * most) continue;
    const back = drawsBack * (1 - most / Math.sqrt(dx * dx + dy * dy));
    x[i] -= back * dx;
    y[i] -= back * dy;
    restless[i] = 1;
  }
}
