import {filled} from "../space/columns.js";
import {Nearest} from "../space/nearest.js";
import {buildTree, fitBoxes} from "../space/tree.js";
import {Axis, type Walls} from "../space/walls.js";
import {SEED_SPACING, type Sites} from "./piles.js";

/** A site with this many pixels of room is an island. With less, a reader sees a texture, not separate piles. */
const LEAST_ROOM = 6;

/** The share of its room that a pile may fill, so that neighbouring piles stay visibly apart. */
const ROOM_SHARE = 0.94;

/**
 * For each island, the greatest factor by which its dots can be scaled and still
 * fit in its room as a phyllotaxis; 0 for any other site. A site's room reaches
 * halfway to the next. Without `sizes`, dots have size 1, so the factor is a radius.
 */
export function fitIslands(sites: Sites, walls: Walls, sizes?: Float64Array): Float64Array {
  const {count, of} = sites;
  const fits = new Float64Array(count.length);
  const categorical = walls.x.band > 0 && walls.y.band > 0;
  if (count.length === of.length && !categorical) return fits;

  const squares = sizes ? new Float64Array(count.length) : count;
  const largest = filled(count.length, sizes ? 0 : 1);
  sizes?.forEach((size, i) => {
    squares[of[i]] += size * size;
    largest[of[i]] = Math.max(largest[of[i]], size);
  });

  const tree = buildTree(sites);
  fitBoxes(tree);
  const nearest = new Nearest(tree, 1);
  const widest = categorical ? Math.min(walls.x.band, walls.y.band) : Math.min(walls.x.length, walls.y.length);
  tree.order.forEach((site, place) => {
    if (count[site] === 1 && !categorical) return;
    const x = sites.x[site];
    const y = sites.y[site];
    const room = (ROOM_SHARE * Math.sqrt(nearest.search(x, y, Math.min(widest, 1e9), place).squares[0])) / 2;
    if (room < LEAST_ROOM && !categorical) return;
    const share = Math.max(0.1, shareWithin(walls.x, x, room) * shareWithin(walls.y, y, room));
    const spiral = count[site] > 1 ? SEED_SPACING * Math.sqrt(squares[site] / share) : 0;
    fits[site] = room / (spiral + largest[site]);
  });
  return fits;
}

function shareWithin(axis: Axis, home: number, room: number): number {
  return (Math.min(room, home - axis.low(home)) + Math.min(room, axis.high(home) - home)) / (2 * room);
}
