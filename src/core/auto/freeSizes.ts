import {CELL_RADII, flowCrowds} from "../flow/flow.js";
import type {Stiffness} from "../flow/pressure.js";
import {PAPER_CELL_SIZE, type Settings} from "../options.js";
import type {Packing, Placement} from "../placement.js";
import {
  FILL,
  LEAST_PADDED,
  type Sizing,
  type Terrain,
  VISIBLE_RADIUS,
  chooseSizes,
  formulaRadius
} from "../radius/sizing.js";
import {settleCircles} from "../settle/settle.js";
import {SEED_SPACING, spreadPiles} from "../shapes/piles.js";
import {LANE_FILL, Lanes} from "../shapes/swarms.js";
import {type Circles, type Points, clamp, concat, filled, pickRows} from "../space/columns.js";
import {countInside} from "../space/walls.js";

/** The length, in pixels, over which a dense crowd is evened out. Longer gives larger dots that move further. */
const SMOOTHING = 2;

/** The same length for a given `cellSize`, as a share of it: about the standard deviation of a cell's width. */
const CELL_SMOOTHING = 0.27;

/** A pile in a crowd opens to this radius, in cells of the flow, which takes it on from there. */
const PILE_CELLS = 0.7;

/** The pressure, in squared radii, that dots bear before they shrink: that of a pile of about ten. */
const FIRMNESS = 6;

/**
 * The "auto" method for dots of one size. Each group's rows get circles as large
 * as their crowding allows, up to `largest`, and flow and settle into place.
 */
export function placeFreeSizes(groups: Points[], settings: Settings, largest: number): Packing {
  if (Lanes.suit(settings.walls)) return packLanes(groups, settings, formulaRadius(settings) || largest);
  const sizing = chooseSizes(groups, settings, largest);
  const {terrains, radius, typical} = sizing;
  const placements = groups.map((points, g) => place(points, terrains[g], sizing, settings));
  return {placements, radius, crowded: crowdingAt(radius), typical};
}

function place(
  home: Points,
  {sites, fits, crowd: I}: Terrain,
  {radius, island, lattice}: Sizing,
  settings: Settings
): Placement {
  const {walls, padding, random} = settings;
  const r = filled(home.x.length, radius);
  const crowding = new Float64Array(r.length);

  // Open the piles: islands in full, and the rest just enough for the flow.
  const open = (i: number, site: number): number => {
    const root = Math.sqrt(sites!.count[site]);
    if (!fits?.[site]) return Math.min(radius, (PILE_CELLS * CELL_RADII * radius) / (SEED_SPACING * root));
    r[i] = Math.min(radius, fits[site], Math.max(island, VISIBLE_RADIUS / root, LEAST_PADDED * padding));
    crowding[i] = crowdingAt(r[i]);
    return r[i];
  };
  const {x, y} = sites ? spreadPiles(sites, walls, open) : {x: home.x.slice(), y: home.y.slice()};
  // Even a row on its own must fit in its category.
  if (walls.x.band) r.forEach((ri, i) => (r[i] = Math.min(ri, fits![sites!.of[i]])));
  settings.progress(0.1);

  const crowd = pickRows({x, y, r}, I);
  const loads = flowCrowds(crowd, {walls, radius, fill: FILL, stiffness: stiffnessOf(crowd, settings, radius), random});
  for (let k = 0; k < I.length; ++k) {
    const i = I[k];
    x[i] = crowd.x[k];
    y[i] = crowd.y[k];
    if (loads[k]) crowding[i] = crowdingAt((r[i] = radius / Math.sqrt(loads[k])));
  }
  return finish({x, y, r}, home, crowding, settings, !lattice);
}

function crowdingAt(radius: number, fill = FILL): number {
  return fill / (Math.PI * radius * radius);
}

function stiffnessOf(crowd: Points, settings: Settings, radius: number): Stiffness {
  const {walls, padding, cellSize} = settings;
  // The padding sets a floor under the circles, unless the frame could not hold them all at that size.
  const least = Math.min(radius, LEAST_PADDED * padding);
  const holds = padding && countInside(walls, crowd) < 0.9 * crowdingAt(least) * walls.x.length * walls.y.length;
  const most = holds ? (radius / least) ** 2 : Infinity;
  if (formulaRadius(settings)) return {firm: 0, soft: (CELL_SMOOTHING * (cellSize ?? PAPER_CELL_SIZE)) ** 2, most};
  return {firm: FIRMNESS * radius * radius, soft: Math.max(SMOOTHING, radius) ** 2, most};
}

/** Swarms share the radius that fits the widest of them, unless one heavy pile would make every dot tiny. */
function packLanes(groups: Points[], settings: Settings, largest: number): Packing {
  const lanes = groups.map((points) => new Lanes(points, settings.walls));
  const fits = lanes.map((lane) => lane.fit());
  const sorted = concat(fits).sort();
  const radius = Math.min(
    largest,
    Math.max(sorted[0] ?? largest, (sorted[sorted.length >> 1] ?? 0) / 2),
    settings.walls.x.band / 2 + settings.walls.y.band / 2
  );
  const placements = groups.map((points, g) => {
    const r = fits[g].map((fit) => clamp(fit, 1e-6 * radius, radius));
    const spread = lanes[g].spread(r);
    const crowding = spread.r.map((ri) => ri && crowdingAt(ri, LANE_FILL));
    return finish({...spread, r}, points, crowding, settings, false);
  });
  return {placements, radius, crowded: crowdingAt(radius, LANE_FILL), typical: radius};
}

/** Settles a group. Crowds are `compact`ed toward their true places; swarms and discs are in shape already. */
function finish(
  circles: Circles,
  home: Points,
  crowding: Float64Array,
  {walls, padding, random, progress}: Settings,
  compact: boolean
): Placement {
  const n = home.x.length;
  const floor = 0.51 * padding;
  const tree = settleCircles(circles, home, {
    walls,
    least: (r) => (padding && r > floor ? floor : 0.01 * r),
    // Small charts have large dots, in which any unevenness shows, and time to spare.
    rounds: clamp(Math.round(Math.max(18_000 / n, Math.cbrt(700_000 / n))), padding ? 12 : 2, 40),
    pulls: compact && n < 2000 ? 3 : 0,
    random,
    progress
  });
  return {x: circles.x, y: circles.y, rPack: circles.r, crowding, tree};
}
