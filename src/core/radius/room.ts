import {MAX_SIZE} from "../options.js";
import {type Circles, above, countBelow, filled, gatherCircles, goldenShare, multiply, span} from "../space/columns.js";
import {findOverlapping, findPairs} from "../space/search.js";
import {STRETCH_ROWS, type Work, inStretches} from "../space/work.js";
import {buildCircleTree} from "../space/tree.js";
import {findOpen, nearestDistances} from "../space/triangulation.js";

/** A dot with neighbours near it can grow to this multiple of its radius. Only a lone dot can grow further. */
const GROWTH = 1.6;

/** The radius that each of some circles can grow to, whatever the others do. The circles must not overlap. */
export function* measureRoom(circles: Circles): Work<Float64Array> {
  const {r} = circles;
  const room = multiply(r.slice(), GROWTH);
  const isLone = new Uint8Array(r.length).fill(1);
  for (const strip of yield* stripsOf(circles)) {
    if (!shareGaps(circles, new Int32Array(strip), room, isLone)) return r;
    yield;
  }

  // A lone dot has half the way to the next centre, unless a circle there could reach past the other half.
  const reach = span(room)[1];
  const [lone, open] = yield* findOpen(circles, above(isLone), reach);
  const grown = gatherCircles(circles, room, open);
  nearestDistances(grown, lone).forEach((distance, k) => {
    grown.r[lone[k]] = Math.max(grown.r[lone[k]], Math.min(MAX_SIZE, (1 - 1e-12) * (distance / 2), distance - reach));
  });
  yield;

  // The tree is exact where the triangulation is not, so a dot keeps that room only if the tree finds it free.
  const clashes = findOverlapping(grown);
  for (const k of lone) if (!clashes[k]) room[open[k]] = grown.r[k];
  return room;
}

/**
 * Cuts the plane into strips, so that the work can pause between them. A circle is in each strip that it could grow
 * into, so any two that could meet share one.
 */
function* stripsOf({x, y, r}: Circles): Work<number[][]> {
  const [[left, right], [top, bottom]] = [span(x), span(y)];
  const values = right - left > bottom - top ? x : y;
  // Steps of the golden ratio don't fall in with a pattern of the rows.
  const sample = new Float64Array(values.length / 1000)
    .map((_, k) => values[Math.floor(goldenShare(k) * r.length)])
    .sort();
  const cuts = Float64Array.from(new Set(sample.filter((_, k) => (1000 * (k + 1)) % STRETCH_ROWS === 0)));
  const strips = Array.from({length: cuts.length + 1}, (): number[] => []);
  yield* inStretches(r.length, (from, to) => {
    for (let i = from; i < to; ++i) {
      let strip = countBelow(cuts, values[i] - 2 * r[i]);
      do strips[strip].push(i);
      while (strip < cuts.length && cuts[strip++] <= values[i] + 2 * r[i]);
    }
  });
  return strips;
}

/** Neighbours among some rows share the gap between them, by their sizes. Returns false if they are too many to list. */
function shareGaps(circles: Circles, rows: Int32Array, room: Float64Array, isLone: Uint8Array): boolean {
  const tree = buildCircleTree(gatherCircles(circles, circles.r, rows));
  const {list, length, complete} = findPairs(tree, GROWTH);
  const shares = leastShares(tree, list.subarray(0, length));
  for (let i = 0; i < shares.length; ++i) {
    if (shares[i] === Infinity) continue;
    const row = rows[tree.order[i]];
    room[row] = Math.max(tree.r[i], Math.min(room[row], shares[i]));
    isLone[row] = 0;
  }
  return complete;
}

/** Each circle's least share of the distance to one that it is paired with. */
function leastShares({x, y, r}: Circles, pairs: Int32Array): Float64Array {
  const shares = filled(r.length, Infinity);
  for (let k = 0; k < pairs.length; k += 2) {
    const i = pairs[k];
    const j = pairs[k + 1];
    const distance = Math.sqrt((x[j] - x[i]) * (x[j] - x[i]) + (y[j] - y[i]) * (y[j] - y[i]));
    shares[i] = Math.min(shares[i], (distance * r[i]) / (r[i] + r[j]));
    shares[j] = Math.min(shares[j], (distance * r[j]) / (r[i] + r[j]));
  }
  return shares;
}
