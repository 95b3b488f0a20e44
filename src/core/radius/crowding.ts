// How crowded each row is. A wall cuts a window off, so the rows beside it are more crowded.
import {defaultBound} from "../bound.js";
import type {Task} from "../placement.js";
import {type Points, filled, gatherPoints, scatter} from "../space/columns.js";
import {WINDOW_AREAS, measureDensities} from "../space/density.js";
import {hasDams, splitByDams} from "../space/pens.js";
import {type Axis, type Fenced, type Walls, wallsFor} from "../space/walls.js";

/** The rows per px² around each row, itself included, in a window of so many px². */
export interface Window {
  density: Float64Array;
  area: number;
}

/** The near window's deviation, as a share of the bound. */
export const WINDOW_SHARE = 0.4;

/** What the sizes of dots depend on, beside the rows. */
export type SizeInput = Pick<Task, "walls" | "size" | "padding" | "contrast" | "staysMixed" | "seriesRows">;

/** The bound that sizes are chosen for. A looser one than ten times the default buys nothing that a reader wants. */
export function reachOf({walls, size}: SizeInput): number {
  return Math.min(Math.sqrt(walls.x.bound * walls.y.bound), 10 * defaultBound(size));
}

/** The near and the wide window. A tight bound doesn't narrow them, or a lone dot would fill its own. */
export function measureCrowding(points: Fenced, task: SizeInput): Window[] {
  return measureWindows(points, task.walls, WINDOW_SHARE * Math.max(reachOf(task), defaultBound(task.size)), 2);
}

/** Measures a window whose deviation is `spacing` pixels and, if `count` is 2, a wider one. */
export function measureWindows(points: Fenced, chart: Walls, spacing: number, count: 1 | 2): Window[] {
  const walls = wallsFor(points, chart);
  if (!hasDams(walls)) return measureInPen(points, walls, spacing, count);
  const windows = WINDOW_AREAS.slice(0, count).map((area) => ({
    density: filled(points.x.length, 0),
    area: area * spacing ** 2
  }));
  for (const pen of splitByDams(points, walls))
    measureInPen(gatherPoints(points, pen.rows), pen.walls, spacing, count).forEach(({density}, k) =>
      scatter(density, pen.rows, windows[k].density)
    );
  return windows;
}

function measureInPen(points: Points, walls: Walls, spacing: number, count: 1 | 2): Window[] {
  const densities = measureDensities(points, spacing, count);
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
