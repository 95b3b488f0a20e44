import {type Circles, clamp, range, where} from "../space/columns.js";
import type {Walls} from "../space/walls.js";
import {carry} from "./carry.js";
import {type CellDots, levelCell, tilt} from "./level.js";
import {PressureGrid, type Stiffness} from "./pressure.js";
import {Tiler} from "./tiler.js";
import {Tiles} from "./tiles.js";

/** The side of a cell, in dot radii. Finer cells are truer and slower, and a cell must hold at least one dot. */
export const CELL_RADII = 2.3;

/** Below this pressure, in cell areas, a crowd is a few dots, and settling alone moves them less than the flow. */
const LEAST_PRESSURE = 0.5;

/** The flow takes a cell's dots to be evenly spread. From this many they are made so, or they would leave gaps. */
const SEVERAL_DOTS = 4;

/** A cell that ends with this many dots is levelled, since settling evens out only a few dots' width. */
const MANY_DOTS = 8;

/** Rows of dots fill a cell as well as settling does from this many dots. Fewer are tiled only under this load. */
const TILED_DOTS = 20;
const TILED_LOAD = 0.85;

/** Tiling takes up a flow of this share of a cell's load through each side. More is faster, and leaves a crowd grainier. */
const TILED_FLOW = 0.25;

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
  /** Whether several dots in a cell are evened out even where they have room. That suits dots of about one size. */
  evens?: boolean;
  /** Whether cells may be tiled, which may shrink their dots a little too. */
  tiles?: boolean;
}

/**
 * Lets the crowds among some rows flow outward, in place, until each place holds
 * no more dots than fit. Dots outside a crowd stay where they are.
 */
export function flowCrowds(circles: Circles, rows: Int32Array, options: FlowOptions): Tiles | undefined {
  const n = rows.length;
  // Where dots shrink, nothing finer than the length over which they are evened out survives, so cells need be no finer.
  const finest = options.stiffness.most > 1 ? Math.min(Math.sqrt(options.stiffness.soft), 4 * options.radius) : 0;
  const grid = new PressureGrid(options.walls, Math.max(CELL_RADII * options.radius, finest), n);
  const dots = {u: new Float64Array(n), v: new Float64Array(n), order: rows.slice()};
  const cellOf = new Int32Array(n);
  deposit(grid, circles, options.fill, dots, cellOf);
  grid.solve(options.stiffness);
  const final = grid.finalLoads();
  // In a frame with no depth, a cell reaches past the walls.
  const hasDepth = options.walls.x.length > 1 && options.walls.y.length > 1;
  const tiles = options.tiles && grid.isDense && hasDepth ? new Tiles(grid, circles.x.length) : undefined;
  const counts = keepCrowds(grid, final, cellOf, options.evens ? SEVERAL_DOTS : Infinity);
  carryAll(grid, final, dots, cellOf, findStill(grid, final, tiles && counts), options.random);
  const [end, starts] = groupByCell(dots, cellOf, final.length);
  land(grid, final, end, starts, circles, tiles, options);
  return tiles;
}

/** Adds each circle's load to its cell, and fills in its cell and its cell coordinates. */
function deposit(
  grid: PressureGrid,
  {x, y, r}: Circles,
  fill: number,
  {u, v, order}: CellDots,
  cellOf: Int32Array
): void {
  const weight = Math.PI / (fill * grid.x.step * grid.y.step);
  for (let k = 0; k < order.length; ++k) {
    const i = order[k];
    const column = grid.x.cell(x[i]);
    const row = grid.y.cell(y[i]);
    const cell = (cellOf[k] = grid.add(column, row));
    grid.load[cell] += weight * r[i] * r[i];
    u[k] = clamp((x[i] - grid.x.origin) / grid.x.step - column, 0, 1);
    v[k] = clamp((y[i] - grid.y.origin) / grid.y.step - row, 0, 1);
  }
}

/**
 * Moves the dots that are in no crowd, and are in a cell of fewer than `several`, to
 * cell 0, which does not flow. Returns the number of dots that each cell had.
 */
function keepCrowds(
  {x, y, pressure}: PressureGrid,
  final: Float64Array,
  cellOf: Int32Array,
  several: number
): Int32Array {
  const least = LEAST_PRESSURE * x.step * y.step;
  const counts = new Int32Array(final.length);
  for (let i = 0; i < cellOf.length; ++i) ++counts[cellOf[i]];
  const flows = counts.map((count, cell) => +(pressure[cell] >= least || final[cell] >= 1.5 || count >= several));
  for (let i = 0; i < cellOf.length; ++i) cellOf[i] *= flows[cellOf[i]];
  return counts;
}

