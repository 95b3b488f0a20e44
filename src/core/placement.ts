import type {RadiusModel} from "./radius/fRdraw.js";
import type {PackedDots} from "./radius/field.js";
import {type Points, gather, span} from "./space/columns.js";

/** In an update, the circle that each row had, or NaN if it is new or its position has changed. */
export interface Before {
  wasX: Float64Array;
  wasY: Float64Array;
  wasR: Float64Array;
}

/** Rows that share a frame, such as one facet's. Each has a position. */
export interface Group extends Points, Partial<Before> {
  /** The given radii, where size encodes data. In a group of both kinds, it is NaN for dots of free size. */
  r?: Float64Array;
  /** The largest radius of each dot of free size, if they differ. */
  largest?: Float64Array;
  /** The rank of each row's series. */
  z?: Float64Array;
}

/** The size of dots that have no given radius. */
export interface Size {
  largest: number;
  /** Whether the user asked for it, so that dots should have it wherever there is room. */
  explicit: boolean;
  /** Whether given radii are kept in full, although the other dots may shrink. */
  keepGiven?: boolean;
}

/** What a method makes of all the groups, which share one rule for their radii. */
export interface Placed {
  /** The dots of each group. Their density is in rows per px². */
  dots: PackedDots[];
  /** The rule for dots of free size, in the same unit, if there are any. Its radii include the padding. */
  model?: RadiusModel;
  /** The factor by which all given radii are multiplied, if there are any. */
  factor?: number;
  /** False if the method has looked, and found no equal rows. */
  hasPiles?: boolean;
  /** Whether the dots have one size. */
  even?: boolean;
  /**
   * What an update has left to do. Nothing for beeswarms and discs, which are "final": they keep earlier places by their
   * own means. Everything for a large crowd, whose dots are only "sized", and overlap until `keepPlaces` has run.
   */
  outcome?: "final" | "sized";
}

/** The given rows of each column of a group. `I` must be rising; all the rows are not copied. */
export function pickRows<T extends Points>(group: T, I: ArrayLike<number>): T {
  if (I.length === group.x.length) return group;
  return Object.fromEntries(Object.entries(group).map(([name, column]) => [name, column && gather(column, I)])) as T;
}

export function countRows(groups: Points[]): number {
  return groups.reduce((rows, {x}) => rows + x.length, 0);
}

/** The greatest density in any group, or 0 if there are no dots. */
export function peakDensity(groups: PackedDots[]): number {
  return groups.reduce((most, {density}) => Math.max(most, span(density)[1]), 0);
}
