// Shares out the circles of one cell among its series. The series are put in the order of their centres, and a straight
// cut gives each half of them its number of circles, again and again. A true edge between two series is such a cut already.
import {type Walls, allows} from "../constrain/walls.js";
import type {Packing} from "../separate/separate.js";
import {clamp} from "../space/columns.js";

/** A series with less ink than this in a cell, in px², would make no patch that can be seen, and stays where it is. */
const LEAST_PATCH = 0.5;

/** The weight of a part's own shape in the direction of its cut, beside that of its series' centres. More makes patches rounder. */
const SHAPE_WEIGHT = 0.5;

/** Circles are ranked along a cut's direction in so many bins. */
const BINS = 32;

/** In an update, rows that are not new trade with each other only if this share is on the wrong side, so that patches don't flicker. */
const LEAST_MISFITS = 0.08;

/** The sides of a cut, and the mark of a series that takes no part in it. */
const [BEFORE, AFTER, NEITHER] = [0, 1, 2];

/**
 * What each entry of `Cutter.line` holds: the cut's normal, scaled to bins, and the centre and the bin of one of the
 * cell's circles.
 */
const [NORMAL_X, NORMAL_Y, ORIGIN_X, ORIGIN_Y, ORIGIN_BIN] = [0, 1, 2, 3, 4];

export class Cutter {
  /** For each series in the part that is being cut: its circles, the sums of their x and y, and its side of the cut. */
  private readonly counts: Int32Array;
  private readonly sums: Float64Array;
  private readonly sides: Uint8Array;
  private readonly line = new Float64Array(5);
  private readonly bins = new Int32Array(BINS);
  /** For each circle of the part, its bin, and then its side. */
  private ranks = new Int32Array(0);
  /** For each side, the slots whose rows belong on the other. */
  private misfits = [this.ranks, this.ranks];
  /** The fewest circles that make a patch in this cell. */
  private least = 0;

  /**
   * `series`, of which there are `count`, is by slot in the packing, and `density` is by row. In an update, each row
   * `isNew` or not to its series and its place.
   */
  constructor(
    private readonly packing: Packing,
    private readonly series: Int32Array,
    count: number,
    private readonly density: Float64Array,
    private readonly walls: Walls,
    private readonly isNew?: Uint8Array
  ) {
    [this.counts, this.sums, this.sides] = [new Int32Array(count), new Float64Array(2 * count), new Uint8Array(count)];
  }

  /** Has the rows of one cell trade their circles. Its slots are those from `lo` to `hi` of a list, which is reordered. */
  trade(list: Int32Array, lo: number, hi: number): void {
    const {x, y, r} = this.packing;
    if (this.ranks.length <= hi - lo)
      [this.ranks, ...this.misfits] = [0, 0, 0].map(() => new Int32Array(2 * (hi - lo)));
    this.line[ORIGIN_X] = x[list[lo]];
    this.line[ORIGIN_Y] = y[list[lo]];
    this.least = Math.ceil(LEAST_PATCH / (Math.PI * r[list[lo]] ** 2));
    this.cut(list, lo, hi);
  }

  /** Cuts a part in two, and those again, until each has one series. */
  private cut(list: Int32Array, lo: number, hi: number): void {
    const {counts, sides, sums, line} = this;
    const present = this.tally(list, lo, hi);
    const kept = present.filter((k) => counts[k] >= this.least);
    for (const k of present) sides[k] = NEITHER;
    let before = 0;
    let first = 0;
    if (kept.length > 1) {
      const total = this.aim(list, lo, hi, kept);
      const along = (k: number): number =>
        (line[NORMAL_X] * sums[2 * k] + line[NORMAL_Y] * sums[2 * k + 1]) / counts[k];
      kept.sort((a, b) => along(a) - along(b));
      while (first < kept.length - 1 && 2 * before + counts[kept[first]] <= total) before += counts[kept[first++]];
      kept.forEach((k, rank) => (sides[k] = rank < first ? BEFORE : AFTER));
    }
    for (const k of present) counts[k] = sums[2 * k] = sums[2 * k + 1] = 0;
    if (kept.length < 2) return;
    this.swapAcross(list, lo, hi, before);
    if (kept.length === 2) return;
    const [ends, starts] = this.divide(list, lo, hi);
    if (first > 1) this.cut(list, lo, ends);
    if (kept.length - first > 1) this.cut(list, starts, hi);
  }

  /** Counts and sums the circles of each series in a part, and lists those that it has. */
  private tally(list: Int32Array, lo: number, hi: number): number[] {
    const {counts, sums, series, line} = this;
    const {x, y} = this.packing;
    const present: number[] = [];
    for (let at = lo; at < hi; ++at) {
      const k = series[list[at]];
      if (!counts[k]++) present.push(k);
      sums[2 * k] += x[list[at]] - line[ORIGIN_X];
      sums[2 * k + 1] += y[list[at]] - line[ORIGIN_Y];
    }
    return present;
  }

