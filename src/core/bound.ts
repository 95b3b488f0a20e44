// How far a dot may move. This is settled before any size is chosen, and the sizes follow from it.
import type {Fences} from "./options.js";
import type {Group, Size, Task} from "./placement.js";
import {findSites} from "./shapes/piles.js";
import {span} from "./space/columns.js";
import {Axis, EDGE_TOLERANCE, END_ROOM, type Fencing, type Walls} from "./space/walls.js";
import {LEAST_STEP, type Stepping, findSteps} from "./stepped.js";

/** Plot's usual radius, in pixels. */
export const DEFAULT_RADIUS = 3;

/** How far a dot of that size may move along a numeric axis, in pixels. */
const DEFAULT_BOUND = 10;

/** On a short axis it is this share of the length, or a small panel would lose its shape. */
const BOUND_SHARE = 0.03;

/** A dot stays within this share of the axis of its step. */
export const STEP_SHARE = 0.1;

/** What a chart says of its axes, beside the frame. */
export interface AxisFacts {
  /** What `measureSteps` gives for the whole chart, if the groups are only a part of it. */
  steps?: Stepping[];
  /** How far centres may pass the frame at its left, top, right and bottom, in pixels. */
  overhang?: number[];
  /** Where the axes end on those sides, if that is not at the frame. */
  ends?: number[];
  /** The fences of each group, in place of those of the options. */
  fences?: Fences[];
}

/** How far a glyph may move along a numeric axis of this length, when no `maxShift` is given. */
export function defaultBound(
  {largest, usual = DEFAULT_RADIUS}: Pick<Size, "largest" | "usual">,
  length = Infinity
): number {
  return Math.min(DEFAULT_BOUND, BOUND_SHARE * length || Infinity) * Math.max(1, largest / usual);
}

/** The same for bubbles, which are larger, and would have to shrink far to keep the usual bound. */
export function bubbleBound(length: number): number {
  return 2 * defaultBound({largest: DEFAULT_RADIUS}, length);
}

/** The length of an axis's values. */
export function lengthOf({walls}: Task, {ends}: AxisFacts, k: number): number {
  const {min, max} = k ? walls.y : walls.x;
  return Math.min(max, ends?.[2 + k] ?? max) - Math.max(min, ends?.[k] ?? min);
}

/** Gives each group its fences. A crowd flows past one only if its rows are piled on it. */
export function fenceGroups(groups: Group[], task: Task, {fences}: AxisFacts): Group[] {
  return groups.map((group, g) => {
    const given = fences?.[g] ?? task.fences;
    if (!given?.x?.length && !given?.y?.length) return group;
    const [x, y] = (["x", "y"] as const).map((name): Fencing => {
      const all = Array.from(given[name] ?? []);
      return {fences: all, dams: all.filter((at) => !isPiledAt([group[name]], at, 0))};
    });
    return {...group, fencing: {x, y}};
  });
}

/** The steps along x and y. Beside dots of free size, those with given radii, such as a few means, have no say. */
export function measureSteps(groups: Group[]): Stepping[] {
  const isMixed = groups.some(({r}) => r?.includes(NaN));
  return (["x", "y"] as const).map((name) =>
    findSteps(groups.map((group) => (isMixed ? group[name].filter((_, i) => isNaN(group.r![i])) : group[name])))
  );
}

/**
 * The walls of the default method. Dots with given radii can't shrink one by one, so unless they are bubbles, only
 * categories, steps and fences hold them by default. Of several sizes of free dot, the smallest sets the bound.
 */
export function boundWalls(groups: Group[], task: Task, facts: AxisFacts = {}): Walls {
  const {steps: stepsOf = measureSteps(groups), overhang = [0, 0, 0, 0], ends} = facts;
  const {walls: frame, maxShift, size} = task;
  const isGiven = groups.every(({r}) => r && !r.includes(NaN));
  const smallest = groups.reduce(
    (least, {largest}) => Math.min(least, largest ? span(largest)[0] : least),
    size.largest
  );
  const [x, y] = (["x", "y"] as const).map((name, k) => {
    const {band, length} = frame[name];
    const [min, max] = [frame[name].min - overhang[k], frame[name].max + overhang[2 + k]];
    const [start, end] = [Math.max(frame[name].min, ends?.[k] ?? min), Math.min(frame[name].max, ends?.[2 + k] ?? max)];
    const boundOfGiven = size.hasBubbles && task.shrink ? bubbleBound(end - start) : Infinity;
    const bound = maxShift ?? (isGiven ? boundOfGiven : defaultBound({...size, largest: smallest}, end - start));
    if (band) return new Axis(min, max, {band, bound, bandBound: frame.maxShift});
    const steps = stepsOf[k];
    if (steps.gap >= LEAST_STEP && (!isGiven || holdsGiven(groups, steps.gap, frame))) {
      if (isGiven) return new Axis(min, max, {band: steps.gap, bound, bandBound: frame.maxShift});
      const tenth = STEP_SHARE * (length < Infinity ? length : steps.places.at(-1)! - steps.places[0]);
      return new Axis(min, max, {band: steps.gap, bound, bandBound: maxShift ?? tenth, steps});
    }
    const columns = groups.map((group) => group[name]);
    const [low, high] = [min < start && isPiledAt(columns, start, 1), max > end && isPiledAt(columns, end, -1)];
    const [from, to] = [low ? min : start, high ? max : end];
    // Given radii are kept in the frame, as a whole, by shrinking.
    return new Axis(from, to, {
      bound,
      steps,
      fences: [start, end].filter((at) => at > min && at < max),
      limits: isGiven ? [from, to] : [min, max]
    });
  });
  return {...frame, x, y};
}

/**
 * Whether steps this far apart can hold circles of given radii as categories would. A step must fit two of them side by
 * side. If the other axis has categories, equal rows line up along that instead where they can.
 */
function holdsGiven(groups: Group[], gap: number, frame: Walls): boolean {
  const radius = Math.max(...groups.map(({r}) => span(r!)[1]));
  const category = frame.x.band || frame.y.band;
  const fitsInLine = (group: Group): boolean => findSites(group).count.every((rows) => 1.6 * radius * rows < category);
  return gap >= 4 * radius && !(category && groups.every(fitsInLine));
}

/**
 * Whether half of the rows near a fence are right on it. The crowd there may then flow past it. With fewer, it would
 * carry the others there too. If the fence is an end of the axis, that runs `inward` from it, which is 1 or -1.
 */
function isPiledAt(columns: Float64Array[], fence: number, inward: number): boolean {
  let lead = 0;
  for (const column of columns)
    for (let i = 0; i < column.length; ++i) {
      const depth = inward ? inward * (column[i] - fence) : Math.abs(column[i] - fence);
      if (depth > -EDGE_TOLERANCE && depth < END_ROOM) lead += depth < EDGE_TOLERANCE ? 1 : -1;
    }
  return lead >= 0;
}
