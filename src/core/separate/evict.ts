import {type Axis, type Walls, confine} from "../constrain/walls.js";
import {type Circles, type Points, gatherPoints, scatter, where} from "../space/columns.js";
import {overlapsAny} from "../space/search.js";
import {buildCircleTree, fitBoxes} from "../space/tree.js";

/** Each probe for a free spot may reach this much further than the last. Slower growth finds nearer spots. */
const WIDENING = 1.07;

/** After this many probes, a dot that may shrink does so with each one, by this factor, to fit in a gap nearby. */
const FULL_PROBES = 24;
const SHRINK = 0.9;

/** After half this many probes, the circles in a dot's way shrink too. After all of them, it looks beyond its walls. */
const WALLED_PROBES = 400;

/**
 * The last resort that makes every layout exact: while any circles overlap, the
 * smaller of each pair moves, in place, to a free spot nearby. It ends because
 * the probes reach ever further. `least` says how far a radius may shrink.
 */
export function evict(
  circles: Circles,
  home: Points,
  walls: Walls,
  random: () => number,
  least: (r: number, row: number) => number,
  isPinned: (row: number) => boolean = () => false
): void {
  const floors = circles.r.map(least);
  const probes = new Int32Array(circles.x.length);
  for (;;) {
    const tree = buildCircleTree(circles);
    const {x, y, r, order} = tree;
    fitBoxes(tree, r);
    // A dot that has already been moved yields to one that has not.
    const yields = (i: number, j: number): boolean =>
      (+isPinned(order[j]) - +isPinned(order[i]) || +!probes[order[j]] - +!probes[order[i]] || r[j] - r[i] || i - j) >
      0;
    const losers = where(x.length, (i) => overlapsAny(tree, r, x[i], y[i], r[i], (j) => yields(i, j)));
    if (!losers.length) return;

    for (const i of losers) r[i] = NaN;
    fitBoxes(tree, r);
    const moved = gatherPoints(tree, losers);
    const rows = losers.map((i) => order[i]);
    rows.forEach((row, k) => {
      let radius = circles.r[row];
      // A large circle may cover every place that a dot is allowed.
      const isInWay = (j: number): boolean => {
        const room = (1 - 1e-9) * Math.hypot(x[j] - moved.x[k], y[j] - moved.y[k]) - radius;
        if (probes[row] < WALLED_PROBES / 2 || room < floors[order[j]]) return true;
        circles.r[order[j]] = r[j] = room;
        return false;
      };
      // Losers can't see each other, so those that clash again spread out faster.
      if (probes[row]) probes[row] += 4;
      do {
        const walled = ++probes[row] < WALLED_PROBES;
        if (probes[row] > FULL_PROBES && walled) circles.r[row] = radius = Math.max(floors[row], radius * SHRINK);
        const reach = WIDENING ** (walled ? probes[row] : probes[row] - WALLED_PROBES) * Math.sqrt(random());
        const angle = 2 * Math.PI * random();
        moved.x[k] = probe(x[losers[k]], reach * Math.cos(angle), radius, walled && walls.x, home.x[row], random);
        moved.y[k] = probe(y[losers[k]], reach * Math.sin(angle), radius, walled && walls.y, home.y[row], random);
        if (walled) confine(moved, k, home.x[row], home.y[row], walls);
      } while (overlapsAny(tree, r, moved.x[k], moved.y[k], radius, isInWay));
    });
    scatter(moved.x, rows, circles.x);
    scatter(moved.y, rows, circles.y);
  }
}

function probe(from: number, steps: number, r: number, axis: Axis | false, home: number, random: () => number): number {
  // Far from the origin, the least step that changes a number can be more than a dot.
  const offset = steps * Math.max(2 * r, Math.abs(from) * Number.EPSILON);
  const low = axis ? axis.low(home) : -Number.MAX_VALUE;
  const high = axis ? axis.high(home) : Number.MAX_VALUE;
  for (const value of [from + offset, from - offset])
    if (value >= low && value <= high && isFinite(value)) return value;
  return high - low < Infinity ? low + (high - low) * random() : from;
}