  /**
   * Points the normal along the direction in which the centres of some series, and a little the circles, spread the
   * most. Returns the circles of those series.
   */
  private aim(list: Int32Array, lo: number, hi: number, kept: number[]): number {
    const {counts, sums, line} = this;
    const {x, y} = this.packing;
    let [meanX, meanY, total] = [0, 0, 0];
    for (const k of kept) {
      meanX += sums[2 * k];
      meanY += sums[2 * k + 1];
      total += counts[k];
    }
    meanX /= total;
    meanY /= total;
    let [xx, xy, yy] = [0, 0, 0];
    for (let at = lo; at < hi; ++at) {
      const dx = x[list[at]] - line[ORIGIN_X] - meanX;
      const dy = y[list[at]] - line[ORIGIN_Y] - meanY;
      xx += dx * dx;
      xy += dx * dy;
      yy += dy * dy;
    }
    // The bins cover twice the deviation of the circles to each side.
    const scale = BINS / 4 / Math.sqrt((xx + yy) / (hi - lo));
    xx *= SHAPE_WEIGHT;
    xy *= SHAPE_WEIGHT;
    yy *= SHAPE_WEIGHT;
    for (const k of kept) {
      const dx = sums[2 * k] / counts[k] - meanX;
      const dy = sums[2 * k + 1] / counts[k] - meanY;
      xx += counts[k] * dx * dx;
      xy += counts[k] * dx * dy;
      yy += counts[k] * dy * dy;
    }
    const angle = Math.atan2(2 * xy, xx - yy) / 2;
    line[NORMAL_X] = scale * Math.cos(angle);
    line[NORMAL_Y] = scale * Math.sin(angle);
    line[ORIGIN_BIN] = BINS / 2 - line[NORMAL_X] * meanX - line[NORMAL_Y] * meanY;
    return total;
  }

  /** Cuts after so many circles, and swaps the rows that are on the wrong side. A tree's order pairs those that are abreast, roughly. */
  private swapAcross(list: Int32Array, lo: number, hi: number, before: number): void {
    const {line, sides, bins, series, ranks} = this;
    const [early, late] = this.misfits;
    const {x, y} = this.packing;
    bins.fill(0);
    for (let at = lo; at < hi; ++at) {
      const i = list[at];
      const bin = clamp(
        (line[NORMAL_X] * (x[i] - line[ORIGIN_X]) + line[NORMAL_Y] * (y[i] - line[ORIGIN_Y]) + line[ORIGIN_BIN]) | 0,
        0,
        BINS - 1
      );
      bins[(ranks[at - lo] = bin)] += +(sides[series[i]] !== NEITHER);
    }
    let last = 0;
    while (before > bins[last]) before -= bins[last++];
    let count = 0;
    for (let at = lo, other = 0; at < hi; ++at) {
      const wanted = sides[series[list[at]]];
      const side = ranks[at - lo] === last && wanted !== NEITHER ? +(--before < 0) : +(ranks[at - lo] > last);
      ranks[at - lo] = side;
      early[count] = late[other] = list[at];
      count += +(side === BEFORE) & +(wanted === AFTER);
      other += +(side === AFTER) & +(wanted === BEFORE);
    }
    const [{order}, isNew] = [this.packing, count < LEAST_MISFITS * (hi - lo) && this.isNew];
    for (let k = 0; k < count; ++k)
      if (!isNew || isNew[order[early[k]]] | isNew[order[late[k]]]) this.swap(early[k], late[k]);
  }

  /** The rows in two slots trade circles, if both may. */
  private swap(a: number, b: number): void {
    const {walls, series, density} = this;
    const {x, y, order, home} = this.packing;
    if (!allows(walls, home.x[a], home.y[a], x[b], y[b]) || !allows(walls, home.x[b], home.y[b], x[a], y[a])) return;
    exchange(density, order[a], order[b]);
    exchange(home.x, a, b);
    exchange(home.y, a, b);
    exchange(order, a, b);
    exchange(series, a, b);
  }

  /** Lists the slots of a part by their side, less those whose rows don't belong there. Returns where the first side ends, and the second starts. */
  private divide(list: Int32Array, lo: number, hi: number): [number, number] {
    const {sides, series, ranks} = this;
    const [late] = this.misfits;
    let [end, count] = [lo, 0];
    for (let at = lo; at < hi; ++at) {
      const i = (list[end] = late[count] = list[at]);
      const belongs = +(sides[series[i]] === ranks[at - lo]);
      end += belongs & +(ranks[at - lo] === BEFORE);
      count += belongs & +(ranks[at - lo] === AFTER);
    }
    for (let k = 0; k < count; ++k) list[hi - count + k] = late[k];
    return [end, hi - count];
  }
}

function exchange(column: Int32Array | Float64Array, a: number, b: number): void {
  const value = column[a];
  column[a] = column[b];
  column[b] = value;
}
