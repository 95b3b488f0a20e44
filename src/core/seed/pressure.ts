import type {Axis, Walls} from "../constrain/walls.js";
import {type Circles, clamp} from "../space/columns.js";
import {PairTable, doubled} from "../space/table.js";

/** The error left in a cell's load. Settling takes up more than this. */
const TOLERANCE = 0.05;

/** The states of a cell, after 0 for one that no crowd has reached. */
const AWAKE = 1;
const LINKED = 2;

export type CellTest = (cell: number) => boolean;

/** Lines up cells with the frame along one axis, so that its walls fall between cells. */
class GridAxis {
  readonly origin: number;
  readonly step: number;
  /** The number of cells inside the frame. */
  readonly count: number;

  constructor(
    private readonly axis: Axis,
    size: number,
    thinnest: number
  ) {
    const bounded = axis.length < 2 ** 50;
    this.count = bounded ? Math.max(1, Math.round(axis.length / size)) : Infinity;
    this.step = bounded ? Math.max(axis.length / this.count, thinnest) : size;
    this.origin = bounded ? axis.min : 0;
  }

  cell(value: number): number {
    const cell = Math.floor((value - this.origin) / this.step);
    if (this.count === Infinity || (cell >= 0 && cell < this.count && value <= this.axis.max)) return cell;
    const side = this.axis.side(value);
    return side > 0 ? Math.max(cell, this.count) : side ? cell : clamp(cell, 0, this.count - 1);
  }

  /** Whether a wall stands between this cell and the one before. */
  isWall(cell: number): boolean {
    return this.count < Infinity && (cell === 0 || cell === this.count);
  }
}

/**
 * A grid that holds only the cells in use. A cell's load is the area that its
 * dots need over the area that it has. Load flows down the gradient of a
 * pressure, which is zero wherever a cell is not full: the least motion that
 * relieves every crowd.
 */
export class PressureGrid {
  readonly x: GridAxis;
  readonly y: GridAxis;
  load: Float64Array;
  /** The dots that each cell had before the flow. */
  count: Int32Array;
  /** In px². */
  pressure: Float64Array;
  /** Four numbers a cell: the cells to its left, top, right and bottom. Behind a wall is the cell itself. */
  links: Int32Array;
  private state: Int32Array;
  /**
   * Cell 0 stands for every cell that is not in use. Where the frame has few enough cells, they come next, row by row,
   * which spares the hashing. All others are numbered from `listed` on, as they come into use.
   */
  private readonly listed: number;
  private readonly others: PairTable;
  /** The cells that are overfull or lie beside one under pressure. */
  readonly active: number[] = [];

  constructor(walls: Walls, side: number, rows: number) {
    // In a frame with no depth, dots stand in a line, as deep as they are wide.
    const thinnest = (along: Axis): number => clamp(along.length / rows, 1e-6, side / 2);
    this.x = new GridAxis(walls.x, side, thinnest(walls.y));
    this.y = new GridAxis(walls.y, side, thinnest(walls.x));
    const places = this.x.count * this.y.count;
    this.listed = (places < 16 * rows ? places + 1 : 1) | 0;
    const expected = this.listed > 1 ? 64 : Math.min(rows + 8, 100_000);
    const size = this.listed + expected;
    this.others = new PairTable(expected);
    [this.load, this.pressure] = [new Float64Array(size), new Float64Array(size)];
    [this.count, this.state, this.links] = [new Int32Array(size), new Int32Array(size), new Int32Array(4 * size)];
  }

  column(cell: number): number {
    return cell < this.listed ? (cell - 1) % this.x.count : this.others.keys[2 * (cell - this.listed)];
  }

  row(cell: number): number {
    return cell < this.listed ? Math.floor((cell - 1) / this.x.count) : this.others.keys[2 * (cell - this.listed) + 1];
  }

  /** The cell at a place, or 0 if it is not in use. */
  private find(column: number, row: number): number {
    const {x, y, listed} = this;
    if (listed > 1 && column >= 0 && row >= 0 && column < x.count && row < y.count)
      return (row * x.count + column + 1) | 0;
    const other = this.others.find(column, row);
    return other < 0 ? 0 : listed + other;
  }

  private add(column: number, row: number): number {
    const cell = this.listed + this.others.add(column, row);
    if (cell === this.load.length)
      for (const name of ["load", "count", "pressure", "links", "state"] as const)
        this[name] = doubled(this[name]) as never;
    return cell;
  }

