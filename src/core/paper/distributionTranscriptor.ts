import type {Axis} from "../constrain/walls.js";
import {PAPER_CELL_SIZE, PAPER_MIN_PER_CELL, type Settings} from "../options.js";
import {spreadPiles} from "../seed/spiral.js";
import {packingRadius} from "../size/cells.js";
import {type Points, clamp, span} from "../space/columns.js";
import {findSites, hasPiles} from "../space/sites.js";

/** The most circles that an empty grid may hold, which is its cells times `minPerCell`. */
const MAX_GRID_CIRCLES = 30_000_000;

/** The radius of a singularity's seeds, in cells. Wider piles get larger dots and move further. */
const SEED_RADIUS = 0.01;

/** The circles of Algorithm 1: the rows in input order, then the dummy nodes. */
export interface Transcript extends Points {
  rPack: Float64Array;
  /** The count of rows in a circle's cell; 0 for a dummy node. */
  count: Float64Array;
}

interface Grid extends Record<"left" | "top" | "width" | "height" | "size" | "k", number> {
  /** The rows in each cell. */
  counts: Int32Array;
}

/** Algorithm 1, DistributionTranscriptor, on finite points. The grid covers the frame and the points. */
export function distributionTranscriptor(points: Points, settings: Settings): Transcript {
  const {walls, random} = settings;
  const size = settings.cellSize ?? PAPER_CELL_SIZE;
  const k = settings.minPerCell ?? PAPER_MIN_PER_CELL;
  const n = points.x.length;
  const sites = settings.spread && findSites(points);
  const rows = sites && hasPiles(sites) ? spreadPiles(sites, walls, () => SEED_RADIUS * size) : points;

  const [left, width] = n ? gridAxis(rows.x, walls.x, size) : [0, 0];
  const [top, height] = n ? gridAxis(rows.y, walls.y, size) : [0, 0];
  if (!(width * height * k <= MAX_GRID_CIRCLES)) {
    throw new Error(
      `cellSize ${size} and minPerCell ${k} need ${width} × ${height} cells of ${k} circles; ` +
        `the limit is ${MAX_GRID_CIRCLES} circles`
    );
  }
  const grid = {left, top, width, height, size, k, counts: new Int32Array(width * height)};
  const cells = countByCell(grid, rows, new Int32Array(n));

  const total = n + countDummies(grid);
  const [x, y, rPack, count] = [0, 0, 0, 0].map(() => new Float64Array(total));
  const circles = {x, y, rPack, count};
  x.set(rows.x);
  y.set(rows.y);
  shareCells(grid, cells, circles);
  addDummies(grid, circles, n, random);
  return circles;
}

/** Counts the rows in each cell, and fills in the cell of each row. */
function countByCell({left, top, width, height, size, counts}: Grid, {x, y}: Points, cells: Int32Array): Int32Array {
  for (let i = 0; i < x.length; ++i) {
    const column = clamp(Math.floor((x[i] - left) / size), 0, width - 1);
    const row = clamp(Math.floor((y[i] - top) / size), 0, height - 1);
    ++counts[(cells[i] = row * width + column)];
  }
  return cells;
}

function countDummies({counts, k}: Grid): number {
  let dummies = 0;
  for (let cell = 0; cell < counts.length; ++cell) dummies += Math.max(0, k - counts[cell]);
  return dummies;
}

/** The rows of a cell share its area. */
function shareCells({counts, size, k}: Grid, cells: Int32Array, {rPack, count}: Transcript): void {
  for (let i = 0; i < cells.length; ++i) {
    rPack[i] = packingRadius(size, Math.max(k, counts[cells[i]]));
    count[i] = counts[cells[i]];
  }
}

/** Dummy nodes, from place `i` on, make each cell up to k circles. */
function addDummies(
  {left, top, width, size, k, counts}: Grid,
  {x, y, rPack}: Transcript,
  i: number,
  random: () => number
): void {
  rPack.fill(packingRadius(size, k), i);
  for (let cell = 0; cell < counts.length; ++cell) {
    for (let held = counts[cell]; held < k; ++held, ++i) {
      x[i] = left + size * ((cell % width) + random());
      y[i] = top + size * (Math.floor(cell / width) + random());
    }
  }
}

/** Where the grid starts along an axis, and its number of cells. */
function gridAxis(values: Float64Array, axis: Axis, size: number): [number, number] {
  let [min, max] = span(values);
  if (axis.length < Infinity) [min, max] = [Math.min(min, axis.min), Math.max(max, axis.max)];
  return [min, Math.max(1, Math.ceil((max - min) / size - 1e-6))];
}
