import {pickRows} from "../core/group.js";
import {readColumns} from "../core/options.js";
import {filled, gather, span, where} from "../core/space/columns.js";
import {buildTree, fitBoxes} from "../core/space/tree.js";
import type {Scatter} from "./input.js";

/** Circles that touch may cut into each other by this share of their radii, from rounding. */
const TOLERANCE = 1e-9;

/** The number of pairs of dots that overlap. Dots that only touch don't count, nor do dots with no radius. */
export function countOverlaps({x: X, y: Y, r: R}: Scatter): number {
  const rows = readColumns({x: X, y: Y, r: typeof R === "object" && R ? R : filled(X?.length ?? 0, R ?? 0)});
  const dots = pickRows(
    rows,
    where(rows.x.length, (i) => isFinite(rows.x[i]) && isFinite(rows.y[i]) && rows.r[i] > 0)
  );
  const tree = buildTree(dots);
  const {x, y, nodes, boxes} = tree;
  const r = gather(dots.r, tree.order).map((radius) => radius * (1 - TOLERANCE));
  const [least] = span(r);
  fitBoxes(tree);
  const centres = boxes.slice();
  fitBoxes(tree, r);

  // Counts the circles after place i, in a node, that overlap it.
  function count(i: number, node: number): number {
    const at = 4 * node;
    const lo = Math.max(i + 1, nodes[3 * node]);
    const hi = nodes[3 * node + 1];
    if (lo >= hi || x[i] + r[i] < boxes[at] || y[i] + r[i] < boxes[at + 1]) return 0;
    if (x[i] - r[i] > boxes[at + 2] || y[i] - r[i] > boxes[at + 3]) return 0;
    // A node that is wholly within reach is counted at once, which keeps a heap of dots from taking quadratic time.
    const farX = Math.max(x[i] - centres[at], centres[at + 2] - x[i]);
    const farY = Math.max(y[i] - centres[at + 1], centres[at + 3] - y[i]);
    if (farX * farX + farY * farY < (r[i] + least) ** 2) return hi - lo;
    const second = nodes[3 * node + 2];
    if (second) return count(i, node + 1) + count(i, second);
    let pairs = 0;
    for (let j = lo; j < hi; ++j) pairs += +((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2 < (r[i] + r[j]) ** 2);
    return pairs;
  }

  return x.reduce((pairs, _, i) => pairs + count(i, 0), 0);
}
