import {bound} from "./motion/bound.js";
import {keepPlaces} from "./motion/update.js";
import {type LayoutOptions, type Settings, readSettings} from "./options.js";
import {place} from "./place.js";
import {type Group, type Placed, type Size, peakDensity} from "./placement.js";
import {type RadiusModel, unpad, withControls} from "./radius/fRdraw.js";
import {RadiusField} from "./radius/field.js";
import {findCategories} from "./shapes/categories.js";
import {findSites} from "./shapes/piles.js";
import {keepSeeds, orderBySeries} from "./shapes/series.js";
import {hasSwarms} from "./shapes/swarms.js";
import {type Circles, divide, filled, gather, range, span} from "./space/columns.js";
import {warn} from "./warnings.js";

/** A laid-out chart: columns in input order, with NaN where a row has no position. */
export interface Layout {
  x: Float64Array;
  y: Float64Array;
  /** The radius to draw. */
  r: Float64Array;
  /** The room that each dot owns. These circles don't overlap either. */
  rPack: Float64Array;
  /** How crowded each dot's place is, as a share of the most crowded. */
  density: Float64Array;
  /** The rule behind `r`, for `drawRadii` and the legend; null where radii are given. */
  model: RadiusModel | null;
  /** What every given radius was multiplied by: 1 if there was room, or if none was given. */
  factor: number;
}

export const LAYOUT_COLUMNS = ["x", "y", "r", "rPack", "density"] as const;

/** Groups of drawable rows, such as facets, and how to lay them out. It is plain data, so a worker can take it. */
export interface Job {
  groups: Group[];
  options: LayoutOptions;
  size: Size;
  /** In an update, the circles that have left each group. */
  gone?: Circles[];
  /** Whether the user has been warned already, by a layout of the same rows. */
  quiet?: boolean;
}

/** The steps of a layout. Each group is laid out on its own, but all share one rule for their radii. */
export function runJob(job: Job, progress?: Settings["progress"]): Layout[] {
  const settings = readSettings(job.options, progress);
  const groups = settings.shrink ? job.groups : job.groups.map((group) => fixRadii(group, job.size));
  if (settings.method !== "paper") settings.walls = findCategories(groups, settings.walls, largestOf(groups, job.size));
  const placed = place(groups, {...settings, updates: !!job.gone}, job.size);
  groupBySeries(groups, placed, settings);
  if (job.gone) keepPlaces(groups, placed, job.gone, settings);
  if (settings.maxShift < Infinity) bound(groups, placed, settings);
  if (!job.quiet) warn(groups, placed, settings, job.size);
  return toLayouts(groups, placed, settings, job.size);
}

/** Dots that may not shrink are dots whose radii are given. */
function fixRadii({largest, ...group}: Group, size: Size): Group {
  const full = largest ?? filled(group.x.length, size.largest);
  return {...group, r: group.r?.map((given, i) => given || full[i]) ?? full};
}

/** The radius of the largest dot that makes up a crowd. */
function largestOf(groups: Group[], size: Size): number {
  return Math.max(...groups.map(({r}) => (r && !r.includes(NaN) ? span(r)[1] : size.largest)));
}

/** Equal rows trade places, so that each series stands together. */
function groupBySeries(groups: Group[], {dots, outcome, hasPiles}: Placed, {walls}: Settings): void {
  if (hasPiles === false) return;
  groups.forEach((group, g) => {
    const keepsSeeds = outcome === "final" && group.wasX && !hasSwarms(walls);
    const sites = (keepsSeeds || (group.z && outcome !== "sized")) && findSites(group);
    if (!sites || sites.count.length === group.x.length) return;
    const sizes = group.r?.map((given, i) => given || -(group.largest?.[i] ?? 0)) ?? group.largest;
    const takes = group.z ? orderBySeries(sites, group.z, dots[g], walls, sizes) : range(group.x.length);
    if (keepsSeeds) keepSeeds(group, sites, dots[g], takes);
    for (const name of ["x", "y", "rPack", "density"] as const) dots[g][name] = gather(dots[g][name], takes);
  });
}

/** Gives each dot the radius to draw, and its density as a share of the greatest. */
function toLayouts(groups: Group[], placed: Placed, settings: Settings, size: Size): Layout[] {
  const {factor = 1} = placed;
  const peak = peakDensity(placed.dots) || 1;
  const model = placed.model ? withControls(publicModel(placed.model, peak, settings, size), settings) : null;
  return placed.dots.map((dots, g) => {
    divide(dots.density, peak);
    const given = groups[g].r;
    const r = model ? new RadiusField(dots).radii(model) : new Float64Array(dots.x.length);
    given?.forEach((radius, i) => radius && (r[i] = radius * factor));
    return {...dots, r, model, factor};
  });
}

/** A method's model as users get it: densities are shares of the peak, and radii are drawn ones, with no padding. */
function publicModel(model: RadiusModel, peak: number, {padding}: Settings, size: Size): RadiusModel {
  const dk = model.dk / peak;
  // Padding takes from every dot's ink, so padded dots are drawn as large as their circles allow.
  const hd = padding ? dk : model.hd / peak;
  const ld = {density: model.ld.density / peak, r: unpad(model.ld.r, padding)};
  return {...model, dk, peak, padding, largest: size.explicit ? size.largest : Infinity, hd, ld, packed: {hd, ld}};
}
