import {type Circles, type Points, clamp, gather, gatherPoints, scatter, span} from "../space/columns.js";
import {type Pairs, findPairs} from "../space/search.js";
import {buildTree} from "../space/tree.js";
import type {Walls} from "../space/walls.js";
import {evict} from "./evict.js";
import {shrinkApart} from "./shrinkApart.js";

/** Pairs are listed out to this multiple of their radii. A wider list lasts more sweeps, and each sweep costs more. */
const SKIN = 1.3;

/** Of those, the pairs within this multiple are swept; they are picked anew for every second sweep. */
const NEAR = 1.03;

/** The sweeps between one listing of pairs and the next. */
const SWEEPS = 6;

/** Overlapping dots are pushed this far apart, as a multiple of their radii, so that a crowd comes to rest. */
const CLEARANCE = 1.008;

/** A push between equal dots overshoots by a quarter of this, which carries it through a crowd in fewer sweeps. */
const OVERSHOOT = 1.4;

/** Beside a category axis, how freely a dot moves along the value axis, where 1 is freely. */
const VALUE_MOBILITY = 0.12;

/** The least radius that a row's circle may be left with: where it stands, or once it has been `evicted`. */
export type Least = (r: number, row: number, evicted?: boolean) => number;

interface RelaxOptions {
  walls: Walls;
  /** The most rounds of pushing; it stops sooner if no overlap is left. */
  rounds: number;
  /** In how many of the first rounds dots are drawn toward their true places. */
  pulls: number;
  /** For each row, 1 if it is drawn so; by default all are. */
  pulled?: Uint8Array;
  /** For each row, the circle that its centre stays in. One of radius 0 pins it. */
  leash?: Circles;
  random: () => number;
  progress: (share: number) => void;
}

/**
 * Draws circles toward their true places and pushes overlapping ones apart, in
 * place. What overlap remains is taken from their radii, down to `least`. A circle
 * that can't shrink enough is evicted, unless it is pinned, so none is ever left.
 */
export function settleCircles(circles: Circles, home: Points, options: RelaxOptions & {least: Least}): void {
  const {dots, order, pairs} = relax(circles, home, options);
  const full = circles.r.slice();
  const floors = full.map((r, row) => options.least(r, row));
  const apart = trim(dots, pairs, gather(floors, order)) && pairs.complete;
  scatter(dots.r, order, circles.r);
  const isPinned = (row: number): boolean => options.leash?.r[row] === 0;
  if (!apart)
    evict(
      circles,
      home,
      options.walls,
      options.random,
      (r, row) => Math.min(r, options.least(full[row], row, true)),
      isPinned
    );
}

/** The same for circles that must stay on their leash. They shrink as far as it takes. */
export function settleOnLeash(circles: Circles, home: Points, options: RelaxOptions & {leash: Circles}): void {
  const {x, y} = circles;
  const start = {x: x.slice(), y: y.slice()};
  const {dots, order, pairs} = relax(circles, home, options);
  if (
    pairs.complete &&
    trim(
      dots,
      pairs,
      dots.r.map((r) => r / 100)
    )
  )
    return void scatter(dots.r, order, circles.r);
  // Two dots may be pressed into one corner. A trace of where they began keeps their centres apart.
  for (let i = 0; i < x.length; ++i) {
    x[i] += 1e-3 * (start.x[i] - x[i]);
    y[i] += 1e-3 * (start.y[i] - y[i]);
  }
  circles.r.set(shrinkApart(circles));
}

/** Moves the circles in place. Returns them in the order of a tree, with a list that holds every pair that overlaps. */
function relax(
  circles: Circles,
  trueHome: Points,
  options: RelaxOptions
): {dots: Circles; order: Int32Array; pairs: Pairs} {
  const {walls, rounds, pulls, random} = options;
  const tree = buildTree(circles);
  const {order} = tree;
  const dots = {x: tree.x, y: tree.y, r: gather(circles.r, order)};
  const home = gatherPoints(trueHome, order);
  const leash = options.leash && {...gatherPoints(options.leash, order), r: gather(options.leash.r, order)};
  const pulled = options.pulled && gather(options.pulled, order);
  const mobilityX = walls.y.band && !walls.x.band ? VALUE_MOBILITY : 1;
  const mobilityY = walls.x.band && !walls.y.band ? VALUE_MOBILITY : 1;
  const hold = (): void => {
    confine(dots, home, walls);
    if (leash) keepWithin(dots, leash, 1 - 1e-9);
  };

  let pairs: Pairs | undefined;
  let near: Pairs | undefined;
  for (let round = 1; ; ++round) {
    options.progress(0.4 + (0.5 * (round - 1)) / rounds);
    if (round <= pulls) pullHome(dots, home, 1 - (round - 1) / pulls, pulled);
    hold();
    pairs = findPairs(tree, dots.r, SKIN, pairs);
    const listed = round === rounds && {x: dots.x.slice(), y: dots.y.slice(), r: dots.r};
    let sweep = 0;
    for (; sweep < SWEEPS; ++sweep) {
      if (sweep % 2 === 0) near = keepNear(dots, pairs, near);
      if (!pushApart(dots, near!, mobilityX, mobilityY, random)) break;
      if (sweep % 3 === 1) hold();
      else if (leash) keepWithin(dots, leash, 1 - 1e-9);
    }
    if (listed) {
      hold();
      // Each circle ends within the skin that it had when pairs were listed, so the list has every overlap.
      keepWithin(dots, listed, 0.99 * (SKIN - 1));
    }
    if (listed || (!sweep && round > pulls)) break;
  }
  scatter(dots.x, order, circles.x);
  scatter(dots.y, order, circles.y);
  return {dots, order, pairs};
}

