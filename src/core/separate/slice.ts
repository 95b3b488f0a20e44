// Cuts the plane into boxes of a few dots each. A cut goes through the middle of its dots, and moves aside only as far
// as gives both sides the area that their dots need. The boxes are the nodes of a tree, so settling needs no other.
import {EDGE_TOLERANCE, type Walls, confine} from "../constrain/walls.js";
import {FILL} from "../radius/fRdraw.js";
import {TILED_RADIUS} from "../size/tiles.js";
import {BLOCK, type Circles, type Points, clamp, gatherPoints, range, span} from "../space/columns.js";
import {doubled} from "../space/table.js";
import {type HomeTree, LEAF_SIZE} from "../space/tree.js";
import {LARGEST, LEAST, MEAN, MOST, SQUARE, createSummary, summarize} from "./summary.js";
import {MOST_IN_BOX, Tiler} from "./tiler.js";

/** A box is tiled once it is this small, in px². Larger ones would show as a mosaic. */
const TILE_AREA = 5;

/** A box of fewer dots than this can be tiled only up to this share of its area. Tighter ones are left to settle. */
const FEW_DOTS = 18;
const FEW_FILL = 0.62;

/**
 * In a box of this many dots, a cut moves only if one side would be filled past this share. Otherwise a round crowd
 * would turn square.
 */
const MANY_DOTS = 200;
const MANY_FILL = 0.9;

/** Dots that fill less of their box than this are no crowd. Those that need more would have to shrink too far. */
const LEAST_FILL = 0.2;
const MOST_FILL = 16;

/** A box reaches no further past its outermost dots than this many radii, unless they need the area. */
const MARGIN = 1.5;

/** A box of too many dots for a tile only needs a cut, and about this many of them say where. */
const SAMPLES = 16;

/** A line across an axis. The dots under the `pivot` are before it. */
type Cut = Record<"axis" | "at" | "pivot", number>;

/**
 * Indexes circles, and tiles the crowds of specks among them. Those end apart, perhaps a little smaller, and are `still`,
 * unless one has passed the bound. The tree takes over the circles' columns of x and y.
 */
export function tileSpecks(circles: Circles, trueHome: Points, walls: Walls): HomeTree {
  const slicer = new Slicer(circles);
  const cuts = [walls.x, walls.y].flatMap(({min, max, dams}, axis): Cut[] => [
    {axis, at: min, pivot: min - EDGE_TOLERANCE},
    ...dams.map((at) => ({axis, at, pivot: at})),
    {axis, at: max, pivot: max + 1.5 * EDGE_TOLERANCE}
  ]);
  slicer.sliceAtWalls(0, circles.x.length, [-Infinity, -Infinity, Infinity, Infinity], cuts);
  const {x, y, r, order, nodes, boxes, isTile, count} = slicer;
  const free = new Uint8Array(x.length).fill(1);
  const still = new Int32Array(count);
  const home = gatherPoints(trueHome, order);
  const tree = {x, y, order, nodes, boxes: boxes.subarray(0, 4 * count), still, r, free, home};
  const tiler = new Tiler(x, y, r, boxes);
  for (let node = count - 1; node >= 0; --node) {
    const lo = nodes[3 * node];
    const hi = nodes[3 * node + 1];
    const second = nodes[3 * node + 2];
    if (isTile[node]) tiler.tile(lo, hi, 4 * node);
    still[node] = second ? still[node + 1] & still[second] : +(isTile[node] === 1 && isHeld(tree, lo, hi, walls));
    if (still[node] && !second) free.fill(0, lo, hi);
  }
  return tree;
}

function isHeld(tree: HomeTree, lo: number, hi: number, walls: Walls): boolean {
  const {x, y} = tree.home;
  for (let i = lo; i < hi; ++i) if (confine(tree, i, x[i], y[i], walls)) return false;
  return true;
}

class Slicer {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly r: Float64Array;
  readonly order: Int32Array;
  nodes: Int32Array;
  boxes: Float64Array;
  /** For each node, 1 if it is a tile. */
  isTile: Int32Array;
  count = 0;
  private readonly summary = createSummary();
  /** The sums of squared radii that the last partition put before its pivot, and on both sides. */
  private readonly squares = new Float64Array(2);

  constructor({x, y, r}: Circles) {
    [this.x, this.y, this.r] = [x, y, r.slice()];
    this.order = range(x.length);
    const expected = 64 + (x.length >> 2);
    this.nodes = new Int32Array(3 * expected);
    this.boxes = new Float64Array(4 * expected);
    this.isTile = new Int32Array(expected);
  }

  /** First cuts along the walls and the dams, so that no box crosses one. */
  sliceAtWalls(lo: number, hi: number, box: number[], [cut, ...rest]: Cut[]): void {
    if (!cut) return this.slice(lo, hi, box[0], box[1], box[2], box[3]);
    const {axis, at, pivot} = cut;
    const before = box.map((side, k) => (k === MOST + axis ? Math.min(side, at) : side));
    const after = box.map((side, k) => (k === LEAST + axis ? Math.max(side, at) : side));
    const [least, most] = span((axis ? this.y : this.x).subarray(lo, hi));
    if (least >= pivot) return this.sliceAtWalls(lo, hi, after, rest);
    if (most < pivot) return this.sliceAtWalls(lo, hi, before, rest);
    const node = this.open(lo, hi);
    const mid = this.partition(axis, lo, hi, pivot);
    this.sliceAtWalls(lo, mid, before, rest);
    this.nodes[3 * node + 2] = this.count;
    this.sliceAtWalls(mid, hi, after, rest);
  }

