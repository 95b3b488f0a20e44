// Which dot is at a point of the chart?
import type {Circles, Points} from "../../core/space/columns.js";
import {type Finder, createFinder} from "../../render/finder.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Index} from "../internals.js";
import {facetOrigin, frameOf, halfBand} from "../read/position.js";

/** What the other axis counts for in a search along one. It is the weight that Plot gives it. */
const CROSS_WEIGHT = 0.01;

/** The dots of one facet of a mark, where they are drawn. They are indexed when first asked for, and anew after they move. */
export class Locator {
  private built?: {moves: number; rows: Int32Array; find: Finder};

  constructor(
    private readonly chart: Chart,
    readonly member: Member,
    private readonly index: Index
  ) {}

  /** The row under a point of the chart, or else the nearest within a distance of it, and the gap to its dot. */
  find(px: number, py: number, within: number): {row: number; gap: number} | undefined {
    const {rows, find} = this.build();
    const {index: k, gap} = find(...this.localize(px, py), within, (at) => this.member.reach[rows[at]]);
    return k < 0 ? undefined : {row: rows[k], gap};
  }

  /** The same, where little but the distance along one axis counts, as under `Plot.pointerX` and `Plot.pointerY`. */
  findAlong(axis: string, px: number, py: number, within: number): {row: number; gap: number} | undefined {
    const {columns, reach} = this.member;
    const point = this.localize(px, py);
    const [start, end] = frameOf(this.chart.frame.dimensions);
    // Beside the frame both axes count in full, so that the facet under the pointer has its turn.
    const [kx, ky] = point.map((at, k) => (axis === "xy"[k] || at < start[k] || at > end[k] ? 1 : CROSS_WEIGHT));
    const {x, y} = columns;
    let [row, least] = [-1, within * within];
    for (const i of this.build().rows) {
      const square = (kx * (x[i] - point[0])) ** 2 + (ky * (y[i] - point[1])) ** 2;
      if (square <= least) [row, least] = [i, square];
    }
    return row < 0 ? undefined : {row, gap: Math.hypot(x[row] - point[0], y[row] - point[1]) - reach[row]};
  }

  /** A point of the chart, in the pixels of the mark's columns. */
  private localize(px: number, py: number): [number, number] {
    const {scales, dimensions} = this.chart.frame;
    const [left, top] = facetOrigin(scales, dimensions, this.index);
    return [px - left - this.member.mark.dx, py - top - this.member.mark.dy];
  }

  private build(): NonNullable<Locator["built"]> {
    const {chart, member, index} = this;
    if (this.built?.moves === chart.moves) return this.built;
    const {scales, dimensions} = chart.frame;
    const [[left, top], [right, bottom]] = frameOf(dimensions);
    const [dx, dy] = [halfBand(scales, "x"), halfBand(scales, "y")];
    const margin = chart.state.zoom.k > 1 ? 0 : Infinity;
    const view = Float64Array.of(left - dx - margin, top - dy - margin, right - dx + margin, bottom - dy + margin);
    const rows = new Int32Array(index);
    const [x, y] = [0, 0].map(() => new Float64Array(rows.length));
    const count = keepInView({x: member.columns.x, y: member.columns.y, r: member.reach}, view, rows, {x, y});
    const find = createFinder({x: x.subarray(0, count), y: y.subarray(0, count)});
    return (this.built = {moves: chart.moves, rows: rows.subarray(0, count), find});
  }
}

/** Moves the rows whose dots reach into a box to the start of `rows`, writes their places, and returns their count. */
function keepInView({x, y, r}: Circles, box: Float64Array, rows: Int32Array, places: Points): number {
  let count = 0;
  for (let k = 0; k < rows.length; ++k) {
    const i = (rows[count] = rows[k]);
    places.x[count] = x[i];
    places.y[count] = y[i];
    count += +(x[i] + r[i] > box[0] && y[i] + r[i] > box[1] && x[i] - r[i] < box[2] && y[i] - r[i] < box[3]);
  }
  return count;
}
