import {type Points, gatherPoints, range, span, where} from "./columns.js";

/** The spacing of the finest grid, in pixels. Finer keeps more detail in the tone, and costs more on small data. */
const CELL = 3.2;

/** The number of grids. Each has twice the spacing of the one before. */
export const LEVELS = 6;

/** The most nodes in a map, for each row and in all. Rows that are spread wider are split between several maps. */
const NODES_PER_ROW = 200;
const MAX_NODES = 2 ** 21;

/** The area, in px², over which a level spreads each row. */
export function windowArea(level: number): number {
  return 5.2 * (CELL * 2 ** level) ** 2;
}

interface Grid {
  width: number;
  height: number;
  values: Float32Array;
}

/** The density of some rows, smoothed at several widths, and read at the grid nodes that have a row beside them. */
export class DensityMap {
  /** The number of rows that each of those nodes stands for. */
  readonly weights: Float32Array;
  /** For each level, the rows per px² at each of those nodes. */
  readonly levels: Float32Array[] = [];
  private readonly nodes: Int32Array;
  private readonly grid: Grid;

  /** Maps of all the points, which together hold each of them once. */
  static of(points: Points, rows = range(points.x.length)): DensityMap[] {
    if (!rows.length) return [];
    const [[left, right], [top, bottom]] = [span(points.x), span(points.y)];
    const [width, height] = [right - left, bottom - top].map((length) => Math.floor(length / CELL) + 2);
    if (width * height <= Math.min(MAX_NODES, NODES_PER_ROW * rows.length + 4096))
      return [new DensityMap(points, rows, left, top, width, height)];
    const [values, middle] = width > height ? [points.x, (left + right) / 2] : [points.y, (top + bottom) / 2];
    return [true, false].flatMap((low) => {
      const half = where(rows.length, (k) => values[k] < middle === low);
      return DensityMap.of(
        gatherPoints(points, half),
        half.map((k) => rows[k])
      );
    });
  }

  private constructor(
    private readonly points: Points,
    private readonly rows: Int32Array,
    private readonly left: number,
    private readonly top: number,
    width: number,
    height: number
  ) {
    let grid = (this.grid = {width, height, values: this.count(width, height)});
    const nodes = (this.nodes = where(width * height, (at) => this.grid.values[at] > 0));
    this.weights = new Float32Array(nodes.length);
    for (let k = 0; k < nodes.length; ++k) this.weights[k] = grid.values[nodes[k]];
    for (let level = 0; level < LEVELS; ++level) {
      if (level) grid = halve(grid);
      this.levels.push(sample(blur(grid), nodes, width, level));
    }
  }

  /** Takes a value for each node, and writes the value at each row's place into that row of `column`. */
  read(atNodes: Float32Array, column: Float64Array): void {
    const {nodes, rows, left, top} = this;
    const {width, values} = this.grid;
    const {x, y} = this.points;
    for (let k = 0; k < nodes.length; ++k) values[nodes[k]] = atNodes[k];
    for (let k = 0; k < rows.length; ++k)
      column[rows[k]] = between(values, width, (x[k] - left) / CELL, (y[k] - top) / CELL);
  }

  /** Shares each row between the four nodes around it. */
  private count(width: number, height: number): Float32Array {
    const {left, top} = this;
    const {x, y} = this.points;
    const counts = new Float64Array(width * height);
    for (let k = 0; k < x.length; ++k) {
      const column = (x[k] - left) / CELL;
      const row = (y[k] - top) / CELL;
      const u = column - (column | 0);
      const v = row - (row | 0);
      const at = (row | 0) * width + (column | 0);
      counts[at] += (1 - u) * (1 - v);
      counts[at + 1] += u * (1 - v);
      counts[at + width] += (1 - u) * v;
      counts[at + width + 1] += u * v;
    }
    return new Float32Array(counts);
  }
}

/** The value at a place between the nodes of a grid. */
function between(values: Float32Array, width: number, column: number, row: number): number {
  const u = column - (column | 0);
  const at = (row | 0) * width + (column | 0);
  const upper = values[at] + u * (values[at + 1] - values[at]);
  const lower = values[at + width] + u * (values[at + width + 1] - values[at + width]);
  return upper + (row - (row | 0)) * (lower - upper);
}

/** The same counts on a grid of twice the spacing. A node that falls between two is shared by them. */
function halve({width, height, values}: Grid): Grid {
  const [across, down] = [(width >> 1) + 2, (height >> 1) + 2];
  const coarse = new Float32Array(across * down);
  for (let row = 0; row < height; ++row) {
    const upper = (row >> 1) * across;
    const lower = ((row + 1) >> 1) * across;
    for (let column = 0; column < width; ++column) {
      const quarter = values[row * width + column] / 4;
      if (!quarter) continue;
      coarse[upper + (column >> 1)] += quarter;
      coarse[upper + ((column + 1) >> 1)] += quarter;
      coarse[lower + (column >> 1)] += quarter;
      coarse[lower + ((column + 1) >> 1)] += quarter;
    }
  }
  return {width: across, height: down, values: coarse};
}

/** Smooths by the weights 1, 2, 1 on each axis. */
function blur({width, height, values}: Grid): Grid {
  const blurred = new Float32Array(values.length);
  for (let row = 0, at = 0; row < height; ++row) {
    for (let column = 0; column < width; ++column, ++at) {
      const part = values[at] / 16;
      if (!part) continue;
      for (let down = row ? -1 : 0; down <= +(row + 1 < height); ++down) {
        const to = at + down * width;
        const share = down ? part : 2 * part;
        blurred[to] += 2 * share;
        if (column) blurred[to - 1] += share;
        if (column + 1 < width) blurred[to + 1] += share;
      }
    }
  }
  return {width, height, values: blurred};
}

/** A level's rows per px² at nodes of the finest grid, which is `across` nodes wide. */
function sample({width, values}: Grid, nodes: Int32Array, across: number, level: number): Float32Array {
  const step = 2 ** level;
  const area = (CELL * step) ** 2;
  const densities = new Float32Array(nodes.length);
  for (let k = 0; k < nodes.length; ++k) {
    const at = nodes[k];
    densities[k] =
      (level ? between(values, width, (at % across) / step, ((at / across) | 0) / step) : values[at]) / area;
  }
  return densities;
}
