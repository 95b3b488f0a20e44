// Dots whose radii keep their proportions. All are multiplied by one factor, which is 1 if there is room. It is estimated
// here, and lowered by a search if the circles won't come apart.
import {DEFAULT_RADIUS} from "../constrain/bound.js";
import {type Walled, splitIntoPens} from "../constrain/pens.js";
import {type Swarm, axesOfSwarms, findSwarms, hasDiscs, hasSwarms} from "../constrain/swarms.js";
import {AXES, Axis, type Walls, frameOnly} from "../constrain/walls.js";
import {type Group, type Task, largestGiven, rowsInside} from "../group.js";
import {MAX_SIZE} from "../options.js";
import {unpad} from "../radius/fRdraw.js";
import {type Circles, filled, gather, gatherCircles, scatter, span, sumOf} from "../space/columns.js";
import {WINDOW_AREAS, measureDensities} from "../space/density.js";
import {findPairs} from "../space/search.js";
import {findSites} from "../space/sites.js";
import {buildCircleTree} from "../space/tree.js";
import {fitDiscs} from "./discs.js";
import {shareToKeep} from "./earlier.js";
import {scaleToFill} from "./even.js";
import {type Sized, type Sizes, leastInside, pullsFor} from "./sized.js";
import {fitSwarm} from "./swarmRoom.js";
import {keepToBands} from "./swarms.js";

/** The share of the plane that a crowd fills. It is looser than for dots of free size, since these must come fully apart. */
export const GIVEN_FILL = 0.7;

/** The widths of the windows in which room is judged, in pixels. They are smooth, so the factor is too. */
const WINDOWS = [10, 40, 80, 160];

/** How far a crowd may spread on each side, in pixels, before its dots shrink. */
const SPREAD = 5;

/** Overlap that pushing leaves may take this much off the factor. With more, a smaller one is tried. */
export const TRIM = 0.04;

/** On a grid, dots shrink until none has to move, unless that leaves them under this share of their size. */
const GRID_SHARE = 1 / 3;

export function sizeGiven(all: Walled[], task: Task): Sizes {
  const {shrink, padding} = task;
  const swarms = all.map((group) => (hasSwarms(group.walls) ? findSwarms(group) : undefined));
  const [clear, withinBound] = factorsOfPairs(all, padding);
  const room = all.map((group, g) =>
    shrink && (clear < 1 || group.outside) ? measureRoomOf(group, swarms[g]) : undefined
  );
  const estimate = Math.min(withinBound, ...all.map(({outside}, g) => (room[g] ? leastInside(room[g], outside) : 1)));
  const isGrid = AXES.every((name) => all[0].walls[name].gap);
  const isApart = clear >= (shrink ? (isGrid ? GRID_SHARE : 1) * estimate : 1);
  const factor = !shrink ? 1 : isApart ? clear : estimate;

  const groups = all.map((group, g): Sized => {
    const {outside} = group;
    // Rows outside the frame shrink alone.
    const r =
      outside && room[g]
        ? group.r!.map((own, i) => own * (outside[i] ? Math.min(1, room[g]![i] / factor) : 1))
        : group.r!;
    const [density] = measureDensities(group, 3 * DEFAULT_RADIUS, 1);
    const swarming = swarms[g] && {
      swarms: swarms[g].map((swarm) => ({...swarm, spacing: 0})),
      tolerance: 0,
      isExact: true
    };
    return {
      ...group,
      r,
      rPack: r,
      density,
      isApart,
      effort: 25,
      pulls: swarming || hasDiscs(group.walls) ? 0 : pullsFor(group, 8),
      swarming,
      walls: wallsOfGiven(group, task)
    };
  });
  return withFactor({groups}, factor, task);
}

/**
 * Turns given radii into circles at a factor, and back. Padding stays whole until the largest dots are no larger than it
 * is, and then shrinks with them.
 */
