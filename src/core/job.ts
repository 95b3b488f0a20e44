import type {ChartFacts, Group, Placed, Size, Task} from "./group.js";
import {type LayoutOptions, type Settings, readSettings} from "./options.js";
import {layOutByPaper} from "./paper/published.js";
import {layOut} from "./parts.js";
import {type RadiusModel, unpad, withControls} from "./radius/fRdraw.js";
import {RadiusField} from "./radius/field.js";
import {divide, filled, span} from "./space/columns.js";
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

export const LAYOUT_COLUMNS = ["x", "y", "r", "rPack", "density"] as const;

/** Groups of drawable rows, such as facets, and how to lay them out. It is plain data, so a worker can take it. */
export interface Job extends ChartFacts {
  groups: Group[];
  options: Omit<LayoutOptions, "fences">;
  /** Whether the user has been warned already, by a layout of the same rows. */
  quiet?: boolean;
}

/** Each group is laid out on its own, but all share one rule for their radii. */
export function runJob({groups: given, options, quiet, ...facts}: Job, progress?: Settings["progress"]): Layout[] {
  const task = {...readSettings(options, progress), ...facts};
  const isPaper = task.method === "paper";
  task.staysMixed ||= isPaper;
  const groups = task.shrink ? given : given.map((group) => fixRadii(group, task.size));
  const placed = (isPaper ? layOutByPaper : layOut)(groups, task);
  if (!quiet) warn(groups, placed, task);
  return toLayouts(groups, placed, task);
}

/** Dots that may not shrink are dots whose radii are given. */
function fixRadii({largest, ...group}: Group, size: Size): Group {
  const full = largest ?? filled(group.x.length, size.largest);
  return {...group, r: group.r?.map((given, i) => given || full[i]) ?? full};
}

/** Gives each dot the radius to draw, and its density as a share of the greatest. */
function toLayouts(groups: Group[], placed: Placed, task: Task): Layout[] {
  const {factor = 1} = placed;
  const peak = placed.dots.reduce((most, {density}) => Math.max(most, span(density)[1]), 0) || 1;
  const model = placed.model ? withControls(publicModel(placed.model, peak, task), task) : null;
  return placed.dots.map((dots, g) => {
    divide(dots.density, peak);
    const given = groups[g].r;
    const r = model ? runAtOnce(new RadiusField(dots).radii(model)) : new Float64Array(dots.x.length);
    given?.forEach((radius, i) => radius && (r[i] = Math.min(radius * factor, dots.rPack[i])));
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
