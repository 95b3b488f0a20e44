// What a reader sees in a small square of the chart: how many dots, and how much ink. The key is made from these, and
// not from the rule for size, so it holds under any method, setting or zoom.
import {group, max, median, scaleLog, sort} from "d3";
import type {Extent} from "../core/options.js";
import type {Circles, Points} from "../core/space/columns.js";

/** The side of a square, in pixels. */
export const SIDE = 10;

/** From the key of a square to that of the one beside it. */
const COLUMN = 2 ** 15;

interface Square {
  rows: number;
  ink: number;
}

export interface Tones {
  /** The rows in the fullest square. */
  most: number;
  /** The inked share of a typical square that holds so many rows. */
  toneAt(rows: number): number;
}

/** Measures the dots of each facet that are `within` a box. Those past the `largest` radius have a size of their own. */
export function measureTones(groups: Circles[], largest: number, within?: Extent): Tones {
  const squares = groups.flatMap((dots) => sumSquares(dots, largest, within));
  const classes = sort(
    group(squares, ({rows}) => Math.round(2 * Math.log2(rows))),
    ([key]) => key
  ).map(([, own]) => own);
  const counts = classes.map((own) => median(own, ({rows}) => rows)!);
  const tones = classes.map((own) => median(own, ({ink}) => ink)! / SIDE ** 2);
  const most = max(squares, ({rows}) => rows) ?? 0;
  return {most, toneAt: classes.length > 1 ? scaleLog(counts, tones).clamp(true) : () => tones[0]};
}

function sumSquares({x, y, r}: Circles, largest: number, within?: Extent): Square[] {
  const [[left, top], [right, bottom]] = within ?? [Array(2).fill(-Infinity), Array(2).fill(Infinity)];
  const squares = new Map<number, Square>();
  for (let i = 0; i < r.length; ++i) {
    if (!(r[i] <= largest && x[i] >= left && x[i] <= right && y[i] >= top && y[i] <= bottom)) continue;
    const key = Math.floor(x[i] / SIDE) * COLUMN + Math.floor(y[i] / SIDE);
    const square = squares.get(key) ?? squares.set(key, {rows: 0, ink: 0}).get(key)!;
    ++square.rows;
    square.ink += Math.PI * r[i] * r[i];
  }
  // A square that a far fuller one spills into has that one's small dots, and is not typical of its count.
  const isTypical = (key: number, {rows}: Square): boolean =>
    [-1, 1, -COLUMN, COLUMN].every((step) => (squares.get(key + step)?.rows ?? 0) <= 4 * (rows + 1));
  return [...squares].filter(([key, square]) => isTypical(key, square)).map(([, square]) => square);
}

/** The dots in the square about a point. */
export function countAround({x, y}: Points, px: number, py: number): number {
  let rows = 0;
  for (let i = 0; i < x.length; ++i) rows += +(Math.abs(x[i] - px) < SIDE / 2) & +(Math.abs(y[i] - py) < SIDE / 2);
  return rows;
}
