// The equal values of a swarm.
import {filled, ramp} from "../space/columns.js";
import {LEAST_STEP} from "../stepped.js";
import {sumNear} from "./sumNear.js";

/** Values at least this many pixels apart are rounded ones. */
const ROUNDED = 2;

/**
 * A pile becomes a heavy one as its share of its swarm rises over this range, and as its ratio to the rows near it
 * does.
 */
const PILE_SHARE = [0.05, 0.1];
const PILE_RATIO = [1.5, 3];

/** Where several equal values start and end, among some that are rising. */
export type Tie = [from: number, to: number];

export function* findTies(values: Float64Array): Generator<Tie> {
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (values[to] === values[from]) ++to;
    if (to - from > 1) yield [from, to];
  }
}

/** The ties that stand out from their swarm, each with how far it does, from 0 to 1. */
export function findHeavyPiles(values: Float64Array): {tie: Tie; weight: number}[] {
  const large = [...findTies(values)].filter(([from, to]) => to - from > PILE_SHARE[0] * values.length);
  const near = large.length ? sumNear(values, filled(values.length, 1), () => LEAST_STEP) : [];
  return large
    .map((tie) => {
      const rows = tie[1] - tie[0];
      return {tie, weight: ramp(rows / values.length, PILE_SHARE) * ramp(rows / (near[tie[0]] + 1 - rows), PILE_RATIO)};
    })
    .filter(({weight}) => weight);
}

/** The distance from a typical row's value to the nearest other one, if most are rounded, and else 0. */
export function usualGap(columns: Float64Array[]): number {
  const gaps: [gap: number, rows: number][] = [];
  let rest = 0;
  for (const values of columns) {
    rest += values.length / 2;
    for (const [from, to] of findTies(values)) {
      const gap = Math.min(values[from] - values[from - 1] || Infinity, values[to] - values[from] || Infinity);
      if (gap >= ROUNDED) gaps.push([gap, to - from]);
    }
  }
  return gaps.sort(([a], [b]) => b - a || 0).find(([, count]) => (rest -= count) < 0)?.[0] ?? 0;
}
