import {Tiles} from "../flow/tiles.js";
import type {Settings} from "../options.js";
import {pickRows} from "../placement.js";
import {makeWay} from "../settle/makeWay.js";
import {type Least, settleCircles} from "../settle/settle.js";
import {shrinkApart} from "../settle/shrinkApart.js";
import {type Circles, type Points, clamp, concat, scatter, where} from "../space/columns.js";
import {findTouching} from "../space/touching.js";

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
  /** The dots that are apart already. */
  tiles?: Tiles;
}

/** Settles a group's dots of free size, in place. */
export function finish(
  dots: Circles,
  home: Points,
  settings: Settings,
  {even, compact, fixed, tiles}: FinishOptions
): Points & {rPack: Float64Array} {
  const {padding} = settings;
  const n = home.x.length;
  const least: Least = (r, _, evicted) => leastRadius(r, even && !evicted, padding);
  const options = {
    ...settings,
    // Small charts have large dots, in which any unevenness shows, and time to spare.
    rounds: clamp(Math.round(Math.max(12_000 / n, Math.cbrt(700_000 / n))), padding || even || fixed ? 12 : 2, 40),
    pulls: compact && n < 2000 ? 3 : 0
  };
  const pinning = ({x, y, r}: Circles, isPinned: (k: number) => unknown): Circles => ({
    x: x.slice(),
    y: y.slice(),
    r: r.map((_, k) => (isPinned(k) ? 0 : Infinity))
  });
  const names = ["x", "y", "r"] as const;

  if (fixed) {
    makeWay(dots, fixed);
    const [x, y, r] = names.map((name) => concat([dots[name], fixed[name]]));
    const all = {x, y, r};
    const homes = {x: concat([home.x, fixed.x]), y: concat([home.y, fixed.y])};
    const leash = pinning(all, (k) => k >= n);
    settleCircles(all, homes, {
      ...options,
      leash,
      least: (radius, k, evicted) => (k >= n ? radius : least(radius, k, evicted))
    });
    for (const name of names) dots[name].set(all[name].subarray(0, n));
  } else if (tiles) {
    const rows = tiles.unsettled(dots);
    const part = pickRows(dots, rows);
    settleCircles(part, pickRows({x: home.x, y: home.y}, rows), {
      ...options,
      least,
      leash: pinning(part, (k) => tiles.cellOf[rows[k]])
    });
    for (const name of names) scatter(part[name], rows, dots[name]);
    const touching = findTouching(dots, pickRows(dots, tiles.strays(dots, rows)));
    const met = where(n, (i) => touching[i]);
    scatter(shrinkApart(pickRows(dots, met)), met, dots.r);
  } else settleCircles(dots, home, {...options, least});
  return {x: dots.x, y: dots.y, rPack: dots.r};
}
