// Lays out rows of which most have been laid out before. Only the dots near a change may move.
import type {Before, Group, Task} from "../placement.js";
import type {PackedDots} from "../radius/field.js";
import {unnoticed} from "../settle/ease.js";
import {evict} from "../settle/evict.js";
import {ANY_SIZE, type Least, settleCircles, tryToSettleSome} from "../settle/settle.js";
import {
  type Circles,
  type Points,
  concatCircles,
  copyPoints,
  gatherCircles,
  mean,
  multiply,
  where
} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {findTouching} from "../space/touching.js";
import {confine, countStrays} from "../space/walls.js";

/** From this many rows, an update leaves the dots far from any change out of its work altogether. */
const MANY_ROWS = 20_000;

/** Where a smaller share of the rows is the same before and after, or their size must change by more than this, all start afresh. */
const LEAST_KEPT = 0.6;
const MAX_RESIZE = 1.1;

/** A change stirs the dots within this many of its radii. More leaves sizes truer, and moves more dots. */
const STIR = 2;

/** For a sample of the rows that are left, rising: the `wanted` radius over the earlier one. */
function growthsOf({x, wasR}: Group, wanted: Float64Array): Float64Array {
  const stride = Math.ceil(x.length / 1000) || 1;
  const ratios = Float64Array.from({length: x.length / stride}, (_, k) => wanted[k * stride] / wasR![k * stride]);
  return ratios.filter((ratio) => ratio > 0).sort();
}

/** Whether a group has earlier circles that are a good start for circles of the `wanted` radii. */
function canUpdate(group: Group, wanted: Float64Array): boolean {
  if (!group.gone) return false;
  const kept = group.wasR!.reduce((count, r) => count + +(r > 0), 0);
  if (kept < LEAST_KEPT * Math.max(wanted.length, kept + group.gone.r.length)) return false;
  return !(Math.abs(Math.log(mean(growthsOf(group, wanted).map((growth) => 1 / growth)))) > Math.log(MAX_RESIZE));
}

/**
 * Dots that share one size or one factor would all have to move in order to grow, so they do without a small gain.
 * Returns what their circles have been multiplied by.
 */
export function keepSize(groups: Group[], circles: {r: Float64Array}[], padding: number): number {
  if (padding || !groups.every((group, g) => canUpdate(group, circles[g].r))) return 1;
  const medians = groups.map((group, g) => growthsOf(group, circles[g].r)).map((all) => all[all.length >> 1] ?? 1);
  const growth = Math.max(...medians);
  const share = growth > 1 ? (1 - 1e-12) / growth : 1;
  for (const {r} of circles) multiply(r, share);
  return share;
}

/**
 * Changes a fresh layout in place, if its group has changed little: the rows that were there before go back to their
 * circles, and make room for the rest. `least` says how far a dot's circle may shrink.
 */
export function keepPlaces(group: Group, fresh: PackedDots, task: Task, least: Least): void {
  if (!canUpdate(group, fresh.rPack)) return;
  const {gone, wasX, wasY} = group as Before;
  const dots = {...copyPoints(fresh), r: fresh.rPack.slice()};
  const opened = {...gone, r: gone.r.map((radius) => STIR * radius)};
  // A dot goes to its true place, if rows have left there and it now has room.
  const isFreed = findTouching({...group, r: dots.r}, opened);
  const goesHome = (i: number): boolean =>
    !!isFreed[i] &&
    fresh.x[i] === group.x[i] &&
    fresh.y[i] === group.y[i] &&
    (wasX[i] !== group.x[i] || wasY[i] !== group.y[i]);
  if (
    restore(
      group,
      dots,
      task,
      (i, was) => was >= Math.max(least(dots.r[i], i), unnoticed(dots.r[i])) && !goesHome(i)
    ).includes(1)
  ) {
    const pulled = findTouching(dots, opened);
    settleCircles(dots, group, {...task, least, rounds: 12, pulls: 2, pulled});
    // Where dots that can hardly shrink have pushed one out of bounds, the fresh layout is better.
    if (countStrays(task.walls, group, dots) > countStrays(task.walls, group, fresh)) return;
  }
  fresh.x.set(dots.x);
  fresh.y.set(dots.y);
  fresh.rPack.set(dots.r);
}

/** The dots of a large crowd that has changed little, at about the radii `r`, with no fresh layout. Else nothing. */
export function updateInPlace(
  group: Group,
  r: Float64Array,
  density: Float64Array,
  task: Task
): PackedDots | undefined {
  if (r.length < MANY_ROWS || task.walls.x.band || task.walls.y.band || !canUpdate(group, r)) return;
  const dots = {...startOfNewRows(group), r};
  const stirred = restore(group, dots, task, (i, was) => was >= r[i] / 100);
  const slack = r.map((radius, i) => radius * stirred[i]);
  if (!tryToSettleSome(dots, group, slack, {...task, least: ANY_SIZE, rounds: 2, pulls: 0}))
    evict(dots, group, task.walls, task.random, ANY_SIZE);
  return {x: dots.x, y: dots.y, rPack: r, density};
}

/**
 * Puts dots back where they were, if that is within the walls and `keeps` agrees. Returns 1 for each dot that a
 * change has stirred. Those keep the radius that they have now, and the rest get back the one that they had.
 */
function restore(group: Group, dots: Circles, {walls}: Task, keeps: (i: number, was: number) => boolean): Uint8Array {
  const {wasX, wasY, wasR, gone} = group as Before;
  const was = {x: wasX.slice(), y: wasY.slice(), r: wasR.slice()};
  const added = where(wasR.length, (i) => !keeps(i, wasR[i]) || confine(was, i, group.x[i], group.y[i], walls));
  for (const i of added) [was.x[i], was.y[i], was.r[i]] = [dots.x[i], dots.y[i], dots.r[i]];
  const changes = concatCircles([gatherCircles(dots, dots.r, added), gone]);
  multiply(changes.r, STIR);
  const stirred = findTouching(was, changes);
  dots.x.set(was.x);
  dots.y.set(was.y);
  for (let i = 0; i < stirred.length; ++i) if (!stirred[i]) dots.r[i] = was.r[i];
  return stirred;
}

/** Where the new rows of a large chart start: as far from their true places as the earlier rows around them are. */
function startOfNewRows(group: Group): Points {
  const {wasX, wasY} = group as Before;
  const {x, y} = copyPoints(group);
  const added = where(x.length, (i) => isNaN(wasX[i]));
  const cells = new PairTable(added.length);
  const cellOf = added.map((i) => cells.add(Math.round(x[i]), Math.round(y[i])));
  const [dx, dy, counts] = [0, 0, 0].map(() => new Float64Array(cells.size));
  for (let i = 0, stride = Math.ceil(x.length / 150_000); i < x.length; i += stride) {
    const cell = isNaN(wasX[i]) ? -1 : cells.find(Math.round(x[i]), Math.round(y[i]));
    if (cell < 0) continue;
    dx[cell] += wasX[i] - x[i];
    dy[cell] += wasY[i] - y[i];
    ++counts[cell];
  }
  added.forEach((i, k) => {
    x[i] += dx[cellOf[k]] / counts[cellOf[k]] || 0;
    y[i] += dy[cellOf[k]] / counts[cellOf[k]] || 0;
  });
  return {x, y};
}
