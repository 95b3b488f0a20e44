import {type Circles, above, accumulate, clamp, gather, gatherInts} from "../space/columns.js";
import {carry} from "./carry.js";
import {type LandOptions, land} from "./land.js";
import {type CellDots, SEVERAL_DOTS, levelCell} from "./level.js";
import {PressureGrid} from "./pressure.js";

/** The side of a cell, in dot radii. Finer cells are truer and slower, and a cell must hold at least one dot. */
export const CELL_RADII = 2.3;

/** Below this pressure, in cell areas, a crowd is a few dots, and settling alone moves them less than the flow. */
const LEAST_PRESSURE = 0.5;

/** Where grain is kept, cells are at least this many pixels wide. */
const KEPT_CELL = 1.5;

/** There too, dots stay while less than this share of a cell's load flows through each side. */
const KEPT_FLOW = 0.25;

/** And in a cell with hundreds of dots, up to this many follow the path of one. */
const MOST_IN_FLOCK = 12;

export interface FlowOptions extends LandOptions {
  /** The radius that the grid is made for. */
  radius: number;
}

/**
 * Lets the crowds among some rows flow outward, in place, until each place holds
 * no more dots than fit. Dots outside a crowd stay where they are.
 */
export function flowCrowds(circles: Circles, rows: Int32Array, options: FlowOptions): void {
  const {stiffness, radius, grain} = options;
  // Where dots shrink, nothing finer than the length over which they are evened out survives, so cells need be no finer.
  const finest = stiffness.most > 1 ? Math.min(Math.sqrt(stiffness.soft), 4 * radius) : 0;
  const grid = new PressureGrid(
    options.walls,
    Math.max(CELL_RADII * radius, finest, grain === "kept" ? KEPT_CELL : 0),
    rows.length
  );
  const cellOf = grid.deposit(circles, rows, options.fill);
  grid.solve(stiffness, grain === "kept");
  if (!grid.active.length && grain !== "evened") return;
  const final = grid.finalLoads();
  const states = cellStates(grid, final, options);
  const [places, starts] = groupByCell(cellOf, states);
  const dots = inCells(grid, circles, gatherInts(rows, places), starts);
  const endCell = carryAll(grid, final, dots, starts, states, options);
  const [order, ends] = groupByCell(endCell, states.fill(LANDS));
  const landed = {u: gather(dots.u, order), v: gather(dots.v, order), order: gatherInts(dots.order, order)};
  land(grid, final, landed, ends, circles, options);
}

/** What becomes of a cell's dots, after 0 for those that are left alone. */
const LANDS = 1;
const FLOWS = 2;

function cellStates(grid: PressureGrid, final: Float64Array, {grain, stiffness}: FlowOptions): Uint8Array {
  const {x, y, pressure, count, active} = grid;
  const states = new Uint8Array(final.length);
  const kept = grain === "kept";
  const least = LEAST_PRESSURE * x.step * y.step;
  if (grain === "evened")
    for (let cell = 1; cell < states.length; ++cell) states[cell] = +(count[cell] >= SEVERAL_DOTS);
  for (const cell of active) {
    let flow = 0;
    for (let side = 0; side < 4; ++side) flow = Math.max(flow, Math.abs(grid.outflow(cell, side)));
    const isCrowd = kept
      ? flow > KEPT_FLOW || pressure[cell] > stiffness.firm
      : pressure[cell] >= least || final[cell] >= 1.5 || states[cell];
    if (isCrowd) states[cell] = flow > (kept ? KEPT_FLOW : 0) ? FLOWS : LANDS;
  }
  return states;
}

/** Sorts places by cell, and leaves out those whose cell has no state. Returns them with where each cell's begin. */
function groupByCell(cellOf: Int32Array, states: Uint8Array): [Int32Array, Int32Array] {
  const starts = new Int32Array(states.length + 2);
  const places = new Int32Array(countByCell(cellOf, states, starts));
  for (let k = 0; k < cellOf.length; ++k) if (states[cellOf[k]]) places[starts[cellOf[k] + 1]++] = k;
  return [places, starts];
}

function countByCell(cellOf: Int32Array, states: Uint8Array, starts: Int32Array): number {
  for (let k = 0; k < cellOf.length; ++k) starts[cellOf[k] + 2] += +(states[cellOf[k]] > 0);
  return accumulate(starts);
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
  {grain, random}: FlowOptions
): Int32Array {
  const {u, v} = dots;
  const endCell = new Int32Array(dots.order.length);
  for (const cell of above(states)) {
    const lo = starts[cell];
    const hi = starts[cell + 1];
    const flows = states[cell] === FLOWS;
    if (flows && hi - lo >= SEVERAL_DOTS) levelCell(dots, lo, hi, grid.x.step / grid.y.step, random);
    endCell.fill(cell, lo, hi);
    // Levelling has put neighbours side by side, so a flock is one small patch of the cell.
    const flock = grain === "kept" ? clamp((hi - lo) >> 7, 1, MOST_IN_FLOCK) : 1;
    for (let k = lo; flows && k < hi; k += flock) {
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
