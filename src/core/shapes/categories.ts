import {countRows} from "../placement.js";
import type {Points} from "../space/columns.js";
import {Axis, type Walls} from "../space/walls.js";
import {LEAST_PILE_GAP} from "./pileRoom.js";
import {findSites} from "./piles.js";

/** Values must be this many pixels, and this many dot radii, apart to leave room for a swarm each. */
const LEAST_GAP = 16;
const LEAST_GAP_RADII = 4;

/** The least number of rows to a value, on average. Fewer are just small data. */
const LEAST_ROWS = 3;

/** Past this many values, an axis is taken to be continuous without reading further. */
const MAX_VALUES = 200;

/**
 * Treats a numeric axis that has only a few values, such as cylinders, as a
 * category axis. Where both axes have few, rows make piles, and need no walls.
 */
export function findCategories(groups: Points[], walls: Walls, radius: number): Walls {
  const rows = countRows(groups);
  const [x, y] = (["x", "y"] as const).map((name) => {
    const values = walls[name].band ? [] : fewValues(groups, name, walls[name]);
    const gap = values.length ? Math.min(...values.slice(1).map((value, k) => value - values[k])) : 0;
    const isWide = gap >= Math.max(LEAST_GAP, LEAST_GAP_RADII * radius) && gap < Infinity;
    const suits = isWide && rows >= LEAST_ROWS * values.length;
    return {gap, axis: suits ? new Axis(walls[name].min, walls[name].max, gap, values) : walls[name]};
  });
  const band = walls.x.band || walls.y.band;
  if (!band) return Math.min(x.gap, y.gap) >= LEAST_PILE_GAP ? walls : {x: x.axis, y: y.axis};
  if (x.axis === walls.x && y.axis === walls.y) return walls;
  // Beside a category axis, equal rows stand in a line if they can, which keeps their value, and else make a pile.
  const fitsInLine = (points: Points): boolean => findSites(points).count.every((count) => 1.6 * radius * count < band);
  return groups.every(fitsInLine) ? walls : {x: x.axis, y: y.axis};
}

/** The distinct values inside the frame, rising; none if they are many. */
function fewValues(groups: Points[], name: "x" | "y", axis: Axis): number[] {
  const values = new Set<number>();
  for (const group of groups) {
    for (const value of group[name]) if (!axis.side(value) && values.add(value).size > MAX_VALUES) return [];
  }
  return [...values].sort((a, b) => a - b);
}
