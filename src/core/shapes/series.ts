import type {Group} from "../placement.js";
import type {PackedDots} from "../radius/field.js";
import {type Points, gather, range, span, toNumbers} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import type {Walls} from "../space/walls.js";
import type {Sites} from "./piles.js";
import {hasSwarms} from "./swarms.js";

/** Gives the series numbers in the order of their values: numbers and dates, then text, then missing ones. */
export function rankSeries(z: ArrayLike<unknown>): Float64Array {
  const isRank = (value: unknown): boolean => typeof value === "number" && value >>> 0 === value && value < z.length;
  let ranked = 0;
  while (isRank(z[ranked])) ++ranked;
  if (ranked === z.length) return toNumbers(z);
  const seen = new Map<unknown, number>();
  const ranks = new Float64Array(z.length);
  for (let i = 0; i < z.length; ++i) {
    const value = z[i]?.valueOf();
    ranks[i] = seen.get(value) ?? seen.set(value, seen.size).size - 1;
  }
  const values = [...seen.keys()] as number[];
  const kindOf = (k: number): number =>
    values[k] == null || values[k] !== values[k] ? 2 : +(typeof values[k] !== "number");
  const rankOf = new Int32Array(values.length);
  range(values.length)
    .sort((a, b) => kindOf(a) - kindOf(b) || +(values[a] > values[b]) - +(values[a] < values[b]))
    .forEach((k, rank) => (rankOf[k] = rank));
  for (let i = 0; i < ranks.length; ++i) ranks[i] = rankOf[ranks[i]];
  return ranks;
}

/** The rows of each series, if there are several. */
export function countSeries(groups: Group[]): Int32Array | undefined {
  const counts = new Int32Array(1 + groups.reduce((most, {z}) => Math.max(most, z ? span(z)[1] : 0), 0));
  for (const {z} of groups) if (z) tally(z, counts);
  return counts.filter(Boolean).length > 1 ? counts : undefined;
}

function tally(z: Float64Array, counts: Int32Array): void {
  for (let i = 0; i < z.length; ++i) ++counts[z[i] | 0];
}

/**
 * Has equal rows trade places, so that each series stands together. In a disc, rows get back the seeds that they had. A
 * pile whose rows are `traders` has made patches with its neighbours instead.
 */
export function groupBySeries(
  group: Group,
  sites: Sites,
  dots: PackedDots,
  walls: Walls,
  {isDisc, traders}: {isDisc: boolean; traders?: Int32Array}
): void {
  const keepsSeeds = isDisc && group.gone;
  if (!(group.z || keepsSeeds) || sites.count.length === group.x.length) return;
  const sizes = group.r?.map((given, i) => given || -(group.largest?.[i] ?? 0)) ?? group.largest;
  const z = traders ? group.z!.map((own, i) => (traders[i] < 0 ? own : NaN)) : group.z;
  const takes = z ? orderBySeries(sites, z, dots, walls, sizes) : range(group.x.length);
  if (keepsSeeds) keepSeeds(group, sites, dots, takes);
  for (const name of ["x", "y", "rPack", "density"] as const) dots[name] = gather(dots[name], takes);
}

/**
 * Shares out the places of each pile so that its series stand together: as wedges,
 * clockwise from the top, or side by side across a swarm. Only rows of equal
 * `size` trade places, and none of a pile with a series of NaN. Returns, for each row, the row whose place it should take.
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
  const ends = new Int32Array(count.length);
  for (let site = 1; site < count.length; ++site) ends[site] = ends[site - 1] + count[site - 1];
  const bySite = new Int32Array(of.length);
  for (let i = 0; i < of.length; ++i) bySite[ends[of[i]]++] = i;

  const across = hasSwarms(walls) ? places[walls.x.band ? "x" : "y"] : null;
  const turn = new Float64Array(of.length);
  const bySize = (i: number, j: number): number => (size ? size[i] - size[j] : 0);
  for (let site = 0; site < count.length; ++site) {
    if (count[site] < 2) continue;
    const rows = bySite.subarray(ends[site] - count[site], ends[site]);
    if (rows.every((i) => z[i] === z[rows[0]]) || rows.some((i) => isNaN(z[i]))) continue;
    for (const i of rows)
      turn[i] = across?.[i] ?? -Math.atan2(places.x[i] - sites.x[site], places.y[i] - sites.y[site]);
    const slots = Array.from(rows).sort((i, j) => bySize(i, j) || turn[i] - turn[j]);
    Array.from(rows)
      .sort((i, j) => bySize(i, j) || z[i] - z[j])
      .forEach((i, k) => (takes[i] = slots[k]));
  }
  return takes;
}

/**
 * Within a disc, seed number k is always in the same direction. Changes `takes`, so
 * that each row gets back the seed that it had, wherever its series still has that.
 */
function keepSeeds({x, y, z, largest, wasX, wasY}: Group, sites: Sites, places: Points, takes: Int32Array): void {
  const classes = new PairTable();
  const seeds = new PairTable();
  const classOf = takes.map((_, i) => classes.add(sites.of[i] + 1 / (2 + (largest?.[i] ?? 0)), z?.[i] ?? 0));
  const direction = (i: number, px: number, py: number): number => Math.round(1e6 * Math.atan2(py - y[i], px - x[i]));
  const holders: number[] = [];
  takes.forEach((slot, i) => (holders[seeds.add(classOf[i], direction(i, places.x[slot], places.y[slot]))] = i));
  const seedOf = new Int32Array(takes.length).fill(-1);
  holders.forEach((i, seed) => (seedOf[i] = seed));
  takes.forEach((_, i) => {
    const seed = seeds.find(classOf[i], direction(i, wasX![i], wasY![i]));
    const j = holders[seed];
    if (j === undefined) return;
    [takes[i], takes[j], seedOf[i], seedOf[j]] = [takes[j], takes[i], seedOf[j], seedOf[i]];
    if (seedOf[j] >= 0) holders[seedOf[j]] = j;
    holders[seed] = i;
  });
}
