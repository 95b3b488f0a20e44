// A swarm of one size of dot, as lines across its category. Each value shares its rows among the same number
// of lines, so the swarm's width shows the count, and equal values stand in a tidy block.
import {clamp} from "../space/columns.js";

/** Rows that are to stand in lines. */
export interface Stretch {
  /** Their values, rising. */
  values: Float64Array;
  /** The least and greatest place of a line along the axis. */
  ends: number[];
  /** The least and greatest offset across it. */
  sides: number[];
}

export interface Grid {
  /** The distance between the dots of a line. */
  pitch: number;
  /** The distance between lines. If it is less than the pitch, they are staggered. */
  step: number;
  /** How much of the axis the dots of one value may cover. */
  depth: number;
}

/** Lines that follow each other closely: the place of the first, and the rows in each. */
interface Run {
  start: number;
  counts: Float64Array;
}

/** The width that the fullest line needs, as a share of what it has. */
export function fullness(stretch: Stretch, grid: Grid): number {
  let most = 0;
  for (const {counts} of cutRuns(stretch, grid)) for (const count of counts) most = Math.max(most, count);
  return (most * grid.pitch) / (stretch.sides[1] - stretch.sides[0]);
}

/** Each row's place along the axis, and its offset across it. */
export function standInLines(stretch: Stretch, grid: Grid): {values: Float64Array; offsets: Float64Array} {
  const {pitch, step} = grid;
  const [low, high] = stretch.sides.map((side) => side / pitch);
  const [values, offsets] = [0, 0].map(() => new Float64Array(stretch.values.length));
  let row = 0;
  for (const {start, counts} of cutRuns(stretch, grid)) {
    counts.forEach((count, line) => {
      const half = ((counts[0] + 1 + (step < pitch ? line : 0)) % 2) / 2;
      // A staggered line that can't be centred leans to each side in turn.
      const centred = Math.round((1 - count) / 2 - half + (step < pitch && line % 4 > 1 ? -0.1 : 0.1));
      const first = half + clamp(centred, Math.ceil(low - half), Math.floor(high - half) - count + 1);
      for (let k = 0; k < count; ++k, ++row) {
        values[row] = start + line * step;
        offsets[row] = (first + k) * pitch;
      }
    });
  }
  return {values, offsets};
}

/** A run ends where the lines of one value would not touch those of the next. */
function* cutRuns({values, ends: [low, high]}: Stretch, {pitch, step, depth}: Grid): Generator<Run> {
  const lines = 1 + Math.max(0, Math.floor((depth - pitch) / step));
  const reach = ((lines - 1) * step) / 2;
  const placeOf = (k: number): number => clamp(values[k], low + reach, Math.max(low + reach, high - reach));
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (to < values.length && placeOf(to) - placeOf(to - 1) < pitch + 2 * reach) ++to;
    // A few rows make a block that is no deeper than it is wide.
    yield cutRun(values.subarray(from, to), Math.min(lines, Math.round(Math.sqrt(to - from))), step, low, high);
  }
}

/** Shares each of some rising values among so many lines, which are `step` apart, and from `low` to `high`. */
function cutRun(values: Float64Array, lines: number, step: number, low: number, high: number): Run {
  const reach = ((lines - 1) * step) / 2;
  const [first, last] = [values[0], values[values.length - 1]];
  const count = Math.floor((last - first) / step) + lines;
  const origin = (first + last - (count - 1) * step) / 2;
  const below = countBelow(values, origin - reach + step / 2, step, count + lines - 2);

  // A lone value's block moves clear of an end. In a longer run, the lines past an end are folded back over it.
  const start = first === last ? clamp(origin, low, Math.max(low, high - 2 * reach)) : origin;
  const from = Math.max(0, Math.ceil((low - start) / step - 1e-9));
  const to = Math.min(count - 1, Math.floor((high - start) / step + 1e-9));
  if (to < from) return {start: clamp(first, low, high), counts: Float64Array.of(values.length)};
  const counts = new Float64Array(to - from + 1);
  for (let line = 0; line < count; ++line) {
    const rows = ((below[line + lines - 1] ?? values.length) - (below[line - 1] ?? 0)) / lines;
    counts[clamp(line < from ? 2 * from - 1 - line : line > to ? 2 * to + 1 - line : line, from, to) - from] += rows;
  }
  return {start: start + from * step, counts: roundTo(counts, values.length)};
}

/** How many rows are below each of some evenly spaced places, if a value's rows fill the axis halfway to the next. */
function countBelow(values: Float64Array, start: number, step: number, count: number): Float64Array {
  const n = values.length;
  let [from, to, low, high] = [0, 0, values[0], values[0]];
  return new Float64Array(count).map((_, k) => {
    const place = start + k * step;
    while (to < n && high <= place) {
      for (from = to++; values[to] === values[from];) ++to;
      [low, high] = [high, (values[from] + values[Math.min(to, n - 1)]) / 2];
    }
    return place >= high ? to : to && from + ((to - from) * (place - low)) / (high - low);
  });
}

/** Makes shares into whole numbers with this total, in place. No error builds up along the way. */
function roundTo(shares: Float64Array, total: number): Float64Array {
  const scale = total / shares.reduce((sum, share) => sum + share);
  for (let k = 0, sum = 0, given = 0; k < shares.length; given += shares[k++]) {
    sum += scale * shares[k];
    shares[k] = Math.round(sum) - given;
  }
  return shares;
}
