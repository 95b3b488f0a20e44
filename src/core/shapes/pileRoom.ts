import {filled} from "../space/columns.js";
import {nearestDistances} from "../space/triangulation.js";
import type {Axis, Walls} from "../space/walls.js";
import {SEED_SPACING, type Sites} from "./piles.js";

/** The share of the way to the next site that a pile may fill, so that neighbouring piles stay visibly apart. */
const ROOM_SHARE = 0.47;

/** Piles must be this many pixels apart to open into discs. With less, a reader sees a texture, not separate piles. */
export const LEAST_PILE_GAP = 12.8;

/** Columns by site. Both are 0 for a site that can't open into a disc, and empty if none can. */
export interface PileRoom {
  /** The radius of the disc that the site has room for. */
  room: Float64Array;
  /** The greatest factor by which the site's dots can be scaled and still fit in that disc. */
  fit: Float64Array;
}

/** Measures the room of each pile. Without `sizes`, dots have size 1, so the factor is a radius. */
export function measurePiles(sites: Sites, walls: Walls, sizes?: Float64Array): PileRoom {
  const {count, of} = sites;
  // Where both axes have categories, even a single row must fit in its own.
  const categorical = walls.x.band > 0 && walls.y.band > 0;
  const hasPiles = count.length < of.length || categorical;
  const [room, fit] = [0, 0].map(() => new Float64Array(hasPiles ? count.length : 0));
  if (!hasPiles) return {room, fit};

  const squares = sizes ? new Float64Array(count.length) : count;
  const largest = filled(count.length, sizes ? 0 : 1);
  sizes?.forEach((size, i) => {
    squares[of[i]] += size * size;
    largest[of[i]] = Math.max(largest[of[i]], size);
  });

  const widest = categorical ? Math.min(walls.x.band, walls.y.band) : Math.min(walls.x.length, walls.y.length);
  const least = categorical ? Math.min(widest / 2, LEAST_PILE_GAP) : LEAST_PILE_GAP;
  nearestDistances(sites, least, (site) => categorical || count[site] > 1).forEach((distance, site) => {
    const gap = Math.min(distance, widest);
    if (gap < least) return;
    const radius = (room[site] = ROOM_SHARE * gap);
    const share = shareWithin(walls.x, sites.x[site], radius) * shareWithin(walls.y, sites.y[site], radius);
    const spiral = count[site] > 1 ? SEED_SPACING * Math.sqrt(squares[site] / Math.max(0.1, share)) : 0;
    fit[site] = radius / (spiral + largest[site]);
  });
  return {room, fit};
}

function shareWithin(axis: Axis, home: number, room: number): number {
  return (Math.min(room, home - axis.low(home)) + Math.min(room, axis.high(home) - home)) / (2 * room);
}
