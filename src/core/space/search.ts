import type {Circles} from "./columns.js";
import {doubled} from "./table.js";
import {type Tree, buildCircleTree, fitBoxes} from "./tree.js";

/** Places in a tree, two for each pair. */
export interface Pairs {
  list: Int32Array;
  length: number;
  /** False if the search stopped at its limit. */
  complete: boolean;
}

/** A sound crowd has about four pairs a dot. The limit keeps a heap of overlapping dots from taking quadratic time. */
const MAX_PAIRS_PER_DOT = 24;

/** More numbers than the pairs of two leaves can take. */
const LEAF_ROOM = 2048;

/** Finds the pairs of circles that overlap when their radii (in tree order) are multiplied by `grow`. */
export function findPairs(tree: Tree, r: Float64Array, grow: number, reuse?: Pairs): Pairs {
  const {x, y, nodes} = tree;
  const limit = 2 * MAX_PAIRS_PER_DOT * x.length + 1e5;
  let list = reuse?.list ?? new Int32Array(6 * x.length + LEAF_ROOM);
  let length = 0;
  fitBoxes(tree, r, grow);
  const walk = new Walk(tree);
  while (length <= limit && walk.next()) {
    if (length + LEAF_ROOM > list.length) list = doubled(list);
    const {a, b} = walk;
    length = addPairs(
      x,
      y,
      r,
      grow,
      nodes[3 * a],
      nodes[3 * a + 1],
      nodes[3 * b],
      nodes[3 * b + 1],
      tree.boxes,
      4 * b,
      list,
      length
    );
  }
  return {list, length, complete: length <= limit};
}

/** Goes through the pairs of leaves whose boxes meet, and of which one may move. Each leaf makes a pair with itself too. */
class Walk {
  a = 0;
  b = 0;
  /** The pairs of nodes that are yet to be opened. */
  private readonly stack = [0, 0];
  private readonly nodes: Int32Array;
  private readonly boxes: Float64Array;
  private readonly still: Int32Array;

  constructor({nodes, boxes, still}: Tree) {
    [this.nodes, this.boxes, this.still] = [nodes, boxes, still];
  }

  next(): boolean {
    const {stack, nodes, boxes, still} = this;
    while (stack.length) {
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
          this.a = a;
          this.b = b;
          return true;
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
    return false;
  }
}

/** Lists the pairs between places `from` to `end` and places `lo` to `hi`, whose box is at `box`. Returns the new length. */
function addPairs(
  x: Float64Array,
  y: Float64Array,
  r: Float64Array,
  grow: number,
  from: number,
  end: number,
  lo: number,
  hi: number,
  boxes: Float64Array,
  box: number,
  list: Int32Array,
  length: number
): number {
  const left = boxes[box];
  const top = boxes[box + 1];
  const right = boxes[box + 2];
  const bottom = boxes[box + 3];
  for (let i = from; i < end; ++i) {
    const xi = x[i];
    const yi = y[i];
    const ri = r[i] * grow;
    if (+(xi + ri < left) | +(yi + ri < top) | +(xi - ri > right) | +(yi - ri > bottom)) continue;
    for (let j = from === lo ? i + 1 : lo; j < hi; ++j) {
      const dx = x[j] - xi;
      const dy = y[j] - yi;
      const reach = ri + r[j] * grow;
      list[length] = i; // kept only if the cursor moves on, which spares a branch
      list[length + 1] = j;
      length += 2 * +(dx * dx + dy * dy < reach * reach);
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
  const tree = buildCircleTree(circles);
  const {r} = tree;
  fitBoxes(tree, r);
  const overlapping = new Uint8Array(r.length);
  r.forEach((ri, i) => (overlapping[tree.order[i]] = +overlapsAny(tree, r, tree.x[i], tree.y[i], ri, (j) => j !== i)));
  return overlapping;
}
