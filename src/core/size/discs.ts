// Rows with categories or steps on both axes. Each pile opens into a disc about its values.
import type {Walled} from "../constrain/pens.js";
import type {Axis, Walls} from "../constrain/walls.js";
import type {Task} from "../group.js";
import {densityAtRadius, evenModel} from "../radius/fRdraw.js";
import {filled, gather} from "../space/columns.js";
import {type Sites, findSites} from "../space/sites.js";
import {loneRadius, radiusAmong} from "./lone.js";
import {type ShapeSizes, leastInside, withCircles} from "./sized.js";

/** A seed is a place in a phyllotaxis. Seed k lies this many dot radii, times √k, from its centre. Any tighter and the seeds overlap. */
export const SEED_SPACING = 1.21;

/** The share of its category that a disc may fill, so that neighbouring discs stay visibly apart. */
const DISC_SHARE = 0.94;

/**
 * The discs share one size of dot, so that area shows count. A pile that would be too small to see at that size gets
 * larger dots.
 */
export function sizeDiscs(all: Walled[], task: Task): ShapeSizes {
  const {size, padding} = task;
  const sites = all.map(findSites);
  const fits = all.map(({walls}, g) => fitDiscs(sites[g], walls));
  const base = all.reduce(
    (least, {outside}, g) => Math.min(least, leastInside(gather(fits[g], sites[g].of), outside)),
    size.largest + padding / 2
  );
  const lone = loneRadius(size, padding, base);
  const model = evenModel(base, lone);
  const groups = all.map((group, g) => {
    const {of, count} = sites[g];
    const r = gather(
      fits[g].map((fit, site) => Math.min(fit, radiusAmong(count[site], base, lone))),
      of
    );
    // A row that is alone at its values counts as far less crowded than any pile.
    const density = r.map((own, i) => densityAtRadius(model, own) / (count[of[i]] > 1 || own < lone ? 1 : 100));
    return {...withCircles(group, r, density, task), sites: sites[g]};
  });
  return {groups, model: {...model, shape: "disc"}, base};
}

/**
 * For each site, the greatest factor by which its dots can be scaled and still make a disc within its category.
 * Without `sizes`, dots have size 1, so the factor is a radius.
 */
export function fitDiscs({x, y, count, of}: Sites, walls: Walls, sizes?: Float64Array): Float64Array {
  const squares = sizes ? new Float64Array(count.length) : count;
  const largest = filled(count.length, sizes ? 0 : 1);
  sizes?.forEach((size, i) => {
    squares[of[i]] += size * size;
    largest[of[i]] = Math.max(largest[of[i]], size);
  });
  return largest.map((size, site) => {
    const width = (DISC_SHARE * Math.min(walls.x.band, walls.y.band)) / 2;
    const reach = Math.min(width, walls.x.leeway(x[site]), walls.y.leeway(y[site]));
    const share = shareInside(walls.x, x[site], reach) * shareInside(walls.y, y[site], reach);
    const spiral = count[site] > 1 ? SEED_SPACING * Math.sqrt(squares[site] / Math.max(0.1, share)) : 0;
    return Math.min(width / (spiral + size), reach / spiral);
  });
}

function shareInside(axis: Axis, home: number, reach: number): number {
  return (Math.min(reach, home - axis.low(home)) + Math.min(reach, axis.high(home) - home)) / (2 * reach);
}
