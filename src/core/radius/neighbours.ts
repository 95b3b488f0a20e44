import type {Points} from "../space/columns.js";
import {Nearest} from "../space/nearest.js";
import {type Tree, buildTree, fitBoxes} from "../space/tree.js";

/** Random points at 1 per px² have their five nearest neighbours at a mean distance of the root of this. */
const FIVE_NEIGHBOURS = 0.814;

/** Neighbours further than this many pixels count as this far, so that a dot on its own has a density. */
const HORIZON = 1000;

/** The crowding, in rows per px², at which a dot's five nearest neighbours are this far away on average. */
export function crowdingAtDistance(distance: number): number {
  return FIVE_NEIGHBOURS / (distance * distance);
}

/**
 * Visits each dot of the sparse zone with its crowding, from its five nearest
 * neighbours, and its room: the radius that it can grow to, whatever the others
 * do, given that none has an `rPack` above both `radius` and its own room.
 */
export function measureSparse(
  points: Points & {tree?: Tree},
  isSparse: (i: number) => boolean,
  radius: number,
  visit: (i: number, crowding: number, room: number) => void
): void {
  const tree = points.tree ?? buildTree(points);
  fitBoxes(tree);
  const nearest = new Nearest(tree, 5);
  const horizon = Math.max(HORIZON, 100 * radius);
  for (let place = 0; place < tree.order.length; ++place) {
    const i = tree.order[place];
    if (!isSparse(i)) continue;
    const {squares} = nearest.around(place);
    let sum = 0;
    for (let k = 0; k < 5; ++k) sum += Math.min(horizon, Math.sqrt(squares[k]));
    const gap = Math.sqrt(squares[0]);
    visit(i, crowdingAtDistance(sum / 5), Math.min(gap / 2, gap - radius));
  }
}
