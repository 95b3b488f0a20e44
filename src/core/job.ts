import {emphasise} from "./auto/emphasis.js";
import {type AxisFacts, boundWalls, fenceGroups, lengthOf} from "./bound.js";
import {type LayoutOptions, type Settings, readSettings} from "./options.js";
import {place, placePublished} from "./place.js";
import {type Group, type Placed, type SeriesRules, type Size, type Task, peakDensity} from "./placement.js";
import {type RadiusModel, unpad, withControls} from "./radius/fRdraw.js";
import {type PackedDots, RadiusField} from "./radius/field.js";
import {countSeries} from "./shapes/series.js";
import {divide, filled} from "./space/columns.js";
import {runAtOnce} from "./space/work.js";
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

/** A layout as the package holds it. */
export interface Outcome extends Layout {
  /** The dots before emphasis, if it has changed them. An update starts from these. */
  usual?: PackedDots;
}

export const LAYOUT_COLUMNS = ["x", "y", "r", "rPack", "density"] as const;

/** Groups of drawable rows, such as facets, and how to lay them out. It is plain data, so a worker can take it. */
export interface Job extends AxisFacts, SeriesRules {
  groups: Group[];
  options: LayoutOptions;
  size: Size;
  /** Whether the user has been warned already, by a layout of the same rows. */
  quiet?: boolean;
  /** Whether x and y have no axis, so that no reader takes a value from them. */
  hidesAxes?: boolean[];
}

/** The steps of a layout. Each group is laid out on its own, but all share one rule for their radii. */
export function runJob(job: Job, progress?: Settings["progress"]): Outcome[] {
  const {size, findsRare, staysMixed} = job;
  const settings = readSettings(job.options, progress);
  const isPaper = settings.method === "paper";
  const task = {...settings, size, findsRare, staysMixed: staysMixed || isPaper, seriesRows: countSeries(job.groups)};
  const sized = settings.shrink ? job.groups : job.groups.map((group) => fixRadii(group, size));
  const groups = fenceGroups(sized, task, job);
  const lengths = [0, 1].map((k) => (job.hidesAxes?.[k] ? 0 : lengthOf(task, job, k)));
  if (!isPaper) task.walls = boundWalls(groups, task, job);
  const placed = isPaper ? placePublished(groups, task) : place(groups, task);
  if (!job.quiet) warn(groups, placed, task, lengths);
  const shown = emphasise(groups, placed, task);
  const layouts = toLayouts(groups, shown, task);
  return layouts.map((layout, g) => (shown.dots[g] === placed.dots[g] ? layout : {...layout, usual: placed.dots[g]}));
}

/** Dots that may not shrink are dots whose radii are given. */
function fixRadii({largest, ...group}: Group, size: Size): Group {
  const full = largest ?? filled(group.x.length, size.largest);
  return {...group, r: group.r?.map((given, i) => given || full[i]) ?? full};
}

/** Gives each dot the radius to draw, and its density as a share of the greatest. */
function toLayouts(groups: Group[], placed: Placed, task: Task): Layout[] {
  const {factor = 1} = placed;
  const peak = peakDensity(placed.dots) || 1;
  const model = placed.model ? withControls(publicModel(placed.model, peak, task), task) : null;
  return placed.dots.map((dots, g) => {
    divide(dots.density, peak);
    const given = groups[g].r;
    const r = model ? runAtOnce(new RadiusField(dots).radii(model)) : new Float64Array(dots.x.length);
    given?.forEach((radius, i) => radius && (r[i] = radius * factor));
    return {...dots, r, model, factor};
  });
}

/** A method's model as users get it: densities are shares of the peak, and radii are drawn ones, with no padding. */
function publicModel(model: RadiusModel, peak: number, {padding, size}: Task): RadiusModel {
  const dk = model.dk / peak;
  // Padding takes from every dot's ink, so padded dots are drawn as large as their circles allow.
  const hd = padding ? dk : model.hd / peak;
  const ld = {density: model.ld.density / peak, r: unpad(model.ld.r, padding)};
  const bold = model.bold && {bold: {...model.bold, density: model.bold.density / peak}};
  const largest = size.explicit ? size.largest : Infinity;
  return {...model, ...bold, dk, peak, padding, largest, hd, ld, packed: {hd, ld}};
}
