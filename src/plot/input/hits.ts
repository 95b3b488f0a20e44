// Which dot is at a point? The tip, a click, `find` and the keyboard all ask here. Points are in the pixels of the SVG.
import {least} from "d3";
import {findDot} from "../../render/finder.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Index} from "../internals.js";
import {facetOrigin, frameOfMarks} from "../read/frame.js";
import type {FoundDot} from "../state/events.js";

/** A press that moves no more than this many pixels is a click. A point that near to a dot is on it. */
export const CLICK_DISTANCE = 3;

/** One facet of a mark. */
export interface Target {
  member: Member;
  index: Index;
  rows: Int32Array;
  /** What is added to the x and y of its rows as they are drawn. */
  origin: number[];
  /** How far from a dot's centre the mark's tip reaches, if it has one. */
  reach: number;
}

export interface Hit {
  target: Target;
  row: number;
}

export function describeHit({target: {member}, row}: Hit): FoundDot {
  return {datum: member.datum(row), index: member.origin(row)};
}

export function placeOf({target: {member, origin}, row}: Hit): number[] {
  return [member.columns.x[row] + origin[0], member.columns.y[row] + origin[1]];
}

export class Hits {
  readonly targets: Target[] = [];

  constructor(private readonly chart: Chart) {}

  /** The target for a facet of a mark, which is made when it is first asked for. */
  targetOf(member: Member, index: Index): Target {
    const known = this.targets.find((each) => each.member === member && each.index.fi === index.fi);
    if (known) return known;
    const [x, y] = facetOrigin(this.chart.frame.scales, this.chart.frame.dimensions, index);
    const origin = [x + member.mark.dx, y + member.mark.dy];
    this.targets.push({member, index, rows: new Int32Array(index), origin, reach: 0});
    return this.targets.at(-1)!;
  }

  /** Whether a zoom leaves some of a row's dot in the frame, or with an `inset`, so many pixels within it. */
  inView({member: {columns, reach}}: Target, inset = 0): (row: number) => boolean {
    const {frame, state} = this.chart;
    const [[left, top], [right, bottom]] = frameOfMarks(frame);
    const {x, y} = columns;
    return (i) =>
      state.zoom.k === 1 || Math.max(left - x[i], x[i] - right, top - y[i], y[i] - bottom) < reach[i] - inset;
  }

  /** The dot under a point, or else the nearest one in reach. */
  find([x, y]: number[], targets = this.targets, within?: number): Hit | undefined {
    const hits = (this.chart.dots ? targets : []).map((target) => {
      const {member, rows, origin, reach} = target;
      const circles = {x: member.columns.x, y: member.columns.y, r: member.reach};
      const [px, py, far, isSeen] = [x - origin[0], y - origin[1], within ?? reach, this.inView(target)];
      const isNear = (i: number): boolean =>
        isSeen(i) && Math.hypot(circles.x[i] - px, circles.y[i] - py) <= Math.max(far, circles.r[i] + CLICK_DISTANCE);
      const {index, gap} = findDot(circles, rows, [px, py], Math.max(far, CLICK_DISTANCE), isNear);
      return {target, row: index, gap: index < 0 ? NaN : gap};
    });
    return least(hits, ({gap}) => gap);
  }

  /** The next dot in a direction, about `step` pixels on. Under a zoom, a facet's own dots come first, in view or not. */
  next(from: Hit, [dx, dy]: number[], step: number): Hit {
    const [px, py] = placeOf(from);
    let [best, lowest] = [from, Infinity];
    for (const target of this.targets) {
      const {member, rows, origin, index} = target;
      const {x, y} = member.columns;
      const isAway = this.chart.state.zoom.k > 1 && index.fi !== from.target.index.fi;
      const [left, top, isSeen] = [px - origin[0], py - origin[1], this.inView(target)];
      for (let k = 0; k < rows.length; ++k) {
        const row = rows[k];
        const along = (x[row] - left) * dx + (y[row] - top) * dy;
        const aside = (x[row] - left) * dy - (y[row] - top) * dx;
        const cost = Math.abs(along - step) + 2 * Math.abs(aside) + 1e9 * +isAway;
        if (cost < lowest && along > 1e-6 && (!isAway || isSeen(row))) [best, lowest] = [{target, row}, cost];
      }
    }
    return best;
  }
}
