// Whether an axis has steps, as ratings have: a few values on which nearly all of its rows stand.
import {countBelow, ramp, range} from "../space/columns.js";

/** From this many pixels between its steps, an axis is laid out as categories are. */
export const LEAST_STEP = 16;

/** Values this near to each other, in pixels, differ only by rounding. */
const ROUNDING = 1e-9;

/** An axis counts more and more as one of steps as the mean rows on a step rise over this range. */
const ROWS_PER_STEP = [2, 3];

/** It also counts more as the share of its rows that stand between the steps falls over this range. */
export const STRAY_SHARE = [0.04, 0.01];

/** Past this many values, besides those that could be strays, an axis is continuous without reading further. */
const MOST_STEPS = 2000;

/** The steps of an axis, in pixels. It is plain data, so a worker can take it. */
export interface Stepping {
  /** The room that each step has. It is the least gap between two, or less where the rows only nearly keep to them. */
  gap: number;
  /** Where they are, rising. */
  places: Float64Array;
}

/** The step that a value stands on, or NaN if it is between them. */
export function stepAt({places}: Stepping, value: number): number {
  const place = places[countBelow(places, value - ROUNDING)];
  return place <= value + ROUNDING ? place : NaN;
}

/** The values, with those that miss a step only by rounding put right on it. */
export function snapToSteps(values: Float64Array, steps?: Stepping): Float64Array {
  return steps?.gap ? values.map((value) => stepAt(steps, value) || value) : values;
}

/**
 * Finds an axis's steps. Values are taken from the fullest down, and the set that gives each step the most room wins.
 * The fullest value is left out of the test of whether they are steps at all, or a column that is mostly zero would
 * always pass it.
 */
export function findSteps(columns: Float64Array[]): Stepping {
  const [values, counts] = tally(columns);
  const order = range(values.length).sort((a, b) => counts[b] - counts[a]);
  const others = counts.reduce((sum, count) => sum + count, 0) - counts[order[0]];
  /** The steps that are at least `gap` from every fuller one, and how far their rows bear that out. */
  const choose = (gap: number): Stepping => {
    const places: number[] = [];
    // One stray row is never too many.
    let [strays, least] = [-1, Infinity];
    for (const k of order) {
      const distance = insertIfClear(places, values[k], gap);
      if (distance < gap) strays += counts[k];
      else least = Math.min(least, distance);
    }
    const trust = ramp(strays / others, STRAY_SHARE) * ramp((others - strays - 1) / (places.length - 1), ROWS_PER_STEP);
    return {gap: least * trust || 0, places: Float64Array.from(places)};
  };

  let best = choose(0);
  const taken: number[] = [];
  for (let k = 0, gap = Infinity; k < order.length && gap > best.gap; ++k) {
    const distance = insertIfClear(taken, values[order[k]], 0);
    // A gap that is hardly less than the last would choose the same steps.
    if (!(distance < 0.99 * gap)) continue;
    const tried = choose(0.99 * (gap = distance));
    if (tried.gap > best.gap) best = tried;
  }
  return best;
}

/** The distinct finite values, rising, and the rows of each. There are none if they are too many to be steps. */
function tally(columns: Float64Array[]): [number[], number[]] {
  const most = columns.reduce((rows, {length}) => rows + length, 0) / ROWS_PER_STEP[0] + 1;
  const rows = new Map<number, {count: number}>();
  for (const column of columns)
    for (let i = 0; i < column.length; ++i) {
      const known = rows.get(column[i]);
      if (known) ++known.count;
      else if (
        isFinite(column[i]) &&
        rows.set(column[i], {count: 1}).size > Math.min(most, MOST_STEPS + STRAY_SHARE[0] * i)
      )
        return [[], []];
    }
  const [values, counts]: number[][] = [[], []];
  for (const value of Float64Array.from(rows.keys()).sort()) {
    if (!(value - values.at(-1)! <= ROUNDING)) counts[values.push(value) - 1] = 0;
    counts[counts.length - 1] += rows.get(value)!.count;
  }
  return [values, counts];
}

/** Adds a value to a rising list, if it is at least `gap` from the others. Returns its distance from the nearest. */
function insertIfClear(list: number[], value: number, gap: number): number {
  const at = countBelow(list, value);
  const distance = Math.min(value - (list[at - 1] ?? -Infinity), (list[at] ?? Infinity) - value);
  if (distance >= gap) list.splice(at, 0, value);
  return distance;
}
