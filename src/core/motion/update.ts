// Lays out rows of which most have been laid out before. Only the dots near a change may move.
import {leastRadius} from "../auto/finish.js";
import type {Settings} from "../options.js";
import {type Before, type Group, type Placed, pickRows} from "../placement.js";
import type {PackedDots} from "../radius/field.js";
import {type Least, settleCircles, settleOnLeash} from "../settle/settle.js";
import {type Circles, type Points, concat, gather, gatherPoints, multiply, scatter, where} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {findTouching} from "../space/touching.js";
import {countEscaped} from "../space/walls.js";

/** From this many rows, an update leaves the dots far from any change out of its work altogether. */
export const MANY_ROWS = 20_000;

/** Where a smaller share of the rows is left from before, or their size must change by more than this, all start afresh. */
const LEAST_KEPT = 0.6;
const MAX_RESIZE = 1.1;

/** A change stirs the dots within this many of its radii. More leaves sizes truer, and moves more dots. */
const STIR = 2;

/** How far a stirred dot of a large chart may move, in its radii. */
const LEASH = 1;

/** For a sample of the rows that are left, rising: the `wanted` radius over the earlier one. None if too few are left. */
function growthsOf({x, wasR}: Group, wanted: Float64Array): Float64Array {
  const stride = Math.ceil(x.length / 1000) || 1;
  const ratios = Float64Array.from({length: x.length / stride}, (_, k) => wanted[k * stride] / wasR![k * stride]);
  const kept = ratios.filter((ratio) => ratio > 0).sort();
  return kept.subarray(0, kept.length >= LEAST_KEPT * ratios.length ? kept.length : 0);
}

/** Whether a group's earlier circles are a good start for circles of the `wanted` radii. */
export function canUpdate(group: Group, wanted: Float64Array): boolean {
  const growths = growthsOf(group, wanted);
  const share = growths.reduce((sum, growth) => sum + 1 / growth, 0) / growths.length;
  return !group.x.length || (share > 1 / MAX_RESIZE && share < MAX_RESIZE);
}

/** The step that puts rows back where they were, in each group that has changed little. */
export function keepPlaces(groups: Group[], placed: Placed, gone: Circles[], settings: Settings): void {
  const {dots, outcome, even = false, model} = placed;
  if (outcome === "final") return;
  const updates = groups.map((group, g) => outcome === "sized" || canUpdate(group, dots[g].rPack));
  // Dots that share one size or one factor would all have to move in order to grow, so they do without a small gain.
  if ((even || !model) && !(model && placed.factor) && !settings.padding && !updates.includes(false)) {
    const medians = groups.map((group, g) => growthsOf(group, dots[g].rPack)).map((all) => all[all.length >> 1] ?? 1);
    const growth = Math.max(...medians);
    const share = growth > 1 ? (1 - 1e-12) / growth : 1;
    for (const {rPack} of dots) multiply(rPack, share);
    placed.factor &&= placed.factor * share;
  }
  groups.forEach((group, g) => {
    if (updates[g])
      update(group, dots[g], gone[g], settings, (r, i, evicted) =>
        group.r?.[i] ? r : leastRadius(r, even && !evicted, settings.padding)
      );
  });
}

/**
 * Puts the rows that were there before back in their circles, and makes room for
 * the rest. `fresh` has the size and the start of each dot in a layout from nothing,
 * and is changed in place. `least` says how far a dot's circle may shrink.
 */
function update(group: Group, fresh: PackedDots, gone: Circles, settings: Settings, least: Least): void {
  const {wasX, wasY, wasR} = group as Before;
  const {walls} = settings;
  const dots = {x: fresh.x, y: fresh.y, r: fresh.rPack};
  const isKept = (i: number): boolean =>
    wasR[i] >= least(dots.r[i], i) &&
    walls.x.confine(wasX[i], group.x[i]) === wasX[i] &&
    walls.y.confine(wasY[i], group.y[i]) === wasY[i];
  const added = where(wasR.length, (i) => !isKept(i));
  const wanted = dots.r.slice();
  const start = group.r && {x: dots.x.slice(), y: dots.y.slice()};
  const newcomers = {...gatherPoints(dots, added), r: gather(wanted, added)};
  for (const [name, was] of [
    ["x", wasX],
    ["y", wasY],
    ["r", wasR]
  ] as const) {
    dots[name].set(was);
    scatter(newcomers[name], added, dots[name]);
  }

  const [x, y, r] = (["x", "y", "r"] as const).map((name) => concat([newcomers[name], gone[name]]));
  const stirred = findTouching(dots, {x, y, r: multiply(r, STIR)});
  const I = where(stirred.length, (i) => stirred[i]);
  if (!I.length) return;
  scatter(gather(wanted, I), I, dots.r);
  if (wanted.length < MANY_ROWS || group.r) {
    const pulled = findTouching(dots, {...gone, r: gone.r.map((radius) => STIR * radius)});
    settleCircles(dots, group, {...settings, least, rounds: 12, pulls: 2, pulled});
    // Given radii can't shrink to make room. Where that has pushed one out of the frame, the fresh layout is better.
    if (start && countEscaped(walls, group, dots) > countEscaped(walls, group, start)) {
      dots.x.set(start.x);
      dots.y.set(start.y);
      dots.r.set(wanted);
    }
    return;
  }

  // A stirred dot stays within its leash, so it can meet only the dots that touch that.
  const reach = pickRows(dots, I);
  const near = findTouching(dots, {...reach, r: reach.r.map((radius) => (1 + LEASH) * radius)});
  const J = where(near.length, (i) => near[i]);
  const part = pickRows(dots, J);
  const leash = {x: part.x.slice(), y: part.y.slice(), r: part.r.map((radius, k) => LEASH * radius * stirred[J[k]])};
  settleOnLeash(part, pickRows({x: group.x, y: group.y}, J), {...settings, leash, rounds: 2, pulls: 0});
  for (const name of ["x", "y", "r"] as const) scatter(part[name], J, dots[name]);
}

/** Where the new rows of a large chart start: as far from their true places as the earlier rows around them are. */
export function startOfNewRows(group: Group, {walls}: Settings): Points {
  const {wasX, wasY} = group as Before;
  const [x, y] = [group.x.slice(), group.y.slice()];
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
    x[i] = walls.x.confine(x[i] + (dx[cellOf[k]] / counts[cellOf[k]] || 0), x[i]);
    y[i] = walls.y.confine(y[i] + (dy[cellOf[k]] / counts[cellOf[k]] || 0), y[i]);
  });
  return {x, y};
}
