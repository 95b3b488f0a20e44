import {type Circles, type Points, filled, span} from "../space/columns.js";
import {findOverlapping} from "../space/search.js";
import {PairTable} from "../space/table.js";
import type {Walls} from "../space/walls.js";

/** The sides of the squares in which room is judged, in pixels. */
const SQUARES = [10, 40, 80, 160];

/** How far a crowd may grow on each side before its dots shrink: so many pixels, and so many of their radii. */
const GROWTH_PIXELS = 4;
const GROWTH_RADII = 1.2;

/** The share of the plane that dots of one size may fill. It is loose, so that they come apart at their full size. */
const EVEN_FILL = 0.5;

/** The greatest factor by which circles can be scaled while no crowd, small or large, has to grow far. */
export function factorWithRoom({x, y, r}: Circles, walls: Walls, fill: number): number {
  let factor = Infinity;
  for (const size of SQUARES) {
    const table = new PairTable();
    const [squares, cubes] = [0, 0].map(() => new Float64Array(r.length));
    for (let i = 0; i < r.length; ++i) {
      const k = table.add(Math.floor(x[i] / size), Math.floor(y[i] / size));
      squares[k] += r[i] * r[i];
      cubes[k] += r[i] * r[i] * r[i];
    }
    const [width, height] = [walls.x, walls.y].map(({length}) => Math.min(size + 2 * GROWTH_PIXELS, length + 1e-6));
    // A crowd can't grow through the frame, though its circles reach past it by their own radius.
    const reach = 2.2 + (Math.min(walls.x.length, walls.y.length) > size ? 2 * GROWTH_RADII : 0);
    for (let k = 0; k < table.size; ++k) {
      const side = Math.sqrt((Math.PI * squares[k]) / fill) - (reach * cubes[k]) / squares[k];
      if (side > 0) factor = Math.min(factor, Math.sqrt(width * height) / side);
    }
  }
  return factor;
}

/** The radius, from `least` to `largest`, that all the dots can have; 0 if some crowd needs smaller ones. */
export function commonRadius(groups: Points[], walls: Walls, least: number, largest: number): number {
  let radius = largest;
  for (const {x, y} of groups) {
    const [width, height] = [x, y]
      .map(span)
      .map(([min, max], k) => Math.min(max - min + 20 * largest, walls[k ? "y" : "x"].length + 2 * largest));
    if (x.length && x.length * Math.PI * least * least > width * height) return 0;
    const fits = factorWithRoom({x, y, r: filled(x.length, 1)}, walls, EVEN_FILL);
    // Counts can't tell a tight grid from a crowd, so a close case is looked at dot by dot.
    const isClear = (): boolean => !findOverlapping({x, y, r: filled(x.length, largest)}).includes(1);
    if (fits < radius && !(fits > 0.7 * largest && isClear())) radius = fits;
    if (radius < least) return 0;
  }
  return radius;
}
