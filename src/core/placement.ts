import type {Settings} from "./options.js";
import type {RadiusModel} from "./radius/fRdraw.js";
import type {PackedDots} from "./radius/field.js";
import {type Circles, type Points, filled, gather, scatter, span} from "./space/columns.js";
import {type Fenced, wallsFor} from "./space/walls.js";

/** In an update, the circle that each row had, or NaN if it is new or its position has changed. */
export interface Before {
  wasX: Float64Array;
  wasY: Float64Array;
  wasR: Float64Array;
  /** The circles that have left. */
  gone: Circles;
}

/** Rows that share a frame, such as one facet's. Each has a position. */
export interface Group extends Fenced, Partial<Before> {
  /** The given radii, where size encodes data. In a group of both kinds, it is NaN for dots of free size. */
  r?: Float64Array;
  /** The largest radius of each dot of free size, if they differ. */
  largest?: Float64Array;
  /** The rank of each row's series: a whole number from 0, and less than the rows. */
  z?: Float64Array;
  /** How far each row is to grow toward a bold dot's size, from 0 to 1. Without it, rare series grow. */
  emphasis?: Float64Array;
}

/** The size of dots that have no given radius. */
export interface Size {
  largest: number;
  /** Whether the user asked for it, so that dots should have it wherever there is room. */
  explicit: boolean;
  /** The radius of Plot's default dot in the same paint. A larger glyph may move further. */
  usual?: number;
  /** Beside those dots, given radii may be "kept" in full, or be "landmarks": a few large dots of a constant size. */
  given?: "kept" | "landmarks";
  /** Whether given radii encode data on a chart's axes. Those have twice the usual bound. */
  hasBubbles?: boolean;
}

/** What is done for the sake of the series. */
export interface SeriesRules {
  /** Whether rare series are emphasised, where no group has an `emphasis`. */
  findsRare?: boolean;
  /** Whether specks keep their places, and make no patches. */
  staysMixed?: boolean;
}

/** All that a method is told, beside the rows. */
export interface Task extends Settings, SeriesRules {
  size: Size;
  /** The rows of each series, in all the groups, if there are several. */
  seriesRows?: Int32Array;
}

/** What a method makes of all the groups, which share one rule for their radii. */
export interface Placed {
  /** The dots of each group. Their density is in rows per px². */
  dots: PackedDots[];
  /** The rule for dots of free size, in the same unit, if there are any. Its radii include the padding. */
  model?: RadiusModel;
  /** The factor by which all given radii are multiplied, if there are any. */
  factor?: number;
}

/** The given rows of each column of a group. `I` must be rising; all the rows are not copied. */
export function pickRows<T extends Points>(group: T, I: ArrayLike<number>): T {
  if (I.length === group.x.length) return group;
  const entries = Object.entries(group).map(([name, value]) => [name, value?.length >= 0 ? gather(value, I) : value]);
  return Object.fromEntries(entries) as T;
}

/** The task, with a group's own fences among its walls. */
export function taskFor(group: Group, task: Task): Task {
  return {...task, walls: wallsFor(group, task.walls)};
}

export function countRows(groups: {x: Float64Array}[]): number {
  return groups.reduce((rows, {x}) => rows + x.length, 0);
}

/** The wanted circles, one for all or one for each, but none larger than its row's own glyph. A column is changed in place. */
export function capRadii({x, largest}: Group, wanted: number | Float64Array, padding: number): Float64Array {
  const r = typeof wanted === "number" ? filled(x.length, wanted) : wanted;
  largest?.forEach((own, i) => (r[i] = Math.min(r[i], own + padding / 2)));
  return r;
}

/** The greatest density in any group, or 0 if there are no dots. */
export function peakDensity(groups: PackedDots[]): number {
  return groups.reduce((most, {density}) => Math.max(most, span(density)[1]), 0);
}

export function atHome({x, y}: Points): PackedDots {
  return {x: x.slice(), y: y.slice(), rPack: filled(x.length, 0), density: filled(x.length, 0)};
}

/** Writes the dots of some rows into those of all the rows. */
export function mergeDots(part: PackedDots, rows: Int32Array, whole: PackedDots): PackedDots {
  for (const name of ["x", "y", "rPack", "density"] as const) scatter(part[name], rows, whole[name]);
  return whole;
}
