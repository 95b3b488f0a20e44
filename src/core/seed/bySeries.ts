import {axesOfSwarms, hasSwarms} from "../constrain/swarms.js";
import type {Walls} from "../constrain/walls.js";
import {type Points, above, range, sortByKey} from "../space/columns.js";
import type {Sites} from "../space/sites.js";

/**
 * Shares out the places of each pile so that its series stand together: as wedges, clockwise from the top, or side by
 * side across a swarm. Only rows of equal `size` trade places, and none of a pile with a series of NaN. Returns, for each
 * row, the row whose place it should take, which is its own wherever it can be.
 */
export function orderBySeries(
  sites: Sites,
  z: Float64Array,
  places: Points,
  walls: Walls,
  size?: Float64Array
): Int32Array {
  const {of, count} = sites;
  const takes = range(of.length);
  const [bySite, starts] = sortByKey(of, count.length);
  const across = hasSwarms(walls) ? places[axesOfSwarms(walls)[1]] : null;
  const angles = new Float64Array(of.length);
  const bySize = (i: number, j: number): number => (size ? size[i] - size[j] : 0);
  for (const site of above(count, 1)) {
    const rows = bySite.subarray(starts[site], starts[site + 1]);
    if (rows.every((i) => z[i] === z[rows[0]]) || rows.some((i) => isNaN(z[i]))) continue;
    for (const i of rows)
      angles[i] = across?.[i] ?? -Math.atan2(places.x[i] - sites.x[site], places.y[i] - sites.y[site]);
    const bySeries = (i: number, j: number): number => bySize(i, j) || z[i] - z[j];
    const wanted = Array.from(rows).sort(bySeries);
    const misplaced = Array.from(rows)
      .sort((i, j) => bySize(i, j) || angles[i] - angles[j])
      .filter((i, k) => z[i] !== z[wanted[k]]);
    misplaced
      .slice()
      .sort(bySeries)
      .forEach((i, k) => (takes[i] = misplaced[k]));
  }
  return takes;
}
