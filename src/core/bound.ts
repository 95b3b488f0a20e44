// How far a dot may move. This is settled before any size is chosen, and the sizes follow from it.
import {type Group, type Size, type Task, countRows} from "./placement.js";
import {findSites} from "./shapes/piles.js";
import {type Points, span} from "./space/columns.js";
import {Axis, type Walls} from "./space/walls.js";

/** Plot's usual radius, in pixels. */
export const DEFAULT_RADIUS = 3;

/** How far a dot of that size may move along a numeric axis, in pixels. */
const DEFAULT_LEAVE = 10;

/** An axis has steps if its values are all this many pixels apart. */
export const LEAST_STEP = 16;

/** A dot stays within this share of the axis of its step. */
export const STEP_SHARE = 0.1;

/** Steps hold this many rows each, on average. Fewer are just small data. */
const STEP_ROWS = 3;

/** Past this many values, an axis is taken to be continuous without reading further. */
const MAX_STEPS = 2000;

/** How far a glyph may move along a numeric axis when no `maxShift` is given. */
export function defaultLeave({largest, usual = DEFAULT_RADIUS}: Pick<Size, "largest" | "usual">): number {
  return DEFAULT_LEAVE * Math.max(1, largest / usual);
}

/** The distinct finite values of some columns, rising, if they are few enough to be steps; else none. */
export function fewValues(columns: Float64Array[]): Float64Array {
  const most = Math.min(MAX_STEPS, countRows(columns.map((x) => ({x}))) / STEP_ROWS);
  const values = new Set<number>();
  for (const column of columns) {
    for (let i = 0; i < column.length; ++i) {
      if (isFinite(column[i]) && values.add(column[i]).size > most) return new Float64Array();
    }
  }
  return Float64Array.from(values).sort();
}

/** The least gap between some values that are in order, or 0 if there are not two. */
export function leastGap(values: Float64Array): number {
  return values.length > 1 ? span(values.subarray(1).map((value, k) => Math.abs(value - values[k])))[0] : 0;
}

/** For x and y, the least gap between the values if they are few, and else 0. */
export function measureGaps(groups: Points[]): number[] {
  return (["x", "y"] as const).map((name) => leastGap(fewValues(groups.map((group) => group[name]))));
}

/**
 * The walls of the default method. They stand `overhang` pixels outside the frame, at its left, top, right and bottom.
 * Dots with given radii can't shrink one by one, so by default only categories and steps hold them.
 */
export function boundWalls(groups: Group[], task: Task, gaps = measureGaps(groups), overhang = [0, 0, 0, 0]): Walls {
  const {walls: frame, maxShift, size} = task;
  const isGiven = groups.every(({r}) => r && !r.includes(NaN));
  const radius = isGiven ? Math.max(...groups.map(({r}) => span(r!)[1])) : size.largest;
  // Beside a category axis, equal rows stand in a line if they can, which keeps their value, and else make a pile.
  const category = frame.x.band || frame.y.band;
  const fitsInLine = (group: Group): boolean => findSites(group).count.every((rows) => 1.6 * radius * rows < category);
  // A swarm of given radii needs a step that holds two of them side by side.
  const hasSteps = (gap: number): boolean =>
    gap >= Math.max(LEAST_STEP, isGiven ? 4 * radius : 0) && !(category && groups.every(fitsInLine));
  const [x, y] = (["x", "y"] as const).map((name, k) => {
    const {band, length} = frame[name];
    const [min, max] = [frame[name].min - overhang[k], frame[name].max + overhang[2 + k]];
    if (band) return new Axis(min, max, band, frame.maxShift);
    if (!hasSteps(gaps[k])) return new Axis(min, max, 0, maxShift ?? (isGiven ? Infinity : defaultLeave(size)));
    if (isGiven) return new Axis(min, max, gaps[k], maxShift);
    const [first, last] = span(Float64Array.from(groups.flatMap((group) => span(group[name]).filter(isFinite))));
    const tenth = STEP_SHARE * (length < Infinity ? length : last - first);
    return new Axis(min, max, gaps[k], maxShift ?? tenth, true);
  });
  return {...frame, x, y};
}
