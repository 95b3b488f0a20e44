// The overlap that pushing leaves is taken from the radii. A pair gives only what nobody would notice. Where that is
// too little, the dots around it shrink together and settle again, so that none is a sliver beside its neighbours.
import {unnoticed} from "../size/lone.js";
import {flagged, gatherFlags} from "../space/columns.js";
import type {Pairs} from "../space/search.js";
import {type CircleTree, freeOnly} from "../space/tree.js";
import {trim} from "./push.js";

/** The nth time that a dot is in a jam, it shrinks n times by this factor. */
const SHRINK = 0.975;
const ROUNDS = 16;

const SCALES = Array.from({length: ROUNDS + 1}, (_, n) => SHRINK ** ((n * (n + 1)) / 2));

/** An obstacle keeps its size for so many rounds, before it gives way to a dot that is still under it. */
const FIRM_ROUNDS = 2;

interface Easing {
  /** The slots from this one on are those of obstacles. */
  count: number;
  /** The radius that the circle in a slot was given, and the least that it may be left with. */
  full(slot: number): number;
  least(slot: number): number;
  /** Pushes the tree's free circles once more, and lists the pairs that may overlap. */
  again(): Pairs;
}

/** Parts the `pairs` of a tree that overlap, in place, as far as their least radii allow. Returns those that may be left. */
export function ease(tree: CircleTree, pairs: Pairs, {count, full, least, again}: Easing): Pairs | undefined {
  const {r} = tree;
  // How far each circle has shrunk, as a place in `SCALES`.
  const levels = new Uint8Array(r.length);
  const eased = (slot: number): number => Math.max(least(slot), full(slot) * SCALES[levels[slot]]);
  let round = 0;
  const floor = (slot: number): number => {
    if (slot >= count) return round < FIRM_ROUNDS ? r[slot] : Math.max(least(slot), r[slot] / 2);
    return Math.max(least(slot), unnoticed(full(slot) * SCALES[levels[slot]]));
  };
  for (; round < ROUNDS; ++round, pairs = again()) {
    const jammed = trim(tree, pairs, floor).fill(0, count);
    if (!jammed.includes(1) && pairs.complete) return;
    const around = withNeighbours(jammed, pairs, levels);
    if (!Array.from(around.keys()).some((slot) => least(slot) < eased(slot))) break;
    const restless = new Uint8Array(r.length);
    for (const [slot, level] of around) {
      restless[slot] = 1;
      // A jam that the dots can soon clear themselves leaves an obstacle whole.
      levels[slot] = slot < count || level > 2 * FIRM_ROUNDS ? level : 0;
      r[slot] = Math.min(r[slot], eased(slot));
    }
    if (pairs.complete) freeOnly(tree, restless, count);
  }
  return pairs;
}

/** The `jammed` slots and all that make a pair with one, each with its next level: one more than its own, or than that one's. */
function withNeighbours(jammed: Uint8Array, {list, length}: Pairs, levels: Uint8Array): Map<number, number> {
  const found = new Map<number, number>();
  for (const k of flagged(gatherFlags(jammed, list.subarray(0, length)))) {
    for (const slot of [list[k], list[k ^ 1]])
      found.set(slot, Math.max(found.get(slot) ?? 0, levels[slot] + 1, levels[list[k]] + 1));
  }
  return found;
}
