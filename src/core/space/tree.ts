import {type Circles, type Points, concat, concatCircles, gather, range} from "./columns.js";
import {doubled} from "./table.js";

/** Larger leaves build faster and test more pairs. */
export const LEAF_SIZE = 14;

/** How many points vote on where a node splits. */
const SAMPLES = 8;

/**
 * A k-d tree with a bounding box on each node. Unlike a grid it suits any mix
 * of radii and magnitudes, and unlike a triangulation it can follow moving
 * points by refitting its boxes. It holds its own copy of the points, in an
 * order that keeps neighbours close in memory.
 */
export interface Tree extends Points {
  /** The input row at each slot of `x` and `y`. */
  order: Int32Array;
  /** Three numbers a node: its first slot, its end, and its second child (0 in a leaf). The first child follows it. */
  nodes: Int32Array;
  /** Four numbers a node: left, top, right, bottom. */
  boxes: Float64Array;
  /** For each node, 1 if its circles are apart and will not move. The box of such a leaf is fitted already. */
  still: Int32Array;
}

/** A tree that holds the radii too. */
export interface CircleTree extends Tree {
  r: Float64Array;
  /** For each slot, 0 if its leaf is still, and else 1. */
  free: Uint8Array;
}

/** A tree that holds its rows' true places too, in the same order. */
export interface HomeTree extends CircleTree {
  home: Points;
}

export function buildCircleTree(circles: Circles): CircleTree {
  const tree = buildTree(circles);
  return {...tree, r: gather(circles.r, tree.order), free: new Uint8Array(circles.r.length).fill(1)};
}

/** Indexes finite points. Call `fitBoxes` before a search. */
export function buildTree(points: Points): Tree {
  const x = points.x.slice();
  const y = points.y.slice();
  const order = range(x.length);
  let nodes = new Int32Array(3 * (4 + (x.length >> 2)));
  let count = 0;
  (function build(lo: number, hi: number): void {
    const node = count++;
    if (3 * count > nodes.length) nodes = doubled(nodes);
    nodes[3 * node] = lo;
    nodes[3 * node + 1] = hi;
    if (hi - lo <= LEAF_SIZE) return;
    const mid = split(x, y, order, lo, hi, (hi - lo) / SAMPLES) || split(x, y, order, lo, hi, 1) || (lo + hi) >> 1;
    build(lo, mid);
    nodes[3 * node + 2] = count;
    build(mid, hi);
  })(0, x.length);
  return {x, y, order, nodes, boxes: new Float64Array(4 * count), still: new Int32Array(count)};
}

/** Splits the wider axis of every `stride`-th point at their mean. Returns 0 if that separates nothing. */
function split(x: Float64Array, y: Float64Array, order: Int32Array, lo: number, hi: number, stride: number): number {
  const weight = stride / (hi - lo);
  let spreadX = 0;
  let spreadY = 0;
  let meanX = 0;
  let meanY = 0;
  for (let at = lo + stride / 2; at < hi; at += stride) {
    meanX += x[at | 0] * weight;
    meanY += y[at | 0] * weight;
  }
  // Equal points may differ from their rounded mean, so they are told by comparison with the first.
  for (let at = lo + stride / 2; at < hi; at += stride) {
    if (x[at | 0] !== x[lo]) spreadX += Math.abs(x[at | 0] - meanX);
    if (y[at | 0] !== y[lo]) spreadY += Math.abs(y[at | 0] - meanY);
  }
  const mid = spreadX > spreadY ? partition(x, y, order, lo, hi, meanX) : partition(y, x, order, lo, hi, meanY);
  return mid > lo && mid < hi ? mid : 0;
}

/** Moves the slots whose key is below the pivot to the front, and returns where the rest begin. */
export function partition(
  keys: Float64Array,
  others: Float64Array,
  order: Int32Array,
  lo: number,
  hi: number,
  pivot: number
): number {
  // Every step swaps, since a branch here would be mispredicted half the time.
  for (let i = lo; i < hi; ++i) {
    const key = keys[i];
    const other = others[i];
    const row = order[i];
    keys[i] = keys[lo];
    others[i] = others[lo];
    order[i] = order[lo];
    keys[lo] = key;
    others[lo] = other;
    order[lo] = row;
    lo += +(key < pivot);
  }
  return lo;
}

/** Fits the boxes to the points, or to circles of radius `r` (in tree order) times `grow`. NaN radii are left out. */
export function fitBoxes({x, y, nodes, boxes, still}: Tree, r?: Float64Array, grow = 1): void {
  for (let node = (boxes.length >> 2) - 1; node >= 0; --node) {
    const second = nodes[3 * node + 2];
    if (second) joinBoxes(boxes, 4 * node, 4 * second);
    else if (!still[node]) fitBox(boxes, 4 * node, x, y, r, grow, nodes[3 * node], nodes[3 * node + 1]);
  }
}

function joinBoxes(boxes: Float64Array, at: number, second: number): void {
  boxes[at] = Math.min(boxes[at + 4], boxes[second]);
  boxes[at + 1] = Math.min(boxes[at + 5], boxes[second + 1]);
  boxes[at + 2] = Math.max(boxes[at + 6], boxes[second + 2]);
  boxes[at + 3] = Math.max(boxes[at + 7], boxes[second + 3]);
}

function fitBox(
  boxes: Float64Array,
  at: number,
  x: Float64Array,
  y: Float64Array,
  r: Float64Array | undefined,
  grow: number,
  lo: number,
  hi: number
): void {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = lo; i < hi; ++i) {
    const reach = r ? r[i] * grow : 0;
    if (x[i] - reach < left) left = x[i] - reach;
    if (y[i] - reach < top) top = y[i] - reach;
    if (x[i] + reach > right) right = x[i] + reach;
    if (y[i] + reach > bottom) bottom = y[i] + reach;
  }
  boxes[at] = left;
  boxes[at + 1] = top;
  boxes[at + 2] = right;
  boxes[at + 3] = bottom;
}

/**
 * Makes every leaf still, but those with a slot that is `restless` and below the `count`. Each leaf that is to be still
 * must have its box fitted.
 */
export function freeOnly({nodes, still, free}: CircleTree, restless: Uint8Array, count: number): void {
  for (let node = still.length - 1; node >= 0; --node) {
    const second = nodes[3 * node + 2];
    const end = second ? 0 : Math.min(count, nodes[3 * node + 1]);
    let isFree = 0;
    for (let slot = nodes[3 * node]; slot < end; ++slot) isFree |= restless[slot];
    for (let slot = nodes[3 * node]; slot < end; ++slot) free[slot] = isFree;
    still[node] = second ? still[node + 1] & still[second] : 1 - isFree;
  }
}

/** One tree of the circles of two, with those of the `second` in the last slots. Each keeps its own `order`. */
export function joinTrees(first: CircleTree, second: CircleTree): CircleTree {
  const [count, start] = [first.r.length, 1 + first.still.length];
  const nodesOf = ({nodes, still}: Tree, slot: number, node: number): Int32Array =>
    nodes.subarray(0, 3 * still.length).map((own, k) => (k % 3 < 2 ? own + slot : own && own + node));
  const root = [0, count + second.r.length, start];
  return {
    ...concatCircles([first, second]),
    order: concat([first.order, second.order], Int32Array),
    nodes: concat([root, nodesOf(first, 0, 1), nodesOf(second, count, start)], Int32Array),
    boxes: concat([[0, 0, 0, 0], first.boxes, second.boxes]),
    still: new Int32Array(start + second.still.length),
    free: new Uint8Array(count + second.r.length)
  };
}
