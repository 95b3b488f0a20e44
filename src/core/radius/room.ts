import {MAX_SIZE} from "../options.js";
import {type Circles, above, scatter, span} from "../space/columns.js";
import {findPairs, overlapsAny} from "../space/search.js";
import {buildCircleTree, fitBoxes} from "../space/tree.js";
import {nearestDistances} from "../space/triangulation.js";

/** A dot with neighbours near it can grow to this multiple of its radius. Only a lone dot can grow further. */
const GROWTH = 1.6;

/** The radius that each of some circles can grow to, whatever the others do. The circles must not overlap. */
export function measureRoom(circles: Circles): Float64Array {
  const tree = buildCircleTree(circles);
  const {x, y, r, order} = tree;
  const {list, length, complete} = findPairs(tree, r, GROWTH);
  if (!complete) return circles.r;

  // Neighbours share the gap between them, by their sizes.
  const room = r.map((radius) => GROWTH * radius);
  const isLone = new Uint8Array(r.length).fill(1);
  for (let k = 0; k < length; ++k) {
    const [i, j] = [list[k], list[k ^ 1]];
    const share = (Math.sqrt((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2) * r[i]) / (r[i] + r[j]);
    room[i] = Math.max(r[i], Math.min(room[i], share));
    isLone[i] = 0;
  }

  // A lone dot has half the way to the next centre, unless a circle there could reach past the other half.
  const lone = above(isLone);
  const reach = span(room)[1];
  const grown = room.slice();
  nearestDistances(tree, lone, 1.4 * reach).forEach((distance, k) => {
    grown[lone[k]] = Math.max(room[lone[k]], Math.min(MAX_SIZE, (1 - 1e-12) * (distance / 2), distance - reach));
  });

  // The tree is exact where the triangulation is not, so a dot keeps that room only if the tree finds it free.
  fitBoxes(tree, grown);
  for (const i of lone) if (!overlapsAny(tree, grown, x[i], y[i], grown[i], (j) => j !== i)) room[i] = grown[i];
  return scatter(room, order, grown);
}
