import {type Circles, above, accumulate, clamp, gather, gatherInts} from "../space/columns.js";
import type {Walls} from "../space/walls.js";
import {carry} from "./carry.js";
import {type CellDots, levelCell, tilt} from "./level.js";
import {PressureGrid, type Stiffness} from "./pressure.js";

/** The side of a cell, in dot radii. Finer cells are truer and slower, and a cell must hold at least one dot. */
export const CELL_RADII = 2.3;

/** Below this pressure, in cell areas, a crowd is a few dots, and settling alone moves them less than the flow. */
const LEAST_PRESSURE = 0.5;

/** The flow takes a cell's dots to be evenly spread. From this many they are made so, or they would leave gaps. */
const SEVERAL_DOTS = 4;

/** A cell that ends with this many dots is levelled, since settling evens out only a few dots' width. */
const MANY_DOTS = 8;

/** Where grain is kept, cells are at least this many pixels wide. */
const KEPT_CELL = 1.5;

/** There too, dots stay while less than this share of a cell's load flows through each side. */
const KEPT_FLOW = 0.25;

/** And in a cell with hundreds of dots, up to this many follow the path of one. */
const MOST_IN_FLOCK = 12;

/** The steepest change of density across a cell. At 2 the density would reach zero. */
const MAX_SLOPE = 1.4;

export interface FlowOptions {
  walls: Walls;
  /** The radius that the grid is made for. */
  radius: number;
  /** The share of the plane that the circles fill in a crowd. */
  fill: number;
  stiffness: Stiffness;
  random: () => number;
  /** Told of each row whose circle the flow has shrunk, under a pressure past the dots' firmness. */
  onSqueeze?: (row: number) => void;
  /**
   * The unevenness that chance gives a crowd. "evened" takes it out of every cell with several dots, even where they
   * have room, which suits dots of about one size. "kept" leaves it to a later step, and moves far fewer dots.
   */
  grain?: "evened" | "kept";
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

/** Writes out the dots' places and radii. Full cells are evened out, sloping toward their neighbours so that no border shows. */
function land(
  grid: PressureGrid,
  final: Float64Array,
  dots: CellDots,
  starts: Int32Array,
  {x, y, r}: Circles,
  options: FlowOptions
): void {
  const {walls, fill, stiffness, random, onSqueeze, grain} = options;
  const {pressure, links} = grid;
  const {u, v, order} = dots;
  const weight = Math.PI / (fill * grid.x.step * grid.y.step);
  for (let cell = 0, lo = 0, hi = 0; lo < order.length; lo = hi) {
    while (starts[cell + 1] <= lo) ++cell;
    hi = starts[cell + 1];
    const left = grid.x.origin + grid.column(cell) * grid.x.step;
    const top = grid.y.origin + grid.row(cell) * grid.y.step;
    const squeezed = pressure[cell] > stiffness.firm;
    const many =
      grain !== "kept" &&
      hi - lo >= (pressure[cell] ? MANY_DOTS : SEVERAL_DOTS) &&
      (pressure[cell] > 0 || final[cell] === grid.load[cell]);
    if (many) levelCell(dots, lo, hi, grid.x.step / grid.y.step, random);
    let load = many ? 0 : final[cell];
    for (let k = lo; many && squeezed && k < hi; ++k) load += weight * r[order[k]] ** 2;
    const slopeX = squeezed ? slope(final[links[4 * cell]], final[links[4 * cell + 2]]) : 0;
    const slopeY = squeezed ? slope(final[links[4 * cell + 1]], final[links[4 * cell + 3]]) : 0;
    for (let k = lo; k < hi; ++k) {
      const i = order[k];
      const across = tilt(u[k], slopeX);
      const down = tilt(v[k], slopeY);
      x[i] = walls.x.confine(left + across * grid.x.step, x[i]);
      y[i] = walls.y.confine(top + down * grid.y.step, y[i]);
      const local = Math.min(stiffness.most, load * (1 + slopeX * (across - 0.5)) * (1 + slopeY * (down - 0.5)));
      if (!squeezed || local <= 1) continue;
      r[i] /= Math.sqrt(local);
      onSqueeze?.(i);
    }
  }
}

/** The relative change of density across a cell, from the loads on either side of it. */
function slope(before: number, after: number): number {
  const a = Math.sqrt(before > 1 ? before : 1);
  const b = Math.sqrt(after > 1 ? after : 1);
  return clamp((2 * (b - a)) / (a + b), -MAX_SLOPE, MAX_SLOPE);
}
