import type {Circles} from "../space/columns.js";
import {findPairs} from "../space/search.js";
import {buildCircleTree} from "../space/tree.js";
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
  const room = circles.r.map((radius) => GROWTH * radius);
  const hemmed = new Uint8Array(r.length);
  for (let k = 0; k < length; ++k) {
    const [i, j] = [list[k], list[k ^ 1]];
    const share = (Math.sqrt((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2) * r[i]) / (r[i] + r[j]);
    room[order[i]] = Math.max(r[i], Math.min(room[order[i]], share));
    hemmed[order[i]] = 1;
  }

  // A lone dot has half the way to the next centre, unless a circle there could reach past the other half.
  const reach = room.reduce((most, radius) => Math.max(most, radius), 0);
  nearestDistances(circles, 2 * reach, (i) => !hemmed[i]).forEach((distance, i) => {
    room[i] = Math.max(room[i], Math.min(distance / 2, distance - reach));
  });
  return room;
}
