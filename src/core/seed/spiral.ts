import type {Walls} from "../constrain/walls.js";
import {SEED_SPACING} from "../size/discs.js";
import {type Points, copyPoints} from "../space/columns.js";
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
