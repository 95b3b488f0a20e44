// The radius at which swarms fit their categories. It follows a smooth count of the rows, and not the way in which they
// are then set out, so one more row or pixel changes it little.
import {filled} from "../space/columns.js";
import {PITCH} from "./lines.js";
import type {Swarm} from "./swarms.js";

/** The window's depth follows from the radius, so the two are found in turn, so many times. */
const TURNS = 8;

/** The values of a swarm and its sides. Rows may count for less than one, by their `weights`. */
export type Load = Pick<Swarm, "values" | "sides" | "axis"> & {weights?: Float64Array};

/**
 * The radius, up to `largest`, at which the fullest place fits, if rows may stand a `tolerance` from their values. The
 * rows within a wider `window` may be taken to need that same room.
 */
export function fitSwarms(loads: Load[], largest: number, tolerance: number, window = tolerance): number {
  let pitch = PITCH * largest;
  for (let turn = 0; turn < TURNS; ++turn) {
    const depth = pitch + 2 * window;
    const fitted = loads.reduce((least, load) => {
      const width = ((load.sides[1] - load.sides[0] + pitch / 2) * (pitch + 2 * tolerance)) / depth;
      return Math.min(least, Math.sqrt(width / fullest(load, depth, pitch)));
    }, PITCH * largest);
    if (fitted > 0.99 * pitch) return Math.min(fitted / PITCH, largest);
    pitch = fitted;
  }
  return pitch / PITCH;
}

/** The most rows to a pixel, under a tent that reaches `depth` to each side. A wall or a fence cuts it off. */
function fullest({values, axis, weights = filled(values.length, 1)}: Load, depth: number, pitch: number): number {
  const [rows, moments] = [0, 0].map(() => new Float64Array(values.length + 1));
  for (let k = 0; k < values.length; ++k) {
    rows[k + 1] = rows[k] + weights[k];
    moments[k + 1] = moments[k] + weights[k] * (values[k] - values[0]);
  }
  let most = 0;
  for (let k = 0, from = 0, to = 0; k < values.length; ++k) {
    const value = values[k];
    if (value === values[k - 1]) continue;
    while (values[from] < Math.max(value - depth, axis.fenceBefore(value))) ++from;
    while (values[to] <= Math.min(value + depth, axis.fenceAfter(value))) ++to;
    const excess = 2 * rows[k] - rows[from] - rows[to];
    const distances = (value - values[0]) * excess + moments[from] + moments[to] - 2 * moments[k];
    const count = rows[to] - rows[from] - Math.max(0, distances) / depth;
    const room =
      Math.min(depth, 2 * (value - axis.low(value)) + pitch) + Math.min(depth, 2 * (axis.high(value) - value) + pitch);
    most = Math.max(most, (2 * count) / room);
  }
  return most;
}
