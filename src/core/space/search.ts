import {type Circles, gather} from "./columns.js";
import {doubled} from "./table.js";
import {type Tree, buildTree, fitBoxes} from "./tree.js";

/** Places in a tree, two for each pair. */
export interface Pairs {
  list: Int32Array;
  length: number;
  /** False if the search stopped at its limit. */
  complete: boolean;
}

/** A sound crowd has about four pairs a dot. The limit keeps a heap of overlapping dots from taking quadratic time. */
const MAX_PAIRS_PER_DOT = 24;

/** Finds the pairs of circles that overlap when their radii (in tree order) are multiplied by `grow`. */
export function findPairs(tree: Tree, r: Float64Array, grow: number, reuse?: Pairs): Pairs {
  const {x, y, nodes, boxes} = tree;
  const limit = 2 * MAX_PAIRS_PER_DOT * x.length + 1e5;
  let list = reuse?.list ?? new Int32Array(6 * x.length + 1024);
  let length = 0;

  function leaves(a: number, b: number): void {
    if (length + 512 > list.length) list = doubled(list);
    const out = list;
    const lo = nodes[3 * b];
    const hi = nodes[3 * b + 1];
    let at = length;
    for (let i = nodes[3 * a], end = nodes[3 * a + 1]; i < end; ++i) {
      const xi = x[i];
      const yi = y[i];
      const ri = r[i] * grow;
      const apart =
        +(xi + ri < boxes[4 * b]) |
        +(yi + ri < boxes[4 * b + 1]) |
        +(xi - ri > boxes[4 * b + 2]) |
        +(yi - ri > boxes[4 * b + 3]);
      if (apart) continue;
      for (let j = a === b ? i + 1 : lo; j < hi; ++j) {
        const dx = x[j] - xi;
        const dy = y[j] - yi;
        const reach = ri + r[j] * grow;
        out[at] = i; // kept only if the cursor moves on, which spares a branch
        out[at + 1] = j;
        at += 2 * +(dx * dx + dy * dy < reach * reach);
      }
    }
    length = at;
  }

  function between(a: number, b: number): void {
    if (boxes[4 * a] > boxes[4 * b + 2] || boxes[4 * b] > boxes[4 * a + 2]) return;
    if (boxes[4 * a + 1] > boxes[4 * b + 3] || boxes[4 * b + 1] > boxes[4 * a + 3] || length > limit) return;
    const secondA = nodes[3 * a + 2];
    const secondB = nodes[3 * b + 2];
    if (secondA && (!secondB || nodes[3 * a + 1] - nodes[3 * a] > nodes[3 * b + 1] - nodes[3 * b])) {
      between(a + 1, b);
      between(secondA, b);
    } else if (secondB) {
      between(a, b + 1);
      between(a, secondB);
    } else leaves(a, b);
  }

  function within(node: number): void {
    const second = nodes[3 * node + 2];
    if (!second) return leaves(node, node);
    within(node + 1);
    between(node + 1, second);
    within(second);
  }

  fitBoxes(tree, r, grow);
  within(0);
  return {list, length, complete: length <= limit};
}

/** Whether a circle overlaps one in the tree for which `counts` holds. The boxes must be fitted to `r`. */
export function overlapsAny(
  tree: Tree,
  r: Float64Array,
  cx: number,
  cy: number,
  radius: number,
  counts: (place: number) => boolean,
  node = 0
): boolean {
  const {x, y, nodes, boxes} = tree;
  if (cx + radius < boxes[4 * node] || cy + radius < boxes[4 * node + 1]) return false;
  if (cx - radius > boxes[4 * node + 2] || cy - radius > boxes[4 * node + 3]) return false;
  const second = nodes[3 * node + 2];
  if (second) {
    return (
      overlapsAny(tree, r, cx, cy, radius, counts, node + 1) || overlapsAny(tree, r, cx, cy, radius, counts, second)
    );
  }
  for (let j = nodes[3 * node]; j < nodes[3 * node + 1]; ++j) {
    const dx = (x[j] - cx) / (radius + r[j]); // divided first, so that no magnitude overflows or vanishes
    const dy = (y[j] - cy) / (radius + r[j]);
    if (dx * dx + dy * dy < 1 && counts(j)) return true;
  }
  return false;
}

/** For each circle, 1 if it overlaps another. */
export function findOverlapping(circles: Circles): Uint8Array {
  const tree = buildTree(circles);
  const r = gather(circles.r, tree.order);
  fitBoxes(tree, r);
  const overlapping = new Uint8Array(r.length);
  r.forEach((ri, i) => (overlapping[tree.order[i]] = +overlapsAny(tree, r, tree.x[i], tree.y[i], ri, (j) => j !== i)));
  return overlapping;
}
