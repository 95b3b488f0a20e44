import {MAX_SIZE} from "../options.js";
import {type Circles, above, gatherCircles, goldenShare, multiply, span, where} from "../space/columns.js";
import {findOverlapping, findPairs} from "../space/search.js";
import {STEP_ROWS, type Steps} from "../space/steps.js";
import {buildCircleTree} from "../space/tree.js";
import {findOpen, nearestDistances} from "../space/triangulation.js";

/** A dot with neighbours near it can grow to this multiple of its radius. Only a lone dot can grow further. */
const GROWTH = 1.6;

/** The radius that each of some circles can grow to, whatever the others do. The circles must not overlap. */
export function* measureRoom(circles: Circles): Steps<Float64Array> {
  const {r} = circles;
  const room = multiply(r.slice(), GROWTH);
  const isLone = new Uint8Array(r.length).fill(1);
  for (const strip of stripsOf(circles)) {
    yield;
    if (!shareGaps(circles, strip, room, isLone)) return r;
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

/** Lists of about a step's rows. A circle is in each strip that it could grow into, so any two that could meet share one. */
function* stripsOf({x, y, r}: Circles): Generator<Int32Array> {
  const [[left, right], [top, bottom]] = [span(x), span(y)];
  const values = right - left > bottom - top ? x : y;
  // Steps of the golden ratio don't fall in with a pattern of the rows.
  const sample = new Float64Array(values.length / 1000)
    .map((_, k) => values[Math.floor(goldenShare(k) * r.length)])
    .sort();
  const cuts = [-Infinity, ...new Set(sample.filter((_, k) => (1000 * (k + 1)) % STEP_ROWS === 0)), Infinity];
  for (let k = 1; k < cuts.length; ++k) {
    const [from, to] = [cuts[k - 1], cuts[k]];
    yield where(r.length, (i) => values[i] + 2 * r[i] >= from && values[i] - 2 * r[i] <= to);
  }
}

/** Neighbours among some rows share the gap between them, by their sizes. Returns false if they are too many to list. */
function shareGaps(circles: Circles, rows: Int32Array, room: Float64Array, isLone: Uint8Array): boolean {
  const tree = buildCircleTree(gatherCircles(circles, circles.r, rows));
  const {x, y, r, order} = tree;
  const {list, length, complete} = findPairs(tree, GROWTH);
  for (let k = 0; k < length; ++k) {
    const i = list[k];
    const j = list[k ^ 1];
    const row = rows[order[i]];
    const share = (Math.sqrt((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2) * r[i]) / (r[i] + r[j]);
    room[row] = Math.max(r[i], Math.min(room[row], share));
    isLone[row] = 0;
  }
  return complete;
}
