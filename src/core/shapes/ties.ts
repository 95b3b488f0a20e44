// The equal values of a swarm.
import {LEAST_STEP} from "../bound.js";
import {filled} from "../space/columns.js";
import {type Swarm, sumNear} from "./swarms.js";

/** Values at least this many pixels apart are rounded ones, and each keeps to lines of its own. */
export const ROUNDED = 2;

/** A heavy pile has this share of its swarm, and several times the rows that are near it. */
const PILE_SHARE = 0.1;
const PILE_RATIO = 3;

/** Where several equal values start and end, among some that are rising. */
export type Tie = [from: number, to: number];

export function* findTies(values: Float64Array): Generator<Tie> {
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (values[to] === values[from]) ++to;
    if (to - from > 1) yield [from, to];
  }
}

export function findHeavyPiles(values: Float64Array): Tie[] {
  const large = [...findTies(values)].filter(([from, to]) => to - from >= PILE_SHARE * values.length);
  const near = large.length ? sumNear(values, filled(values.length, 1), () => LEAST_STEP) : [];
  return large.filter(([from, to]) => to - from >= PILE_RATIO * (near[from] + 1 - (to - from)));
}

/** The distance from a typical row's value to the nearest other one, if most are rounded, and else 0. `piles` have no say. */
export function usualGap(swarms: Swarm[], piles: Tie[][]): number {
  const gaps: [gap: number, rows: number][] = [];
  let rows = 0;
  swarms.forEach(({values}, k) => {
    rows += values.length;
    for (const [from, to] of findTies(values)) {
      const gap = Math.min(values[from] - values[from - 1] || Infinity, values[to] - values[from] || Infinity);
      if (piles[k].some(([first]) => first === from)) rows -= to - from;
      else if (gap >= ROUNDED) gaps.push([gap, to - from]);
    }
  });
  let rest = rows / 2;
  return gaps.sort(([a], [b]) => b - a || 0).find(([, count]) => (rest -= count) < 0)?.[0] ?? 0;
}
