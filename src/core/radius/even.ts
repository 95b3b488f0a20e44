// The even radius: the largest that all the dots of a chart can share, with room to spare in its fullest place.
import type {Group} from "../placement.js";
import {type Points, goldenShare, mean, ramp, span} from "../space/columns.js";
import {WINDOW_AREAS} from "../space/density.js";
import {type SizeInput, WINDOW_SHARE, type Window, measureWindows, reachOf} from "./crowding.js";

/** Dots ink this share of a typical window, and overfill the fullest by this much. Thin shapes then stay thin. */
const TYPICAL_TONE = 0.5;
const FULLEST_TONE = 1.2;

/**
 * Small dots take this share of that radius, so that a core stays darker than its surroundings. It is the whole for
 * large dots, and falls away for specks, whose peaks would otherwise bulge.
 */
const SMALL_SHARE = 0.8;

/** The radii, in pixels, between which the share rises from nothing to that, and from that to the whole. */
const SPECK_TO_SMALL = [0, 0.5];
const SMALL_TO_FULL = [1.5, 3];

/** Circles can't ink more of the plane than this. */
const ROOMY_TONE = 0.9;

/** Densities can't tell a tight grid from a crowd, so this many rows are looked at one by one. */
const SAMPLES = 60;

/** On a grid, dots that touch are at most this much larger than the densities say. */
const GRID_GAIN = 1.43;

export interface Even {
  /** It includes the padding. */
  radius: number;
  /** Whether nearly all the dots are apart at their true places. */
  isApart: boolean;
  /** Whether each window can hold its dots, so that they need only step aside. */
  hasRoom: boolean;
}

export function findEven(groups: Group[], crowding: Window[][], task: SizeInput): Even {
  const {size, padding, walls} = task;
  const largest = size.largest + padding / 2;
  const reach = reachOf(task);
  const rough = Math.min(largest, GRID_GAIN * radiusIn(crowding, size.explicit));
  // Under a tight bound, only the room that a dot can reach is of use to it.
  const spacing = WINDOW_SHARE * (reach + rough);
  const isTight = WINDOW_AREAS[0] * spacing ** 2 < crowding[0][0].area;
  const windows = isTight ? groups.map((group) => measureWindows(group, walls, spacing, 2)) : crowding;
  const estimate = radiusIn(windows, size.explicit);
  const share = size.explicit
    ? 1
    : SMALL_SHARE * ramp(estimate, SPECK_TO_SMALL) + (1 - SMALL_SHARE) * ramp(estimate, SMALL_TO_FULL);
  const {area} = windows[0][0];
  const most = windows.reduce((rows, [{density}]) => Math.max(rows, span(density)[1] * area), 1);
  // The rows of the fullest window must open within the bound, even if they are all in one pile.
  const radius = Math.min(largest, share * estimate, reach / (1.28 * Math.sqrt(most) - 0.8));
  const clear = groups.reduce(
    (least, group) => Math.min(least, clearRadius(group, Math.max(radius, SPECK_TO_SMALL[1]))),
    rough
  );
  return {
    radius: Math.max(radius, clear),
    isApart: clear >= radius,
    hasRoom: Math.PI * radius ** 2 * (most - 1) < ROOMY_TONE * area
  };
}

/** A size that the user has asked for goes by the wide window alone, which is the more hopeful. */
function radiusIn(crowding: Window[][], isExplicit: boolean): number {
  const [near, wide] = [0, 1].map((window) => {
    let [sum, most, rows] = [0, 0, 0];
    for (const {density, area} of crowding.map((windows) => windows[window])) {
      sum += (mean(density) - 1 / area) * density.length || 0;
      most = Math.max(most, span(density)[1] - 1 / area);
      rows += density.length;
    }
    return Math.sqrt(Math.min(sum > 0 ? (TYPICAL_TONE * rows) / sum : Infinity, FULLEST_TONE / most) / Math.PI);
  });
  return isExplicit ? wide : Math.sqrt(near * wide);
}

/** The radius at which all but one in 25 of a sample of the rows touch no other. It is 0 if that is under `least`. */
function clearRadius({x, y}: Points, least: number): number {
  const count = Math.min(SAMPLES, x.length);
  const spared = Math.floor(count / 25);
  const radii = new Float64Array(count);
  for (let k = 0, touching = 0; k < count; ++k) {
    radii[k] = halfToNearest(x, y, Math.floor(((k + goldenShare(k)) * x.length) / count), least);
    if (radii[k] < least && ++touching > spared) return 0;
  }
  return radii.sort()[spared] ?? Infinity;
}

/** Half the distance from row `i` to the nearest other, or to the first that makes this less than `enough`. */
function halfToNearest(x: Float64Array, y: Float64Array, i: number, enough: number): number {
  let least = Infinity;
  for (let j = 0; j < x.length && least >= 4 * enough * enough; ++j)
    if (j !== i) least = Math.min(least, (x[j] - x[i]) * (x[j] - x[i]) + (y[j] - y[i]) * (y[j] - y[i]));
  return ((1 - 1e-9) * Math.sqrt(least)) / 2;
}
