// The last stage. Rows trade finished circles, within their regions, so that each series stands together. No circle
// moves, so no overlap can come of it.
import {axesOfSwarms, hasDiscs} from "../constrain/swarms.js";
import type {Task} from "../group.js";
import type {PackedDots} from "../radius/field.js";
import type {Packing} from "../separate/separate.js";
import {type Sized, sitesOf} from "../size/sized.js";
import {scatter, span} from "../space/columns.js";
import {findSites, hasPiles} from "../space/sites.js";
import {findTraders, gatherPatches} from "./patches.js";
import {gatherWedges} from "./wedges.js";

export function assign(packing: Packing, group: Sized, {staysMixed}: Task): PackedDots {
  const {z, r, gone, walls, swarming} = group;
  const [first, last] = z ? span(z) : [0, 0];
  const hasSeries = first < last;
  const gathers = hasSeries && !r && !staysMixed && !hasDiscs(walls);
  // A row that keeps its place along a swarm may take any across it, unless its distance is bounded.
  const stacks = gathers && swarming && walls.maxShift === Infinity;
  const traders = gathers && !stacks ? findTraders(group, sitesOf(group)) : undefined;
  if (traders) gatherPatches(packing, traders, group);

  // Each column takes over the memory of the one before.
  const x = scatter(packing.x, packing.order, new Float64Array(packing.x.length));
  const y = scatter(packing.y, packing.order, packing.x);
  const rPack = scatter(packing.r, packing.order, packing.y);
  let dots: PackedDots = {x, y, rPack, density: group.density};
  if ((hasSeries || (gone && hasDiscs(walls))) && hasPiles(sitesOf(group)))
    dots = gatherWedges(dots, group, sitesOf(group), traders);
  if (!stacks) return dots;
  const [along] = axesOfSwarms(walls);
  return gatherWedges(dots, group, findSites({...group, [along]: dots[along]}));
}
