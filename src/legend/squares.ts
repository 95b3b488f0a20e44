// What a reader sees in a small square of the chart: how many dots, and how much ink. The key, the pointer and the brush
// all count these, and don't ask the rule for size, so they agree under any method, setting or zoom.
import {group, max, median, scaleLog, sort, transpose} from "d3";
import type {Extent} from "../core/options.js";
import {BLOCK, type Circles, type Points, span} from "../core/space/columns.js";

/** The side of a square, in pixels. */
export const SIDE = 10;

/** Squares are numbered down columns of so many, and start again after as many columns. Few charts are larger. */
const COLUMN = 512;
const WRAP = 4096;

/** Fewer squares than this say little of their class's tone. */
const FEW_SQUARES = 3;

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
  const sums = [0, 0].map(() => new Float64Array(COLUMN ** 2));
  const squares = groups.flatMap((dots) => sumSquares(dots, largest, sums, within));
  const classes = sort(
    group(squares, ({rows}) => Math.round(2 * Math.log2(rows))),
    ([key]) => key
  ).map(([, own]) => own);
  const counts = classes.map((own) => median(own, ({rows}) => rows)!);
  const tones = classes.map((own) => median(own, ({ink}) => ink)! / SIDE ** 2);
  // A class of a square or two may lie half off the crowd, and would then look paler than a class of fewer rows.
  classes.forEach(({length}, k) => length < FEW_SQUARES && k && (tones[k] = Math.max(tones[k], tones[k - 1])));
  const most = max(squares, ({rows}) => rows) ?? 0;
  return {most, toneAt: classes.length > 1 ? scaleLog(counts, tones).clamp(true) : () => tones[0]};
}

/** `rows` and `inks` are zeros for each square, and are left so. */
function sumSquares(dots: Circles, largest: number, [rows, inks]: Float64Array[], within?: Extent): Square[] {
  const limits = Float64Array.from([...(within?.flat() ?? [-Infinity, -Infinity, Infinity, Infinity]), largest]);
  const keys: number[] = [];
  for (let from = 0; from < dots.r.length; from += BLOCK)
    addDots(dots, from, Math.min(dots.r.length, from + BLOCK), limits, rows, inks, keys);
  // A square that a far fuller one spills into has that one's small dots, and is not typical of its count.
  const isTypical = (key: number): boolean =>
    [-1, 1, -COLUMN, COLUMN].every((step) => !(rows[key + step] > 4 * (rows[key] + 1)));
  const squares = keys.filter(isTypical).map((key) => ({rows: rows[key], ink: inks[key]}));
  for (const key of keys) rows[key] = inks[key] = 0;
  return squares;
}

/** Adds some dots to their squares, and notes the `keys` of new ones. `limits` has the four sides, and the largest radius. */
function addDots(
  {x, y, r}: Circles,
  lo: number,
  hi: number,
  limits: Float64Array,
  rows: Float64Array,
  inks: Float64Array,
  keys: number[]
): void {
  for (let i = lo; i < hi; ++i) {
    if (!(x[i] >= limits[0] && y[i] >= limits[1] && x[i] <= limits[2] && y[i] <= limits[3] && r[i] <= limits[4]))
      continue;
    const key = (Math.floor(x[i] / SIDE) & (COLUMN - 1)) * COLUMN + (Math.floor(y[i] / SIDE) & (COLUMN - 1));
    if (!rows[key]++) keys.push(key);
    inks[key] += Math.PI * r[i] * r[i];
  }
}

/** The dots in the square about a point. */
export function countAround({x, y}: Points, px: number, py: number): number {
  let rows = 0;
  for (let i = 0; i < x.length; ++i) rows += +(Math.abs(x[i] - px) < SIDE / 2) & +(Math.abs(y[i] - py) < SIDE / 2);
  return rows;
}

/** The dots in the square about each dot, to the nearest pixel. One that is not `within` the box has 0. */
export function countAroundEach({x, y}: Points, within?: Extent): Int32Array {
  const [[left, top], [right, bottom]] = within ?? transpose<number>([span(x), span(y)]);
  // Pixels start again after so many, as the squares do.
  const [width, height] = [right - left, bottom - top].map((side) => Math.min(WRAP, Math.ceil(side || 0) + 1) + SIDE);
  const pixels = Int32Array.from(x, (_, i) => {
    if (!(x[i] >= left && x[i] <= right && y[i] >= top && y[i] <= bottom)) return -1;
    return ((Math.floor(y[i] - top) % WRAP) + SIDE / 2) * width + (Math.floor(x[i] - left) % WRAP) + SIDE / 2;
  });
  // Each pixel has the dots above and left of it, so any square is four readings.
  const sums = new Int32Array(width * height);
  for (const pixel of pixels) if (pixel >= 0) ++sums[pixel];
  for (let row = 0; row < sums.length; row += width)
    for (let at = row, run = 0; at < row + width; ++at) sums[at] = (run += sums[at]) + (row && sums[at - width]);
  const [across, down] = [SIDE / 2, (SIDE / 2) * width];
  return pixels.map((at) =>
    at < 0
      ? 0
      : sums[at + down + across] - sums[at + down - across] - sums[at - down + across] + sums[at - down - across]
  );
}
