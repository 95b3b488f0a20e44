// The one rule for the size of a dot in a crowd. No dot is smaller than the even radius, and none is larger unless that
// is too small to see. Between the two, tone, the inked share of the plane, rises as a power of the density in a wide
// window. Sizes are about even within that window, so finer patterns keep their contrast. Only where dots of that size
// would overfill a fine window are they smaller: they make a dark disc, which grows with its rows.
import type {Walled} from "../constrain/pens.js";
import type {Task} from "../group.js";
import {
  FILL,
  type RadiusModel,
  evenModel,
  fullDensity,
  modelOf,
  power,
  radiiAt,
  touchingRadius
} from "../radius/fRdraw.js";
import {countSeries} from "../series.js";
import {clamp, divide, filled, gather, multiply, ramp, range, scatter, span, sumOf} from "../space/columns.js";
import {WINDOW_AREAS, measureDensities} from "../space/density.js";
import {nearestDistances} from "../space/triangulation.js";
import {densityAbove, measureAreas} from "./areas.js";
import {
  type Crowding,
  MOST_SKEW,
  WINDOW_SHARE,
  boundsToUse,
  meanBound,
  measureCrowding,
  measureWindows
} from "./crowding.js";
import {findEven, radiusInPile} from "./even.js";
import {loneRadius} from "./lone.js";
import {findFloors, weighRows} from "./piles.js";
import {type Sized, type Sizes, pullsFor, withCircles} from "./sized.js";
import {canTile} from "./tiles.js";

/** The default contrast for one series, and for several, whose colours can't be named where the tone is pale. */
const CONTRAST = [0.5, 0.4];

/** A chart has several series in full once this share of its rows is outside the largest. */
const MIXED_SHARE = 0.2;

/**
 * Dots have a lone one's size for as long as they stand about this many diameters apart. That keeps a thin peak bold.
 */
const LONE_SPACING = 3.3;

/** The same spacing for dots whose size the user gave, which keep it for longer. */
const ASKED_SPACING = 2;

/** The share of the area with rows in it that has the full tone. More gives darker and flatter peaks. */
const PEAK_SHARE = 0.02;

/** Where the near window has this many times the wide one's density, it is a pattern, and no longer shrinks its dots. */
const PATTERN = 1.3;

/** At full tone, the fine window holds so many rows. With fewer, chance would make hot spots. */
const FINE_ROWS = 12;

/**
 * A hot spot is a heap of rows that is too tight for dots of the usual size. One of this many rows opens into a disc as
 * wide as the bound, and the area of a smaller one follows this power of its rows.
 */
const FULL_SPOT = 200_000;
const SPOT_POWER = 0.18;

/** No disc has more than this share of that area, or its outermost dots would be pressed against the bound. */
const MOST_SPOT = 0.8;

export interface CrowdSizes extends Sizes {
  model: RadiusModel;
  /** The even radius. */
  even: number;
}

/** Sizes the dots of all the groups on one scale of tone. */
export function sizeCrowd(all: Walled[], task: Task): CrowdSizes {
  const {size, padding} = task;
  const crowding = all.map((group) => measureCrowding(group, size));
  const weights = weighRows(all, crowding);
  const counted = weights?.map((own, g) => measureCrowding(all[g], size, own)) ?? crowding;
  const {radius: even, regularity} = findEven(all, counted, task, weights);
  const lone = loneRadius(size, padding, even);
  const rows = all.reduce((most, {x}, g) => Math.max(most, weights ? sumOf(weights[g]) : x.length), 0);
  const bound = meanBound(all[0].walls, size);
  const model = even < lone ? chooseTone(all, counted, rows, even, task) : evenModel(even);

  const groups = all.map((group, g) => {
    const [near, wide] = crowding[g];
    const crowd = (r: Float64Array, density: Float64Array): Sized => {
      const sized = withCircles(group, r, density, task);
      return {...sized, isApart: regularity === 1, isTiled: canTile(sized), pulls: pullsFor(group, 3)};
    };
    const r = filled(group.x.length, even);
    // Where all the dots have room for one size, there is nothing more to measure.
    if (even >= lone && !weights) return crowd(r, raiseTo(r, wide.density, even));
    const floors = weights && findFloors(group, crowding[g], counted[g][0].density, even, size);
    const area = Math.min(FINE_ROWS / Math.min(1, model.hd), Math.max(bound, 2 * lone) ** 2);
    const [fine] = measureWindows(group, Math.sqrt(area / WINDOW_AREAS[0]), 1);
    const inPiles = roomInPiles(group, fine, boundsToUse(group.walls, size));
    mergeWindows(near, wide, fine);
    if (even < lone) radiiAt(model, near.density, r.fill(Infinity));
    const around = {density: wide.density, area: Math.sqrt(near.area * wide.area)};
    // In a small table, a heap of rows may open as wide as a far larger one would, so that its dots can be pointed at.
    fitHotSpots(r, fine, around, bound, inPiles, Math.min(FULL_SPOT, 20 * Math.max(1, rows)));
    if (regularity) keepGrid(group, r, regularity);
    if (even < padding) growToPadding(group, r, padding);
    const sized = crowd(r, raiseTo(r, near.density, even, floors?.least));
    if (floors?.atEdge.length) sized.plain = scatter(divide(gather(r, floors.atEdge), 4), floors.atEdge, r.slice());
    return sized;
  });
  return {groups, model, even};
}

