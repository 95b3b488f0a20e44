// Dots whose radii keep their proportions. All are multiplied by one factor, which is 1 if there is room.
import {DEFAULT_RADIUS} from "../bound.js";
import {type Proposal, settledDraft} from "../ending.js";
import {CELL_RADII, flowCrowds} from "../flow/flow.js";
import {type Group, type Task, pickRows, taskFor} from "../placement.js";
import {unpad} from "../radius/fRdraw.js";
import type {PackedDots} from "../radius/field.js";
import {settleCircles} from "../settle/settle.js";
import {findSites, openingWithin, spreadPiles} from "../shapes/piles.js";
import {orderBySeries} from "../shapes/series.js";
import {Swarms, hasSwarms} from "../shapes/swarms.js";
import {type Circles, type Points, clamp, copyPoints, largestThatFits, span, where} from "../space/columns.js";
import {measureDensities} from "../space/density.js";
import {splitByDams} from "../space/pens.js";
import {findOverlapping} from "../space/search.js";
import {type Walls, countStrays, frameOnly, isInside, withBound} from "../space/walls.js";
import {GIVEN_FILL, factorWithRoom, factorWithinBound} from "./givenRoom.js";

/** The share of the frame that shrinking dots may need, so that crowds have somewhere to go. */
const FRAME_SHARE = 0.8;

/** Circles within this ratio of radii flow on one grid. */
const CLASS_RATIO = 4;

/** Overlap that settling leaves may take this much off the common factor; worse cases move instead. */
const TRIM = 0.04;

/** A frame with no area holds no pile at any size. So after this many tries, circles may leave it, with a warning. */
const MOST_TRIES = 8;

export function proposeGiven(rows: Group[], task: Task): Proposal {
  const groups = rows as (Group & Circles)[];
  const {shrink, walls} = task;
  // These dots keep a `maxShift` by shrinking together, so they move as if there were none.
  const free = groups.map((group) =>
    taskFor(group, walls.maxShift < Infinity ? {...task, walls: withBound(walls, Infinity)} : task)
  );
  const clear = groups.map((group) => isClear(group, 1, task.padding));
  let planned = Math.min(1, ...groups.map((group, g) => (clear[g] || !shrink ? 1 : planFactor(group, free[g]))));
  let {padding} = task;
  if (shrink && clear.includes(false) && [walls.x, walls.y].every(({gap}) => gap))
    planned = factorOnLattice(groups, planned, padding) ?? planned;

  const densities = groups.map((group) => measureDensities(group, 3 * DEFAULT_RADIUS, 1)[0]);
  const tryAt = (factor: number): {dots: PackedDots[]; excess: number; escapes: boolean} => {
    const dots = groups.map((group, g) => {
      const r = padded(group.r, factor, padding);
      const stays = clear[g] || (factor < 1 && isClear(group, factor, padding));
      const places = stays ? copyPoints(group) : separate({...group, r}, {...free[g], padding});
      return {x: places.x, y: places.y, rPack: r, density: densities[g]};
    });
    const excess = Math.max(...groups.map((home, g) => greatestShift(home, dots[g]))) / walls.maxShift;
    return {dots, excess, escapes: shrink && groups.some((home, g) => countStrays(free[g].walls, home, dots[g]))};
  };

  // The plan is an estimate. Dots that may shrink try again, smaller, rather than leave the frame or pass the bound.
  let [best, failed] = [tryAt(planned), planned];
  for (let tries = 1; best.excess > 1 || (best.escapes && tries <= MOST_TRIES); ++tries) {
    if (tries === 60) throw new Error(`maxShift ${walls.maxShift} is too small to part rows this far from the origin`);
    const share = best.excess > 1 ? clamp(1 / best.excess, 0.3, 0.85) : 0.8 ** tries;
    [failed, planned] = [planned, share * planned];
    if (groups.every(({r}) => planned * span(r)[1] < padding)) padding *= share;
    best = tryAt(planned);
  }
  // Then they grow back, to within a tenth of the size that failed.
  planned = largestThatFits(planned, failed, 1.1, (factor) => {
    const tried = tryAt(factor);
    const fails = tried.excess > 1 || tried.escapes;
    if (!fails) best = tried;
    return !fails;
  });

  const factor = shareFactor(groups, best.dots, planned, padding);
  return {drafts: best.dots.map((dots) => settledDraft(dots, (r) => r)), factor, isEven: true};
}

function isClear(group: Circles, factor: number, padding: number): boolean {
  return !findOverlapping({...group, r: padded(group.r, factor, padding)}).includes(1);
}

/**
 * When rows lie on a regular grid, dots that move off it make a jumble with a false edge. So they shrink until none has
 * to move, if that leaves them a fair share of the `planned` size.
 */
function factorOnLattice(groups: Circles[], planned: number, padding: number): number | undefined {
  const fits = (factor: number): boolean => groups.every((group) => isClear(group, factor, padding));
  const [low, high] = [planned / 3, planned];
  if (!fits(low) || fits(high)) return;
  return largestThatFits(low, high, 1.02, fits);
}

function greatestShift(home: Points, {x, y}: Points): number {
  return span(x.map((at, i) => Math.hypot(at - home.x[i], y[i] - home.y[i])))[1];
}

function padded(r: Float64Array, factor: number, padding: number): Float64Array {
  return r.map((size) => size * factor + padding / 2);
}

