import type {Circles} from "./columns.js";
import {doubled} from "./table.js";
import {type CircleTree, type Tree, buildCircleTree, fitBoxes} from "./tree.js";

/** Slots in a tree, two for each pair. */
export interface Pairs {
  list: Int32Array;
  length: number;
  /** False if the search stopped at its limit. */
  complete: boolean;
}

/** A sound crowd has about four pairs a dot. The limit keeps a heap of overlapping dots from taking quadratic time. */
const MAX_PAIRS_PER_DOT = 24;

/** More numbers than the pairs of two leaves can take, even of tiles. */
const LEAF_ROOM = 5000;

/** Finds the pairs of circles that overlap when their radii are multiplied by `grow`. It may `reuse` an earlier list. */
export function findPairs(tree: CircleTree, grow: number, reuse?: Pairs): Pairs {
  const limit = 2 * MAX_PAIRS_PER_DOT * tree.x.length + 1e5;
  const pairs = {list: reuse?.list ?? new Int32Array(6 * tree.x.length + LEAF_ROOM), length: 0, complete: true};
  fitBoxes(tree, tree.r, grow);
  walk(tree, grow, pairs, limit);
  pairs.complete = pairs.length <= limit;
  return pairs;
}

/** Goes through the pairs of leaves whose boxes meet, and of which one may move. Each leaf makes a pair with itself too. */
function walk(tree: CircleTree, grow: number, pairs: Pairs, limit: number): void {
  const {nodes, boxes, still} = tree;
  // The pairs of nodes that are yet to be opened.
  const stack = [0, 0];
  while (stack.length && pairs.length <= limit) {
    let b = stack.pop()!;
    let a = stack.pop()!;
    while (
      !(still[a] & still[b]) &&
      boxes[4 * a] <= boxes[4 * b + 2] &&
      boxes[4 * b] <= boxes[4 * a + 2] &&
      boxes[4 * a + 1] <= boxes[4 * b + 3] &&
      boxes[4 * b + 1] <= boxes[4 * a + 3]
    ) {
      const secondA = nodes[3 * a + 2];
      const secondB = nodes[3 * b + 2];
      if (!(secondA | secondB)) {
        if (pairs.length + LEAF_ROOM > pairs.list.length) pairs.list = doubled(pairs.list);
        pairs.length = addPairs(tree, grow, a, b, pairs.list, pairs.length);
        break;
      }
      if (a === b) stack.push(secondA, secondA, (b = ++a), secondA);
      else if (secondA && (!secondB || nodes[3 * a + 1] - nodes[3 * a] > nodes[3 * b + 1] - nodes[3 * b])) {
        stack.push(secondA, b);
        ++a;
      } else {
        stack.push(a, secondB);
        ++b;
      }
    }
  }
}

/** Lists the pairs between two leaves. Returns the new length. */
function addPairs(tree: CircleTree, grow: number, a: number, b: number, list: Int32Array, length: number): number {
  const {x, y, r, nodes, boxes} = tree;
  const left = boxes[4 * b];
  const top = boxes[4 * b + 1];
  const right = boxes[4 * b + 2];
  const bottom = boxes[4 * b + 3];
  for (let i = nodes[3 * a], end = nodes[3 * a + 1], hi = nodes[3 * b + 1]; i < end; ++i) {
    const xi = x[i];
    const yi = y[i];
    const ri = r[i] * grow;
    if (+(xi + ri < left) | +(yi + ri < top) | +(xi - ri > right) | +(yi - ri > bottom)) continue;
    for (let j = a === b ? i + 1 : nodes[3 * b]; j < hi; ++j) {
      const dx = x[j] - xi;
      const dy = y[j] - yi;
      const contact = ri + r[j] * grow;
      list[length] = i; // kept only if the cursor moves on, which spares a branch
      list[length + 1] = j;
      length += 2 * +(dx * dx + dy * dy < contact * contact);
    }
  }
  return length;
}

/** Whether a circle overlaps one in the tree for which `counts` holds. The boxes must be fitted to `r`. */
export function overlapsAny(
  tree: Tree,
  r: Float64Array,
  cx: number,
  cy: number,
  radius: number,
  counts: (slot: number) => boolean,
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
  const tree = buildCircleTree(circles);
  const {r} = tree;
  fitBoxes(tree, r);
  const overlapping = new Uint8Array(r.length);
  r.forEach((ri, i) => (overlapping[tree.order[i]] = +overlapsAny(tree, r, tree.x[i], tree.y[i], ri, (j) => j !== i)));
  return overlapping;
}

/** For each row of a tree, 1 if its circle overlaps one of some others. */
export function findTouching(tree: CircleTree, {x, y, r}: Circles): Uint8Array {
  const touching = new Uint8Array(tree.r.length);
  const mark = (slot: number): boolean => !(touching[tree.order[slot]] = 1);
  fitBoxes(tree, tree.r);
  for (let k = 0; k < r.length; ++k) overlapsAny(tree, tree.r, x[k], y[k], r[k], mark);
  return touching;
}
