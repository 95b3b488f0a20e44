import type {Circles} from "../core/space/columns.js";

/**
 * The dot under a point, or else the nearest within a distance of it, and the gap to its edge. Its index is -1 if there
 * is none. A million rows take a few milliseconds, which is less than an index would cost after each move of the dots.
 */
export function findDot(
  {x, y, r}: Circles,
  rows: Int32Array,
  [px, py]: number[],
  within: number,
  accepts: (i: number) => boolean = () => true
): {index: number; gap: number} {
  let [index, gap] = [-1, within];
  for (let k = 0; k < rows.length; ++k) {
    const i = rows[k];
    const dx = x[i] - px;
    const dy = y[i] - py;
    const contact = gap + r[i];
    if (!(dx * dx + dy * dy <= contact * contact && contact >= 0 && accepts(i))) continue;
    index = i;
    gap = Math.sqrt(dx * dx + dy * dy) - r[i];
  }
  return {index, gap};
}