  /** The load of one circle of this radius, if circles may `fill` a share of the plane. */
  loadOf(radius: number, fill: number): number {
    return (Math.PI * radius * radius) / (fill * this.x.step * this.y.step);
  }

  /** Adds the load of some rows to their cells. Returns each one's cell. */
  deposit({x, y, r}: Circles, rows: Int32Array, fill: number): Int32Array {
    const weight = this.loadOf(1, fill);
    const cellOf = new Int32Array(rows.length);
    for (let k = 0; k < rows.length; ++k) {
      const i = rows[k];
      const column = this.x.cell(x[i]);
      const row = this.y.cell(y[i]);
      const cell = (cellOf[k] = this.find(column, row) || this.add(column, row));
      this.load[cell] += weight * r[i] * r[i];
      ++this.count[cell];
    }
    return cellOf;
  }

  /** Finds the pressure by projected over-relaxation. It starts in some cells, and others are added as the crowds reach them. */
  solve(cells: Int32Array): void {
    const {x, y, active} = this;
    for (let k = 0; k < cells.length; ++k) this.wake(cells[k]);
    for (let sweep = 0; ; ++sweep) {
      // The best factor, and the sweeps needed, follow from how many cells the pressure carries across.
      const across = Math.max(Math.sqrt(active.length), active.length / Math.min(x.count, y.count)) / 2;
      const error = this.sweep(2 / (1 + 2 / Math.max(2.5, across)));
      if (error < TOLERANCE || sweep > 60 + 12 * Math.min(across, 300)) break;
    }
  }

  private wake(cell: number): void {
    if (this.state[cell]) return;
    this.state[cell] = AWAKE;
    this.active.push(cell);
  }

  /** Returns the greatest error in a cell's load. */
  private sweep(factor: number): number {
    const wx = 1 / this.x.step ** 2;
    const wy = 1 / this.y.step ** 2;
    const {active} = this;
    let {load, pressure, links, state} = this;
    let error = 0;
    for (let k = 0; k < active.length; ++k) {
      const cell = active[k];
      const left = links[4 * cell];
      const top = links[4 * cell + 1];
      const right = links[4 * cell + 2];
      const bottom = links[4 * cell + 3];
      const before = pressure[cell];
      const weight = wx * (+(left !== cell) + +(right !== cell)) + wy * (+(top !== cell) + +(bottom !== cell)) + 1e-12;
      const inflow =
        wx * (pressure[left] + pressure[right] - 2 * before) + wy * (pressure[top] + pressure[bottom] - 2 * before);
      const excess = load[cell] - 1 + inflow + weight * before;
      if (excess <= 0 && !before) continue;
      const after = Math.max(0, before + factor * (excess / weight - before));
      pressure[cell] = after;
      error = Math.max(error, Math.abs(after - before) * weight);
      if (state[cell] !== LINKED) {
        this.link(cell);
        ({load, pressure, links, state} = this);
      }
    }
    return error;
  }

  /** Joins a cell to all four of its neighbours, and wakes them. */
  private link(cell: number): void {
    const column = this.column(cell);
    const row = this.row(cell);
    this.state[cell] = LINKED;
    for (let side = 0; side < 4; ++side) {
      if (this.links[4 * cell + side]) continue;
      const step = side < 2 ? -1 : 1;
      const walled = side & 1 ? this.y.isWall(row + (side >> 1)) : this.x.isWall(column + (side >> 1));
      const across = side & 1 ? column : column + step;
      const down = side & 1 ? row + step : row;
      const other = walled ? cell : this.find(across, down) || this.add(across, down);
      this.links[4 * cell + side] = other;
      if (!walled) this.links[4 * other + (side ^ 2)] = cell;
      this.wake(other);
    }
  }

  /** The load that leaves a cell through one side. */
  outflow(cell: number, side: number): number {
    const step = side & 1 ? this.y.step : this.x.step;
    return (this.pressure[cell] - this.pressure[this.links[4 * cell + side]]) / (step * step);
  }

  /** Each cell's load after the flow. */
  finalLoads(): Float64Array {
    const loads = this.load.slice(0, this.listed + this.others.size);
    for (const cell of this.active) {
      for (let side = 0; side < 4; ++side) loads[cell] -= this.outflow(cell, side);
      loads[cell] = Math.max(loads[cell], 1e-6);
    }
    return loads;
  }
}
