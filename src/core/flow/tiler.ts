// A cell with many specks sets them out in rows. They are then apart by construction, and need no settling.
import type {CellDots} from "./level.js";

/** Places for equal circles in a cell, in rows from the top. */
interface Pattern {
  /** The radius at which they touch, in pixels. */
  radius: number;
  /** Each place's cell coordinates. */
  u: Float64Array;
  v: Float64Array;
}

/** Rows stand over one another, or are staggered: with as many places each, or with one fewer in every second row. */
const STAGGERS = [
  {shift: 0, fewer: 0},
  {shift: 0.5, fewer: 0},
  {shift: 0.5, fewer: 1}
];

/** Sets out the dots of cells of one size. */
export class Tiler {
  private readonly patterns = new Map<number, Pattern>();
  private counts = new Int32Array(0);
  private byRow = new Int32Array(0);
  private byColumn = new Int32Array(0);

  constructor(
    private readonly width: number,
    private readonly height: number
  ) {}

  /** Moves the dots at places `lo` to `hi` onto a pattern, keeping their order. Returns the radius that they have room for. */
  tile({u, v}: CellDots, lo: number, hi: number): number {
    const count = hi - lo;
    if (!this.patterns.has(count)) this.patterns.set(count, this.bestPattern(count));
    const pattern = this.patterns.get(count)!;
    if (count >= this.counts.length)
      [this.counts, this.byRow, this.byColumn] = [0, 0, 0].map(() => new Int32Array(2 * count));
    const {byRow, byColumn} = this;
    for (let k = 0; k < count; ++k) byColumn[k] = lo + k;
    this.sort(v, byColumn, byRow, 0, count);
    for (let from = 0, to = 1; to <= count; ++to) {
      if (to < count && pattern.v[to] === pattern.v[from]) continue;
      this.sort(u, byRow, byColumn, from, to);
      from = to;
    }
    for (let k = 0; k < count; ++k) {
      u[byColumn[k]] = pattern.u[k];
      v[byColumn[k]] = pattern.v[k];
    }
    return pattern.radius;
  }

  /** Sorts a stretch of places by keys from 0 to 1, into as many buckets as there are places, which is near enough. */
  private sort(keys: Float64Array, source: Int32Array, target: Int32Array, from: number, to: number): void {
    const {counts} = this;
    const buckets = to - from;
    for (let k = 0; k <= buckets + 1; ++k) counts[k] = 0;
    for (let k = from; k < to; ++k) ++counts[((keys[source[k]] * buckets) | 0) + 1];
    for (let k = 0; k < buckets; ++k) counts[k + 1] += counts[k];
    for (let k = from; k < to; ++k) target[from + counts[(keys[source[k]] * buckets) | 0]++] = source[k];
  }

  private bestPattern(count: number): Pattern {
    const {width, height} = this;
    const usual = Math.sqrt((count * height) / width);
    let best = {radius: 0, rows: 0, columns: 0, shift: 0, fewer: 0};
    for (let rows = Math.max(2, Math.floor(0.9 * usual)); rows <= 1.2 * usual + 2; ++rows) {
      for (const {shift, fewer} of STAGGERS) {
        const columns = Math.max(2, Math.ceil((count + fewer * (rows >> 1)) / rows));
        // The centres span so many steps across and down. The radius is the largest at which neighbours are apart.
        const [across, down] = [columns - 1 + (fewer ? 0 : shift), rows - 1];
        const [a, b] = [(shift / across) ** 2, 1 / down ** 2];
        const [square, linear, constant] = [a + b - 1, a * width + b * height, a * width ** 2 + b * height ** 2];
        const diagonal = constant / (linear + Math.sqrt(linear ** 2 - square * constant));
        const radius = Math.min(width / (across + 1), diagonal || Infinity, (2 * height) / (down + 2)) / 2;
        if (radius > best.radius) best = {radius, rows, columns, shift, fewer};
      }
    }
    const {radius, rows, columns, shift, fewer} = best;
    const places = rows * columns - fewer * (rows >> 1);
    const step = (width - 2 * radius) / (columns - 1 + (fewer ? 0 : shift));
    const [u, v] = [0, 0].map(() => new Float64Array(count));
    for (let k = 0; k < count; ++k) {
      // Places to spare are skipped evenly.
      const place = Math.floor(((k + 0.5) * places) / count);
      const inPair = place % (2 * columns - fewer);
      const odd = +(inPair >= columns);
      const row = 2 * Math.floor(place / (2 * columns - fewer)) + odd;
      u[k] = (radius + step * (inPair - odd * (columns - shift))) / width;
      v[k] = (radius + ((height - 2 * radius) * row) / (rows - 1)) / height;
    }
    return {radius: radius * (1 - 1e-7), u, v};
  }
}
