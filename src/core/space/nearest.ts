import type {Tree} from "./tree.js";

/** A reusable search for the k nearest points of a tree whose boxes are fitted to its points. */
export class Nearest {
  /** The slots found, nearest first; -1 where there are too few. */
  readonly slots: Int32Array;
  /** Their squared distances; the square of the search's reach where there are too few. */
  readonly squares: Float64Array;
  /** The point searched around. In an array its numbers need no boxing. */
  private readonly point = new Float64Array(2);
  private skip = -1;
  /** The nodes from the root to the leaf of the last `around`. */
  private readonly path = [0];

  constructor(
    private readonly tree: Tree,
    k: number
  ) {
    this.slots = new Int32Array(k);
    this.squares = new Float64Array(k);
  }

  search(x: number, y: number, within: number, skip = -1): this {
    this.point[0] = x;
    this.point[1] = y;
    this.reset(within * within, skip);
    this.visit(0);
    return this;
  }

  /**
   * Searches around one of the tree's own points, from its leaf upward, which
   * rules out far nodes early. It is fastest when asked in tree order.
   */
  around(slot: number): this {
    const {path, squares, point} = this;
    const {x, y, nodes} = this.tree;
    let node = path[path.length - 1];
    for (; slot < nodes[3 * node] || slot >= nodes[3 * node + 1]; node = path[path.length - 1]) path.pop();
    for (let second; (second = nodes[3 * node + 2]);) path.push((node = slot < nodes[3 * second] ? node + 1 : second));

    point[0] = x[slot];
    point[1] = y[slot];
    this.reset(Infinity, slot);
    this.visit(node);
    for (let depth = path.length - 2; depth >= 0; --depth) {
      const sibling = node === path[depth] + 1 ? nodes[3 * path[depth] + 2] : path[depth] + 1;
      if (this.gap(sibling) < squares[squares.length - 1]) this.visit(sibling);
      node = path[depth];
    }
    return this;
  }

  private reset(square: number, skip: number): void {
    for (let k = 0; k < this.slots.length; ++k) {
      this.slots[k] = -1;
      this.squares[k] = square;
    }
    this.skip = skip;
  }

  private visit(node: number): void {
    const {slots, squares, point, skip} = this;
    const {x, y, nodes} = this.tree;
    const last = squares.length - 1;
    const second = nodes[3 * node + 2];
    if (second) {
      const a = this.gap(node + 1);
      const b = this.gap(second);
      if (a <= b && a < squares[last]) this.visit(node + 1);
      if (b < squares[last]) this.visit(second);
      if (a > b && a < squares[last]) this.visit(node + 1);
      return;
    }
    for (let j = nodes[3 * node], hi = nodes[3 * node + 1]; j < hi; ++j) {
      const dx = x[j] - point[0];
      const dy = y[j] - point[1];
      const square = dx * dx + dy * dy;
      if (square >= squares[last] || j === skip) continue;
      let k = last;
      for (; k > 0 && squares[k - 1] > square; --k) {
        squares[k] = squares[k - 1];
        slots[k] = slots[k - 1];
      }
      squares[k] = square;
      slots[k] = j;
    }
  }

  /** The squared distance to a node's box. */
  private gap(node: number): number {
    const {point} = this;
    const {boxes} = this.tree;
    const left = boxes[4 * node] - point[0];
    const top = boxes[4 * node + 1] - point[1];
    const right = point[0] - boxes[4 * node + 2];
    const bottom = point[1] - boxes[4 * node + 3];
    // v + |v| is twice the positive part of v, with no branch.
    const dx = left + Math.abs(left) + (right + Math.abs(right));
    const dy = top + Math.abs(top) + (bottom + Math.abs(bottom));
    return (dx * dx + dy * dy) / 4;
  }
}
