import {type Circles, type Points, clamp, concat, filled, pickRows, where} from "./columns.js";
import {CELL_RADII, flowCrowds} from "./flow.js";
import {fitIslands} from "./islands.js";
import {LANE_FILL, Lanes} from "./lanes.js";
import {PAPER_CELL_SIZE, PAPER_MIN_PER_CELL, type Settings} from "./options.js";
import {type Packing, type Placement, countRows} from "./packing.js";
import {SEED_SPACING, findSites, spreadPiles} from "./piles.js";
import type {Stiffness} from "./pressure.js";
import {settleCircles} from "./settle.js";
import {radiusWithRoom} from "./survey.js";
import {packingRadius} from "./transcribe.js";
import {countInside} from "./walls.js";

/** The share of the plane that a crowd fills. Circles jam at 0.84, and settle ever more slowly on the way there. */
const FILL = 0.765;

/** The least radius of a lone dot, in pixels, at which it is plain to see. */
export const VISIBLE_RADIUS = 1.1;

/** The least room that a dot outside a crowd claims, in pixels. More lets the legend enlarge dots further, but blurs outlines. */
const LEAST_SPARSE_RADIUS = 0.65;

/** The share of rows that should have room at the typical radius. More keeps density truer; less gives more ink. */
const SHARE_WITH_ROOM = 0.85;

/** A smaller typical radius leans toward this one, by this power, so that ink grows with the rows. */
const LEAN_RADIUS = 2.2;
const LEAN = 0.04;

/** The ink, in px², that a chart's dots may claim however they bunch. Small data so keeps its full radius. */
const LEAST_INK = 15_000;

/** Below this radius dots blend into a tone, and that claim fades, so that the tone can show density. */
const TONE_RADIUS = 0.6;

/** The length, in pixels, over which a dense crowd is evened out. Longer gives larger dots that move further. */
const SMOOTHING = 2;

/** The same length for a given `cellSize`, as a share of it: about the standard deviation of a cell's width. */
const CELL_SMOOTHING = 0.27;

/** A pile in a crowd opens to this radius, in cells of the flow, which takes it on from there. */
const PILE_CELLS = 0.7;

/** The pressure, in squared radii, that dots bear before they shrink: that of a pile of about ten. */
const FIRMNESS = 6;

/** A pile's dots start this many paddings wide at the least, so that the gap leaves something to draw. */
const LEAST_PADDED = 0.75;

/**
 * The "auto" method for dots of one size. Each group's rows get circles as large
 * as their crowding allows, up to `largest`, and flow and settle into place.
 */
