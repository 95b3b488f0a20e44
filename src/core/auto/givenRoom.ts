// The factor at which given radii stay near their places.
import {pickRows} from "../placement.js";
import {findSites, fitDiscs} from "../shapes/piles.js";
import {Swarms, hasSwarms} from "../shapes/swarms.js";
import {type Circles, above, gather, gatherPoints, largestThatFits, multiply, span, where} from "../space/columns.js";
import {WINDOW_AREAS, measureDensities} from "../space/density.js";
import {overlapsAny} from "../space/search.js";
import {runAtOnce} from "../space/work.js";
import {buildCircleTree, fitBoxes} from "../space/tree.js";
import {findOpen, nearestDistances} from "../space/triangulation.js";
import type {Walls} from "../space/walls.js";

/** The share of the plane that a crowd fills. It is looser than for dots of free size, since these must come fully apart. */
export const GIVEN_FILL = 0.7;

/** Piles must be this many pixels apart to open into discs. With less, a reader sees a texture, not separate piles. */
const LEAST_PILE_GAP = 12.8;

/** The widths of the windows in which room is judged, in pixels. They are smooth, so the factor is too. */
const WINDOWS = [10, 40, 80, 160];

/** How far a crowd may grow on each side, in pixels, before its dots shrink. */
const GROWTH = 5;

/** The greatest factor at which circles stay in their category, their pile or their crowd. */
export function factorWithRoom(circles: Circles, walls: Walls): number {
  if (hasSwarms(walls)) return factorInSwarms(circles, walls);
  const sites = findSites(circles);
  if (walls.x.band) return span(fitDiscs(sites, walls, circles.r))[0];
  const piles = where(sites.count.length, (site) => sites.count[site] > 1);
  const [apart, open] = runAtOnce(findOpen(sites, piles, LEAST_PILE_GAP));
  const widest = Math.min(walls.x.length, walls.y.length, Number.MAX_SAFE_INTEGER);
  const gaps = new Float64Array(sites.count.length);
  nearestDistances(gatherPoints(sites, open), apart).forEach(
    (gap, k) => (gaps[open[apart[k]]] = Math.min(gap, widest))
  );
  const crowd = where(sites.of.length, (i) => gaps[sites.of[i]] < LEAST_PILE_GAP);
  // On a lattice, piles must stay apart. Elsewhere a pile that lacks room pushes its neighbours aside.
  if (10 * crowd.length > sites.of.length) return factorInCrowds(circles, walls);
  const fits = gather(fitDiscs(sites, walls, circles.r, gaps), above(gaps, LEAST_PILE_GAP));
  return Math.min(span(fits)[0], factorInCrowds(pickRows(circles, crowd), walls));
}

/** A violin is sure to fit, but is loose. A beeswarm of larger circles often fits too. */
function factorInSwarms(circles: Circles, walls: Walls): number {
  const swarms = new Swarms(circles, walls);
  const least = span(swarms.fit(circles.r))[0];
  const fits = (factor: number): boolean => !!swarms.beeswarms(multiply(circles.r.slice(), factor));
  return least >= 1 || !fits(least) ? least : fits(1) ? 1 : largestThatFits(least, 1, 1.02, fits);
}

/**
 * The greatest factor at which no circle is deeper under a larger one than it may move. The larger hardly gives way, so
 * this is what limits bubbles, and it changes smoothly with the chart's size.
 */
export function factorWithinBound(circles: Circles, {x: across, y: down}: Walls): number {
  const bound = Math.min(across.bound, down.bound);
  if (across.band || down.band || !(bound < 2 * span(circles.r)[1])) return Infinity;
  const tree = buildCircleTree(circles);
  const {x, y, r} = tree;
  fitBoxes(tree, r);
  let factor = 1;
  for (const i of above(r, bound / 2))
    overlapsAny(tree, r, x[i], y[i], r[i], (j) => {
      if (j !== i) factor = Math.min(factor, (Math.hypot(x[j] - x[i], y[j] - y[i]) + bound) / (r[i] + r[j]));
      // Once this whole circle fits within the bound, no smaller one under it can lower the factor, so the search
      // stops.
      return 2 * r[i] * factor <= bound;
    });
  return factor;
}

/** The greatest factor by which circles can be scaled while no crowd, small or large, has to grow far. */
function factorInCrowds(circles: Circles, walls: Walls): number {
  const powers = [circles.r.map((r) => r * r), circles.r.map((r) => r * r * r)];
  let factor = Infinity;
  for (const size of WINDOWS) {
    const [[squares], [cubes]] = powers.map((weights) =>
      measureDensities(circles, size / Math.sqrt(WINDOW_AREAS[0]), 1, weights)
    );
    const [width, height] = [walls.x, walls.y].map(({length}) => Math.min(size + 2 * GROWTH, length + 1e-6));
    for (let i = 0; i < squares.length; ++i) {
      // A circle may reach past its window by its own radius, so one circle alone never has to shrink.
      const side = size * Math.sqrt((Math.PI * squares[i]) / GIVEN_FILL) - (2.25 * cubes[i]) / squares[i];
      if (side > 0) factor = Math.min(factor, Math.sqrt(width * height) / side);
    }
  }
  return factor;
}
