// Piles that are far larger than a chart's others, and rows outside its frame, have little or no say in the size that all
// its dots share. They shrink alone.
import type {Walled} from "../constrain/pens.js";
import {AXES} from "../constrain/walls.js";
import {type Size, countRows} from "../group.js";
import {touchingRadius} from "../radius/fRdraw.js";
import {above, concat, filled, gather, ramp, sumOf, where} from "../space/columns.js";
import {findSites} from "../space/sites.js";
import {type Crowding, boundsToUse} from "./crowding.js";
import {radiusInPile} from "./even.js";
import {visibility} from "./lone.js";

/** So many piles, and this share of all the places, are a few. They are never more than a quarter of the places. */
const [FEW_PILES, FEW_SHARE] = [3, 0.02];

/** Piles of up to this many rows always count in full. */
const LEAST_COUNT = 3;

/** A row is in or right beside a pile only if its near window is this many times as dense as its wide one. */
const SPIKE = 1.3;

/**
 * A pile shrinks the rows right beside it too. As those, with about this many rows around them, rise over this share of
 * the rows that are in no pile, piles get their full say. Size would otherwise seem to show something.
 */
const [CROWDED_ROWS, BESIDE_SHARE] = [
  [6, 20],
  [0.02, 0.07]
];

/** The weight of each row, from 0 to 1, given each group's near and wide window. Nothing, if all are 1. */
export function weighRows(groups: Walled[], crowding: Crowding[][]): Float64Array[] | undefined {
  // Rows in one pixel are as good as equal.
  const spikes = groups.map((group, g) => {
    const [near, wide] = crowding[g];
    const crowded = above(near.density, (LEAST_COUNT + 0.5) / near.area);
    const rows = crowded.subarray(0, keepSpikes(crowded, near.density, wide.density));
    const inside = group.outside ? rows.filter((i) => !group.outside![i]) : rows;
    const [x, y] = AXES.map((name) => gather(group[name], inside).map(Math.round));
    return {rows: inside, ...findSites({x, y})};
  });
  const counts = concat(spikes.map(({count}) => count)).sort();
  const inside = groups.reduce((rows, {x, outside}) => rows + x.length - (outside ? above(outside).length : 0), 0);
  const places = inside - sumOf(counts) + counts.length;
  const typical = Math.max(
    LEAST_COUNT,
    counts.at(-1 - Math.floor(Math.min(places / 4, FEW_PILES + FEW_SHARE * places))) ?? 0
  );
  let isEqual = inside === countRows(groups);
  if (isEqual && !(counts.at(-1)! > typical)) return;

  let beside = 0;
  spikes.forEach(({rows, count, of}, g) => {
    const [{density, area}] = crowding[g];
    rows.forEach((i, k) => (beside += count[of[k]] > typical ? 0 : ramp(density[i] * area, CROWDED_ROWS)));
  });
  const discount = 1 - ramp(beside / (inside - sumOf(counts.filter((count) => count > typical))), BESIDE_SHARE);
  const weights = groups.map(({x, outside}, g) => {
    const [{rows, count, of}, [near, wide]] = [spikes[g], crowding[g]];
    const own = outside ? Float64Array.from(outside, (isOut) => 1 - isOut) : filled(x.length, 1);
    rows.forEach((i, k) => {
      // In a dense crowd, a pile stands out only if it has half the rows that the crowd would put in its window.
      const around = (wide.density[i] * wide.area - 1.2 * near.density[i] * near.area) / (wide.area / near.area - 1);
      own[i] = Math.min(1, Math.max(typical, around / 2) / count[of[k]]) ** discount;
      isEqual &&= own[i] === 1;
    });
    return own;
  });
  return isEqual ? undefined : weights;
}

/** Moves the rows that are in a spike to the front, and returns their count. */
function keepSpikes(rows: Int32Array, near: Float64Array, wide: Float64Array): number {
  let count = 0;
  for (let k = 0; k < rows.length; ++k) {
    const i = (rows[count] = rows[k]);
    count += +(near[i] > SPIKE * wide[i]);
  }
  return count;
}

/** What the piles that shrink alone leave of the `even` radius. */
export interface Floors {
  /** The least radius of each row. */
  least: Float64Array;
  /** The rows that keep their size at the edge of such a pile, so that its dots must make room for them. */
  atEdge: Int32Array;
}

/**
 * A pile keeps the ink that it was `counted` with and, among dots that are told apart, takes nearly all the room that it
 * has. One that holds most of the rows takes less, or most dots would be far from their places.
 */
export function findFloors(
  group: Walled,
  [near, wide]: Crowding[],
  counted: Float64Array,
  even: number,
  size: Size
): Floors {
  const bounds = boundsToUse(group.walls, size);
  const least = counted.map((density, i) => {
    const share = density / near.density[i];
    if (!group.outside?.[i] && !(share < 1 && near.density[i] > SPIKE * wide.density[i])) return even;
    const rows = near.density[i] * near.area;
    const most = radiusInPile(rows, bounds[0], bounds[1]) * (1 - Math.min(1, rows / counted.length) ** 2 / 3);
    const taken = visibility(even) * Math.min(most, touchingRadius(wide.density[i]));
    return Math.min(even, most, Math.max(even * Math.sqrt(share), taken));
  });
  return {
    least,
    atEdge: where(least.length, (i) => least[i] === even && near.density[i] > 4 * counted[i] && !group.outside?.[i])
  };
}
