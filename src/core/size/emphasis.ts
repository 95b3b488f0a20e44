// Emphasised rows get larger circles: as the user asks, or else if their series is rare.
import {defaultBound} from "../constrain/bound.js";
import {AXES} from "../constrain/walls.js";
import {type Task, pickRows} from "../group.js";
import {MAX_SIZE} from "../options.js";
import {densityAtRadius, fRdraw, unpad} from "../radius/fRdraw.js";
import {above, gather, span} from "../space/columns.js";
import {measureWindows} from "./crowding.js";
import {radiusInPile} from "./even.js";
import {boldRadius} from "./lone.js";
import {shareAmongRare} from "./rare.js";
import type {Sized, Sizes} from "./sized.js";

/** The most of the plane that emphasised dots ink. More would leave the others too little room to show. */
const STANDING_TONE = 0.45;

/** A dot that would grow by less than this factor stays as it is. */
const LEAST_GROWTH = 1.05;

export function emphasise(sizes: Sizes, task: Task): Sizes {
  const {groups: all, model} = sizes as Required<Sizes>;
  const bold = Math.max(model.ld.r, boldRadius(task.size, task.padding));
  const isAsked = all.some(({emphasis}) => emphasis);
  const shares = isAsked ? all.map(({emphasis}) => emphasis!) : task.findsRare && shareAmongRare(all, model.ld.r, bold);
  if (!shares) return sizes;

  // The radius that is drawn follows from a dot's density. So a dot that is to be larger than a lone one is given a
  // density below the chart's least.
  const least = all.reduce((own, {density}) => Math.min(own, span(density)[0]), model.ld.density);
  const gainAt = (r: number): number => unpad(r, task.padding) / unpad(model.ld.r, task.padding);
  const densityAt = (r: number): number => (r > model.ld.r ? least / gainAt(r) ** 2 : densityAtRadius(model, r));
  const radiusAt = fRdraw(model);

  const groups = all.map((group, g): Sized => {
    const marked = above(shares[g]);
    const full = roomToStandOut(group, marked, gather(shares[g], marked), bold, task);
    const [rPack, density] = [group.rPack.slice(), group.density];
    let hasGrown = false;
    marked.forEach((i, k) => {
      const drawn = Math.min(rPack[i], radiusAt(density[i]));
      const most = Math.min(full[k], (group.largest?.[i] ?? Infinity) + task.padding / 2);
      const wanted = drawn + shares[g][i] * (most - drawn);
      if (!(wanted > LEAST_GROWTH * rPack[i])) return;
      [rPack[i], density[i], hasGrown] = [wanted, Math.min(density[i], densityAt(wanted)), true];
    });
    return hasGrown ? {...group, rPack, plain: group.plain ?? group.rPack} : group;
  });
  return groups.some((group, g) => group !== all[g])
    ? {groups, model: {...model, bold: {density: least, gain: gainAt(bold)}}}
    : sizes;
}

/** The radius that each of some rows has room for. In a band they spread across it, though their true places are the same. */
function roomToStandOut(
  group: Sized,
  rows: Int32Array,
  shares: Float64Array,
  bold: number,
  {size}: Task
): Float64Array {
  const {walls} = group;
  const spread = AXES.map((name) => Math.max(1, Math.min(walls[name].band / 2, walls[name].bandBound) / (4 * bold)));
  const weights = shares.map((share) => (share * share) / (spread[0] * spread[1]));
  // They are counted no further off than the dots under one could get, and take only a share of those dots' regions.
  const bounds = AXES.map((name) => Math.min(walls[name].band ? walls[name].bandBound : walls[name].bound, MAX_SIZE));
  const spacing = Math.min(1.6 * bold, 0.55 * Math.min(Math.max(...bounds), defaultBound(size)));
  const [{density, area}] = measureWindows(pickRows(group, rows), spacing, 1, weights);
  return density.map((own) =>
    Math.min(
      bold,
      Math.sqrt(STANDING_TONE) * Math.min(1 / Math.sqrt(Math.PI * own), radiusInPile(own * area, bounds[0], bounds[1]))
    )
  );
}
