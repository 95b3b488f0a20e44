// Beeswarms. Each circle keeps its exact value and, from the largest down, takes the free offset that is nearest to its line.
import {axesOfSwarms, sidesOf} from "../constrain/swarms.js";
import type {Task} from "../group.js";
import type {Sized} from "../size/sized.js";
import {
  type Circles,
  type Points,
  clamp,
  copyPoints,
  filled,
  gatherInts,
  goldenShare,
  mean,
  range,
  span
} from "../space/columns.js";
import {findTouching} from "../space/search.js";
import {buildCircleTree} from "../space/tree.js";
import type {Seeds} from "./previous.js";
import {Strips} from "./strips.js";

/** The search for a gap looks at about this many circles for all the rows together. Fewer leaves more gaps in huge swarms. */
const SEARCHED = 4e6;

/** Nothing, if some circle does not fit in its band, and may leave its value instead. */
export function standBeeswarms(group: Sized, {shrink}: Task): Seeds | undefined {
  const {rPack: r, swarming, walls, obstacles} = group;
  const [along, across] = axesOfSwarms(walls);
  const seeds = {...copyPoints(group), r};
  const [values, places] = [group[along], seeds[across]];
  const [was, gaps] = [across === "x" ? group.wasX : group.wasY, findGaps(group, along)];

  const createStrips = (): Strips => {
    const widest = Math.max(span(r)[1], obstacles ? span(obstacles.r)[1] : 0);
    const strips = new Strips(Math.max(2 * mean(r), widest / 50), Math.max(32, Math.round(SEARCHED / r.length)));
    obstacles?.r.forEach((own, k) => strips.add(obstacles[along][k], obstacles[across][k], own));
    return strips;
  };
  /** Returns false if a row's circle, taken to have this radius, has no free place between two offsets from its line. */
  const stand = (strips: Strips, i: number, radius: number, [low, high]: number[]): boolean => {
    const centre = group[across][i];
    const before = was ? was[i] - centre : NaN;
    const fits = (place: number): boolean => place - centre >= low - 1e-9 && place - centre <= high + 1e-9;
    const stays = !!gaps && !gaps[i] && group.wasR![i] >= r[i] * (1 - 1e-9) && fits(was![i]);
    let [below, over] = stays ? strips.freeAround(values[i], radius, was![i]) : [NaN, NaN];
    if (below !== over) [below, over] = strips.freeAround(values[i], radius, centre + clamp(0, low, high));
    // A row keeps to the side that it had. Where it had none and both are as near, rows take them in turn.
    const lean = Math.abs(before) > radius / 2 ? before : 2 * centre - below - over + (i % 2 ? 1e-6 : -1e-6);
    const place = (lean > 0 ? [over, below] : [below, over]).find(fits);
    if (place !== undefined) strips.add(values[i], (places[i] = place), radius);
    return place !== undefined;
  };

  // Circles that may not shrink leave their bands if they must, so they have to know of the other swarms.
  const shared = shrink ? undefined : createStrips();
  const left: number[] = [];
  for (const swarm of swarming!.swarms) {
    const {rows, centre, spacing} = swarm;
    const strips = shared ?? createStrips();
    const depths = Float64Array.from(rows, (i) => (was && !isNaN(was[i]) ? Math.abs(was[i] - centre) : Infinity));
    // Taking values in a scattered order keeps a swarm from growing arms.
    const order = range(rows.length).sort(
      (a, b) => r[rows[b]] - r[rows[a]] || depths[a] - depths[b] || goldenShare(a) - goldenShare(b)
    );
    for (const i of gatherInts(rows, order))
      if (!stand(strips, i, Math.max(r[i], spacing), sidesOf(swarm, r[i]))) left.push(i);
    if (left.length && walls[along].bound) return;
  }
  for (const i of left) {
    const centre = group[across][i];
    const sides = [walls[across].low(centre) - centre, walls[across].high(centre) - centre];
    if (!shared || !stand(shared, i, r[i], sides)) places[i] = centre + sides[i % 2];
  }
  return seeds;
}

/** In an update, 1 for each row that is abreast of a circle that has left, and so may have room nearer to its line. */
function findGaps(group: Sized, along: "x" | "y"): Uint8Array | undefined {
  const onAxis = (points: Points, r: Float64Array): Circles => ({x: points[along], y: filled(r.length, 0), r});
  return group.gone && findTouching(buildCircleTree(onAxis(group, group.rPack)), onAxis(group.gone, group.gone.r));
}
