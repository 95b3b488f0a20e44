// The columns that say which series a row is in, and how far it stands out.
import {invalid} from "./options.js";
import {above, range, span, toNumbers} from "./space/columns.js";

/** Gives the series numbers in the order of their values: numbers and dates, then text, then missing ones. */
export function rankSeries(z: ArrayLike<unknown>): Float64Array {
  const isRank = (value: unknown): boolean => typeof value === "number" && value >>> 0 === value && value < z.length;
  let ranked = 0;
  while (isRank(z[ranked])) ++ranked;
  if (ranked === z.length) return toNumbers(z);
  const seen = new Map<unknown, number>();
  const ranks = new Float64Array(z.length);
  for (let i = 0; i < z.length; ++i) {
    const value = z[i]?.valueOf();
    ranks[i] = seen.get(value) ?? seen.set(value, seen.size).size - 1;
  }
  const values = [...seen.keys()] as number[];
  const kindOf = (k: number): number =>
    values[k] == null || values[k] !== values[k] ? 2 : +(typeof values[k] !== "number");
  const rankOf = new Int32Array(values.length);
  range(values.length)
    .sort((a, b) => kindOf(a) - kindOf(b) || +(values[a] > values[b]) - +(values[a] < values[b]))
    .forEach((k, rank) => (rankOf[k] = rank));
  for (let i = 0; i < ranks.length; ++i) ranks[i] = rankOf[ranks[i]];
  return ranks;
}

/** Reads an `emphasis` column as shares of its greatest value. */
export function readEmphasis(column: ArrayLike<unknown>): Float64Array {
  const values = toNumbers(column);
  const bad = values.findIndex((value, i) => isNaN(value) && column[i] != null && typeof column[i] !== "number");
  if (bad >= 0) throw invalid(`emphasis in row ${bad}`, column[bad], "a boolean or a number");
  const greatest = span(values.filter(isFinite))[1];
  return values.map((value) => (value > 0 ? Math.min(1, value / Math.max(greatest, 0)) : 0));
}

/** The rows of each series that are inside the frame, if there are several series. */
export function countSeries(groups: {z?: Float64Array; outside?: Uint8Array}[]): Float64Array | undefined {
  const counts = new Float64Array(1 + groups.reduce((most, {z}) => Math.max(most, z ? span(z)[1] : 0), 0));
  for (const {z, outside} of groups) if (z) tally(outside ? z.filter((_, i) => !outside[i]) : z, counts);
  return above(counts).length > 1 ? counts : undefined;
}

function tally(z: Float64Array, counts: Float64Array): void {
  for (let i = 0; i < z.length; ++i) ++counts[z[i] | 0];
}
