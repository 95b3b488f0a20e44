import type {Tree} from "./tree.js";

/** A reusable search for the k nearest points of a tree whose boxes are fitted. */
export class Nearest {
  /** The places found, nearest first; -1 where there are too few. */
  readonly places: Int32Array;
  /** Their squared distances; `within` squared where there are too few. */
  readonly squares: Float64Array;
  private x = NaN;
  private y = NaN;
  private skip = -1;

  constructor(
    private readonly tree: Tree,
    k: number
  ) {
    this.places = new Int32Array(k);
    this.squares = new Float64Array(k);
  }

  search(x: number, y: number, within: number, skip = -1, node = 0): this {
    for (let k = 0; k < this.places.length; ++k) {
      this.places[k] = -1;
      this.squares[k] = within * within;
    }
    this.x = x;
    this.y = y;
    this.skip = skip;
    this.visit(node);
    return this;
  }

  /**
   * Searches around one of the tree's own points. Asked in tree order it is much
   * faster than `search`: the last answer bounds this one, so the search starts
   * at the least node that holds that bound. The boxes must be fitted to points.
   */
  around(place: number): this {
    const {x, y, nodes, boxes} = this.tree;
    const px = x[place];
    const py = y[place];
    const step = Math.sqrt((px - this.x) ** 2 + (py - this.y) ** 2);
    const bound = (Math.sqrt(this.squares[this.squares.length - 1]) + step) * 1.000001 + 1e-100 || Infinity;
    let node = 0;
    for (let second = nodes[2]; second; second = nodes[3 * node + 2]) {
      const child = place < nodes[3 * second] ? node + 1 : second;
      if (px - bound < boxes[4 * child] || py - bound < boxes[4 * child + 1]) break;
      if (px + bound > boxes[4 * child + 2] || py + bound > boxes[4 * child + 3]) break;
      node = child;
    }
    return this.search(px, py, bound, place, node);
  }

  private visit(node: number): void {
    const {places, squares, tree} = this;
    const {x, y, nodes} = tree;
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
    const {x: px, y: py} = this;
    for (let j = nodes[3 * node], hi = nodes[3 * node + 1]; j < hi; ++j) {
      const dx = x[j] - px;
      const dy = y[j] - py;
      const square = dx * dx + dy * dy;
      if (square >= squares[last] || j === this.skip) continue;
      let k = last;
      for (; k > 0 && squares[k - 1] > square; --k) {
        squares[k] = squares[k - 1];
        places[k] = places[k - 1];
      }
      squares[k] = square;
      places[k] = j;
    }
  }

  /** The squared distance to a node's box. */
  private gap(node: number): number {
    const {boxes} = this.tree;
    const left = boxes[4 * node] - this.x;
    const top = boxes[4 * node + 1] - this.y;
    const right = this.x - boxes[4 * node + 2];
    const bottom = this.y - boxes[4 * node + 3];
    // v + |v| is twice the positive part of v, with no branch.
    const dx = left + Math.abs(left) + (right + Math.abs(right));
    const dy = top + Math.abs(top) + (bottom + Math.abs(bottom));
    return (dx * dx + dy * dy) / 4;
  }
}
