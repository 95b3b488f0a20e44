import {CELL_RADII, flowCrowds} from "../flow/flow.js";
import type {Stiffness} from "../flow/pressure.js";
import {MANY_ROWS, canUpdate, startOfNewRows} from "../motion/update.js";
import {PAPER_CELL_SIZE, type Settings} from "../options.js";
import {type Group, type Placed, type Size, pickRows} from "../placement.js";
import {FILL, type RadiusModel, densityAtRadius, fullDensity} from "../radius/fRdraw.js";
import type {PackedDots} from "../radius/field.js";
import {openingWithin, spreadPiles} from "../shapes/piles.js";
import {hasSwarms} from "../shapes/swarms.js";
import type {Circles} from "../space/columns.js";
import {findOverlapping} from "../space/search.js";
import {countInside} from "../space/walls.js";
import {tileSpecks} from "../tile/slice.js";
import {finish} from "./finish.js";
import {LEAST_PADDED, type SizedGroup, chooseSizes, formulaRadius} from "./sizes.js";
import {placeSwarms} from "./swarmSizes.js";

/** Dots up to this radius, in pixels, flow on a fine grid. Larger ones need cells that hold them. */
const FINE_RADIUS = 0.9;

/** In a frame of no more pixels than this across, dots have much of their area outside it, so tiles would not fit. */
const LEAST_DEPTH = 8;

/** Each further class of dots is up to this many times as large as the one before. */
const CLASS_RATIO = 4.5;

/** The pressure, in squared radii, that dots bear before they shrink. Their sizes are chosen to stay under it. */
const FIRMNESS = 250;

/** For a given `cellSize`, the share of it over which a crowd is evened out. Less moves dots less, and shrinks more of them. */
const CELL_SMOOTHING = 0.15;

/** A pile in a crowd opens to this radius, in cells of the flow, which takes it on from there. */
const PILE_CELLS = 0.7;

/**
 * The "auto" method for dots whose size is free. They get their sizes, then flow
 * and settle into place, around the circles of each group that are `fixed`.
 */
export function placeFreeSizes(groups: Group[], settings: Settings, size: Size, fixed?: Circles[]): Placed {
  if (hasSwarms(settings.walls)) return placeSwarms(groups, settings, size, fixed);
  const {model, even, lattice, groups: sized} = chooseSizes(groups, settings, size);
  const isLargeUpdate = (group: Group, g: number): boolean =>
    group.x.length >= MANY_ROWS && canUpdate(group, sized[g].r);
  if (settings.updates && !lattice && !fixed && groups.every(isLargeUpdate)) {
    const dots = sized.map(({r, density}, g) => ({...startOfNewRows(groups[g], settings), rPack: r, density}));
    return {dots, model, even, outcome: "sized"};
  }
  // Tiling may shrink a dot by a tenth, which only a size by density allows, or move it out of its category.
  const {walls, padding} = settings;
  const hasDepth = Math.min(walls.x.length, walls.y.length) > LEAST_DEPTH;
  const mayTile = hasDepth && !even && !fixed && !padding && !walls.x.band && !formulaRadius(settings);
  const dots = groups.map((home, g): PackedDots => {
    const {r, density} = sized[g];
    const hasRoom = even && !fixed && !findOverlapping({...home, r}).includes(1);
    if (hasRoom) return {x: home.x.slice(), y: home.y.slice(), rPack: r, density};
    const circles = spreadOut(home, sized[g], model, settings, mayTile);
    const tiled = mayTile ? tileSpecks(circles, walls, inDiscs(sized[g])) : undefined;
    const compact = 10 * sized[g].crowd.length > home.x.length;
    return {...finish(circles, home, settings, {even, compact, fixed: fixed?.[g], tiled}), density};
  });
  const hasPiles = sized.some(({sites}) => !sites || sites.count.length < sites.of.length);
  return {dots, model, even, hasPiles, outcome: lattice ? "final" : undefined};
}

/** Opens the piles and lets the crowds flow. Dots that the flow squeezes get a smaller `r` and a greater density. */
function spreadOut(
  home: Group,
  {sites, fit, crowd, r, density}: SizedGroup,
  model: RadiusModel,
  settings: Settings,
  tiles: boolean
): Circles {
  const {walls, random} = settings;
  // A pile with room opens in full, and the rest just enough for the flow.
  const open = (i: number, site: number): number =>
    r[i] * (fit?.[site] ? 1 : openingWithin(PILE_CELLS * CELL_RADII, sites!.count[site]));
  const {x, y} = sites ? spreadPiles(sites, walls, open) : {x: home.x.slice(), y: home.y.slice()};
  settings.progress(0.1);

  const circles = {x, y, r};
  const onSqueeze = (i: number): number => (density[i] = densityAtRadius(model, r[i]));
  for (const {rows, least, radius} of classesOf(crowd, r)) {
    const stiffness = stiffnessOf(circles, rows, [least, radius], settings);
    const grain = tiles ? "kept" : "evened";
    flowCrowds(circles, rows, {walls, radius, fill: FILL, stiffness, random, onSqueeze, grain});
  }
  return circles;
}

/** For each row, 1 if it is in a pile that has opened into a disc; nothing if none is. */
function inDiscs({crowd, r}: SizedGroup): Uint8Array | undefined {
  if (crowd.length === r.length) return;
  const flags = new Uint8Array(r.length).fill(1);
  for (let k = 0; k < crowd.length; ++k) flags[crowd[k]] = 0;
  return flags;
}

/** Sorts rows into classes by size, from the smallest, with the least and the greatest radius of each. */
function classesOf(all: Int32Array, r: Float64Array): {rows: Int32Array; least: number; radius: number}[] {
  const classes = [];
  for (let rest = all, limit = FINE_RADIUS; rest.length; limit *= CLASS_RATIO) {
    const [rows, larger] = [new Int32Array(rest.length), new Int32Array(rest.length)];
    const ends = Float64Array.of(Infinity, 0);
    const count = partByRadius(rest, r, limit, rows, larger, ends);
    if (count) classes.push({rows: rows.subarray(0, count), least: ends[0], radius: ends[1]});
    rest = larger.subarray(0, rest.length - count);
  }
  return classes;
}

/** Returns how many rows are within the limit, and widens `ends` to their radii. */
function partByRadius(
  all: Int32Array,
  r: Float64Array,
  limit: number,
  within: Int32Array,
  larger: Int32Array,
  ends: Float64Array
): number {
  let count = 0;
  for (let k = 0; k < all.length; ++k) {
    const i = all[k];
    const radius = r[i];
    if (radius > limit) larger[k - count] = i;
    else {
      within[count++] = i;
      if (radius < ends[0]) ends[0] = radius;
      if (radius > ends[1]) ends[1] = radius;
    }
  }
  return count;
}

function stiffnessOf({x, y}: Circles, rows: Int32Array, [smallest, radius]: number[], settings: Settings): Stiffness {
  const {walls, padding, cellSize} = settings;
  // The padding sets a floor under the circles, unless the frame could not hold them all at that size.
  const least = Math.min(radius, LEAST_PADDED * padding);
  const holds =
    padding && countInside(walls, pickRows({x, y}, rows)) < 0.9 * fullDensity(least) * walls.x.length * walls.y.length;
  const most = holds ? (smallest / least) ** 2 : Infinity;
  if (formulaRadius(settings)) return {firm: 0, soft: (CELL_SMOOTHING * (cellSize ?? PAPER_CELL_SIZE)) ** 2, most};
  return {firm: FIRMNESS * radius * radius, soft: Math.max(2, radius) ** 2, most: Math.max(1, most)};
}