  /** Makes the node of the dots at slots `lo` to `hi`, which own a box. */
  private slice(lo: number, hi: number, left: number, top: number, right: number, bottom: number): void {
    const {summary, squares} = this;
    const node = this.open(lo, hi);
    const count = hi - lo;
    const stride = count > MOST_IN_BOX ? (count / SAMPLES) | 0 : 1;
    summarize(summary, this, lo, hi, stride);
    // A sample that is all one pile says nothing of the other dots.
    if (stride > 1 && summary[LEAST] === summary[MOST] && summary[LEAST + 1] === summary[MOST + 1])
      summarize(summary, this, lo, hi, 1);
    const ink = Math.PI * count * summary[SQUARE];
    const fullest = count < FEW_DOTS ? FEW_FILL : count < MANY_DOTS ? FILL : MANY_FILL;
    const area = ink / fullest;

    // The least part of the box that holds the dots, and has the area that they need if there is so much.
    const margins = 2 * MARGIN * summary[LARGEST];
    const tall = Math.min(bottom - top, summary[MOST + 1] - summary[LEAST + 1] + margins);
    const broad = Math.max(summary[MOST] - summary[LEAST] + margins, Math.min(Math.sqrt(area), area / tall));
    const height = Math.min(bottom - top, Math.max(tall, area / Math.min(right - left, broad)));
    const width = Math.min(right - left, Math.max(broad, area / height));
    const fill = ink / (width * height);

    const {boxes} = this;
    boxes[4 * node] = clamp((summary[LEAST] + summary[MOST] - width) / 2, left, right - width);
    boxes[4 * node + 1] = clamp((summary[LEAST + 1] + summary[MOST + 1] - height) / 2, top, bottom - height);
    boxes[4 * node + 2] = boxes[4 * node] + width;
    boxes[4 * node + 3] = boxes[4 * node + 1] + height;

    // Every test is made each time, since an engine compiles anew on reaching one that it has not seen.
    const areSpecks = +(count > 2) & +(count <= MOST_IN_BOX) & +(summary[LARGEST] <= TILED_RADIUS);
    const fits = +(fill >= LEAST_FILL) & +(fill < MOST_FILL) & (+(fill <= 1.02 * FEW_FILL) | +(count >= FEW_DOTS));
    const isTile = (this.isTile[node] = areSpecks & fits & +(width * height <= TILE_AREA));
    const holdsTiles = areSpecks & fits & +(count > 5) & +(width * height < 2 * TILE_AREA);
    if (isTile | (+(count <= LEAF_SIZE) & ~holdsTiles)) return;

    const axis = +(height >= width);
    const mean = summary[MEAN + axis];
    const parted = this.partition(axis, lo, hi, mean);
    const mid = parted > lo && parted < hi ? parted : (lo + hi) >> 1;
    const share = mid === parted ? squares[0] / squares[1] : (mid - lo) / count;
    const from = axis ? top : left;
    const to = axis ? bottom : right;
    // A few dots are given only the breadth that they cover. With the box's whole breadth, a thin part of a crowd would
    // spread into the empty room beside it.
    const breadth = count < MANY_DOTS ? (axis ? width : height) : axis ? right - left : bottom - top;
    const needed = Math.min(to - from, (Math.PI * squares[1]) / fullest / breadth, Number.MAX_VALUE);
    const cut = clamp(mean, from + share * needed, to - (1 - share) * needed);
    this.slice(lo, mid, left, top, axis ? right : cut, axis ? cut : bottom);
    this.nodes[3 * node + 2] = this.count;
    this.slice(mid, hi, axis ? left : cut, axis ? cut : top, right, bottom);
  }

  private open(lo: number, hi: number): number {
    if (this.count === this.isTile.length) {
      this.nodes = doubled(this.nodes);
      this.boxes = doubled(this.boxes);
      this.isTile = doubled(this.isTile);
    }
    this.nodes[3 * this.count] = lo;
    this.nodes[3 * this.count + 1] = hi;
    return this.count++;
  }

  /** Moves the slots that lie before a pivot on one axis to the front, and returns where the rest begin. */
  private partition(axis: number, lo: number, hi: number, pivot: number): number {
    const {x, y, squares} = this;
    squares[0] = squares[1] = 0;
    let mid = lo;
    for (let from = lo; from < hi; from += BLOCK)
      mid = this.sift(axis ? y : x, axis ? x : y, mid, from, Math.min(hi, from + BLOCK), pivot);
    return mid;
  }

  /** Goes on with a partition whose front ends at `mid`, over the slots `lo` to `hi`. */
  private sift(keys: Float64Array, others: Float64Array, mid: number, lo: number, hi: number, pivot: number): number {
    const {r, order, squares} = this;
    let before = squares[0];
    let all = squares[1];
    for (let i = lo; i < hi; ++i) {
      const key = keys[i];
      const other = others[i];
      const radius = r[i];
      const row = order[i];
      const isBefore = +(key < pivot);
      keys[i] = keys[mid];
      others[i] = others[mid];
      r[i] = r[mid];
      order[i] = order[mid];
      keys[mid] = key;
      others[mid] = other;
      r[mid] = radius;
      order[mid] = row;
      mid += isBefore;
      before += isBefore * radius * radius;
      all += radius * radius;
    }
    squares[0] = before;
    squares[1] = all;
    return mid;
  }
}
