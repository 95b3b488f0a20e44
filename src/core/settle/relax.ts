import {
  type Circles,
  type Points,
  above,
  clamp,
  gather,
  gatherCircles,
  gatherInts,
  gatherPoints,
  span
} from "../space/columns.js";
import {type Pairs, findPairs} from "../space/search.js";
import type {CircleTree} from "../space/tree.js";
import {type Walls, confine} from "../space/walls.js";
import {pushApart} from "./push.js";

/** Pairs are listed out to this multiple of their radii. A wider list lasts more sweeps, and each sweep costs more. */
const SKIN = 1.4;

/** Beside a category axis, how freely a dot moves along the value axis, where 1 is freely. */
const VALUE_MOBILITY = 0.12;

export interface Effort {
  /** The most rounds of pushing; it stops sooner if no overlap is left. */
  rounds: number;
  /** The most sweeps over the pairs that a round has listed; 6 by default. A listing costs about as much as that. */
  sweeps?: number;
  /** In how many of the first rounds dots are drawn toward their true places. */
  pulls: number;
}

/**
 * How hard to settle some rows: for at `least` so many rounds. Small charts get more, since unevenness shows in their
 * large dots, and they have time to spare.
 */
export function effortFor({x}: Points, least: number): Effort {
  const pulls = x.length < 2000 ? 3 : 0;
  return {rounds: pulls + clamp(Math.round(6000 / x.length), least, 40), pulls};
}

export interface RelaxOptions extends Effort {
  walls: Walls;
  /** For each row, 1 if it is drawn so; by default all are. */
  pulled?: Uint8Array;
  /** For each row, the circle that its centre stays in. One of radius 0 pins it. */
  leash?: Circles;
  random: () => number;
  progress: (share: number) => void;
}

/** Moves the circles of a tree that are free. Returns a list that holds every pair that still overlaps. */
export function relax(tree: CircleTree, trueHome: Points, options: RelaxOptions): Pairs {
  const {walls, rounds, sweeps = 6, pulls, random} = options;
  const {r, order, free} = tree;
  // The columns below have an entry for each of these places.
  const places = above(free);
  const rows = gatherInts(order, places);
  const home = gatherPoints(trueHome, rows);
  const leash = options.leash && gatherCircles(options.leash, options.leash.r, rows);
  const pulled = options.pulled && gather(options.pulled, rows);
  const mobility = Float64Array.of(
    walls.y.band && !walls.x.band ? VALUE_MOBILITY : 1,
    walls.x.band && !walls.y.band ? VALUE_MOBILITY : 1
  );
  const hold = (): void => {
    confineAll(tree, places, home, walls);
    if (leash) keepWithin(tree, places, leash, 1 - 1e-9);
  };

  let pairs: Pairs | undefined;
  for (let round = 1; ; ++round) {
    options.progress(0.4 + (0.5 * (round - 1)) / rounds);
    if (round <= pulls) pullHome(tree, places, home, 1 - (round - 1) / pulls, pulled);
    hold();
    pairs = findPairs(tree, SKIN, pairs);
    const listed = round === rounds && gatherCircles(tree, r, places);
    let sweep = 0;
    for (; sweep < sweeps && pushApart(tree, pairs.list, pairs.length, mobility, random); ++sweep) {
      if (sweep % 3 === 1) hold();
      else if (leash) keepWithin(tree, places, leash, 1 - 1e-9);
    }
    if (listed) {
      hold();
      // Each circle ends within the skin that it had when pairs were listed, so the list has every overlap.
      keepWithin(tree, places, listed, 0.99 * (SKIN - 1));
    }
    if (listed || (!sweep && round > pulls)) return pairs;
  }
}

/** Moves each dot toward its true place, by no more than the largest radius, which would jam a crowd again. */
function pullHome({x, y, r}: Circles, places: Int32Array, home: Points, strength: number, pulled?: Float64Array): void {
  const [, largest] = span(r);
  for (let k = 0; k < places.length; ++k) {
    if (pulled && !pulled[k]) continue;
    const i = places[k];
    const dx = x[i] - home.x[k];
    const dy = y[i] - home.y[k];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const step = strength * clamp(distance / 10, r[i], largest);
    const rest = Math.max(0, 1 - step / distance);
    x[i] = home.x[k] + dx * rest;
    y[i] = home.y[k] + dy * rest;
  }
}

/** Draws each point back into its own circle, whose radius is multiplied by `scale`. */
function keepWithin({x, y}: Points, places: Int32Array, {x: cx, y: cy, r}: Circles, scale: number): void {
  for (let k = 0; k < places.length; ++k) {
    const i = places[k];
    const dx = x[i] - cx[k];
    const dy = y[i] - cy[k];
    const most = scale * r[k];
    if (dx * dx + dy * dy <= most * most) continue;
    const share = most / Math.sqrt(dx * dx + dy * dy);
    x[i] = cx[k] + dx * share;
    y[i] = cy[k] + dy * share;
  }
}

function confineAll(points: Points, places: Int32Array, home: Points, walls: Walls): void {
  for (let k = 0; k < places.length; ++k) confine(points, places[k], home.x[k], home.y[k], walls);
}
