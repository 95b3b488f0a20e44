import type {Circles} from "./columns.js";
import {overlapsAny} from "./search.js";
import {buildCircleTree, fitBoxes} from "./tree.js";

/** For each circle, 1 if it overlaps one of some others. It is quick when those are few, or most are known to. */
export function findTouching({x, y, r}: Circles, others: Circles, touching = new Uint8Array(r.length)): Uint8Array {
  if (!others.r.length) return touching;
  const tree = buildCircleTree(others);
  const radii = tree.r;
  fitBoxes(tree, radii);

  // A grid of the places that the others cover turns most circles away without a search.
  const [left, top, right, bottom] = tree.boxes;
  const side = Math.ceil(Math.sqrt(r.length));
  const scale = side / Math.max(right - left, bottom - top);
  const covered = new Uint8Array(side * side);
  const visit = (cx: number, cy: number, radius: number, mark: number): boolean => {
    const from = Math.max(0, Math.floor((cx - radius - left) * scale));
    const to = Math.min(side - 1, (cx + radius - left) * scale);
    const last = Math.min(side - 1, (cy + radius - top) * scale);
    for (let row = Math.max(0, Math.floor((cy - radius - top) * scale)); row <= last; ++row) {
      for (let column = from; column <= to; ++column) {
        if (mark) covered[row * side + column] = 1;
        else if (covered[row * side + column]) return true;
      }
    }
    return false;
  };
  radii.forEach((radius, k) => visit(tree.x[k], tree.y[k], radius, 1));
  const counts = (): boolean => true;
  for (let i = 0; i < r.length; ++i)
    if (!touching[i] && visit(x[i], y[i], r[i], 0) && overlapsAny(tree, radii, x[i], y[i], r[i], counts))
      touching[i] = 1;
  return touching;
}
