import {CELL_RADII, flowCrowds} from "../flow/flow.js";
import {greatestShift} from "../motion/bound.js";
import type {Settings} from "../options.js";
import {type Group, type Placed, pickRows} from "../placement.js";
import {factorWithRoom} from "../radius/commonSize.js";
import type {PackedDots} from "../radius/field.js";
import {settleCircles} from "../settle/settle.js";
import {measurePiles} from "../shapes/pileRoom.js";
import {findSites, openingWithin, spreadPiles} from "../shapes/piles.js";
import {orderBySeries} from "../shapes/series.js";
import {Swarms, hasSwarms} from "../shapes/swarms.js";
import {type Circles, type Points, clamp, span, where} from "../space/columns.js";
import {DensityMap} from "../space/densityMap.js";
import {findOverlapping} from "../space/search.js";
import {type Walls, countEscaped, isInside, widen} from "../space/walls.js";

/** The share of the plane that a crowd fills. It is looser than for even dots, since these must come fully apart. */
const GIVEN_FILL = 0.7;

/** The share of the frame that shrinking dots may need, so that crowds have somewhere to go. */
const FRAME_SHARE = 0.8;

/** Circles within this ratio of radii flow on one grid. */
const CLASS_RATIO = 4;

/** Overlap that settling leaves may take this much off the common factor; worse cases move instead. */
const TRIM = 0.04;

/**
 * The "auto" method for dots whose radii keep their proportions: all are
 * multiplied by one factor, which is 1 if there is room or they may not shrink.
 */
export function placeGivenSizes(groups: (Group & Circles)[], settings: Settings): Placed {
  const {shrink, padding, walls, maxShift} = settings;
  const padded = (r: Float64Array, factor: number): Float64Array => r.map((size) => size * factor + padding / 2);
  const clear = groups.map((group) => !findOverlapping({...group, r: padded(group.r, 1)}).includes(1));
  let planned = groups.reduce(
    (min, group, g) => (clear[g] || !shrink ? min : Math.min(min, planFactor(group, settings))),
    1
  );
  const placeAll = (): PackedDots[] =>
    groups.map((group, g) => {
      const r = padded(group.r, planned);
      const {x, y} = clear[g] ? {x: group.x.slice(), y: group.y.slice()} : separate({...group, r}, settings);
      return {x, y, rPack: r, density: measureDensity(group)};
    });

  let dots = placeAll();
  // The plan is an estimate. Dots that may shrink try again, smaller, rather than leave the frame.
  const escaped = (): boolean => groups.some((home, g) => countEscaped(walls, home, dots[g]));
  for (let tries = 0; shrink && tries < 8 && escaped(); ++tries) {
    planned *= 0.8;
    dots = placeAll();
  }

  for (let tries = 0; tries < 10 && maxShift < Infinity; ++tries) {
    const excess = Math.max(...groups.map((home, g) => greatestShift(home, dots[g]))) / maxShift;
    if (!(excess > 1)) break;
    planned *= clamp(1 / excess, 0.3, 0.85);
    dots = placeAll();
  }

  // Settling may have trimmed some circles; every other one follows, to keep the proportions.
  let factor = planned;
  dots.forEach(({rPack}, g) =>
    groups[g].r.forEach((size, i) => {
      if (rPack[i] < size * planned + padding / 2) factor = Math.min(factor, (rPack[i] - padding / 2) / size);
    })
  );
  dots.forEach((each, g) => (each.rPack = padded(groups[g].r, factor)));
  return {dots, factor};
}

/** Each row's number of rows per px² around it. */
function measureDensity(points: Points): Float64Array {
  const density = new Float64Array(points.x.length);
  for (const map of DensityMap.of(points)) map.read(map.levels[2], density);
  return density;
}

/** The area that the circles inside the frame need, and their radius, averaged by area. */
function demand({x, y, r}: Circles, walls?: Walls): [area: number, radius: number] {
  let squares = 0;
  let cubes = 0;
  r.forEach((ri, i) => {
    if (walls && !isInside(walls, x[i], y[i])) return;
    squares += ri ** 2;
    cubes += ri ** 3;
  });
  return [(Math.PI * squares) / GIVEN_FILL, cubes / squares || 0];
}

/** The greatest factor at which the circles stay near their places: in their category, their pile or their crowd. */
function localFactor(circles: Circles, walls: Walls): number {
  if (hasSwarms(walls)) return span(new Swarms(circles, walls).fit(circles.r))[0];
  const sites = findSites(circles);
  const fits = measurePiles(sites, walls, circles.r).fit;
  const crowd = where(circles.r.length, (i) => !fits[sites.of[i]]);
  // On a lattice, piles must stay apart. Elsewhere a pile that lacks room pushes its neighbours aside.
  if (10 * crowd.length > circles.r.length) return factorWithRoom(circles, walls, GIVEN_FILL);
  return fits.reduce(
    (min, fit) => Math.min(min, fit || min),
    factorWithRoom(pickRows(circles, crowd), walls, GIVEN_FILL)
  );
}

