import {type Points, above, gather, gatherInts, gatherPoints, scatter, span, where} from "./columns.js";
import {Grid} from "./grid.js";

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

/** The density of some rows, smoothed at several widths, and read at the grid nodes that have a row beside them. */
export class DensityMap {
  /** The number of rows that each of those nodes stands for. */
  readonly weights: Float64Array;
  /** For each level, the rows per px² at each of those nodes. */
  readonly levels: Float64Array[] = [];
  private readonly nodes: Int32Array;
  private readonly grid: Grid;

  /** Maps of all the points, which together hold each of them once. */
  static of(points: Points, rows?: Int32Array): DensityMap[] {
    const n = points.x.length;
    if (!n) return [];
    const [[left, right], [top, bottom]] = [span(points.x), span(points.y)];
    const [width, height] = [right - left, bottom - top];
    if ((width / CELL + 2) * (height / CELL + 2) <= Math.min(MAX_NODES, NODES_PER_ROW * n + 4096))
      return [new DensityMap(points, rows, left, top, width, height)];
    const [values, middle] = width > height ? [points.x, (left + right) / 2] : [points.y, (top + bottom) / 2];
    return [true, false].flatMap((low) => {
      const half = where(n, (k) => values[k] < middle === low);
      return DensityMap.of(gatherPoints(points, half), rows ? gatherInts(rows, half) : half);
    });
  }

  /** Without `rows`, the points are all the rows. */
  private constructor(
    private readonly points: Points,
    private readonly rows: Int32Array | undefined,
    left: number,
    top: number,
    width: number,
    height: number
  ) {
    this.grid = new Grid(left, top, width, height, CELL).add(points);
    this.nodes = above(this.grid.values);
    this.weights = gather(this.grid.values, this.nodes);
    const places = this.grid.placesOf(this.nodes);
    for (let level = 0; level < LEVELS; ++level) {
      const grid = level
        ? new Grid(left, top, width + CELL, height + CELL, CELL * 2 ** level).add(places, this.weights)
        : this.grid;
      grid.blurToDensity();
      this.levels.push(level ? grid.read(places) : gather(grid.values, this.nodes));
    }
  }

  /** Takes a value for each node, and writes the value at each row's place into that row of `column`. */
  read(atNodes: Float64Array, column: Float64Array): void {
    const {grid, rows} = this;
    scatter(atNodes, this.nodes, grid.values);
    if (rows) scatter(grid.read(this.points), rows, column);
    else grid.read(this.points, column);
  }
}
