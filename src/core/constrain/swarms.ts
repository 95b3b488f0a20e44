// With categories on one axis and values on the other, the rows of each category are a swarm, and share its band.
import {countBelow, gather, gatherInts, sortByKey} from "../space/columns.js";
import type {Sites} from "../space/sites.js";
import {PairTable} from "../space/table.js";
import type {Walled} from "./pens.js";
import {type Axis, EDGE_TOLERANCE, type Walls} from "./walls.js";

/** The share of its category's width that a swarm may take, so that neighbouring swarms stay visibly apart. */
export const BAND_SHARE = 0.95;

/** Equal rows stand in one line across their category, so they keep their value, while it has this many radii for each. */
const LINE_RADII = 1.6;

/** Swarms whose centres are this near, in pixels, are on the two sides of one line. */
const ABUTTING = 0.01;

/** The rows of one category. Those outside the frame are a swarm of their own. */
export interface Swarm {
  rows: Int32Array;
  /** Their values, rising. */
  values: Float64Array;
  /** The axis of its values, and that of its category, on which it has its `centre`. */
  along: Axis;
  across: Axis;
  centre: number;
  isOutside: boolean;
  /** The side of its centre that it keeps to, if another swarm stands at its back: 1, -1 or 0. */
  lean: number;
}

/** Whether one axis has categories and the other has values. */
export function hasSwarms(walls: Walls): boolean {
  return !walls.x.band !== !walls.y.band;
}

/** Whether both have categories, so that each pile is a disc. */
export function hasDiscs(walls: Walls): boolean {
  return walls.x.band > 0 && walls.y.band > 0;
}

/** The names of the axis with the values, and of the one with the categories. */
export function axesOfSwarms(walls: Walls): [along: "x" | "y", across: "x" | "y"] {
  return walls.x.band ? ["y", "x"] : ["x", "y"];
}

/** Whether each pile, with dots of this radius, fits in one line across a category. */
export function fitsInLine({count}: Sites, radius: number, band: number): boolean {
  return count.every((rows) => LINE_RADII * radius * rows < band);
}

export function findSwarms(group: Walled): Swarm[] {
  const [[values, centres], [along, across]] = [group, group.walls].map((own) =>
    axesOfSwarms(group.walls).map((name) => own[name])
  ) as [Float64Array[], Axis[]];
  const rising = orderOf(values);
  const table = new PairTable();
  const [order, starts] = sortByKey(
    rising.map((i) => table.add(centres[i], along.side(values[i]))),
    table.size
  );
  const lines = new Float64Array(table.size).map((_, k) => table.keys[2 * k]);
  const sorted = lines.slice().sort();
  const hasLine = (from: number, to: number): number => +(countBelow(sorted, to) > countBelow(sorted, from));
  return Array.from(lines, (centre, k) => {
    const rows = gatherInts(rising, order.subarray(starts[k], starts[k + 1]));
    const lean = hasLine(centre - ABUTTING, centre) - hasLine(centre + EDGE_TOLERANCE, centre + ABUTTING);
    return {rows, values: gather(values, rows), along, across, centre, isOutside: !!group.outside?.[rows[0]], lean};
  });
}

/** The least and the greatest offset from a swarm's centre for a dot of this radius. The whole dot stays in the band. */
export function sidesOf({across, centre, lean}: Swarm, r: number): [low: number, high: number] {
  const half = Math.max(0, (BAND_SHARE * across.band) / 2 - r);
  const [low, high] = [Math.max(-half, across.low(centre) - centre), Math.min(half, across.high(centre) - centre)];
  return [lean > 0 ? Math.min(r, high) : low, lean < 0 ? Math.max(-r, low) : high];
}

/** The indices of some values, from the least up. Sorting the values themselves is several times as quick. */
function orderOf(values: Float64Array): Int32Array {
  const sorted = values.slice().sort();
  const [order, taken] = [0, 0].map(() => new Int32Array(values.length));
  for (let i = 0; i < values.length; ++i) {
    const first = countBelow(sorted, values[i]);
    order[first + taken[first]++] = i;
  }
  return order;
}
