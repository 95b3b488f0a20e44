import {AXES, type Walls} from "../constrain/walls.js";
import {SEED_SPACING} from "../size/discs.js";
import {type Points, clamp, copyPoints, goldenShare} from "../space/columns.js";
import {type Sites, hasPiles} from "../space/sites.js";

// Equal rows open into a sunflower spiral: the paper's phyllotaxis.

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The share of its size at which a pile of so many dots opens no further than `reach` of their radii. */
export function openingWithin(reach: number, count: number): number {
  return Math.min(1, reach / (SEED_SPACING * Math.sqrt(count)));
}

/**
 * Spreads each pile into a phyllotaxis of dots of the given radius, in row
 * order or the given one, from the inside out. Seeds that fall past a wall are skipped, so a pile
 * on the frame's edge becomes a half disc about its true place.
 */
export function spreadPiles(
  sites: Sites,
  walls: Walls,
  radius: (row: number, site: number) => number,
  order?: Int32Array
): Points {
  const {of, count} = sites;
  if (!hasPiles(sites)) return copyPoints(sites);
  const x = new Float64Array(of.length);
  const y = new Float64Array(of.length);
  const seeds = new Int32Array(count.length);
  const area = new Float64Array(count.length);
  for (let k = 0; k < of.length; ++k) {
    const i = order ? order[k] : k;
    const site = of[i];
    const homeX = (x[i] = sites.x[site]);
    const homeY = (y[i] = sites.y[site]);
    if (count[site] === 1) continue;
    const square = radius(i, site) ** 2;
    // A quarter of the seeds fit in a corner. Where fewer do, the last try is pressed against the wall.
    for (let tries = 0; tries < 8; ++tries) {
      const distance = SEED_SPACING * Math.sqrt(area[site] + square / 2);
      const angle = GOLDEN_ANGLE * seeds[site]++ + ((homeX + 3 * homeY) % 7);
      area[site] += square;
      const seedX = homeX + distance * Math.cos(angle);
      const seedY = homeY + distance * Math.sin(angle);
      x[i] = walls.x.confine(seedX, homeX);
      y[i] = walls.y.confine(seedY, homeY);
      if (x[i] === seedX && y[i] === seedY) break;
    }
  }
  return {x, y};
}

/**
 * Under a bound that is far tighter along one axis, a pile that is too large to be round stands in a strip along the
 * other. Changes `places`, whose piles are spirals of the radii `r`.
 */
export function flattenPiles(places: Points, {of, count}: Sites, home: Points, r: Float64Array, walls: Walls): void {
  const [across, along] = walls.x.bound < walls.y.bound ? AXES : [AXES[1], AXES[0]];
  const [half, axis] = [walls[across].bound, walls[along]];
  const seen = new Int32Array(count.length);
  for (let i = 0; i < of.length && 2 * half < axis.bound; ++i) {
    const [rows, rank, at] = [count[of[i]], seen[of[i]]++, home[along][i]];
    if (rows === 1 || SEED_SPACING * r[i] * Math.sqrt(rows) < half) continue;
    const [low, high] = [axis.low(at), axis.high(at)];
    const length = Math.min(high - low, (rows * Math.PI * (SEED_SPACING * r[i]) ** 2) / (2 * half + 2 * r[i]));
    places[along][i] = clamp(at, low + length / 2, high - length / 2) + length * ((rank + 0.5) / rows - 0.5);
    places[across][i] = home[across][i] + half * (2 * goldenShare(rank, 0.5) - 1);
  }
}
