import {type Circles, type Points, filled, span} from "../space/columns.js";
import {findOverlapping} from "../space/search.js";
import {PairTable} from "../space/table.js";
import type {Walls} from "../space/walls.js";

/** The sides of the squares in which room is judged, in pixels. Each is laid twice, so that no crowd hides on a corner. */
const SQUARES = [40, 10, 80, 160];

/** How far a crowd may grow on each side, in pixels, before its dots shrink. */
const GROWTH = 5;

/** The share of the plane that dots of one size may fill. It is loose, so that they come apart at their full size. */
const EVEN_FILL = 0.5;

/** The same for a size that the user has chosen, which is given up only when the chart is really full. */
const CHOSEN_FILL = 0.6;

/** The greatest factor by which circles can be scaled while no crowd, small or large, has to grow far. The search stops once it is under `enough`. */
export function factorWithRoom({x, y, r}: Circles, walls: Walls, fill: number, enough = 0): number {
  let factor = Infinity;
  for (const [size, shift] of SQUARES.flatMap((side) => [
    [side, 0],
    [side, 0.5]
  ])) {
    const table = new PairTable();
    const [squares, cubes] = [0, 0].map(() => new Float64Array(r.length));
    for (let i = 0; i < r.length; ++i) {
      const k = table.add(Math.floor(x[i] / size + shift), Math.floor(y[i] / size + shift));
      squares[k] += r[i] * r[i];
      cubes[k] += r[i] * r[i] * r[i];
    }
    const [width, height] = [walls.x, walls.y].map(({length}) => Math.min(size + 2 * GROWTH, length + 1e-6));
    for (let k = 0; k < table.size; ++k) {
      // A circle may reach past its square by its own radius, so one circle alone never has to shrink.
      const side = Math.sqrt((Math.PI * squares[k]) / fill) - (2.2 * cubes[k]) / squares[k];
      if (side > 0) factor = Math.min(factor, Math.sqrt(width * height) / side);
    }
    if (factor < enough) break;
  }
  return factor;
}

/** The radius, from `least` to `largest`, that all the dots can have; 0 if some crowd needs smaller ones. */
export function commonRadius(
  groups: Points[],
  walls: Walls,
  least: number,
  largest: number,
  isChosen: boolean
): number {
  let radius = largest;
  for (const {x, y} of groups) {
    const [width, height] = [x, y]
      .map(span)
      .map(([min, max], k) => Math.min(max - min + 20 * largest, walls[k ? "y" : "x"].length + 2 * largest));
    if (x.length && x.length * Math.PI * least * least > width * height) return 0;
    const fits = factorWithRoom(
      {x, y, r: filled(x.length, 1)},
      walls,
      isChosen ? CHOSEN_FILL : EVEN_FILL,
      Math.min(least, 0.7 * largest)
    );
    // Counts can't tell a tight grid from a crowd, so a close case is looked at dot by dot.
    const isClear = (): boolean => !findOverlapping({x, y, r: filled(x.length, largest)}).includes(1);
    if (fits < radius && !(fits > 0.7 * largest && isClear())) radius = fits;
    if (radius < least) return 0;
  }
  return radius;
}
