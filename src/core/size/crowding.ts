// How crowded each row is. A wall cuts a window off, so the rows beside it are more crowded.
import {defaultBound} from "../constrain/bound.js";
import {type Walled, hasPens, splitIntoPens} from "../constrain/pens.js";
import {AXES, type Axis, type Walls} from "../constrain/walls.js";
import type {Size} from "../group.js";
import {type Points, filled, gather, gatherPoints, scatter} from "../space/columns.js";
import {WINDOW_AREAS, measureDensities} from "../space/density.js";

/** The rows per px² around each row, itself included, in a window of so many px². */
export interface Crowding {
  density: Float64Array;
  area: number;
}

/** The near window's deviation, as a share of the bound. */
export const WINDOW_SHARE = 0.4;

/**
 * The bound along x and y that sizes are chosen for. A looser one than ten times the default buys nothing that a reader
 * wants.
 */
export function boundsToUse(walls: Walls, size: Size): number[] {
  return AXES.map((name) => Math.min(walls[name].bound, 10 * defaultBound(size)));
}

/** One of those counts as at most this many times the other. */
export const MOST_SKEW = 8;

/** Their geometric mean. Where one is 0, dots still have room along the other. */
export function meanBound(walls: Walls, size: Size): number {
  const [x, y] = boundsToUse(walls, size);
  return Math.max(Math.sqrt(x * y), x / MOST_SKEW, y / MOST_SKEW);
}

/** The near and the wide window. A tight bound doesn't narrow them, or a lone dot would fill its own. */
export function measureCrowding(group: Walled, size: Size, weights?: Float64Array): Crowding[] {
  return measureWindows(group, WINDOW_SHARE * Math.max(meanBound(group.walls, size), defaultBound(size)), 2, weights);
}

/** Measures a window whose deviation is `spacing` pixels and, if `count` is 2, a wider one. */
export function measureWindows(group: Walled, spacing: number, count: 1 | 2, weights?: Float64Array): Crowding[] {
  if (!hasPens(group)) return measureInPen(group, group.walls, spacing, count, weights);
  const windows = WINDOW_AREAS.slice(0, count).map((area) => ({
    density: filled(group.x.length, 0),
    area: area * spacing ** 2
  }));
  for (const {rows, walls} of splitIntoPens(group))
    measureInPen(gatherPoints(group, rows), walls, spacing, count, weights && gather(weights, rows)).forEach(
      ({density}, k) => scatter(density, rows, windows[k].density)
    );
  return windows;
}

function measureInPen(points: Points, walls: Walls, spacing: number, count: 1 | 2, weights?: Float64Array): Crowding[] {
  const densities = measureDensities(points, spacing, count, weights);
  const beside = new Int32Array(points.x.length);
  const rows = beside.subarray(0, listBeside(points, walls, Math.sqrt(WINDOW_AREAS[count - 1]) * spacing, beside));
  return densities.map((density, k) => {
    const area = WINDOW_AREAS[k] * spacing ** 2;
    for (const i of rows) density[i] = besideWalls(walls, points.x[i], points.y[i], density[i], Math.sqrt(area));
    return {density, area};
  });
}

/** Lists the rows that are within `side` of a wall, and returns their count. */
function listBeside({x, y}: Points, walls: Walls, side: number, rows: Int32Array): number {
  const [left, top, right, bottom] = [walls.x.min + side, walls.y.min + side, walls.x.max - side, walls.y.max - side];
  let count = 0;
  for (let i = 0; i < x.length; ++i) {
    rows[count] = i;
    count += +(x[i] < left) | +(x[i] > right) | +(y[i] < top) | +(y[i] > bottom);
  }
  return count;
}

function besideWalls(walls: Walls, x: number, y: number, density: number, side: number): number {
  const across = shareWithin(walls.x, x, side);
  const down = shareWithin(walls.y, y, side);
  // Walls hold only the centres, so even the narrowest frame has room for a line of dots.
  const line = 1 / Math.max(1, density * side * side);
  return density / Math.max(1e-18, Math.min(1, across + down * line) * Math.min(1, down + across * line));
}

/** The share of a window, taken as a tent with this half-width, that lies on its own side of the walls. */
function shareWithin({min, max}: Axis, at: number, half: number): number {
  const before = Math.max(0, 1 - Math.abs(at - min) / half) ** 2 / 2;
  const after = Math.max(0, 1 - Math.abs(max - at) / half) ** 2 / 2;
  return Math.max(0, 1 - (at < min || at > max ? Math.max(before, after) : before + after));
}