function paddingRule(
  groups: Pick<Group, "r">[],
  padding: number
): Record<"circle" | "factor", (r: number, value: number) => number> {
  const knee = Math.min(1, padding / 2 / largestGiven(groups)) || 1;
  return {
    circle: (r, factor) => r * factor + (padding / 2) * Math.min(1, factor / knee),
    factor: (r, circle) => Math.max((circle - padding / 2) / r, Math.min(knee, circle / (r + padding / 2 / knee)))
  };
}

/** The same sizes at another factor. An update keeps the factor that it had, if that is only a little smaller. */
export function withFactor(sizes: Sizes, wanted: number, {padding, shrink}: Task): Sizes {
  const {circle} = paddingRule(sizes.groups, padding);
  const at = (factor: number): Sizes => ({
    groups: sizes.groups.map((group) => {
      const rPack = group.r!.map((r) => circle(r, factor));
      const least = rPack.map((own, i) => (!shrink ? own : group.outside?.[i] ? 0 : own - TRIM * unpad(own, padding)));
      return {...group, rPack, least};
    }),
    factor
  });
  const fresh = at(wanted);
  const share = shrink && !padding ? shareToKeep(fresh.groups) : 1;
  return share < 1 ? at(share * wanted) : fresh;
}

/**
 * Where some circles are smaller than they were to be at a factor, all the others follow, in place. Returns the factor
 * that they then have. Those that are `outside` have no say.
 */
export function shareFactor(
  groups: {r: Float64Array; rPack: Float64Array; outside?: ArrayLike<number>}[],
  planned: number,
  padding: number
): number {
  const rule = paddingRule(groups, padding);
  let factor = planned;
  for (const {r, rPack, outside} of groups)
    rPack.forEach((own, i) => {
      if (!outside?.[i] && own < rule.circle(r[i], planned))
        factor = Math.min(factor, (1 - 1e-14) * rule.factor(r[i], own));
    });
  for (const {r, rPack} of factor < planned ? groups : [])
    rPack.forEach((own, i) => (rPack[i] = Math.min(own, rule.circle(r[i], factor))));
  return factor;
}

/**
 * Two factors, up to 1, for the circles inside the frame. At the first they are apart at their true places. At the second
 * none is deeper under another than it may move; that is what limits a few large bubbles.
 */
function factorsOfPairs(groups: Walled[], padding: number): [clear: number, withinBound: number] {
  let [clear, withinBound] = [1, 1];
  for (const group of groups) {
    const {walls, outside} = group;
    const own = rowsInside(group, outside);
    const tree = buildCircleTree({...own, r: own.r!.map((r) => r + padding / 2)});
    const [{x, y, r}, {list, length, complete}] = [tree, findPairs(tree, 1)];
    const bound =
      walls.x.band || walls.y.band
        ? Infinity
        : Math.max(Math.min(walls.x.bound, walls.y.bound), Math.max(walls.x.bound, walls.y.bound) / 2);
    for (let k = 0; k < length; k += 2) {
      const i = list[k];
      const j = list[k + 1];
      const distance = (1 - 1e-9) * Math.sqrt((x[j] - x[i]) * (x[j] - x[i]) + (y[j] - y[i]) * (y[j] - y[i]));
      clear = Math.min(clear, complete ? (distance - padding) / (r[i] + r[j] - padding) : 0);
      // The larger of two hardly gives way, but equal ones each move.
      const moves = 1 + (Math.min(r[i], r[j]) / Math.max(r[i], r[j])) ** 8;
      withinBound = Math.min(withinBound, (distance + moves * bound) / (r[i] + r[j]));
    }
  }
  return [clear, withinBound];
}

