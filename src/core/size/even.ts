// The even radius: the largest that all the dots of a chart can share, with room to spare in its fullest place.
import {defaultBound} from "../constrain/bound.js";
import type {Walled} from "../constrain/pens.js";
import type {Task} from "../group.js";
import {hasGivenBound} from "../options.js";
import {type Points, above, goldenShare, ramp, span, sumOf} from "../space/columns.js";
import {type Crowding, WINDOW_SHARE, boundsToUse, meanBound, measureWindows} from "./crowding.js";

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

/** Each dot of a pile takes this many times its own area, and the outermost reach this share of a radius past the bound. */
const [PILE_AREA, OVERHANG] = [1.64, 0.8];

/** Densities can't tell a tight grid from a crowd, so this many rows are looked at one by one. This share may touch. */
const [SAMPLES, SPARED] = [60, 0.04];

/** Rows count more and more as a grid as the radius at which they are apart rises over these shares of the even one. */
const GRID_SHARES = [0.7, 1];

export interface Even {
  /** It includes the padding. */
  radius: number;
  /** How far the rows are a grid that has room at their true places, from 0 to 1. */
  regularity: number;
}

/** `crowding` has each group's near and wide window, in which the rows count by their `weights`. */
export function findEven(groups: Walled[], crowding: Crowding[][], task: Task, weights?: Float64Array[]): Even {
  const {size, padding} = task;
  const largest = size.largest + padding / 2;
  const bounds = boundsToUse(groups[0].walls, size);
  const estimateIn = (windows: Crowding[][]): number => {
    const [near, wide] = [0, 1].map((k) =>
      radiusIn(
        windows.map((own) => own[k]),
        weights
      )
    );
    // A size that the user has asked for goes by the wide window alone, which is the more hopeful.
    const estimate = size.explicit ? wide.radius : Math.sqrt(near.radius * wide.radius);
    const share = SMALL_SHARE * ramp(estimate, SPECK_TO_SMALL) + (1 - SMALL_SHARE) * ramp(estimate, SMALL_TO_FULL);
    // The rows of the fullest window must open within the bound, even if they are all in one pile.
    return Math.min(largest, (size.explicit ? 1 : share) * estimate, radiusInPile(near.most, bounds[0], bounds[1]));
  };
  let radius = estimateIn(crowding);
  // Under a tight bound, a row competes only with those that it could meet.
  const spacing = WINDOW_SHARE * (meanBound(groups[0].walls, size) + 2 * radius);
  if (hasGivenBound(task) && spacing < WINDOW_SHARE * defaultBound(size))
    radius = estimateIn(groups.map((group, g) => measureWindows(group, spacing, 2, weights?.[g])));
  if (radius === largest) return {radius, regularity: 0};
  const least = GRID_SHARES[0] * Math.max(radius, SPECK_TO_SMALL[1]);
  const clear = groups.reduce(
    (all, group, g) => all && Math.min(all, clearRadius(group, least, weights?.[g])),
    largest
  );
  return {radius: Math.max(radius, clear), regularity: ramp(clear / radius, GRID_SHARES)};
}

/** The radius at which so many rows of one pile open within a bound along x and y. Only their centres must. */
export function radiusInPile(rows: number, x: number, y: number): number {
  return scaleToFill(PILE_AREA * Math.max(1, rows), x, y, OVERHANG);
}

/**
 * The scale s at which dots of some area just fill a box, past whose sides they reach by a `rim` in all. It solves
 * area × s² = (width + rim × s)(height + rim × s), and is Infinity if they fit at any scale.
 */
export function scaleToFill(area: number, width: number, height: number, rim: number): number {
  const excess = area - rim * rim;
  const sum = rim * (width + height);
  return excess > 0 ? (sum + Math.sqrt(sum * sum + 4 * excess * width * height)) / (2 * excess) : Infinity;
}

/** The radius that suits one of the windows, and the most rows that it holds. */
function radiusIn(windows: Crowding[], weights?: Float64Array[]): {radius: number; most: number} {
  const own = 1 / windows[0].area;
  let [others, most, rows] = [0, own, 0];
  windows.forEach(({density}, g) => {
    const count = weights ? sumOf(weights[g]) : density.length;
    others += sumOf(weights ? density.map((each, i) => each * weights[g][i]) : density) - own * count;
    most = Math.max(most, span(density)[1]);
    rows += count;
  });
  const square = Math.min(others > 0 ? (TYPICAL_TONE * rows) / others : Infinity, FULLEST_TONE / (most - own));
  return {radius: Math.sqrt(square / Math.PI), most: most / own};
}

/** The radius at which nearly all of a sample of the rows touch no other. It is 0 if that is under `least`. */
function clearRadius({x, y}: Points, least: number, weights?: Float64Array): number {
  // Rows that shrink alone are passed over, if they count for that few.
  const rows = weights && above(weights, 1 - 1e-9);
  if (rows && rows.length < (1 - SPARED) * sumOf(weights)) return 0;
  const {length} = rows ?? x;
  const radii = new Float64Array(Math.min(SAMPLES, length));
  const spared = Math.floor(SPARED * radii.length);
  for (let k = 0, touching = 0; k < radii.length; ++k) {
    const at = Math.floor(((k + goldenShare(k)) * length) / radii.length);
    radii[k] = (0.5 - 1e-9) * toNearest(x, y, rows ? rows[at] : at, 2 * least);
    if (radii[k] < least && ++touching > spared) return 0;
  }
  return radii.sort()[spared] ?? Infinity;
}

/** The distance from row `i` to the nearest other, or to the first that is nearer than `enough`. */
function toNearest(x: Float64Array, y: Float64Array, i: number, enough: number): number {
  const [across, down] = [x[i], y[i]];
  let least = Infinity;
  for (let j = 0; j < x.length && least >= enough; ++j)
    if (Math.abs(x[j] - across) < least && j !== i) least = Math.min(least, Math.hypot(x[j] - across, y[j] - down));
  return least;
}
