// The factor at which given radii stay near their places.
import {pickRows} from "../placement.js";
import {findSites, fitDiscs} from "../shapes/piles.js";
import {Swarms, hasSwarms} from "../shapes/swarms.js";
import {type Circles, above, gather, gatherPoints, span, where} from "../space/columns.js";
import {runAtOnce} from "../space/steps.js";
import {PairTable} from "../space/table.js";
import {findOpen, nearestDistances} from "../space/triangulation.js";
import type {Walls} from "../space/walls.js";

/** The share of the plane that a crowd fills. It is looser than for dots of free size, since these must come fully apart. */
export const GIVEN_FILL = 0.7;

/** Piles must be this many pixels apart to open into discs. With less, a reader sees a texture, not separate piles. */
const LEAST_PILE_GAP = 12.8;

/** The sides of the squares in which room is judged, in pixels. Each is laid twice, so that no crowd hides on a corner. */
const SQUARES = [40, 10, 80, 160];

/** How far a crowd may grow on each side, in pixels, before its dots shrink. */
const GROWTH = 5;

/** The greatest factor at which circles stay in their category, their pile or their crowd. */
export function factorWithRoom(circles: Circles, walls: Walls): number {
  if (hasSwarms(walls)) return span(new Swarms(circles, walls).fit(circles.r))[0];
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

/** The greatest factor by which circles can be scaled while no crowd, small or large, has to grow far. */
function factorInCrowds({x, y, r}: Circles, walls: Walls): number {
  let factor = Infinity;
  for (const [size, shift] of SQUARES.flatMap((side) => [
    [side, 0],
    [side, 0.5]
  ])) {
    const table = new PairTable();
    const [squares, cubes] = [0, 0].map(() => new Float64Array(r.length));
    for (let i = 0; i < r.length; ++i) {
      const k = table.add(Math.floor(x[i] / size + shift), Math.floor(y[i] / size + shift));
      squares[k] += r[i] * r[i];
      cubes[k] += r[i] * r[i] * r[i];
    }
    const [width, height] = [walls.x, walls.y].map(({length}) => Math.min(size + 2 * GROWTH, length + 1e-6));
    for (let k = 0; k < table.size; ++k) {
      // A circle may reach past its square by its own radius, so one circle alone never has to shrink.
      const side = Math.sqrt((Math.PI * squares[k]) / GIVEN_FILL) - (2.2 * cubes[k]) / squares[k];
      if (side > 0) factor = Math.min(factor, Math.sqrt(width * height) / side);
    }
  }
  return factor;
}
