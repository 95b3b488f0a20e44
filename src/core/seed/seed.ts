// The third stage. It gives each row a start near its final place. The circles may still overlap.
import {hasDiscs} from "../constrain/swarms.js";
import {AXES, type Axis, EDGE_TOLERANCE, frameOnly} from "../constrain/walls.js";
import type {Task} from "../group.js";
import {FILL} from "../radius/fRdraw.js";
import {GIVEN_FILL, meanRadius} from "../size/given.js";
import {type Sized, sitesOf} from "../size/sized.js";
import {TILED_RADIUS} from "../size/tiles.js";
import {type Circles, type Points, above, clamp, copyPoints, span} from "../space/columns.js";
import {findOverlapping} from "../space/search.js";
import {hasPiles} from "../space/sites.js";
import {orderBySeries} from "./bySeries.js";
import {standBeeswarms} from "./dodge.js";
import {CELL_RADII, flowCrowds} from "./flow.js";
import {standInLines} from "./honeycomb.js";
import {type Seeds, restorePlaces} from "./previous.js";
import {flattenPiles, openingWithin, spreadPiles} from "./spiral.js";

/** Dots up to this radius, in pixels, flow on a fine grid. Larger ones need cells that hold them. */
const FINE_RADIUS = 0.9;

/** Circles within this ratio of radii flow on one grid. */
const CLASS_RATIO = 4.5;

export function seed(group: Sized, task: Task): Seeds {
  const {swarming, walls} = group;
  const dodged = swarming?.isExact && standBeeswarms(group, task);
  if (dodged) return dodged;
  const fresh = swarming ? standInLines(group) : openPiles(group, task);
  if (hasDiscs(walls)) return group.r ? restorePlaces(fresh, group) : fresh;
  if (!swarming) {
    flattenPiles(fresh, sitesOf(group), group, group.plain ?? group.rPack, walls);
    for (const name of AXES) mirrorAtEnds(fresh[name], group[name], walls[name]);
    task.progress(0.1);
    flow(fresh, group, task);
  }
  return restorePlaces(fresh, group);
}

function openPiles(group: Sized, {spread}: Task): Circles {
  const {rPack, plain = rPack, z} = group;
  const isDisc = hasDiscs(group.walls);
  if (!spread && !isDisc) return {...copyPoints(group), r: rPack};
  const sites = sitesOf(group);
  const walls = isDisc ? group.walls : frameOnly(group.walls);
  // A large pile of given radii opens only as far as one cell of the flow, which then does the rest.
  const radius = (i: number, site: number): number =>
    plain[i] * (group.r && !isDisc ? openingWithin(CELL_RADII, sites.count[site]) : 1);
  const opened = spreadPiles(sites, walls, radius);
  if (!z || !hasPiles(sites) || !(group.r ?? group.plain)) return {...opened, r: rPack};
  // Dots of different sizes can't trade places later, so each series takes the seeds in its wedge now.
  const order = new Int32Array(z.length);
  orderBySeries(sites, z, opened, walls).forEach((slot, i) => (order[slot] = i));
  return {...spreadPiles(sites, walls, radius, order), r: rPack};
}

/** Lets crowds flow, in place. On a grid, whose cells are full but whose dots are apart, only those that overlap take part. */
function flow(places: Points, group: Sized, {random}: Task): void {
  const circles = {...places, r: group.plain ?? group.rPack};
  const overlapping = group.isApart && findOverlapping(circles);
  const options = {
    random,
    fill: group.r ? GIVEN_FILL : FILL,
    grainBelow: group.isTiled ? TILED_RADIUS : 0,
    isThorough: group.effort > 1
  };
  for (const {rows, radius} of (group.r ? classesOfGiven : classesOfFree)(circles.r))
    flowCrowds(circles, group, overlapping ? rows.filter((i) => overlapping[i]) : rows, {...options, radius});
}

/** Rows that flow together, on a grid that is made for this radius. */
interface SizeClass {
  rows: Int32Array;
  radius: number;
}

/** Each class of free sizes flows alone, since dots of one class are each other's neighbours. */
function* classesOfFree(r: Float64Array): Generator<SizeClass> {
  const [, largest] = span(r);
  for (let low = 0, high = FINE_RADIUS; low < largest; low = high, high *= CLASS_RATIO)
    yield {rows: above(r, low, high), radius: Math.min(high, largest)};
}

/** Given radii of all sizes are mixed, so each class flows with all the smaller ones, from the smallest up. */
function* classesOfGiven(r: Float64Array): Generator<SizeClass> {
  const [smallest, largest] = span(r);
  for (let limit = Math.max(smallest, largest * 1e-12), done = 0; limit < largest * 1.001;) {
    const rows = above(r, 0, (limit *= CLASS_RATIO));
    // A handful of dots is better left to be pushed.
    if (rows.length < done + 8) continue;
    done = rows.length;
    yield {rows, radius: meanRadius(r.filter((own) => own <= limit && own > limit / CLASS_RATIO ** 2)) || limit};
  }
}

/** Rows that are right on an axis's end would all be pressed inward. So every second one starts just beyond it, in place. */
function mirrorAtEnds(places: Float64Array, homes: Float64Array, {min, max, limits}: Axis): void {
  [min, max].forEach((wall, end) => {
    const limit = limits[end];
    for (let i = 0, count = 0; limit !== wall && i < homes.length; ++i) {
      if (!(Math.abs(homes[i] - wall) < EDGE_TOLERANCE && count++ % 2)) continue;
      const depth = clamp(Math.abs(places[i] - wall), 4 * EDGE_TOLERANCE, Math.abs(limit - wall));
      places[i] = wall + Math.sign(limit - wall) * depth;
    }
  });
}
