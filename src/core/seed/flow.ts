import {type Walled, splitIntoPens} from "../constrain/pens.js";
import {type Walls, frameOnly} from "../constrain/walls.js";
import {type Circles, above, clamp, flagged, gather, gatherInts, sortByKey} from "../space/columns.js";
import {carry} from "./carry.js";
import {findHeaps} from "./heaps.js";
import {type CellDots, SEVERAL_DOTS, levelCell} from "./level.js";
import {type CellTest, PressureGrid} from "./pressure.js";

/** The side of a cell, in dot radii. Finer cells are truer and slower, and a cell must hold at least one dot. */
export const CELL_RADII = 2.3;

/** Below this pressure, in cell areas, a crowd is a few dots, and settling alone moves them less than the flow. */
const LEAST_PRESSURE = 0.5;

/** Where grain is kept, cells are at least this many pixels wide. */
const KEPT_CELL = 1.5;

/** There too, dots stay while less than this share of a cell's load flows through each side. */
const KEPT_FLOW = 0.25;

export interface FlowOptions {
  /** The radius that the grid is made for. */
  radius: number;
  /** The share of the plane that the circles fill in a crowd. */
  fill: number;
  random: () => number;
  /**
   * Dots under this radius keep their grain: the small bunches that chance makes don't flow, since tiling parts them
   * with less movement.
   */
  grainBelow?: number;
  /** Whether every overfull cell flows, and not only heaps. */
  isThorough?: boolean;
}

/**
 * Lets the crowds among some rows flow outward, in place, until each place holds
 * no more dots than fit. Dots outside a crowd stay where they are.
 */
export function flowCrowds(circles: Circles, group: Walled, rows: Int32Array, options: FlowOptions): void {
  for (const pen of splitIntoPens({...group, walls: frameOnly(group.walls), outside: undefined}, rows))
    if (pen.rows.length) flowInPen(circles, pen.rows, pen.walls, options);
}

function flowInPen(circles: Circles, rows: Int32Array, walls: Walls, options: FlowOptions): void {
  const {radius, fill, random, grainBelow = 0} = options;
  const side = Math.max(CELL_RADII * radius, grainBelow ? KEPT_CELL : 0);
  const heaped = !options.isThorough && findHeaps(circles, rows, side, fill, Math.max(walls.x.length, walls.y.length));
  if (heaped && !heaped.includes(1)) return;
  const grid = new PressureGrid(walls, side, rows.length);
  const cellOf = grid.deposit(circles, rows, fill);
  const tiledLoad = grid.loadOf(grainBelow, fill);
  const keepsGrain = (cell: number): boolean => tiledLoad > 0 && grid.load[cell] <= tiledLoad * grid.count[cell];
  grid.solve(heaped ? gatherInts(cellOf, flagged(heaped)) : above(grid.load, 1));
  if (!grid.active.length) return;
  const final = grid.finalLoads();
  const states = cellStates(grid, final, keepsGrain);
  const [byCell, starts] = sortByKey(flowing(cellOf, states), states.length);
  const dots = inCells(grid, circles, gatherInts(rows, byCell), starts);
  const endCell = carryAll(grid, final, dots, starts, states, random);
  const [order, ends] = sortByKey(endCell, states.length);
  const landed = {u: gather(dots.u, order), v: gather(dots.v, order), order: gatherInts(dots.order, order)};
  land(grid, landed, ends, circles, keepsGrain, walls, random);
}

/** For each cell, 1 if its dots flow. */
function cellStates(grid: PressureGrid, final: Float64Array, keepsGrain: CellTest): Uint8Array {
  const {x, y, pressure, count, active} = grid;
  const states = new Uint8Array(final.length);
  for (const cell of active) {
    let flow = 0;
    for (let side = 0; side < 4; ++side) flow = Math.max(flow, Math.abs(grid.outflow(cell, side)));
    const isCrowd = pressure[cell] >= LEAST_PRESSURE * x.step * y.step || count[cell] >= SEVERAL_DOTS;
    states[cell] = +(keepsGrain(cell) ? flow > Math.min(KEPT_FLOW, 3 / count[cell]) : isCrowd);
  }
  return states;
}

/** Takes away the cell of each dot that does not flow, in place. */
function flowing(cellOf: Int32Array, states: Uint8Array): Int32Array {
  for (let k = 0; k < cellOf.length; ++k) cellOf[k] |= states[cellOf[k]] - 1;
  return cellOf;
}

/** Rows that are sorted by cell, in cell coordinates. */
function inCells(grid: PressureGrid, {x, y}: Circles, order: Int32Array, starts: Int32Array): CellDots {
  const dots = {u: gather(x, order), v: gather(y, order), order};
  const {u, v} = dots;
  for (let k = 0, cell = 0; k < order.length; ++k) {
    while (starts[cell + 1] <= k) ++cell;
    u[k] = clamp((u[k] - grid.x.origin) / grid.x.step - grid.column(cell), 0, 1);
    v[k] = clamp((v[k] - grid.y.origin) / grid.y.step - grid.row(cell), 0, 1);
  }
  return dots;
}

/** Carries the dots of the cells that flow, and changes their coordinates in place. Returns the cell where each ends. */
function carryAll(
  grid: PressureGrid,
  final: Float64Array,
  dots: CellDots,
  starts: Int32Array,
  states: Uint8Array,
  random: () => number
): Int32Array {
  const {u, v} = dots;
  const endCell = new Int32Array(dots.order.length);
  for (const cell of flagged(states)) {
    const lo = starts[cell];
    const hi = starts[cell + 1];
    if (hi - lo >= SEVERAL_DOTS) levelCell(dots, lo, hi, grid.x.step / grid.y.step, random);
    // Levelling has put neighbours side by side, so of hundreds of dots, each dozen can follow the path of one.
    const flock = clamp((hi - lo) >> 7, 1, 12);
    for (let k = lo; k < hi; k += flock) {
      const fromU = u[k];
      const fromV = v[k];
      endCell[k] = carry(grid, final, dots, k, cell);
      for (let next = k + 1; next < Math.min(hi, k + flock); ++next) {
        endCell[next] = endCell[k];
        u[next] = clamp(u[next] + u[k] - fromU, 0, 1);
        v[next] = clamp(v[next] + v[k] - fromV, 0, 1);
      }
    }
  }
  return endCell;
}

/** Writes out the dots' places. Unless grain is kept, full cells are levelled, since settling evens out only a few dots. */
function land(
  grid: PressureGrid,
  dots: CellDots,
  starts: Int32Array,
  {x, y}: Circles,
  keepsGrain: CellTest,
  walls: Walls,
  random: () => number
): void {
  const {u, v, order} = dots;
  for (let cell = 0, lo = 0, hi = 0; lo < order.length; lo = hi) {
    while (starts[cell + 1] <= lo) ++cell;
    hi = starts[cell + 1];
    const left = grid.x.origin + grid.column(cell) * grid.x.step;
    const top = grid.y.origin + grid.row(cell) * grid.y.step;
    if (!keepsGrain(cell) && grid.pressure[cell] && hi - lo >= 2 * SEVERAL_DOTS)
      levelCell(dots, lo, hi, grid.x.step / grid.y.step, random);
    for (let k = lo; k < hi; ++k) {
      const i = order[k];
      x[i] = walls.x.confine(left + u[k] * grid.x.step, x[i]);
      y[i] = walls.y.confine(top + v[k] * grid.y.step, y[i]);
    }
  }
}
