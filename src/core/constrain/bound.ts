// How far a dot may move. This is settled before any size is chosen, and the sizes follow from it.
import {type Group, type Size, type Task, hasGivenRadii, largestGiven} from "../group.js";
import {span} from "../space/columns.js";

/** Plot's usual radius, in pixels. */
export const DEFAULT_RADIUS = 3;

/** How far a dot of that size may move along a numeric axis, in pixels. */
const DEFAULT_BOUND = 10;

/** On a short axis it is this share of the length, or a small panel would lose its shape. */
const BOUND_SHARE = 0.03;

/** A dot stays within this share of the axis of its step. */
export const STEP_SHARE = 0.1;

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

/**
 * The bound of some groups along a numeric axis of this length. Given radii can't shrink one by one, so they have none
 * unless they are bubbles or landmarks. Of several sizes of free dot, the smallest sets it.
 */
export function boundAlong(groups: Group[], length: number, {size, shrink}: Task): number {
  if (!hasGivenRadii(groups)) {
    const smallest = groups.reduce(
      (least, {largest}) => Math.min(least, largest ? span(largest)[0] : least),
      size.largest
    );
    return defaultBound({...size, largest: smallest}, length);
  }
  if (shrink && size.hasBubbles) return bubbleBound(length);
  return size.given === "landmarks" ? defaultBound({...size, largest: largestGiven(groups)}, length) : Infinity;
}