export function packEven(groups: Points[], settings: Settings, largest: number): Packing {
  const {walls, cellSize, minPerCell, padding} = settings;
  const size = cellSize ?? PAPER_CELL_SIZE;
  const given =
    (cellSize ?? minPerCell) != null && Math.sqrt(FILL) * packingRadius(size, minPerCell ?? PAPER_MIN_PER_CELL);
  if (Lanes.suit(walls)) return packLanes(groups, settings, given || largest);

  const sites = groups.map((points) => (settings.spread || walls.x.band ? findSites(points) : undefined));
  const least = LEAST_PADDED * padding;
  // An island whose dots would be too small for the padding is left to flow, unless it must stay in its category.
  const fits = sites.map((s) => s && (!given || walls.x.band ? fitIslands(s, walls) : undefined));
  if (!walls.x.band) for (const fit of fits) fit?.forEach((radius, site) => radius < least && (fit[site] = 0));
  const crowds = groups.map(({x}, g) => where(x.length, (i) => !fits[g]?.[sites[g]!.of[i]]));

  // Where nearly all rows are on islands, as with ratings, the islands share one radius, so that area shows count.
  const lattice = 10 * crowds.reduce((rows, I) => rows + I.length, 0) < countRows(groups);
  const shared = lattice
    ? fits.reduce((min, fit) => fit!.reduce((m, radius) => Math.min(m, radius || m), min), largest)
    : largest;
  const roomy =
    given ||
    radiusWithRoom(
      groups.map((points, g) => pickRows(points, crowds[g])),
      walls,
      FILL,
      SHARE_WITH_ROOM,
      largest
    );
  const ink = Math.min(LEAST_INK, 0.1 * walls.x.length * walls.y.length || 0) * groups.length;
  const inked = Math.sqrt(ink / (Math.PI * countRows(groups) || 1));
  const typical = Math.min(
    shared,
    Math.max(inked * Math.min(1, Math.sqrt(inked / TONE_RADIUS)), roomy * Math.max(1, LEAN_RADIUS / roomy) ** LEAN)
  );
  const radius =
    given || clamp(typical, Math.min(largest, (lattice ? VISIBLE_RADIUS : LEAST_SPARSE_RADIUS) + padding / 2), largest);

  const placements = groups.map((points, g) => {
    const r = filled(points.x.length, radius);
    const crowding = new Float64Array(r.length);
    const site = sites[g];
    const {x, y} = !site
      ? {x: points.x.slice(), y: points.y.slice()}
      : spreadPiles(site, walls, (i, k) => {
          const fit = fits[g]?.[k];
          const root = Math.sqrt(site.count[k]);

          if (!fit) return Math.min(radius, (PILE_CELLS * CELL_RADII * radius) / (SEED_SPACING * root));
          r[i] = Math.min(radius, fit, Math.max(shared, VISIBLE_RADIUS / root, least));
          crowding[i] = crowdingAt(r[i]);
          return r[i];
        });
    if (walls.x.band) r.forEach((ri, i) => (r[i] = Math.min(ri, fits[g]![site!.of[i]])));

    settings.progress(0.1);
    const I = crowds[g];
    const crowd = pickRows({x, y, r}, I);
    const stiffness: Stiffness = {
      firm: given ? 0 : FIRMNESS * radius * radius,
      soft: (given ? CELL_SMOOTHING * size : Math.max(SMOOTHING, radius)) ** 2,
      most: mostLoad(crowd, settings, radius)
    };
    const loads = flowCrowds(crowd, {walls, radius, fill: FILL, stiffness, random: settings.random});
    for (let k = 0; k < I.length; ++k) {
      const i = I[k];
      x[i] = crowd.x[k];
      y[i] = crowd.y[k];
      if (loads[k]) crowding[i] = crowdingAt((r[i] = radius / Math.sqrt(loads[k])));
    }
    return finish({x, y, r}, points, crowding, settings, !lattice);
  });
  const drawn = given ? radiusWithRoom(groups, walls, FILL, SHARE_WITH_ROOM, radius) : typical;
  return {placements, radius, crowded: crowdingAt(radius), typical: lattice ? radius : drawn};
}

function crowdingAt(radius: number, fill = FILL): number {
  return fill / (Math.PI * radius * radius);
}

/** The padding sets a floor under the circles, unless the frame could not hold them all at that size. */
function mostLoad(crowd: Points, {walls, padding}: Settings, radius: number): number {
  const least = Math.min(radius, LEAST_PADDED * padding);
  const holds = padding && countInside(walls, crowd) < 0.9 * crowdingAt(least) * walls.x.length * walls.y.length;
  return holds ? (radius / least) ** 2 : Infinity;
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
  settleCircles(circles, home, {
    walls,
    least: (r) => (padding && r > floor ? floor : 0.01 * r),
    // Small charts have large dots, in which any unevenness shows, and time to spare.
    rounds: clamp(Math.round(Math.max(18_000 / n, Math.cbrt(700_000 / n))), padding ? 12 : 2, 40),
    pulls: compact && n < 2000 ? 3 : 0,
    random,
    progress
  });
  return {x: circles.x, y: circles.y, rPack: circles.r, crowding};
}