/** For each row, the greatest factor at which the circles around it stay in their category, their pile or their crowd. */
function measureRoomOf(group: Walled, swarms?: Swarm[]): Float64Array {
  const {walls, r} = group as Walled & Circles;
  const room = filled(r.length, Infinity);
  if (swarms)
    for (const swarm of swarms) {
      const own = gather(r, swarm.rows);
      const usual = meanRadius(own);
      const weights = own.map((each) => (each / usual) ** 2);
      // Circles of many sizes pack better than the count says.
      const factor = (1.15 * fitSwarm(swarm, usual, {tolerance: 0, weights})) / usual;
      for (const i of swarm.rows) room[i] = factor;
    }
  else if (walls.x.band) {
    const sites = findSites(group);
    return gather(fitDiscs(sites, walls, r), sites.of);
  } else
    for (const {rows, walls: pen} of splitIntoPens(group))
      scatter(measureRoomInPen(gatherCircles(group, r, rows), pen, walls), rows, room);
  return room;
}

/** The mean of some radii, by area. */
export function meanRadius(r: Float64Array): number {
  return sumOf(r.map((own) => own ** 3)) / sumOf(r.map((own) => own ** 2)) || 0;
}

function measureRoomInPen(circles: Circles, pen: Walls, walls: Walls): Float64Array {
  const {x, y, r} = circles;
  const room = filled(r.length, Infinity);
  // A pile counts as one circle, as far as its dots may move.
  const {of, count} = findSites(circles);
  const squaresAt = new Float64Array(count.length);
  r.forEach((own, i) => (squaresAt[of[i]] += own * own));
  const bound = Math.min(walls.x.bound, walls.y.bound);
  const outer = (own: number, i: number): number => Math.min(Math.sqrt(squaresAt[of[i]]), own + bound / 2);
  const powers = [r.map((own) => own * own), r.map((own, i) => own * own * outer(own, i))];
  for (const side of WINDOWS) {
    const [[squares], [cubes]] = powers.map((weights) =>
      measureDensities(circles, side / Math.sqrt(WINDOW_AREAS[0]), 1, weights)
    );
    const [across, down] = AXES.map((name) => side / 2 + Math.min(SPREAD, walls[name].bound));
    for (let i = 0; i < r.length; ++i) {
      const [width, height] = [lengthWithin(pen.x, x[i], across), lengthWithin(pen.y, y[i], down)];
      // Only centres must stay in the window.
      const rim = (2.25 * cubes[i]) / squares[i];
      const area = (Math.PI * squares[i] * side * side) / GIVEN_FILL;
      room[i] = Math.min(room[i], scaleToFill(area, width, height, rim));
    }
  }
  return room;
}

/** How much of the stretch to each side of a value is on its own side of the walls. */
function lengthWithin(axis: Axis, at: number, half: number): number {
  const [before, after] = [Math.abs(at - axis.min), Math.abs(axis.max - at)];
  return 1e-6 + (axis.side(at) ? half + Math.min(half, before, after) : Math.min(half, before) + Math.min(half, after));
}

/**
 * In a swarm, circles keep their exact values. Those that may not shrink leave their category, and then the frame, if it
 * can't hold them.
 */
function wallsOfGiven(group: Walled, {shrink, padding}: Task): Walls {
  const {walls} = group;
  if (hasSwarms(walls)) {
    const [along, across] = axesOfSwarms(walls);
    const open = new Axis(-Infinity, Infinity, {fences: walls[across].fences, band: MAX_SIZE});
    return {...walls, [along]: walls[along].boundedBy(0), [across]: shrink ? keepToBands(walls, 0)[across] : open};
  }
  if (shrink) return walls;
  const all = group.r!.map((own) => own + padding / 2);
  const r = all.filter((_, i) => !group.outside?.[i]);
  const [width, height] = AXES.map((name) => walls[name].length + 2 * meanRadius(r));
  const short = (Math.PI * sumOf(r.map((own) => own * own))) / (0.95 * GIVEN_FILL) - width * height;
  if (short > 0) return frameOnly(walls, (Math.sqrt((width + height) ** 2 + 4 * short) - width - height) / 4);
  return walls.x.band && span(fitDiscs(findSites(group), walls, all))[0] < 0.9 ? frameOnly(walls) : walls;
}
