import {drawableRows} from "../core/layout.js";
import {pickRows} from "../core/placement.js";
import type {Points} from "../core/space/columns.js";
import {Nearest} from "../core/space/nearest.js";
import {buildTree, fitBoxes} from "../core/space/tree.js";

/** The dot under the pointer is among this many nearest centres, even beside much smaller dots. */
const CANDIDATES = 12;

/** Finds the dot under a point, or else the nearest within a distance of it. Its index is -1 if there is none. */
export type Finder = (
  x: number,
  y: number,
  within: number,
  radius: (i: number) => number
) => {index: number; gap: number};

export function createFinder({x, y}: Points): Finder {
  const rows = drawableRows({x, y});
  const tree = buildTree(pickRows({x, y}, rows));
  fitBoxes(tree);
  const nearest = new Nearest(tree, CANDIDATES);
  return (px, py, within, radius) => {
    const {places, squares} = nearest.search(px, py, Infinity);
    const found = {index: -1, gap: within};
    places.forEach((place, k) => {
      const index = rows[tree.order[place]];
      const gap = place < 0 ? Infinity : Math.sqrt(squares[k]) - radius(index);
      if (gap <= found.gap) Object.assign(found, {index, gap});
    });
    return found;
  };
}
