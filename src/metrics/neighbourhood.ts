import type {Points} from "../core/space/columns.js";
import {Nearest} from "../core/space/nearest.js";
import {buildTree, fitBoxes} from "../core/space/tree.js";
import {ranks} from "./ranks.js";

/** kNN preservation and density preservation, which ask for the same neighbours. */
export function compareNeighbours(before: Points, after: Points, wanted: number): {knn: number; density: number} {
  const n = before.x.length;
  const k = Math.min(wanted, n - 1);
  if (k < 1) return {knn: 1, density: 0};
  const [a, b] = [before, after].map(buildTree);
  [a, b].forEach((tree) => fitBoxes(tree));
  const placeInB = new Int32Array(n);
  b.order.forEach((row, slot) => (placeInB[row] = slot));

  const [nearA, nearB] = [new Nearest(a, k), new Nearest(b, k)];
  const [distanceA, distanceB] = [new Float64Array(n), new Float64Array(n)];
  const neighbourOf = new Int32Array(n).fill(-1);
  let kept = 0;
  a.order.forEach((row, slot) => {
    nearA.around(slot);
    nearB.around(placeInB[row]);
    for (let m = 0; m < k; ++m) {
      neighbourOf[a.order[nearA.slots[m]]] = row;
      distanceA[row] += Math.sqrt(nearA.squares[m]);
      distanceB[row] += Math.sqrt(nearB.squares[m]);
    }
    for (let m = 0; m < k; ++m) kept += +(neighbourOf[b.order[nearB.slots[m]]] === row);
  });

  const rankB = ranks(distanceB);
  const moved = ranks(distanceA).reduce((sum, rank, row) => sum + Math.abs(rank - rankB[row]), 0);
  return {knn: kept / (k * n), density: moved / (n * n)};
}
