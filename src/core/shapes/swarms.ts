import type {Group} from "../placement.js";
import {type Circles, copyPoints, countBelow, filled, gather, span, where} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {type Axis, EDGE_TOLERANCE, type Walls, wallsFor} from "../space/walls.js";
import {dodge} from "./dodge.js";
import {sumNear} from "./sumNear.js";
import {usualGap} from "./ties.js";
import {VIOLIN_SLACK, areaInViolin, violin} from "./violin.js";

/** The share of its category's width that a swarm may take, so that neighbouring swarms stay visibly apart. */
const WIDTH_SHARE = 0.9;

/** Rows of equal value may stand this many pixels to either side of it before their dots shrink. */
const VALUE_TOLERANCE = 3;

/** The most rows in a beeswarm. The cost grows with the rows times the swarm's width. */
const MAX_DODGED = 3000;

/** Swarms whose centres are this near, in pixels, are on the two sides of one line. */
const ABUTTING = 0.01;

/** Whether one axis has categories and the other has values. */
export function hasSwarms(walls: Walls): boolean {
  return !walls.x.band !== !walls.y.band;
}

/** The rows of one category. Those outside the frame are a swarm of their own. */
export interface Swarm {
  rows: number[];
  /** Their values, rising. */
  values: Float64Array;
  centre: number;
  /** The least and greatest offset from the centre. */
  sides: number[];
  /** The axis of its values. */
  axis: Axis;
  /** The way that it must step aside from a swarm at its back: 1, -1 or 0. */
  aside: number;
}

/** The swarms of a chart with one category axis and one value axis. */
export class Swarms {
  readonly swarms: Swarm[];
  private readonly across: "x" | "y";
  readonly along: "x" | "y";
  readonly axis: Axis;
  readonly tolerance: number;

  constructor(
    private readonly points: Group,
    chart: Walls
  ) {
    const walls = wallsFor(points, chart);
    const [across, along] = ([this.across, this.along] = walls.x.band ? ["x", "y"] : ["y", "x"]);
    const values = points[along];
    this.axis = walls[along];
    this.tolerance = Math.min(VALUE_TOLERANCE, 0.4 * walls[along].bound);
    const table = new PairTable();
    const lists: number[][] = [];
    points[across].forEach((centre, i) => (lists[table.add(centre, walls[along].side(values[i]))] ??= []).push(i));
    this.swarms = lists.map((rows) => {
      const centre = points[across][rows[0]];
      const axis = walls[across];
      const reach = WIDTH_SHARE * axis.reach(centre);
      const sides = [Math.max(-reach, axis.low(centre) - centre), Math.min(reach, axis.high(centre) - centre)];
      rows.sort((i, j) => values[i] - values[j]);
      return {rows, values: gather(values, rows), centre, sides, axis: this.axis, aside: 0};
    });
    // Swarms that stand back to back each keep clear of the line between them.
    const centres = Float64Array.from(this.swarms, ({centre}) => centre).sort();
    const hasSwarmWithin = (from: number, to: number): boolean => countBelow(centres, to) > countBelow(centres, from);
    for (const swarm of this.swarms) {
      const {centre} = swarm;
      swarm.aside =
        +hasSwarmWithin(centre - ABUTTING, centre) - +hasSwarmWithin(centre + EDGE_TOLERANCE, centre + ABUTTING);
    }
  }

  /** For each row, the greatest factor by which the dots around it can be scaled and stay in their category. */
  fit(sizes: Float64Array): Float64Array {
    const fits = new Float64Array(sizes.length);
    for (const {rows, values, sides} of this.swarms) {
      const width = sides[1] - sides[0];
      const room = (width * 2 * this.tolerance) / VIOLIN_SLACK;
      // Large dots reach past the tolerance by their own radius.
      sumNear(values, gather(sizes, rows).map(areaInViolin), () => this.tolerance).forEach((area, k) => {
        const reach = (width * sizes[rows[k]]) / 4;
        fits[rows[k]] = area ? (reach + Math.sqrt(reach * reach + area * room)) / area : Infinity;
      });
    }
    return fits;
  }

  /** For each row, about how many rows of its swarm are within a distance of it, itself included. */
  countNear(distance: number): Float64Array {
    const counts = filled(this.points.x.length, 1);
    for (const {rows, values} of this.swarms)
      for (const share of [0.5, 1.5])
        sumNear(values, filled(rows.length, 0.5), () => share * distance).forEach((sum, k) => (counts[rows[k]] += sum));
    return counts;
  }

  /** Spreads each category sideways, around any fixed circles, keeping every value. Null if some swarm does not fit. */
  beeswarms(r: Float64Array, fixed?: Circles): Circles | null {
    const {across, along} = this;
    if (this.swarms.some(({rows}) => rows.length > MAX_DODGED)) return null;
    return this.spread(r, ({rows, values, centre, sides}, radii) => {
      const was = across === "x" ? this.points.wasX : this.points.wasY;
      const I = fixed
        ? where(fixed.r.length, (k) => Math.abs(fixed[across][k] - centre) < sides[1] - sides[0] + fixed.r[k])
        : [];
      const taken = Array.from(I, (k) => ({
        value: fixed![along][k],
        offset: fixed![across][k] - centre,
        r: fixed!.r[k]
      }));
      return dodge(values, radii, sides, taken, was && gather(was, rows).map((at) => at - centre));
    });
  }

  /** Spreads dots of any sizes sideways, as far as their density needs. The circles have yet to settle. */
  violins(r: Float64Array): Circles {
    return this.spread(r, ({sides}, radii, values) => {
      // A window must hold a whole number of rounded values, or their rows would ask for more of the axis than it has.
      const gap = usualGap([values]);
      const whole = (least: number): number => (gap ? gap * (Math.ceil(least / gap - 0.5) + 0.5) : least);
      const window = (k: number): number => whole(Math.max(2 * radii[k], this.tolerance / 2));
      const needs = sumNear(values, radii.map(areaInViolin), window).map((area, k) => area / (2 * window(k)));
      return violin(values, radii, needs, sides, this.axis);
    })!;
  }

  /** Moves each swarm's rows by their offsets. `offsetsOf` may change their `values` and `radii` too. */
  spread(
    r: Float64Array,
    offsetsOf: (swarm: Swarm, radii: Float64Array, values: Float64Array) => Float64Array | null
  ): Circles | null {
    const placed = {...copyPoints(this.points), r};
    for (const swarm of this.swarms) {
      const [values, radii] = [swarm.values.slice(), gather(r, swarm.rows)];
      const step = swarm.aside && swarm.aside * Math.min(span(radii)[1], (swarm.sides[1] - swarm.sides[0]) / 2);
      const sides = swarm.sides.map((side) => (side * step > EDGE_TOLERANCE * Math.abs(step) ? side - step : side));
      const offsets = offsetsOf({...swarm, centre: swarm.centre + step, sides}, radii, values);
      if (!offsets) return null;
      swarm.rows.forEach((i, k) => {
        placed[this.across][i] += step + offsets[k];
        placed[this.along][i] = values[k];
        r[i] = radii[k];
      });
    }
    return placed;
  }
}
