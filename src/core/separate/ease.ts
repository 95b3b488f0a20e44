// The overlap that pushing leaves is taken from the radii. A pair gives only what nobody would notice. Where that is
// too little, the dots around it shrink together and settle again, so that none is a sliver beside its neighbours.
import {clamp} from "../space/columns.js";
import type {Pairs} from "../space/search.js";
import {type CircleTree, freeOnly} from "../space/tree.js";
import {trim} from "./push.js";

/** A dot may lose this many pixels of its radius, and still look like its neighbours. */
const UNNOTICED = 0.12;

/** The least and the greatest share of a radius that this may be. A speck must still be whole in an enlargement. */
const [LEAST_SHARE, MOST_SHARE] = [0.05, 0.4];

/** The nth time that a dot is in a jam, it shrinks n times by this factor. */
const SHRINK = 0.975;
const ROUNDS = 16;

const SCALES = Array.from({length: ROUNDS + 1}, (_, n) => SHRINK ** ((n * (n + 1)) / 2));

/** An obstacle keeps its size for so many rounds, before it gives way to a dot that is still under it. */
const FIRM_ROUNDS = 2;

/** The least radius that passes for this one. */
function unnoticed(r: number): number {
  return r - clamp(UNNOTICED, LEAST_SHARE * r, MOST_SHARE * r);
}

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
  for (let round = 0; round < ROUNDS; ++round, pairs = again()) {
    const isFirm = (slot: number): boolean => slot >= count && round < FIRM_ROUNDS;
    const floor = (slot: number): number =>
      isFirm(slot) ? r[slot] : Math.max(least(slot), slot < count ? unnoticed(eased(slot)) : r[slot] / 2);
    const jammed = trim(tree, pairs, floor).filter((slot) => slot < count);
    if (!jammed.length && pairs.complete) return;
    const around = withNeighbours(jammed, pairs, levels);
    if (!Array.from(around.keys()).some((slot) => least(slot) < eased(slot))) break;
    for (const [slot, level] of around) {
      // A jam that the dots can soon clear themselves leaves an obstacle whole.
      levels[slot] = slot < count || level > 2 * FIRM_ROUNDS ? level : 0;
      r[slot] = Math.min(r[slot], eased(slot));
    }
    if (pairs.complete)
      freeOnly(
        tree,
        Array.from(around.keys()).filter((slot) => slot < count)
      );
  }
  return pairs;
}

/** Some slots and all that make a pair with one of them, each with its next level: one more than its own, or than that one's. */
function withNeighbours(slots: number[], {list, length}: Pairs, levels: Uint8Array): Map<number, number> {
  const isGiven = new Uint8Array(levels.length);
  for (const slot of slots) isGiven[slot] = 1;
  const found = new Map(slots.map((slot) => [slot, levels[slot] + 1]));
  for (let k = 0; k < length; ++k) {
    if (!isGiven[list[k ^ 1]]) continue;
    found.set(list[k], Math.max(found.get(list[k]) ?? 0, levels[list[k]] + 1, levels[list[k ^ 1]] + 1));
  }
  return found;
}
