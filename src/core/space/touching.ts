import type {Circles} from "./columns.js";
import {overlapsAny} from "./search.js";
import {type CircleTree, buildCircleTree, fitBoxes} from "./tree.js";

const ANY = (): boolean => true;

/** For each circle, 1 if it overlaps one of some others. It is quick when those are few, or most are known to. */
export function findTouching({x, y, r}: Circles, others: Circles, touching = new Uint8Array(r.length)): Uint8Array {
  if (!others.r.length) return touching;
  const tree = buildCircleTree(others);
  fitBoxes(tree, tree.r);
  const starts = new Starts(tree, Math.ceil(Math.sqrt(r.length)));
  for (let i = 0; i < r.length; ++i) {
    const start = touching[i] ? -1 : starts.visit(x[i], y[i], r[i], -1);
    if (start >= 0 && overlapsAny(tree, tree.r, x[i], y[i], r[i], ANY, start)) touching[i] = 1;
  }
  return touching;
}

/** A grid that says where in a tree a search can start: each cell has the lowest node with all the circles that meet it. */
class Starts {
  private readonly cells: Int32Array;
  private readonly parents: Int32Array;
  private readonly scale: number;

  constructor(
    private readonly tree: CircleTree,
    private readonly side: number
  ) {
    const {x, y, r, nodes, boxes} = tree;
    this.cells = new Int32Array(side * side).fill(-1);
    this.parents = new Int32Array(boxes.length / 4);
    this.scale = side / Math.max(boxes[2] - boxes[0], boxes[3] - boxes[1]);
    for (let node = 0; node < this.parents.length; ++node) {
      const second = nodes[3 * node + 2];
      if (second) this.parents[node + 1] = this.parents[second] = node;
      else for (let k = nodes[3 * node]; k < nodes[3 * node + 1]; ++k) this.visit(x[k], y[k], r[k], node);
    }
  }

  /** Enters a `leaf` in the cells that a circle meets. With none, returns the node for those cells, or -1 if they are empty. */
  visit(x: number, y: number, r: number, leaf: number): number {
    const {cells, side, scale} = this;
    const {boxes} = this.tree;
    const from = Math.max(0, Math.floor((x - r - boxes[0]) * scale));
    const to = Math.min(side - 1, (x + r - boxes[0]) * scale);
    const last = Math.min(side - 1, (y + r - boxes[1]) * scale);
    let start = -1;
    for (let row = Math.max(0, Math.floor((y - r - boxes[1]) * scale)); row <= last; ++row) {
      for (let at = row * side + from, end = row * side + to; at <= end; ++at) {
        if (leaf >= 0) cells[at] = this.join(cells[at], leaf);
        else if (cells[at] >= 0) start = this.join(start, cells[at]);
      }
    }
    return start;
  }

  /** The lowest node that holds both. A node comes before all that it holds. */
  private join(a: number, b: number): number {
    if (a < 0 || a === b) return b;
    const {nodes} = this.tree;
    const end = nodes[3 * Math.max(a, b) + 1];
    let node = Math.min(a, b);
    while (nodes[3 * node + 1] < end) node = this.parents[node];
    return node;
  }
}