/** For each cell, 1 if its dots need no carrying: nothing flows there, or so little that tiling will take it up. */
function findStill(grid: PressureGrid, final: Float64Array, counts?: Int32Array): Uint8Array {
  const isStill = new Uint8Array(final.length).fill(1);
  for (let cell = 1; cell < final.length; ++cell) {
    const slack = counts && counts[cell] >= TILED_DOTS ? TILED_FLOW : 0;
    for (let side = 0; side < 4; ++side) if (Math.abs(grid.outflow(cell, side)) > slack) isStill[cell] = 0;
  }
  return isStill;
}

/** Carries the dots of the cells that are not still, and changes their cell and coordinates in place. */
function carryAll(
  grid: PressureGrid,
  final: Float64Array,
  dots: CellDots,
  cellOf: Int32Array,
  isStill: Uint8Array,
  random: () => number
): void {
  const places = where(cellOf.length, (k) => !isStill[cellOf[k]]);
  const [moving, starts] = groupByCell({...dots, order: range(cellOf.length)}, cellOf, final.length, places);
  for (let cell = 1; cell < final.length; ++cell) {
    const lo = starts[cell];
    const hi = starts[cell + 1];
    if (hi - lo >= SEVERAL_DOTS) levelCell(moving, lo, hi, grid.x.step / grid.y.step, random);
    for (let k = lo; k < hi; ++k) {
      const place = moving.order[k];
      cellOf[place] = carry(grid, final, moving, k, cell);
      dots.u[place] = moving.u[k];
      dots.v[place] = moving.v[k];
    }
  }
}

/**
 * Writes out the dots' places and radii. Full cells are tiled, or else evened out,
 * sloping toward their neighbours so that no border shows.
 */
function land(
  grid: PressureGrid,
  final: Float64Array,
  dots: CellDots,
  starts: Int32Array,
  circles: Circles,
  tiles: Tiles | undefined,
  options: FlowOptions
): void {
  const {x, y, r} = circles;
  const {walls, fill, stiffness, random, onSqueeze} = options;
  const {pressure, links, cells} = grid;
  const {u, v, order} = dots;
  const weight = Math.PI / (fill * grid.x.step * grid.y.step);
  const tiler = new Tiler(grid.x.step, grid.y.step);
  for (let cell = 1; cell < final.length; ++cell) {
    const lo = starts[cell];
    const hi = starts[cell + 1];
    if (lo === hi) continue;
    const column = cells.keys[2 * cell];
    const row = cells.keys[2 * cell + 1];
    const left = grid.x.origin + column * grid.x.step;
    const top = grid.y.origin + row * grid.y.step;
    const squeezed = pressure[cell] > stiffness.firm;
    if (tiles && grid.isInside(column, row) && hi - lo >= (final[cell] < TILED_LOAD ? SEVERAL_DOTS : TILED_DOTS)) {
      const room = tiler.tile(dots, lo, hi);
      const tiled = tiles.add(column, row);
      for (let k = lo; k < hi; ++k) {
        const i = order[k];
        // A dot strays within the room that it has to spare, so that the rows don't show.
        const stray = r[i] < room ? Math.SQRT2 * (room - r[i]) : 0;
        x[i] = left + u[k] * grid.x.step + (stray && stray * (random() - 0.5));
        y[i] = top + v[k] * grid.y.step + (stray && stray * (random() - 0.5));
        tiles.cellOf[i] = tiled;
        if (r[i] <= room) continue;
        r[i] = room;
        if (squeezed) onSqueeze?.(i);
      }
      continue;
    }

    const many =
      hi - lo >= (pressure[cell] ? MANY_DOTS : SEVERAL_DOTS) && (pressure[cell] > 0 || final[cell] === grid.load[cell]);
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

/** Sorts dots by cell: all of them, or those at some places. Returns them with the place where each cell's dots begin. */
function groupByCell(dots: CellDots, cellOf: Int32Array, cells: number, places?: Int32Array): [CellDots, Int32Array] {
  const n = (places ?? cellOf).length;
  const sorted = {u: new Float64Array(n), v: new Float64Array(n), order: new Int32Array(n)};
  const starts = new Int32Array(cells + 2);
  for (let at = 0; at < n; ++at) ++starts[cellOf[places ? places[at] : at] + 2];
  for (let cell = 0; cell < cells; ++cell) starts[cell + 2] += starts[cell + 1];
  for (let at = 0; at < n; ++at) {
    const i = places ? places[at] : at;
    const k = starts[cellOf[i] + 1]++;
    sorted.u[k] = dots.u[i];
    sorted.v[k] = dots.v[i];
    sorted.order[k] = dots.order[i];
  }
  return [sorted, starts];
}
