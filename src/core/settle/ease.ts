// The overlap that pushing leaves is taken from the radii. A pair gives only what nobody would notice. Where that is
// too little, the dots around it shrink together and settle again, so that none is a sliver beside its neighbours.
import {clamp} from "../space/columns.js";
import type {Pairs} from "../space/search.js";
import type {CircleTree} from "../space/tree.js";
import {trim} from "./push.js";

/** A dot may lose this many pixels of its radius, and still look like its neighbours. */
const UNNOTICED = 0.12;

/** The least and the greatest share of a radius that this may be. A speck must still be whole in an enlargement. */
const [LEAST_SHARE, MOST_SHARE] = [0.05, 0.5];

/** In its nth turn, a jammed dot shrinks n times by this factor. */
const SHRINK = 0.975;
const TURNS = 16;

const SCALES = Array.from({length: TURNS + 1}, (_, turns) => SHRINK ** ((turns * (turns + 1)) / 2));

/** The least radius that passes for this one. */
export function unnoticed(r: number): number {
  return r - clamp(UNNOTICED, LEAST_SHARE * r, MOST_SHARE * r);
}

interface Easing {
  /** The radius that the circle at a place was given, and the least that it may be left with. */
  full(place: number): number;
  least(place: number): number;
  /** Pushes the tree's free circles once more, and lists the pairs that may overlap. */
  again(): Pairs;
}

/** Parts the `pairs` of a tree that overlap, in place. Returns false if some circles can't shrink far enough. */
export function ease(tree: CircleTree, pairs: Pairs, {full, least, again}: Easing): boolean {
  const {r} = tree;
  const turns = new Uint8Array(r.length);
  const eased = (place: number): number => full(place) * SCALES[turns[place]];
  for (let turn = 0; turn < TURNS; ++turn, pairs = again()) {
    const jammed = trim(tree, pairs, (place) => Math.max(least(place), unnoticed(eased(place))));
    if (!jammed.length && pairs.complete) return true;
    const around = withNeighbours(jammed, pairs, r.length);
    if (!around.some((place) => least(place) < eased(place))) break;
    for (const place of around) {
      ++turns[place];
      r[place] = Math.min(r[place], Math.max(least(place), eased(place)));
    }
    if (pairs.complete) freeOnly(tree, around);
  }
  return !trim(tree, pairs, least).length && pairs.complete;
}

/** Some places and all that make a pair with one of them, each once. */
function withNeighbours(places: number[], {list, length}: Pairs, count: number): number[] {
  const [GIVEN, LISTED] = [1, 2];
  const states = new Uint8Array(count);
  for (const place of places) states[place] = GIVEN;
  const found: number[] = [];
  for (let k = 0; k < length; ++k) {
    if (!(states[list[k ^ 1]] & GIVEN) || states[list[k]] & LISTED) continue;
    states[list[k]] |= LISTED;
    found.push(list[k]);
  }
  return found;
}

/** Makes every leaf still, but those with one of these places. The work then falls with each turn, as the jams clear. */
function freeOnly({nodes, still, free}: CircleTree, places: number[]): void {
  still.fill(1);
  free.fill(0);
  for (const place of places)
    for (let node = 0; !free[place];) {
      still[node] = 0;
      const second = nodes[3 * node + 2];
      if (second) node = place < nodes[3 * second] ? node + 1 : second;
      else free.fill(1, nodes[3 * node], nodes[3 * node + 1]);
    }
}