/** Gives every dot at least its floor, and no more than the density at which such dots touch, in place. Returns the densities. */
function raiseTo(r: Float64Array, density: Float64Array, even: number, floors?: Float64Array): Float64Array {
  for (let i = 0; i < r.length; ++i) {
    const least = floors ? floors[i] : even;
    r[i] = Math.max(r[i], least);
    density[i] = Math.min(density[i], fullDensity(least));
  }
  return density;
}

/** A dot of a grid gains nothing by pushing its neighbours aside, so its radius goes a `share` of the way to touching them. */
function keepGrid(group: Walled, r: Float64Array, share: number): void {
  nearestDistances(group, range(r.length)).forEach((distance, i) => {
    r[i] -= share * Math.max(0, r[i] - ((1 - 1e-9) * distance) / 2);
  });
}

/** Enlarges each circle, in place, to hold its padding, as far as its neighbours within the bound leave it room. */
function growToPadding(group: Walled, r: Float64Array, padding: number): void {
  const {x, y} = group.walls;
  const bound = Math.min(Math.sqrt(x.bound * y.bound) || 0, Math.max(x.length, y.length), padding * r.length);
  // Dots that keep exact values along one axis have none of the room that a window measures.
  if (!bound) return;
  const [near, wide] = measureWindows(group, WINDOW_SHARE * Math.max(bound, padding), 2);
  r.forEach((own, i) => {
    r[i] = clamp(touchingRadius(Math.sqrt(near.density[i] * wide.density[i])), own, Math.max(own, padding));
  });
}

function usualContrast(groups: Walled[], {staysMixed}: Task): number {
  const rows = !staysMixed && countSeries(groups);
  if (!rows) return CONTRAST[0];
  const others = 1 - span(rows)[1] / sumOf(rows);
  return CONTRAST[0] + (CONTRAST[1] - CONTRAST[0]) * ramp(others, [0, MIXED_SHARE]);
}

/** The model, in rows per px², whose tone rises from lone dots to the peaks. */
function chooseTone(groups: Walled[], crowding: Crowding[][], rows: number, even: number, task: Task): RadiusModel {
  const lone = loneRadius(task.size, task.padding, even);
  const areas = measureAreas(crowding.map(([near]) => near.density));
  // The full tone is at three times the median density or more, so that evenly spread rows are not drawn as one dark
  // peak.
  const peak = Math.max(densityAbove(areas, PEAK_SHARE), 3 * densityAbove(areas, 0.5));
  // If all the rows are in a few tight heaps, the peak is so high that the chart would have almost no ink. So the
  // density of the full tone is at most that of all the rows spread over a square whose side is nine times the bound.
  const hd = Math.max(Math.min(peak, rows / (9 * meanBound(groups[0].walls, task.size)) ** 2), fullDensity(lone / 2));
  // The density of a row with no neighbour. Smoothing on a grid can make it up to a tenth higher than it truly is.
  const alone = (1.1 * PATTERN) / crowding[0][1].area;
  const density = Math.max(alone, fullDensity(lone * (task.size.explicit ? ASKED_SPACING : LONE_SPACING)));
  return modelOf({density, r: lone}, Math.min(hd, fullDensity(even)), task.contrast ?? usualContrast(groups, task));
}

/**
 * A row is sized by the least of its densities in the several windows. Otherwise a peak would shrink the dots around
 * it, and have a pale rim.
 */
function mergeWindows(near: Crowding, wide: Crowding, fine: Crowding): void {
  const [alone, own] = [PATTERN / wide.area, 1.03 / near.area];
  for (let i = 0; i < near.density.length; ++i) {
    const density = near.density[i];
    // A row with nothing in its near window is a lone one, whatever the wide one holds.
    const apart = alone + 10 * Math.max(0, density - own);
    near.density[i] = Math.min(PATTERN * wide.density[i], apart, density, fine.density[i]);
    wide.density[i] = Math.sqrt(density * wide.density[i]);
  }
}

/**
 * The radius at which the rows about each one open within the bounds, even if they are all in one pile. Along an axis
 * whose bound is far the tighter, only those that are nearer count, or the densest place would be the palest.
 */
function roomInPiles({x, y}: Walled, fine: Crowding, bounds: number[]): (i: number) => number {
  const [across, down] = bounds.map((own, k) => clamp(bounds[1 - k] / own / 2, 1, MOST_SKEW));
  const spacing = Math.sqrt(fine.area / WINDOW_AREAS[0]);
  const [density] =
    across * down > 1
      ? measureDensities({x: multiply(x.slice(), across), y: multiply(y.slice(), down)}, spacing, 1)
      : [fine.density];
  return (i) => radiusInPile(density[i] * fine.area, bounds[0], bounds[1]);
}

/** Dots that would overfill the fine window shrink until they touch in it, or fit their share of a hot spot's disc. */
function fitHotSpots(
  r: Float64Array,
  fine: Crowding,
  around: Crowding,
  bound: number,
  inPiles: (i: number) => number,
  full: number
): void {
  for (let i = 0; i < r.length; ++i) {
    const others = fine.density[i] - 1 / fine.area;
    if (Math.PI * r[i] * r[i] * others <= FILL) continue;
    const rows = around.density[i] * around.area;
    const widest = Math.PI * bound * bound;
    // The power is slow, and in a broad crowd no disc has more room than the window.
    const disc = rows < MOST_SPOT * widest * others ? widest * Math.min(MOST_SPOT, power(rows / full, SPOT_POWER)) : 0;
    r[i] = Math.min(r[i], touchingRadius(Math.min(others, rows / disc)));
    r[i] = Math.min(r[i], inPiles(i));
  }
}
