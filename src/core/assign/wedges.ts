import {hasDiscs} from "../constrain/swarms.js";
import type {Group} from "../group.js";
import type {PackedDots} from "../radius/field.js";
import {orderBySeries} from "../seed/bySeries.js";
import type {Sized} from "../size/sized.js";
import {type Points, gather, gatherPoints, range} from "../space/columns.js";
import type {Sites} from "../space/sites.js";
import {PairTable} from "../space/table.js";

/**
 * Has equal rows trade circles, so that each series stands together. In a disc, rows get back the seeds that they had. A
 * pile whose rows are `traders` has made patches with its neighbours instead.
 */
export function gatherWedges(dots: PackedDots, group: Sized, sites: Sites, traders?: Int32Array): PackedDots {
  const {r, plain, largest, rPack, walls} = group;
  const sizes = r ?? (plain ? rPack.map((own, i) => (own > plain[i] ? own : -(largest?.[i] ?? 0))) : largest);
  const z = traders ? group.z!.map((own, i) => (traders[i] < 0 ? own : NaN)) : group.z;
  const takes = z ? orderBySeries(sites, z, dots, walls, sizes) : range(rPack.length);
  if (group.gone && hasDiscs(walls) && !r) keepSeeds(group, sites, dots, takes, sizes);
  return {...gatherPoints(dots, takes), rPack: gather(dots.rPack, takes), density: gather(dots.density, takes)};
}

/**
 * Within a disc, seed number k is always in the same direction. Changes `takes`, so
 * that each row gets back the seed that it had, wherever its series still has that.
 */
function keepSeeds(
  {x, y, z, wasX, wasY}: Group,
  sites: Sites,
  places: Points,
  takes: Int32Array,
  sizes?: Float64Array
): void {
  const [kinds, classes, seeds] = [0, 0, 0].map(() => new PairTable());
  const classOf = takes.map((_, i) => classes.add(sites.of[i], kinds.add(z?.[i] ?? 0, sizes?.[i] ?? 0)));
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
