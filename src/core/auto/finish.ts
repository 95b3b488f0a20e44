import type {Settings} from "../options.js";
import {makeWay} from "../settle/makeWay.js";
import {settleCircles} from "../settle/settle.js";
import {type Circles, type Points, clamp, concat, filled} from "../space/columns.js";

/** The share of its radius that a dot keeps where all have one size. Less would read as data. */
const EVEN_LEAST = 0.95;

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
}

/** Settles a group's dots of free size. */
export function finish(
  dots: Circles,
  home: Points,
  {walls, padding, random, progress}: Settings,
  {even, compact, fixed}: FinishOptions
): Points & {rPack: Float64Array} {
  const n = home.x.length;
  if (fixed) makeWay(dots, fixed);
  const join = (own: Partial<Circles>, name: keyof Circles): Float64Array =>
    fixed ? concat([own[name]!, fixed[name]]) : own[name]!;
  const all = {x: join(dots, "x"), y: join(dots, "y"), r: join(dots, "r")};
  settleCircles(
    all,
    {x: join(home, "x"), y: join(home, "y")},
    {
      walls,
      least: (r, i, evicted) => (i >= n ? r : leastRadius(r, even && !evicted, padding)),
      leash: fixed && {x: all.x.slice(), y: all.y.slice(), r: filled(all.r.length, 0).fill(Infinity, 0, n)},
      // Small charts have large dots, in which any unevenness shows, and time to spare.
      rounds: clamp(Math.round(Math.max(18_000 / n, Math.cbrt(700_000 / n))), padding || even || fixed ? 12 : 2, 40),
      pulls: compact && n < 2000 ? 3 : 0,
      random,
      progress
    }
  );
  const own = (column: Float64Array): Float64Array => (fixed ? column.slice(0, n) : column);
  return {x: own(all.x), y: own(all.y), rPack: own(all.r)};
}
