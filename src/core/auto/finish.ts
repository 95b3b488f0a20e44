import type {Settings} from "../options.js";
import {makeWay} from "../settle/makeWay.js";
import {type Least, settleCircles} from "../settle/settle.js";
import {type Circles, type Points, clamp, concat} from "../space/columns.js";
import type {CircleTree} from "../space/tree.js";
import {formulaRadius} from "./sizes.js";

/** The share of its radius that a dot keeps where all have one size. Less would read as data. */
const EVEN_LEAST = 0.95;

/** The same among tiles. They do not give way, so a large dot within a crowd of specks must become one. */
const TILED_LEAST = 1e-4;

/** The least that settling may leave of a circle. It must still hold its padding. */
export function leastRadius(r: number, even: boolean, padding: number): number {
  return Math.max(r * (even ? EVEN_LEAST : 0.01), r > 0.51 * padding ? 0.51 * padding : 0);
}

export interface FinishOptions {
  /** Whether the dots have one size. */
  even: boolean;
  /** Whether to draw them toward their true places. Swarms and discs are in shape already. */
  compact: boolean;
  /** Circles that keep their size, and that the dots go around. */
  fixed?: Circles;
  /** The dots, if their specks have been tiled. */
  tiled?: CircleTree;
}

/** Settles a group's dots of free size, in place. */
export function finish(
  dots: Circles,
  home: Points,
  settings: Settings,
  {even, compact, fixed, tiled}: FinishOptions
): Points & {rPack: Float64Array} {
  const {padding} = settings;
  const n = home.x.length;
  const least: Least = (r, _, evicted) =>
    tiled && !evicted ? TILED_LEAST * r : leastRadius(r, even && !evicted, padding);
  const options = {...settings, ...effortFor(n, settings, !!(padding || even || fixed), compact)};
  const names = ["x", "y", "r"] as const;

  if (fixed) {
    makeWay(dots, fixed);
    const [x, y, r] = names.map((name) => concat([dots[name], fixed[name]]));
    const all = {x, y, r};
    const homes = {x: concat([home.x, fixed.x]), y: concat([home.y, fixed.y])};
    const leash = {x: x.slice(), y: y.slice(), r: r.map((_, k) => (k < n ? Infinity : 0))};
    settleCircles(all, homes, {
      ...options,
      leash,
      least: (radius, k, evicted) => (k >= n ? radius : least(radius, k, evicted))
    });
    for (const name of names) dots[name].set(all[name].subarray(0, n));
  } else settleCircles(dots, home, {...options, least}, tiled);
  return {x: dots.x, y: dots.y, rPack: dots.r};
}

/** The rounds of settling. Dots that are `rigid` can hardly shrink, so they need more in order to come apart. */
function effortFor(
  rows: number,
  settings: Settings,
  rigid: boolean,
  compact: boolean
): {rounds: number; pulls: number} {
  // Whoever asks for the paper's sizes cares for its scores, which drawing the dots home improves.
  const isScored = formulaRadius(settings) > 0 && rows < 200_000;
  const least = rigid ? 12 : isScored ? 6 : rows < 80_000 ? 3 : 2;
  // Small charts have large dots, in which any unevenness shows, and time to spare.
  return {rounds: clamp(Math.round(12_000 / rows), least, 40), pulls: compact && (rows < 2000 || isScored) ? 3 : 0};
}
