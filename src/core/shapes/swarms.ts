import {type Circles, type Points, clamp, filled, gather} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {Axis, type Walls} from "../space/walls.js";
import {dodge} from "./dodge.js";

/** The share of its category's width that a swarm may take, so that neighbouring swarms stay visibly apart. */
const WIDTH_SHARE = 0.9;

/** Rows of equal value may stand this many pixels to either side of it before their dots shrink. */
const VALUE_TOLERANCE = 3;

/** The share of the plane that a swarm fills. It is loose, so that dots can settle without leaving their value. */
export const LANE_FILL = 0.66;

/** A violin is this much wider than its dots need, so that chance bunches don't push whole stretches along. */
const SLACK = 1.08;

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The rows of each category, on a chart with one category axis and one value axis. */
export class Lanes {
  /** Each category's rows, by rising value. Rows outside the frame form lanes of their own. */
  private readonly lanes: number[][] = [];
  private readonly across: "x" | "y";
  private readonly along: "x" | "y";

  static suit(walls: Walls): boolean {
    return !walls.x.band !== !walls.y.band;
  }

  constructor(
    private readonly points: Points,
    private readonly walls: Walls
  ) {
    [this.across, this.along] = walls.x.band ? ["x", "y"] : ["y", "x"];
    const values = points[this.along];
    const table = new PairTable();
    points[this.across].forEach((centre, i) => {
      (this.lanes[table.add(centre, walls[this.along].side(values[i]))] ??= []).push(i);
    });
    for (const lane of this.lanes) lane.sort((i, j) => values[i] - values[j]);
  }

  /** For each row, the greatest factor by which the dots around it can be scaled and stay in their category. */
  fit(sizes: Float64Array = filled(this.points.x.length, 1)): Float64Array {
    const fits = new Float64Array(sizes.length);
    for (const lane of this.lanes) {
      const [low, high] = this.sides(lane);
      const room = ((high - low) * 2 * VALUE_TOLERANCE) / SLACK;
      // Large dots reach past the tolerance by their own radius.
      this.areasNear(lane, sizes, () => VALUE_TOLERANCE).forEach((area, k) => {
        const reach = ((high - low) * sizes[lane[k]]) / 4;
        fits[lane[k]] = area ? (reach + Math.sqrt(reach * reach + area * room)) / area : Infinity;
      });
    }
    return fits;
  }

  /**
   * Spreads each category sideways into a swarm as wide as its density needs.
   * Returns the circles' new centres, with `r` 0 for dots that have no near neighbour.
   */
  spread(r: Float64Array): Circles {
    const {across, along, points} = this;
    const placed = {x: points.x.slice(), y: points.y.slice(), r: new Float64Array(r.length)};
    const window = (i: number): number => Math.max(2 * r[i], VALUE_TOLERANCE / 2);
    const swarms = this.lanes.map((lane) => {
      const [low, high] = this.sides(lane).map((side) => side - points[across][lane[0]]);
      const [values, radii] = [gather(points[along], lane), gather(r, lane)];
      const needs = this.areasNear(lane, r, window).map((area, k) => area / (2 * window(lane[k])));
      return {values, radii, needs, low, high};
    });
    // The categories of a chart should look alike, so all are beeswarms or none is.
    const dodged: Float64Array[] = [];
    const allDodge = swarms.every(({values, radii, low, high}, k) => (dodged[k] = dodge(values, radii, low, high)!));
    swarms.forEach((swarm, s) => {
      const offsets = allDodge ? dodged[s] : violin(swarm, this.walls[along]);
      this.lanes[s].forEach((i, k) => {
        placed[across][i] += offsets[k];
        placed[along][i] = swarm.values[k];
        if (swarm.needs[k] > 6 * r[i]) placed.r[i] = r[i];
      });
    });
    return placed;
  }

  private sides([row]: number[]): [number, number] {
    const axis = this.walls[this.across];
    const centre = this.points[this.across][row];
    const half = (WIDTH_SHARE * axis.band) / 2;
    return [Math.max(centre - half, axis.low(centre)), Math.min(centre + half, axis.high(centre))];
  }

  /** For each row of a lane, the area that the other dots need whose value is within its window. */
  private areasNear(lane: number[], r: Float64Array, window: (i: number) => number): Float64Array {
    const values = this.points[this.along];
    const sums = new Float64Array(lane.length + 1);
    lane.forEach((i, k) => (sums[k + 1] = sums[k] + areaOf(r[i])));
    const countBelow = (value: number): number => {
      let lo = 0;
      for (let hi = lane.length; lo < hi;) {
        const mid = (lo + hi) >> 1;
        if (values[lane[mid]] < value) lo = mid + 1;
        else hi = mid;
      }
      return lo;
    };
    return Float64Array.from(lane, (i, k) => {
      const before = sums[k] - sums[Math.min(k, countBelow(values[i] - window(i)))];
      return before + sums[Math.max(k + 1, countBelow(values[i] + window(i)))] - sums[k + 1];
    });
  }
}

/** One category's rising values, with the width that the dots near each need, and the offsets that it allows. */
interface Swarm extends Record<"values" | "radii" | "needs", Float64Array> {
  low: number;
  high: number;
}

/** Returns offsets that fill a violin evenly. Equal values make room for each other, in place, along the value axis. */
function violin({values, radii, needs, low, high}: Swarm, axis: Axis): Float64Array {
  const widths = needs.map((need, k) => need && Math.min(high - low, SLACK * need + radii[k]));
  const depths = widths.map((width, k) => (width > 3 * radii[k] ? areaOf(radii[k]) / width : 0));
  separate(values, depths, axis);
  return widths.map(
    (width, k) => clamp(0, low + width / 2, high - width / 2) + width * (((k * GOLDEN_RATIO) % 1) - 0.5)
  );
}

function areaOf(r: number): number {
  return (Math.PI * r * r) / LANE_FILL;
}

/**
 * Moves sorted values, in place, as little as possible so that each has its depth
 * to itself: pool adjacent violators.
 */
function separate(values: Float64Array, depths: Float64Array, axis: Axis): void {
  const low = axis.low(values[0]);
  const high = axis.high(values[0]);
  const blocks: {first: number; count: number; depth: number; wish: number; start: number}[] = [];
  values.forEach((value, first) => {
    const block = {first, count: 1, depth: depths[first], wish: value - depths[first] / 2, start: 0};
    for (;;) {
      block.start = clamp(block.wish, low - depths[first] / 2, high - block.depth + depths[first] / 2);
      const last = blocks.at(-1);
      if (!last || last.start + last.depth <= block.start) break;
      blocks.pop();
      block.wish = last.wish + ((block.wish - last.depth - last.wish) * block.count) / (last.count + block.count);
      block.first = last.first;
      block.count += last.count;
      block.depth += last.depth;
    }
    blocks.push(block);
  });
  for (const {first, count, start} of blocks) {
    for (let k = first, at = start; count > 1 && k < first + count; at += depths[k++]) values[k] = at + depths[k] / 2;
  }
}
