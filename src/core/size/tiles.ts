// Which dots are so small that they are set out in tiles, and not pushed apart.
import {span} from "../space/columns.js";
import type {Sized} from "./sized.js";

/** Only dots under this radius, in pixels, are tiled. A cut that moves aside would carry a stripe of larger ones with it. */
export const TILED_RADIUS = 0.25;

/** Whether some of a crowd's dots are. In a frame or a bound of only a few pixels, tiles would hold too little, or move dots too far. */
export function canTile({walls: {x, y}, rPack}: Sized): boolean {
  return Math.min(x.length, y.length, 4 * x.bound, 4 * y.bound) > 8 && span(rPack)[0] < TILED_RADIUS;
}
