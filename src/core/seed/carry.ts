import {clamp} from "../space/columns.js";
import type {CellDots} from "./level.js";
import type {PressureGrid} from "./pressure.js";

/**
 * Carries a dot from cell to cell while every load changes steadily from its
 * first value to its final one, and returns the cell where it ends. Within a
 * cell the flux is linear on each axis, so the path has a closed form (Pollock's
 * method), and an even spread stays even.
 */
export function carry(grid: PressureGrid, final: Float64Array, dots: CellDots, k: number, cell: number): number {
  let u = dots.u[k];
  let v = dots.v[k];
  // A dot only ever moves to a cell of lower pressure, so this ends.
  for (let time = 0; ;) {
    const left = -grid.outflow(cell, 0);
    const top = -grid.outflow(cell, 1);
    const gainU = grid.outflow(cell, 2) - left;
    const gainV = grid.outflow(cell, 3) - top;
    const gainLoad = final[cell] - grid.load[cell];
    const fluxU = left + gainU * u;
    const fluxV = top + gainV * v;
    const load = grid.load[cell] + gainLoad * time + 1e-9;
    const toEnd = timeToCover(1 - time, load, gainLoad);
    const endU = u + covered(toEnd, fluxU, gainU);
    const endV = v + covered(toEnd, fluxV, gainV);
    const toSide = endU >= 0 && endU <= 1 ? Infinity : timeToCover(+(fluxU > 0) - u, fluxU, gainU);
    const toTop = endV >= 0 && endV <= 1 ? Infinity : timeToCover(+(fluxV > 0) - v, fluxV, gainV);
    const step = Math.min(toSide, toTop);
    const side = toSide < toTop ? (fluxU > 0 ? 2 : 0) : fluxV > 0 ? 3 : 1;
    if (!(step < toEnd && grid.outflow(cell, side) > 0)) {
      dots.u[k] = clamp(endU || 0, 0, 1);
      dots.v[k] = clamp(endV || 0, 0, 1);
      return cell;
    }
    time += covered(step, load, gainLoad);
    u = side & 1 ? clamp(u + covered(step, fluxU, gainU), 0, 1) : 1 - side / 2;
    v = side & 1 ? 1 - (side >> 1) : clamp(v + covered(step, fluxV, gainV), 0, 1);
    cell = grid.links[4 * cell + side];
  }
}

/** The distance covered in a time, from a speed that rises by `gain` with each unit of distance. */
function covered(time: number, speed: number, gain: number): number {
  const z = gain * time;
  return Math.abs(z) < 0.2
    ? speed * time * (1 + z * (1 / 2 + z * (1 / 6 + z / 24)))
    : (speed * (Math.exp(z) - 1)) / gain;
}

/** The inverse of `covered`; infinite if the speed dies out first. */
function timeToCover(distance: number, speed: number, gain: number): number {
  const z = (gain * distance) / speed;
  if (Math.abs(z) < 0.1) return (distance / speed) * (1 - z * (1 / 2 - z * (1 / 3 - z / 4)));
  return z > -1 ? Math.log(1 + z) / gain : Infinity;
}
