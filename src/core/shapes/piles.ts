import {type Points, copyPoints, filled} from "../space/columns.js";
import {PairTable, hashWords} from "../space/table.js";
import type {Axis, Walls} from "../space/walls.js";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A seed is a place in a phyllotaxis. Seed k lies this many dot radii, times √k, from its centre. Any tighter and the seeds overlap. */
const SEED_SPACING = 1.21;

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
  const of = new Int32Array(n);
  const sieve = new Int32Array(2 ** Math.ceil(Math.log2(n / 2 + 1)));
  sift(wordsOf(x), wordsOf(y), of, sieve);
  const size = numberSites(x, y, of, sieve);
  if (size === n) return {x, y, of, count: new Int32Array(n).fill(1)};
  const sites = {x: new Float64Array(size), y: new Float64Array(size), count: new Int32Array(size), of};
  for (let i = 0; i < x.length; ++i) {
    sites.x[of[i]] = x[i];
    sites.y[of[i]] = y[i];
    ++sites.count[of[i]];
  }
  return sites;
}

function wordsOf(values: Float64Array): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
}

/**
 * Fills in each row's hash, and a sieve that fits in the cache, so that few rows need the table. A hash picks three
 * bits in the low half of a word. If they were all set before, it sets those in the high half, which say "seen twice".
 */
function sift(x: Int32Array, y: Int32Array, hashes: Int32Array, sieve: Int32Array): void {
  for (let i = 0; i < hashes.length; ++i) {
    const hash = (hashes[i] = hashWords(x[2 * i], x[2 * i + 1], y[2 * i], y[2 * i + 1]));
    const at = hash & (sieve.length - 1);
    const bits = bitsOf(hash);
    sieve[at] |= bits | ((bits << 16) & (0 - +((sieve[at] & bits) === bits)));
  }
}

function bitsOf(hash: number): number {
  return (1 << (hash >>> 28)) | (1 << ((hash >> 24) & 15)) | (1 << ((hash >> 20) & 15));
}

/** Replaces each row's hash by the number of its site, and returns how many sites there are. */
function numberSites(x: Float64Array, y: Float64Array, of: Int32Array, sieve: Int32Array): number {
  const table = new PairTable(of.length >> 5);
  const siteOfPair = new Int32Array(of.length);
  let size = 0;
  for (let i = 0; i < of.length; ++i) {
    const twice = !(bitsOf(of[i]) & ~(sieve[of[i] & (sieve.length - 1)] >> 16));
    of[i] = twice ? (siteOfPair[table.add(x[i], y[i])] ||= ++size) - 1 : size++;
  }
  return size;
}

/** The share of its reach that a disc may fill, so that neighbouring discs stay visibly apart. */
const DISC_SHARE = 0.94;

/**
 * For each site, the greatest factor by which its dots can be scaled and still make a disc within its category,
 * or within its `gap` to the next site. Without `sizes`, dots have size 1, so the factor is a radius.
 */
export function fitDiscs(
  {x, y, count, of}: Sites,
  walls: Walls,
  sizes?: Float64Array,
  gaps?: Float64Array
): Float64Array {
  const squares = sizes ? new Float64Array(count.length) : count;
  const largest = filled(count.length, sizes ? 0 : 1);
  sizes?.forEach((size, i) => {
    squares[of[i]] += size * size;
    largest[of[i]] = Math.max(largest[of[i]], size);
  });
  return largest.map((size, site) => {
    const width = (DISC_SHARE * (gaps?.[site] ?? Math.min(walls.x.band, walls.y.band))) / 2;
    const reach = Math.min(width, walls.x.reach(x[site]), walls.y.reach(y[site]));
    const share = shareWithin(walls.x, x[site], reach) * shareWithin(walls.y, y[site], reach);
    const spiral = count[site] > 1 ? SEED_SPACING * Math.sqrt(squares[site] / Math.max(0.1, share)) : 0;
    return Math.min(width / (spiral + size), reach / spiral);
  });
}

function shareWithin(axis: Axis, home: number, reach: number): number {
  return (Math.min(reach, home - axis.low(home)) + Math.min(reach, axis.high(home) - home)) / (2 * reach);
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
  if (count.length === of.length) return copyPoints(sites);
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