/** Where some circles have been trimmed, all the others follow, to keep the proportions. Returns their new factor. */
export function shareFactor(groups: Group[], dots: PackedDots[], planned: number, padding: number): number {
  let factor = planned;
  groups.forEach(({r}, g) =>
    dots[g].rPack.forEach((room, i) => {
      if (room < r![i] * planned + padding / 2) factor = Math.min(factor, unpad(room, padding) / r![i]);
    })
  );
  groups.forEach(({r}, g) =>
    padded(r!, factor, padding).forEach((room, i) => (dots[g].rPack[i] = Math.min(room, dots[g].rPack[i])))
  );
  return factor;
}

/** The area that the circles inside the frame need, and their radius, averaged by area. */
function demand({x, y, r}: Circles, walls?: Walls): [area: number, radius: number] {
  let squares = 0;
  let cubes = 0;
  r.forEach((ri, i) => {
    if (walls && !isInside(walls, x[i], y[i])) return;
    squares += ri ** 2;
    cubes += ri ** 3;
  });
  return [(Math.PI * squares) / GIVEN_FILL, cubes / squares || 0];
}

function planFactor(group: Circles, {walls, padding}: Task): number {
  let factor = Math.min(1, factorWithRoom(group, walls), factorWithinBound(group, walls));
  for (const pen of splitByDams(group, walls))
    factor = factorInPen(pickRows(group, pen.rows), pen.walls, padding, factor);
  return Math.max(factor, 1e-30);
}

/** Lowers a factor until a pen, which may be the whole frame, holds its circles. */
function factorInPen(circles: Circles, walls: Walls, padding: number, factor: number): number {
  const [area, radius] = demand(circles, walls);
  // A pen holds only the centres, so the dots have a radius more on each side.
  const room = (f: number): number => (walls.x.length + 2 * f * radius) * (walls.y.length + 2 * f * radius);
  const holds = (f: number): boolean => area * (f + padding / 2 / radius) ** 2 <= FRAME_SHARE * room(f);
  // Padding does not shrink here, so with too much of it no factor would do.
  for (let step = 0; area && !holds(factor) && step < (padding ? 30 : 500); ++step) factor *= 0.9;
  return factor;
}

/** The walls within which circles can come apart: the given ones, or wider if those hold too little. */
function wallsThatHold(circles: Circles, walls: Walls): Walls {
  const [area, radius] = demand(circles, walls);
  const width = walls.x.length + 2 * radius;
  const height = walls.y.length + 2 * radius;
  const short = area / 0.95 - width * height;
  if (short > 0) return frameOnly(walls, (Math.sqrt((width + height) ** 2 + 4 * short) - width - height) / 4);
  if (!walls.x.band && !walls.y.band) return walls;
  // Categories give way when dots that can't shrink need much more than their width.
  return factorWithRoom(circles, walls) < (hasSwarms(walls) ? 0.6 : 0.9) ? frameOnly(walls) : walls;
}

/** Moves circles apart. Their radii are trimmed in place, slightly, if they may shrink. */
function separate(home: Group & Circles, task: Task): Points {
  const {shrink, padding, random, progress} = task;
  const {r} = home;
  const walls = wallsThatHold(home, task.walls);
  const swarms = hasSwarms(walls) && new Swarms(home, walls);
  const circles = {...(swarms ? (swarms.beeswarms(r) ?? swarms.violins(r)) : flowSized(home, walls, task)), r};
  settleCircles(circles, home, {
    walls,
    least: (radius) => (shrink ? radius - TRIM * (radius - padding / 2) : radius),
    rounds: clamp(Math.round(2e6 / r.length), 25, 200),
    pulls: r.length < 2000 && !swarms ? 8 : 0,
    random,
    progress
  });
  return circles;
}

/** Opens the piles and lets crowds flow, for each class of sizes from the smallest up, with all smaller dots. */
function flowSized(home: Group & Circles, walls: Walls, {spread, random}: Task): Points {
  const {r} = home;
  const sites = findSites(home);
  const isDisc = walls.x.band > 0;
  const opening = (site: number): number => (spread ? openingWithin(CELL_RADII, sites.count[site]) : 0);
  const seedRadius = (i: number, site: number): number => r[i] * (isDisc ? 1 : opening(site));
  let opened = spreadPiles(sites, walls, seedRadius);
  if (home.z) {
    // Dots of different sizes can't trade places later, so each series takes the seeds in its wedge now.
    const order = new Int32Array(r.length);
    orderBySeries(sites, home.z, opened, walls).forEach((slot, i) => (order[slot] = i));
    opened = spreadPiles(sites, walls, seedRadius, order);
  }
  if (isDisc) return opened;
  const circles = {...opened, r};
  const [smallest, largest] = span(r);
  let limit = Math.max(smallest, largest * 1e-12);
  for (let done = 0; limit < largest * 1.001;) {
    limit *= CLASS_RATIO;
    const I = where(r.length, (i) => r[i] <= limit);
    // A handful of dots is better left to settle.
    if (I.length < done + 8) continue;
    done = I.length;
    const large = I.filter((i) => r[i] > limit / CLASS_RATIO ** 2);
    const radius = demand(pickRows(circles, large))[1] || limit;
    flowCrowds(circles, I, {walls: frameOnly(walls, radius), radius, fill: GIVEN_FILL, random});
  }
  return opened;
}
