// Chance bunches dots in any crowd, and pushing parts those with little movement. Only a heap needs the flow.
import {type Circles, clamp} from "../space/columns.js";

/** A load up to this counts as full, so that a smooth crowd does not flow at all. */
const FULL = 1.2;

/**
 * Heaps are looked for in single cells, and in squares of 4 by 4. In each, the load must pass full by so many standard
 * deviations of what chance would give.
 */
const [CELL_DEVIATIONS, SQUARE_DEVIATIONS] = [6, 3.5];

/** Cells that are this many apart share a count, which at worst finds a heap where there is none. */
const MOST_CELLS = 1024;

/**
 * For each of the `rows`, 1 if it is one of those that overfill a heap. Cells have this `side`, circles may `fill` a share
 * of the plane, and the frame is this `long`.
 */
export function findHeaps({x, y, r}: Circles, rows: Int32Array, side: number, fill: number, long: number): Uint8Array {
  const bits = Math.ceil(Math.log2(clamp(long / side + 2, 4, MOST_CELLS)));
  const [mask, scale, weight] = [(1 << bits) - 1, 1 / side, Math.PI / (fill * side * side)];
  const [cells, squares] = [bits, bits - 2].map((own) => new Float32Array(1 << (2 * own)));
  const heaped = new Uint8Array(rows.length);
  for (let k = 0; k < rows.length; ++k) {
    const i = rows[k];
    const own = weight * r[i] * r[i];
    const column = (x[i] * scale) & mask;
    const row = (y[i] * scale) & mask;
    const deviation = Math.sqrt(own);
    heaped[k] =
      +((cells[(row << bits) | column] += own) > FULL + CELL_DEVIATIONS * deviation) |
      +((squares[((row >> 2) << (bits - 2)) | (column >> 2)] += own) > 16 * FULL + 4 * SQUARE_DEVIATIONS * deviation);
  }
  return heaped;
}
