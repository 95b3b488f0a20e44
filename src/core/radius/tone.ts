// The one rule for the size of a dot in a crowd. No dot is smaller than the even radius, and none is larger unless that
// is too small to see. Between the two, tone, the inked share of the plane, rises as a power of the density in a wide
// window. Sizes are about even within that window, so finer patterns keep their contrast. Only where dots of that size
// would overfill a fine window are they smaller: they make a dark disc, which grows with its rows.
import type {Sized} from "../ending.js";
import type {Group} from "../placement.js";
import {filled, ramp} from "../space/columns.js";
import {WINDOW_AREAS} from "../space/density.js";
import {type SizeInput, type Window, measureCrowding, measureWindows, reachOf} from "./crowding.js";
import {type Even, findEven} from "./even.js";
import {FILL, type RadiusModel, evenModel, fullDensity, modelOf, power, radiiAt} from "./fRdraw.js";
import {loneRadius} from "./lone.js";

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

/** The sizes of all the groups' dots, and the rule that they follow. */
export interface Sizing {
  model: RadiusModel;
  sized: Sized[];
  even: Even;
}

/** Sizes the dots of all the groups on one scale of tone. */
export function sizeDots(groups: Group[], task: SizeInput): Sizing {
  const crowding = groups.map((group) => measureCrowding(group, task));
  const even = findEven(groups, crowding, task);
  // Where the rule leaves one size, none of its further passes would change a thing.
  if (even.radius >= loneRadius(task.size, task.padding, even.radius)) {
    const sized = crowding.map(([, {density}]) => raiseTo(even.radius, {r: filled(density.length, 0), density}));
    return {model: evenModel(even.radius), sized, even};
  }
  const reach = reachOf(task);
  const rows = groups.reduce((most, {x}) => Math.max(most, x.length), 0);
  const model = chooseTone(crowding, rows, even.radius, task);
  const area = Math.min(FINE_ROWS / Math.min(1, model.hd), reach * reach);
  const sized = crowding.map(([near, wide], g) => {
    const [fine] = measureWindows(groups[g], task.walls, Math.sqrt(area / WINDOW_AREAS[0]), 1);
    mergeWindows(near, wide, fine);
    const r = radiiAt(model, near.density);
    const around = {density: wide.density, area: Math.sqrt(near.area * wide.area)};
    // In a small table, a heap of rows may open as wide as a far larger one would, so that its dots can be pointed at.
    fitHotSpots(r, fine, around, reach, Math.min(FULL_SPOT, 20 * rows));
    return raiseTo(even.radius, {r, density: near.density});
  });
  return {model, sized, even};
}

/** Gives every dot at least this radius, and no more than the density at which such dots touch, in place. */
function raiseTo(radius: number, {r, density}: Sized): Sized {
  const most = fullDensity(radius);
  for (let i = 0; i < r.length; ++i) {
    r[i] = Math.max(r[i], radius);
    density[i] = Math.min(density[i], most);
  }
  return {r, density};
}

function usualContrast({seriesRows, staysMixed}: SizeInput): number {
  if (staysMixed || !seriesRows) return CONTRAST[0];
  const others =
    1 - seriesRows.reduce((most, rows) => Math.max(most, rows)) / seriesRows.reduce((sum, rows) => sum + rows);
  return CONTRAST[0] + (CONTRAST[1] - CONTRAST[0]) * ramp(others, [0, MIXED_SHARE]);
}

/** The model, in rows per px², whose tone rises from lone dots to the peaks. */
function chooseTone(crowding: Window[][], rows: number, even: number, task: SizeInput): RadiusModel {
  const lone = loneRadius(task.size, task.padding, even);
  const areas = measureAreas(crowding.map(([near]) => near.density));
  // The full tone is at three times the median density or more, so that evenly spread rows are not drawn as one dark
  // peak.
  const peak = Math.max(densityAbove(areas, PEAK_SHARE), 3 * densityAbove(areas, 0.5));
  // If all the rows are in a few tight heaps, the peak is so high that the chart would have almost no ink. So the
  // density of the full tone is at most that of all the rows spread over a square whose side is nine times the bound.
  const hd = Math.max(Math.min(peak, rows / (9 * reachOf(task)) ** 2), fullDensity(lone / 2));
  // The density of a row with no neighbour. Smoothing on a grid can make it up to a tenth higher than it truly is.
  const alone = (1.1 * PATTERN) / crowding[0][1].area;
  const density = Math.max(alone, fullDensity(lone * (task.size.explicit ? ASKED_SPACING : LONE_SPACING)));
  return modelOf({density, r: lone}, Math.min(hd, fullDensity(even)), task.contrast ?? usualContrast(task));
}

/** The area that has each density. A bin is the first bits of a density, as a 32-bit number. */
export function measureAreas(densities: Float64Array[]): Float64Array {
  const [areas, single] = [new Float64Array(2 ** 11), new Float32Array(1)];
  const bits = new Int32Array(single.buffer);
  for (const density of densities)
    for (let i = 0; i < density.length; ++i) {
      single[0] = density[i];
      areas[bits[0] >> 20] += 1 / density[i];
    }
  return areas;
}

/** The density that a share of the area has more than. */
export function densityAbove(areas: Float64Array, share: number): number {
  let rest = (1 - share) * areas.reduce((sum, area) => sum + area);
  const bin = areas.findIndex((area) => (rest -= area) <= 0);
  return new Float32Array(Int32Array.of(bin << 20).buffer)[0];
}

/**
 * A row is sized by the least of its densities in the several windows. Otherwise a peak would shrink the dots around
 * it, and have a pale rim.
 */
function mergeWindows(near: Window, wide: Window, fine: Window): void {
  const [alone, own] = [PATTERN / wide.area, 1.03 / near.area];
  for (let i = 0; i < near.density.length; ++i) {
    const density = near.density[i];
    // A row with nothing in its near window is a lone one, whatever the wide one holds.
    const apart = alone + 10 * Math.max(0, density - own);
    near.density[i] = Math.min(PATTERN * wide.density[i], apart, density, fine.density[i]);
    wide.density[i] = Math.sqrt(density * wide.density[i]);
  }
}

/** Dots that would overfill the fine window shrink until they touch in it, or fit their share of a hot spot's disc. */
function fitHotSpots(r: Float64Array, fine: Window, around: Window, reach: number, full: number): void {
  for (let i = 0; i < r.length; ++i) {
    const others = fine.density[i] - 1 / fine.area;
    if (Math.PI * r[i] * r[i] * others <= FILL) continue;
    const rows = around.density[i] * around.area;
    const disc = Math.PI * reach * reach * Math.min(MOST_SPOT, power(rows / full, SPOT_POWER));
    r[i] = Math.min(r[i], Math.sqrt((FILL / Math.PI) * Math.max(1 / others, disc / rows)));
  }
}
