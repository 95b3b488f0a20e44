// Which dot is at a point of the chart?
import {gatherPoints} from "../../core/space/columns.js";
import {type Finder, createFinder} from "../../render/finder.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Index} from "../internals.js";
import {facetOrigin, frameOf, halfBand} from "../read/position.js";

/** The dots of one facet of a mark, where they are drawn. They are indexed when first asked for, and anew after they move. */
export class Locator {
  private built?: {moves: number; rows: number[]; find: Finder};

  constructor(
    private readonly chart: Chart,
    readonly member: Member,
    private readonly index: Index
  ) {}

  /** The rows that are in view. */
  get rows(): number[] {
    return this.build().rows;
  }

  /** The row under a point of the chart, or else the nearest within a distance of it, and the gap to its dot. */
  find(px: number, py: number, within: number): {row: number; gap: number} | undefined {
    const {member, index, chart} = this;
    const {rows, find} = this.build();
    const [left, top] = facetOrigin(chart.frame.scales, chart.frame.dimensions, index);
    const {index: k, gap} = find(
      px - left - member.mark.dx,
      py - top - member.mark.dy,
      within,
      (at) => member.reach[rows[at]]
    );
    return k < 0 ? undefined : {row: rows[k], gap};
  }

  private build(): NonNullable<Locator["built"]> {
    const {chart, member, index} = this;
    if (this.built?.moves === chart.moves) return this.built;
    const {scales, dimensions} = chart.frame;
    const {x, y} = member.columns;
    const [[left, top], [right, bottom]] = frameOf(dimensions);
    const [dx, dy] = [halfBand(scales, "x"), halfBand(scales, "y")];
    const isInView = (i: number): boolean =>
      Math.max(left - x[i] - dx, x[i] + dx - right, top - y[i] - dy, y[i] + dy - bottom) < member.reach[i];
    const rows = chart.state.zoom.k > 1 ? index.filter(isInView) : index;
    return (this.built = {moves: chart.moves, rows, find: createFinder(gatherPoints({x, y}, rows))});
  }
}
