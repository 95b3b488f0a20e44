import {type Circles, clamp} from "../space/columns.js";
import type {Walls} from "../space/walls.js";
import {type CellDots, SEVERAL_DOTS, levelCell, tilt} from "./level.js";
import type {PressureGrid, Stiffness} from "./pressure.js";

/** A cell that ends with this many dots is levelled, since settling evens out only a few dots' width. */
const MANY_DOTS = 8;

/** The steepest change of density across a cell. At 2 the density would reach zero. */
const MAX_SLOPE = 1.4;

export interface LandOptions {
  walls: Walls;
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

/** Writes out the dots' places and radii. Full cells are evened out, sloping toward their neighbours so that no border shows. */
export function land(
  grid: PressureGrid,
  final: Float64Array,
  dots: CellDots,
  starts: Int32Array,
  {x, y, r}: Circles,
  options: LandOptions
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
