import type {Settings} from "../options.js";
import {cellRadius} from "../paper/distributionTranscriptor.js";
import {type Group, type Size, countRows, pickRows} from "../placement.js";
import {commonRadius} from "../radius/commonSize.js";
import {FILL, type RadiusModel, densityAtRadius, evenModel, fullDensity, radiiAt} from "../radius/fRdraw.js";
import {VISIBLE_RADIUS, chooseTone, readDensity, spotRadius} from "../radius/tone.js";
import {measurePiles} from "../shapes/pileRoom.js";
import {type Sites, findSites} from "../shapes/piles.js";
import {clamp, filled, range, scatter, span, where} from "../space/columns.js";
import {DensityMap} from "../space/densityMap.js";

/** A circle's radius starts at this many paddings at the least, so that the gap leaves something to draw. */
export const LEAST_PADDED = 0.75;

/** Dots share one size while that is at least this share of a lone dot's least radius. */
export const EVEN_SHARE = 0.92;

/** A pile with less room than this many pixels, and too little for its dots, pushes its neighbours aside instead. */
const AMPLE_ROOM = 22;

/** A lone symbol gives up at most this many pixels of its radius, unless it is larger than it needs to be read. */
const SYMBOL_SLACK = 1.55;
const LEGIBLE_SYMBOL = 4.2;

/** A row that is alone in its category counts as this many times less dense than the sparsest pile. */
const LONE_SHARE = 100;

/** A group's rows, sorted into piles that open into discs, and the crowd, which flows. */
export interface SizedGroup {
  sites?: Sites;
  /** For each site that opens into a disc, the greatest radius at which its rows fit in its room; else 0. */
  fit?: Float64Array;
  crowd: Int32Array;
  /** Each row's circle, padding included, and the density that the model draws at that size. */
  r: Float64Array;
  density: Float64Array;
}

export interface Sizes {
  groups: SizedGroup[];
  model: RadiusModel;
  /** Whether the crowds have one size of dot, which none should lose. */
  even: boolean;
  /** Whether nearly all rows are in discs. */
  lattice: boolean;
}

/** The least radius of a lone dot, padding included. A large glyph, such as a symbol, needs more to be read. */
export function loneRadius({largest, explicit}: Size, {padding}: Settings): number {
  return (
    padding / 2 +
    (explicit ? largest : Math.min(largest, clamp(largest - SYMBOL_SLACK, VISIBLE_RADIUS, LEGIBLE_SYMBOL)))
  );
}

/** The `rPack` of the sparse zone by the paper's formula, if the user has given either of its terms; else 0. */
export function formulaRadius(settings: Settings): number {
  return (settings.cellSize ?? settings.minPerCell) == null ? 0 : Math.sqrt(FILL) * cellRadius(settings);
}

/**
 * On a lattice, the radius of the dots of a pile that is too small to show at the
 * common radius. It falls slowly enough that more rows have more ink.
 */
function smallPileRadius(lone: number, rows: number): number {
  return lone * Math.min(1, (2 / rows) ** 0.42);
}

/** Chooses each dot's size before any has moved: one size if the chart has room for that, and else by density. */
export function chooseSizes(groups: Group[], settings: Settings, size: Size): Sizes {
  const {walls, padding} = settings;
  const largest = size.largest + padding / 2;
  const least = loneRadius(size, settings);
  const formula = formulaRadius(settings);
  const piles = groups.map((group) => findPiles(group, settings));
  let inDiscs = 0;
  for (const {sites, fit} of piles)
    for (let site = 0; site < fit.length; ++site) if (fit[site]) inDiscs += sites!.count[site];
  // Where nearly all rows are in discs, as with ratings, the discs share one size of dot, so that area shows count.
  const lattice = inDiscs > 0.9 * countRows(groups);
  let base = largest;
  for (const {fit, room} of piles) {
    for (let site = 0; site < fit.length; ++site) {
      if (lattice) base = Math.min(base, fit[site] || base);
      else if (fit[site] < largest && room[site] < AMPLE_ROOM && !walls.x.band) fit[site] = 0;
    }
  }
  const crowdRows = piles.map(({sites, fit}, g) =>
    span(fit)[1] > 0 ? where(sites!.of.length, (i) => !fit[sites!.of[i]]) : range(groups[g].x.length)
  );
  const crowds = groups.map(({x, y}, g) => pickRows({x, y}, crowdRows[g]));

  const common = formula
    ? 0
    : commonRadius(crowds, walls, size.explicit ? largest : EVEN_SHARE * least, largest, size.explicit);
  const maps = crowds.map((crowd) => DensityMap.of(crowd));
  const lone = base < EVEN_SHARE * least ? least : base;
  const model = lattice
    ? evenModel(base, lone)
    : common
      ? evenModel(common)
      : chooseTone(maps.flat(), Math.min(least, formula || least), Math.min(largest, formula || largest));
  if (formula) Object.assign(model, {rk: formula, dk: fullDensity(formula)});

  const sized = groups.map((group, g): SizedGroup => {
    const {sites, fit} = piles[g];
    const crowd = crowdRows[g];
    const measured = new Float64Array(crowd.length);
    for (const map of maps[g]) readDensity(map, model, measured);
    const n = group.x.length;
    const density = crowd.length < n ? scatter(measured, crowd, new Float64Array(n)) : measured;
    const r = common || formula ? filled(n, formula || model.rk) : radiiAt(model, density);
    if (common) for (let k = 0; k < crowd.length; ++k) density[crowd[k]] = Math.min(density[crowd[k]], model.hd);
    if (padding && !formula) for (const i of crowd) r[i] = Math.max(r[i], Math.min(model.rk, LEAST_PADDED * padding));
    for (let i = 0; i < n && crowd.length < n; ++i) {
      const most = fit[sites!.of[i]];
      if (!most) continue;
      const rows = sites!.count[sites!.of[i]];
      const wanted = lattice ? Math.max(base, smallPileRadius(lone, rows)) : common || spotRadius(model.rk, rows);
      r[i] = Math.min(most, Math.max(wanted, LEAST_PADDED * padding));
      density[i] = densityAtRadius(model, r[i]) / (rows > 1 || r[i] < model.rk ? 1 : LONE_SHARE);
    }
    group.largest?.forEach((own, i) => (r[i] = Math.min(r[i], own + padding / 2)));
    return {sites, fit, crowd, r, density};
  });
  return {groups: sized, model, even: common > 0, lattice};
}

function findPiles(group: Group, settings: Settings): {sites?: Sites; fit: Float64Array; room: Float64Array} {
  const {walls, spread, padding} = settings;
  const categorical = walls.x.band > 0;
  const sites = spread || categorical ? findSites(group) : undefined;
  // The paper's formula sizes a pile by its cell, not by its room.
  if (!sites || formulaRadius(settings)) return {sites, fit: new Float64Array(), room: new Float64Array()};
  const {fit, room} = measurePiles(sites, walls);
  // A pile whose dots would be too small for the padding is left to flow, unless it must stay in its category.
  if (padding && !categorical) fit.forEach((radius, site) => radius < LEAST_PADDED * padding && (fit[site] = 0));
  return {sites, fit, room};
}
