import type {Points} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import type {Walls} from "../space/walls.js";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A seed is a place in a phyllotaxis. Seed k lies this many dot radii, times √k, from its centre. Any tighter and the seeds overlap. */
export const SEED_SPACING = 1.21;

/** The share of its size at which a pile of so many dots opens no further than `reach` of their radii. */
export function openingWithin(reach: number, count: number): number {
  return Math.min(1, reach / (SEED_SPACING * Math.sqrt(count)));
}

/** The distinct positions of a set of rows. A site with several rows is a pile: the paper's singularity. */
export interface Sites extends Points {
  /** The number of rows at each site. */
  count: Int32Array;
  /** The site of each row. */
  of: Int32Array;
}

export function findSites({x, y}: Points): Sites {
  const n = x.length;
  const table = new PairTable();
  // A sieve of two bits for each hash, seen once and seen twice, fits in the cache. Few rows pass it to the table.
  const mask = 2 ** Math.ceil(Math.log2(8 * n + 4)) - 1;
  const sieve = new Uint8Array((mask >> 2) + 1);
  const of = new Int32Array(n);
  for (let i = 0; i < n; ++i) {
    const hash = (of[i] = table.hash(x[i], y[i]) & mask);
    const once = 1 << (2 * (hash & 3));
    sieve[hash >> 2] |= once | ((sieve[hash >> 2] & once) << 1);
  }
  const siteOfPair: number[] = [];
  let size = 0;
  for (let i = 0; i < n; ++i) {
    const twice = sieve[of[i] >> 2] & (2 << (2 * (of[i] & 3)));
    of[i] = twice ? (siteOfPair[table.add(x[i], y[i])] ??= size++) : size++;
  }
  if (size === n) return {x, y, of, count: new Int32Array(n).fill(1)};
  const sites = {x: new Float64Array(size), y: new Float64Array(size), count: new Int32Array(size), of};
  for (let i = 0; i < x.length; ++i) {
    sites.x[of[i]] = x[i];
    sites.y[of[i]] = y[i];
    ++sites.count[of[i]];
  }
  return sites;
}

/**
 * Spreads each pile into a phyllotaxis of dots of the given radius, in row
 * order or the given one, from the inside out. Seeds that fall past a wall are skipped, so a pile
 * on the frame's edge becomes a half disc about its true place.
 */
export function spreadPiles(
  sites: Sites,
  walls: Walls,
  radius: (row: number, site: number) => number,
  order?: Int32Array
): Points {
  const {of, count} = sites;
  if (count.length === of.length) return {x: sites.x.slice(), y: sites.y.slice()};
  const x = new Float64Array(of.length);
  const y = new Float64Array(of.length);
  const seeds = new Int32Array(count.length);
  const area = new Float64Array(count.length);
  for (let k = 0; k < of.length; ++k) {
    const i = order ? order[k] : k;
    const site = of[i];
    const homeX = (x[i] = sites.x[site]);
    const homeY = (y[i] = sites.y[site]);
    if (count[site] === 1) continue;
    const square = radius(i, site) ** 2;
    // A quarter of the seeds fit in a corner. Where fewer do, the last try is pressed against the wall.
    for (let tries = 0; tries < 8; ++tries) {
      const distance = SEED_SPACING * Math.sqrt(area[site] + square / 2);
      const angle = GOLDEN_ANGLE * seeds[site]++ + ((homeX + 3 * homeY) % 7);
      area[site] += square;
      const seedX = homeX + distance * Math.cos(angle);
      const seedY = homeY + distance * Math.sin(angle);
      x[i] = walls.x.confine(seedX, homeX);
      y[i] = walls.y.confine(seedY, homeY);
      if (x[i] === seedX && y[i] === seedY) break;
    }
  }
  return {x, y};
}