function planFactor(group: Circles, {walls, padding}: Settings): number {
  const [area, radius] = demand(group, walls);
  // The frame holds only the centres, so the dots have a radius more on each side.
  const room = (f: number): number => (walls.x.length + 2 * f * radius) * (walls.y.length + 2 * f * radius);
  const holds = (f: number): boolean => area * (f + padding / 2 / radius) ** 2 <= FRAME_SHARE * room(f);
  let factor = Math.min(1, localFactor(group, walls));
  // Padding does not shrink, so with too much of it no factor would do.
  for (let step = 0; area && !holds(factor) && step < (padding ? 30 : 500); ++step) factor *= 0.9;
  return Math.max(factor, 1e-30);
}

/** The walls within which circles can come apart: the given ones, or wider if those hold too little. */
function wallsThatHold(circles: Circles, walls: Walls): Walls {
  const [area, radius] = demand(circles, walls);
  const width = walls.x.length + 2 * radius;
  const height = walls.y.length + 2 * radius;
  const short = area / 0.95 - width * height;
  if (short > 0) return widen(walls, (Math.sqrt((width + height) ** 2 + 4 * short) - width - height) / 4);
  if (!walls.x.band && !walls.y.band) return walls;
  // Categories give way when dots that can't shrink need much more than their width.
  const fits = hasSwarms(walls)
    ? new Swarms(circles, walls).fit(circles.r)
    : measurePiles(findSites(circles), walls, circles.r).fit;
  return span(fits)[0] < (hasSwarms(walls) ? 0.6 : 0.9) ? widen(walls, 0) : walls;
}

/** Moves circles apart. Their radii are trimmed in place, slightly, if they may shrink. */
function separate(home: Group & Circles, settings: Settings): Points {
  const {shrink, padding, random, progress} = settings;
  const {r} = home;
  const walls = wallsThatHold(home, settings.walls);
  const swarms = hasSwarms(walls) && new Swarms(home, walls);
  const circles = {...(swarms ? (swarms.beeswarms(r) ?? swarms.violins(r)) : flowSized(home, walls, settings)), r};
  settleCircles(circles, home, {
    walls,
    least: (radius) => (shrink ? radius - TRIM * (radius - padding / 2) : radius),
    rounds: clamp(Math.round(2e6 / r.length), 25, 200),
    pulls: r.length < 2000 && !swarms ? 8 : 0,
    random,
    progress
  });
  return circles;
}

/** Opens the piles and lets crowds flow, for each class of sizes from the smallest up, with all smaller dots. */
function flowSized(home: Group & Circles, walls: Walls, {spread, random}: Settings): Points {
  const {r} = home;
  const sites = findSites(home);
  const fits = measurePiles(sites, walls, r).fit;
  const isInDisc = (i: number): boolean => (spread || walls.x.band > 0) && fits[sites.of[i]] >= 0.9;
  const opening = (site: number): number => (spread ? openingWithin(CELL_RADII, sites.count[site]) : 0);
  const seedRadius = (i: number, site: number): number => r[i] * (isInDisc(i) ? 1 : opening(site));
  let opened = spreadPiles(sites, walls, seedRadius);
  if (home.z) {
    // Dots of different sizes can't trade places later, so each series takes the seeds in its wedge now.
    const order = new Int32Array(r.length);
    orderBySeries(sites, home.z, opened, walls).forEach((slot, i) => (order[slot] = i));
    opened = spreadPiles(sites, walls, seedRadius, order);
  }
  const circles = {...opened, r};
  const [smallest, largest] = span(r);
  let limit = Math.max(smallest, largest * 1e-12);
  for (let done = 0; limit < largest * 1.001;) {
    limit *= CLASS_RATIO;
    const I = where(r.length, (i) => r[i] <= limit && !isInDisc(i));
    // A handful of dots is better left to settle.
    if (I.length < done + 8) continue;
    done = I.length;
    const large = I.filter((i) => r[i] > limit / CLASS_RATIO ** 2);
    const radius = demand(pickRows(circles, large))[1] || limit;
    const room = widen(walls, radius);
    flowCrowds(circles, I, {
      walls: room,
      radius,
      fill: GIVEN_FILL,
      stiffness: {firm: Infinity, soft: 1, most: 1},
      random
    });
  }
  return opened;
}
