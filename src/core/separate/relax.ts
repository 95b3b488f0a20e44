// Rounds of pushing. After each, only the leaves of the tree in which something still overlaps go on.
import {type Circles, type Points, above, clamp, gatherPoints, span} from "../space/columns.js";
import {type Pairs, findPairs} from "../space/search.js";
import {type HomeTree, freeOnly} from "../space/tree.js";
import {pushApart} from "./push.js";

/** Pairs are listed out to this multiple of their radii. A wider list lasts more sweeps, and each sweep costs more. */
const SKIN = 1.4;

/** The most sweeps over the pairs that a round has listed. A listing costs about as much as that. */
const SWEEPS = 7;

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
  /** Puts the circles in some slots back in their regions. */
  hold(slots: Int32Array): void;
  random: () => number;
  progress?: (share: number) => void;
}

/** Moves the circles of a tree that are free. Returns a list that holds every pair that still overlaps. */
export function relax(
  tree: HomeTree,
  {count, budget, pulls, mobility, hold, mayStall, random, progress}: Relaxing
): Pairs {
  const depths: number[] = [];
  let pairs: Pairs | undefined;
  for (let round = 0, spent = 0; ; ++round) {
    progress?.(0.4 + (0.5 * spent) / budget);
    const slots = above(tree.free);
    if (round < pulls) pullHome(tree, slots, 1 - round / pulls);
    else spent += Math.max(slots.length, LEAST_COST * count, 1);
    if (round <= pulls) hold(slots);
    pairs = findPairs(tree, SKIN, pairs);
    const listed = gatherPoints(tree, slots);
    let sweep = 0;
    for (; sweep < SWEEPS && pushApart(tree, pairs.list, pairs.length, mobility, random); ++sweep)
      if (sweep % 3 === 1) hold(slots);
    if (round < pulls) continue;
    if (!sweep) return pairs;
    hold(slots);
    const [overlapping, depth] = listOverlapping(tree, pairs, count);
    const hasStalled =
      mayStall && depths.push(depth) > STALL_ROUNDS && depth > STALL_SHARE * depths.at(-1 - STALL_ROUNDS)!;
    const isLast = spent >= budget || hasStalled;
    // The list is sure to have every overlap only while each circle is within its skin.
    const strayed = findStrayed(tree, slots, listed, isLast);
    if (isLast) return pairs;
    if (pairs.complete) freeOnly(tree, overlapping.concat(strayed));
  }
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

/** Lists the slots of the circles that have left their skin since they were `listed`, or else `drawsBack` those circles. */
function findStrayed({x, y, r}: Circles, slots: Int32Array, listed: Points, drawsBack: boolean): number[] {
  const strayed: number[] = [];
  for (let k = 0; k < slots.length; ++k) {
    const i = slots[k];
    const dx = x[i] - listed.x[k];
    const dy = y[i] - listed.y[k];
    const most = 0.99 * (SKIN - 1) * r[i];
    if (dx * dx + dy * dy <= most * most) continue;
    const share = most / Math.sqrt(dx * dx + dy * dy);
    if (drawsBack) {
      x[i] = listed.x[k] + dx * share;
      y[i] = listed.y[k] + dy * share;
    } else strayed.push(i);
  }
  return strayed;
}

/** The slots of the pairs that overlap, but for those of obstacles, and how deep those overlaps are in all. */
function listOverlapping({x, y, r}: Circles, {list, length}: Pairs, count: number): [slots: number[], depth: number] {
  const slots: number[] = [];
  let depth = 0;
  for (let k = 0; k < length; k += 2) {
    const i = list[k];
    const j = list[k + 1];
    const excess = (r[i] + r[j]) * (r[i] + r[j]) - (x[j] - x[i]) * (x[j] - x[i]) - (y[j] - y[i]) * (y[j] - y[i]);
    if (excess <= 0) continue;
    depth += excess;
    if (i < count) slots.push(i);
    if (j < count) slots.push(j);
  }
  return [slots, depth];
}
