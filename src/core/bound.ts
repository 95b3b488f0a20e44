// How far a dot may move. This is settled before any size is chosen, and the sizes follow from it.
import {type Group, type Size, type Task, countRows} from "./placement.js";
import {findSites} from "./shapes/piles.js";
import {type Points, span} from "./space/columns.js";
import {Axis, EDGE_TOLERANCE, END_ROOM, type Walls} from "./space/walls.js";

/** Plot's usual radius, in pixels. */
export const DEFAULT_RADIUS = 3;

/** How far a dot of that size may move along a numeric axis, in pixels. */
const DEFAULT_LEAVE = 10;

/** On a short axis it is this share of the length, or a small panel would lose its shape. */
const LEAVE_SHARE = 0.03;

/** An axis has steps if its values are all this many pixels apart. */
export const LEAST_STEP = 16;

/** A dot stays within this share of the axis of its step. */
export const STEP_SHARE = 0.1;

/** Steps hold this many rows each, on average. Fewer are just small data. */
const STEP_ROWS = 3;

/** Past this many values, an axis is taken to be continuous without reading further. */
const MAX_STEPS = 2000;

/** What a chart says of its axes, beside the frame. */
export interface Surroundings {
  /** What `measureGaps` gives for the whole chart, if the groups are only a part of it. */
  gaps?: number[];
  /** How far centres may pass the frame at its left, top, right and bottom, in pixels. */
  overhang?: number[];
  /** Where the axes end on those sides, if that is not at the frame. */
  ends?: number[];
}

/** How far a glyph may move along a numeric axis of this length, when no `maxShift` is given. */
export function defaultLeave(
  {largest, usual = DEFAULT_RADIUS}: Pick<Size, "largest" | "usual">,
  length = Infinity
): number {
  return Math.min(DEFAULT_LEAVE, LEAVE_SHARE * length || Infinity) * Math.max(1, largest / usual);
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
 * The walls of the default method. Dots with given radii can't shrink one by one, so by default only categories, steps
 * and the axes' ends hold them.
 */
export function boundWalls(groups: Group[], task: Task, surroundings: Surroundings = {}): Walls {
  const {gaps = measureGaps(groups), overhang = [0, 0, 0, 0], ends} = surroundings;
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
    if (!hasSteps(gaps[k])) {
      const [start, end] = [
        Math.max(frame[name].min, ends?.[k] ?? min),
        Math.min(frame[name].max, ends?.[2 + k] ?? max)
      ];
      const leave = maxShift ?? (isGiven ? Infinity : defaultLeave(size, end - start));
      const columns = groups.map((group) => group[name]);
      const [low, high] = [min < start && isPiledAt(columns, start, 1), max > end && isPiledAt(columns, end, -1)];
      const [from, to] = [low ? min : start, high ? max : end];
      // Given radii are kept in the frame, as a whole, by shrinking.
      return new Axis(from, to, 0, leave, false, {start, end, before: isGiven ? from : min, after: isGiven ? to : max});
    }
    if (isGiven) return new Axis(min, max, gaps[k], maxShift);
    const [first, last] = span(Float64Array.from(groups.flatMap((group) => span(group[name]).filter(isFinite))));
    const tenth = STEP_SHARE * (length < Infinity ? length : last - first);
    return new Axis(min, max, gaps[k], maxShift ?? tenth, true);
  });
  return {...frame, x, y};
}

/**
 * Whether half of the rows near an end of an axis are right on it. The crowd there may then flow past it. With fewer,
 * it would carry the others there too. The axis runs `inward` from that end, which is 1 or -1.
 */
function isPiledAt(columns: Float64Array[], end: number, inward: number): boolean {
  let lead = 0;
  for (const column of columns)
    for (let i = 0; i < column.length; ++i) {
      const depth = inward * (column[i] - end);
      if (depth > -EDGE_TOLERANCE && depth < END_ROOM) lead += depth < EDGE_TOLERANCE ? 1 : -1;
    }
  return lead >= 0;
}
