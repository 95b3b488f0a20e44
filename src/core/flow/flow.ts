import {type Circles, clamp, range} from "../space/columns.js";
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
}

/**
 * Lets crowds flow outward, in place, until each place holds no more dots than
 * fit. Dots outside a crowd stay where they are. Returns the load that each dot
 * ends under: 0 outside a crowd, else 1 or more, where its area must shrink by
 * that factor.
 */
export function flowCrowds(circles: Circles, options: FlowOptions): Float64Array {
  const n = circles.x.length;
  // Where dots shrink, nothing finer than the length over which they are evened out survives, so cells need be no finer.
  const finest = options.stiffness.most > 1 ? Math.min(Math.sqrt(options.stiffness.soft), 4 * options.radius) : 0;
  const grid = new PressureGrid(options.walls, Math.max(CELL_RADII * options.radius, finest), n);
  const dots = {u: new Float64Array(n), v: new Float64Array(n), order: range(n)};
  const cellOf = new Int32Array(n);
  deposit(grid, circles, options.fill, dots, cellOf);
  grid.solve(options.stiffness);
  const final = grid.finalLoads();
  keepCrowds(grid, final, cellOf);
  const [start, from] = groupByCell(dots, cellOf, final.length);
  carryAll(grid, final, start, from, cellOf.fill(0), options.random);
  const [end, to] = groupByCell(start, cellOf, final.length, dots);
  const loads = new Float64Array(n);
  land(grid, final, end, to, circles, loads, options);
  return loads;
}

/** Adds each circle's load to its cell, and fills in its cell and its cell coordinates. */
function deposit(grid: PressureGrid, {x, y, r}: Circles, fill: number, {u, v}: CellDots, cellOf: Int32Array): void {
  const weight = Math.PI / (fill * grid.x.step * grid.y.step);
  for (let i = 0; i < x.length; ++i) {
    const column = grid.x.cell(x[i]);
    const row = grid.y.cell(y[i]);
    const cell = (cellOf[i] = grid.add(column, row));
    grid.load[cell] += weight * r[i] * r[i];
    u[i] = clamp((x[i] - grid.x.origin) / grid.x.step - column, 0, 1);
    v[i] = clamp((y[i] - grid.y.origin) / grid.y.step - row, 0, 1);
  }
}

/** Moves the dots that are in no crowd, and share their cell with few others, to cell 0, which does not flow. */
function keepCrowds({x, y, pressure}: PressureGrid, final: Float64Array, cellOf: Int32Array): void {
  const least = LEAST_PRESSURE * x.step * y.step;
  const flows = new Int32Array(final.length);
  for (let i = 0; i < cellOf.length; ++i) ++flows[cellOf[i]];
  for (let cell = 0; cell < flows.length; ++cell)
    flows[cell] = +(pressure[cell] >= least || final[cell] >= 1.5 || flows[cell] >= SEVERAL_DOTS);
  for (let i = 0; i < cellOf.length; ++i) cellOf[i] *= flows[cellOf[i]];
}

function carryAll(
  grid: PressureGrid,
  final: Float64Array,
  dots: CellDots,
  starts: Int32Array,
  cellOf: Int32Array,
  random: () => number
): void {
  for (let cell = 1; cell < final.length; ++cell) {
    const lo = starts[cell];
    const hi = starts[cell + 1];
    if (hi - lo >= SEVERAL_DOTS) levelCell(dots, lo, hi, grid.x.step / grid.y.step, random);
    for (let k = lo; k < hi; ++k) cellOf[k] = carry(grid, final, dots, k, cell);
  }
}

/**
 * Writes out the dots' places and loads. Full cells are evened out, sloping toward
 * their neighbours so that no border shows.
 */
function land(
  grid: PressureGrid,
  final: Float64Array,
  dots: CellDots,
  starts: Int32Array,
  {x, y, r}: Circles,
  loads: Float64Array,
  options: FlowOptions
): void {
  const {walls, fill, stiffness, random} = options;
  const {pressure, links, cells} = grid;
  const weight = Math.PI / (fill * grid.x.step * grid.y.step);
  for (let cell = 1; cell < final.length; ++cell) {
    const lo = starts[cell];
    const hi = starts[cell + 1];
    if (lo === hi) continue;
    const many = hi - lo >= MANY_DOTS && pressure[cell] > 0;
    if (many) levelCell(dots, lo, hi, grid.x.step / grid.y.step, random);
    const squeezed = pressure[cell] > stiffness.firm;
    let load = many ? 0 : final[cell];
    for (let k = lo; many && squeezed && k < hi; ++k) load += weight * r[dots.order[k]] ** 2;
    const slopeX = squeezed ? slope(final[links[4 * cell]], final[links[4 * cell + 2]]) : 0;
    const slopeY = squeezed ? slope(final[links[4 * cell + 1]], final[links[4 * cell + 3]]) : 0;
    for (let k = lo; k < hi; ++k) {
      const i = dots.order[k];
      const u = tilt(dots.u[k], slopeX);
      const v = tilt(dots.v[k], slopeY);
      x[i] = walls.x.confine(grid.x.origin + (cells.keys[2 * cell] + u) * grid.x.step, x[i]);
      y[i] = walls.y.confine(grid.y.origin + (cells.keys[2 * cell + 1] + v) * grid.y.step, y[i]);
      const local = load * (1 + slopeX * (u - 0.5)) * (1 + slopeY * (v - 0.5));
      loads[i] = squeezed ? clamp(local, 1, stiffness.most) : +(pressure[cell] > 0);
    }
  }
}

/** The relative change of density across a cell, from the loads on either side of it. */
function slope(before: number, after: number): number {
  const a = Math.sqrt(before > 1 ? before : 1);
  const b = Math.sqrt(after > 1 ? after : 1);
  return clamp((2 * (b - a)) / (a + b), -MAX_SLOPE, MAX_SLOPE);
}

/** Sorts dots by cell. Returns them with the place where each cell's dots begin. */
function groupByCell(dots: CellDots, cellOf: Int32Array, cells: number, reuse?: CellDots): [CellDots, Int32Array] {
  const n = cellOf.length;
  const sorted = reuse ?? {u: new Float64Array(n), v: new Float64Array(n), order: new Int32Array(n)};
  const starts = new Int32Array(cells + 2);
  const result: [CellDots, Int32Array] = [sorted, starts];
  for (let i = 0; i < n; ++i) ++starts[cellOf[i] + 2];
  for (let cell = 0; cell < cells; ++cell) starts[cell + 2] += starts[cell + 1];
  for (let i = 0; i < n; ++i) {
    const k = starts[cellOf[i] + 1]++;
    sorted.u[k] = dots.u[i];
    sorted.v[k] = dots.v[i];
    sorted.order[k] = dots.order[i];
  }
  return result;
}
