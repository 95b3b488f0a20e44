import {drawableRows} from "../core/layout.js";
import {pickRows} from "../core/placement.js";
import type {Points} from "../core/space/columns.js";
import {Nearest} from "../core/space/nearest.js";
import {buildTree, fitBoxes} from "../core/space/tree.js";
import {STEP_ROWS} from "../core/space/steps.js";

/** The dot under the pointer is among this many nearest centres, even beside much smaller dots. */
const CANDIDATES = 12;

/** Finds the dot under a point, or else the nearest within a distance of it. Its index is -1 if there is none. */
export type Finder = (
  x: number,
  y: number,
  within: number,
  radius: (i: number) => number
) => {index: number; gap: number};

/**
 * Indexing a million dots at once would stall the page. So each call indexes one more
 * stretch of them, and reads through those that are not indexed yet.
 */
export function createFinder({x, y}: Points): Finder {
  const parts: Part[] = [];
  let calls = 0;
  return (px, py, within, radius) => {
    // Its caller has only just gathered the dots for the first.
    if (calls++ && parts.length * STEP_ROWS < x.length) parts.push(indexPart({x, y}, parts.length * STEP_ROWS));
    const found = {index: -1, gap: within};
    const consider = (index: number, square: number): void => {
      const gap = Math.sqrt(square) - radius(index);
      if (gap <= found.gap) Object.assign(found, {index, gap});
    };
    for (const {nearest, rows} of parts) {
      const {places, squares} = nearest.search(px, py, Infinity);
      places.forEach((place, k) => place >= 0 && consider(rows[place], squares[k]));
    }
    for (let i = parts.length * STEP_ROWS; i < x.length; ++i) {
      const square = (x[i] - px) * (x[i] - px) + (y[i] - py) * (y[i] - py);
      const reach = found.gap + radius(i);
      if (square <= reach * reach) consider(i, square);
    }
    return found;
  };
}

interface Part {
  nearest: Nearest;
  /** The dot at each place of its tree. */
  rows: Int32Array;
}

function indexPart({x, y}: Points, from: number): Part {
  const points = {x: x.subarray(from, from + STEP_ROWS), y: y.subarray(from, from + STEP_ROWS)};
  const drawable = drawableRows(points);
  const tree = buildTree(pickRows(points, drawable));
  fitBoxes(tree);
  return {nearest: new Nearest(tree, CANDIDATES), rows: tree.order.map((k) => from + drawable[k])};
}
