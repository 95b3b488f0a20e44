// The radius at which a swarm fits its category. It follows a smooth count of the rows, and not the way in which they are
// then set out, so one more row or pixel changes it little.
import {type Swarm, sidesOf} from "../constrain/swarms.js";
import {EDGE_TOLERANCE} from "../constrain/walls.js";
import {span} from "../space/columns.js";

/** The share of its room that the fullest place inks. The rest is for the unevenness that the count smooths away. */
const SWARM_FILL = 0.68;

/** The window's depth follows from the radius, so the two are found by turns, so many times at most. */
const MOST_PASSES = 8;

/** How the rows of a swarm are counted. */
export interface Counting {
  /** How far to either side of its value a row may stand. */
  tolerance: number;
  /** If this is more, the rows within it are taken to need that same room, which evens out chance. */
  window?: number;
  /** The share of its room that the swarm is to take; all of it by default. */
  share?: number;
  /** Each row's area, as a share of that of the radius that is sought. */
  weights?: Float64Array;
  /** The load that must fit, given that at each row, and the window's depth. By default it is the greatest. */
  peak?(loads: Float64Array, depth: number): number;
}

/** The radius, up to `largest`, at which the fullest place of a swarm fits. */
export function fitSwarm(swarm: Swarm, largest: number, counting: Counting): number {
  const {tolerance, window = tolerance, share = 1, weights, peak = (loads) => span(loads)[1]} = counting;
  let r = largest;
  for (let pass = 0; pass < MOST_PASSES; ++pass) {
    const depth = 2 * (r + window);
    const load = (peak(measureLoads(swarm, depth, r, weights), depth) * (r + window)) / (r + tolerance);
    const fitted = Math.min(largest, radiusAtLoad(load, share * widthOfRoom(swarm, r)));
    if (fitted > 0.99 * r) return fitted;
    r = fitted;
  }
  return r;
}

/** The radius at which so many rows to a pixel fill a swarm of this width. */
export function radiusAtLoad(load: number, width: number): number {
  return Math.sqrt((SWARM_FILL * width) / (Math.PI * load));
}

/** The width that dots of this radius can cover. */
export function widthOfRoom(swarm: Swarm, r: number): number {
  const [low, high] = sidesOf(swarm, r);
  return high - low + 2 * r;
}

/**
 * For each row, the rows to a pixel under a tent that reaches `depth` to each side. A wall or a fence cuts the tent off,
 * though dots reach past it by their radius `r`.
 */
export function measureLoads({values, along}: Swarm, depth: number, r: number, weights?: Float64Array): Float64Array {
  const n = values.length;
  const [rows, moments, loads] = [n + 1, n + 1, n].map((length) => new Float64Array(length));
  for (let k = 0; k < n; ++k) {
    const weight = weights ? weights[k] : 1;
    rows[k + 1] = rows[k] + weight;
    moments[k + 1] = moments[k] + weight * (values[k] - values[0]);
  }
  for (let k = 0, from = 0, to = 0; k < n; ++k) {
    const value = values[k];
    const low = along.penStart(value);
    const high = along.penEnd(value);
    while (values[from] < Math.max(value - depth, low - 2 * EDGE_TOLERANCE)) ++from;
    while (to < n && values[to] <= Math.min(value + depth, high + 2 * EDGE_TOLERANCE)) ++to;
    const distances =
      (value - values[0]) * (2 * rows[k] - rows[from] - rows[to]) + moments[from] + moments[to] - 2 * moments[k];
    const count = rows[to] - rows[from] - Math.max(0, distances) / depth;
    loads[k] = count / (Math.min(depth / 2, value - low + r) + Math.min(depth / 2, high - value + r));
  }
  return loads;
}