/** Moves each dot toward its true place, by no more than the largest radius, which would jam a crowd again. */
function pullHome({x, y, r}: Circles, home: Points, strength: number, pulled?: Float64Array): void {
  const [, largest] = span(r);
  for (let i = 0; i < x.length; ++i) {
    if (pulled && !pulled[i]) continue;
    const dx = x[i] - home.x[i];
    const dy = y[i] - home.y[i];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const step = strength * clamp(distance / 10, r[i], largest);
    const rest = Math.max(0, 1 - step / distance);
    x[i] = home.x[i] + dx * rest;
    y[i] = home.y[i] + dy * rest;
  }
}

/** Draws each point back into its own circle, whose radius is multiplied by `scale`. */
function keepWithin({x, y}: Points, circles: Circles, scale: number): void {
  for (let i = 0; i < x.length; ++i) {
    const dx = x[i] - circles.x[i];
    const dy = y[i] - circles.y[i];
    const most = scale * circles.r[i];
    if (dx * dx + dy * dy <= most * most) continue;
    const share = most / Math.sqrt(dx * dx + dy * dy);
    x[i] = circles.x[i] + dx * share;
    y[i] = circles.y[i] + dy * share;
  }
}

function confine({x, y}: Points, home: Points, walls: Walls): void {
  for (let i = 0; i < x.length; ++i) {
    x[i] = walls.x.confine(x[i], home.x[i]);
    y[i] = walls.y.confine(y[i], home.y[i]);
  }
}

/** The pairs that touch or nearly do. Picking them out costs a fraction of a sweep over them all. */
function keepNear({x, y, r}: Circles, {list, length, complete}: Pairs, reuse?: Pairs): Pairs {
  const near = {
    list: reuse && reuse.list.length >= length ? reuse.list : new Int32Array(list.length),
    length: 0,
    complete
  };
  const out = near.list;
  let at = 0;
  for (let k = 0; k < length; k += 2) {
    const i = (out[at] = list[k]);
    const j = (out[at + 1] = list[k + 1]);
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const reach = (r[i] + r[j]) * NEAR;
    at += 2 * +(dx * dx + dy * dy < reach * reach);
  }
  near.length = at;
  return near;
}

/** One sweep over the pairs, in which the smaller dot of a pair moves more. Returns how many overlapped. */
function pushApart(dots: Circles, pairs: Pairs, mobilityX: number, mobilityY: number, random: () => number): number {
  const {x, y, r} = dots;
  const {list, length} = pairs;
  // Consecutive pairs share a dot. Taking turns between four stretches of the list lets the processor work on
  // several at once, and a pair that is apart gets a push of zero, which costs less than a mispredicted branch.
  const stretch = 2 * Math.ceil(length / 8);
  let count = 0;
  for (let turn = 0; turn < 2 * stretch; ++turn) {
    const k = 2 * (turn >> 2) + (turn & 3) * stretch;
    if (k >= length) continue;
    const i = list[k];
    const j = list[k + 1];
    const ri = r[i];
    const rj = r[j];
    const reach = ri + rj;
    let dx = x[j] - x[i];
    let dy = y[j] - y[i];
    const overlaps = +(dx * dx + dy * dy < reach * reach);
    // Dots in a perfect line, as against a wall, would never leave it.
    if (dx * dy === 0) {
      dx += (random() - 0.5) * 0.05 * Math.min(ri, rj);
      dy += (random() - 0.5) * 0.05 * Math.min(ri, rj);
    }
    const distance = Math.sqrt(dx * dx + dy * dy);
    // The overshoot fades with the depth, and with the difference in size, so that no dot is thrown far.
    const depth = reach * CLEARANCE - distance;
    const overshoot = 1 + (OVERSHOOT * distance * ri * rj) / (reach * reach * reach);
    const push = (overlaps * depth * overshoot) / (distance * (ri * ri + rj * rj) + 1e-300);
    dx *= push * mobilityX;
    dy *= push * mobilityY;
    x[i] -= dx * rj * rj;
    y[i] -= dy * rj * rj;
    x[j] += dx * ri * ri;
    y[j] += dy * ri * ri;
    count += overlaps;
  }
  return count;
}

/** Shrinks overlapping circles until they only touch. Returns false if some can't shrink that far. */
function trim({x, y, r}: Circles, {list, length}: Pairs, least: Float64Array): boolean {
  let apart = true;
  for (let k = 0; k < length; k += 2) {
    const i = list[k];
    const j = list[k + 1];
    const distance = Math.sqrt((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2);
    if (distance >= r[i] + r[j]) continue;
    const depth = r[i] + r[j] - distance * (1 - 1e-12);
    const spareI = r[i] - least[i];
    const spareJ = r[j] - least[j];
    if (depth > spareI + spareJ) apart = false;
    else {
      r[i] -= (depth * spareI) / (spareI + spareJ);
      r[j] -= (depth * spareJ) / (spareI + spareJ);
    }
  }
  return apart;
}
