// Which dot is at a point of the chart?
import type {Circles, Points} from "../../core/space/columns.js";
import {type Finder, createFinder} from "../../render/finder.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Index} from "../internals.js";
import {facetOrigin, frameOf, halfBand} from "../read/frame.js";

/** The dots of one facet of a mark, where they are drawn. They are indexed when first asked for, and anew after they move. */
export class Locator {
  private built?: {moves: number; rows: Int32Array; find: Finder};

  constructor(
    private readonly chart: Chart,
    readonly member: Member,
    private readonly index: Index
  ) {}

  /** The rows that are in view. */
  get rows(): Int32Array {
    return this.build().rows;
  }

  /** The row under a point of the chart, or else the nearest within a distance of it, and the gap to its dot. */
  find(px: number, py: number, within: number): {row: number; gap: number} | undefined {
    const {member, index, chart} = this;
    const {rows, find} = this.build();
    const [left, top] = facetOrigin(chart.frame.scales, chart.frame.dimensions, index);
    const [x, y] = [px - left - member.mark.dx, py - top - member.mark.dy];
    const {index: k, gap} = find(x, y, within, (at) => member.reach[rows[at]]);
    return k < 0 ? undefined : {row: rows[k], gap};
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
