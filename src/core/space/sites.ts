import type {Points} from "./columns.js";
import {PairTable, hashWords} from "./table.js";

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

export function hasPiles({count, of}: Sites): boolean {
  return count.length < of.length;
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
