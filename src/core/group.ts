// What the layout is given, and what it makes.
import type {Stepping} from "./constrain/steps.js";
import type {Fences, Settings} from "./options.js";
import type {RadiusModel} from "./radius/fRdraw.js";
import type {PackedDots} from "./radius/field.js";
import {type Circles, type Points, above, filled, gather, scatter, span} from "./space/columns.js";

/** In an update, the circle that each row had. A row that is new has NaN in each column. */
export interface Before {
  /** Its centre, moved as far as the row's true place has moved since. */
  wasX: Float64Array;
  wasY: Float64Array;
  /** Its radius, or NaN if the row's true place has moved. */
  wasR: Float64Array;
  /** The rank of its series, if it had one. */
  wasZ: Float64Array;
  /** The circles of the rows that have left or moved. */
  gone: Circles;
}

/** Rows that share a frame, such as one facet's. Each has a position. */
export interface Group extends Points, Partial<Before> {
  /** The given radii, where size encodes data. In a group of both kinds, it is NaN for dots of free size. */
  r?: Float64Array;
  /** The largest radius of each dot of free size, if they differ. */
  largest?: Float64Array;
  /** The rank of each row's series: a whole number from 0, and less than the rows. */
  z?: Float64Array;
  /** How far each row is to grow toward a bold dot's size, from 0 to 1. Without it, rare series grow. */
  emphasis?: Float64Array;
  fences?: Fences | null;
  /** Circles that have their places already. They shrink, in place, if a dot can't get out from under one. */
  obstacles?: Circles;
  /** How far past its default bound one of those may push a dot, in pixels. */
  pushedBy?: number;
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

/** What a chart knows, beside its rows and its options. It is plain data, so a worker can take it. */
export interface ChartFacts {
  size: Size;
  /** The steps of the whole chart along x and y, if the groups are only a part of it. */
  steps?: Stepping[];
  /** How far centres may pass the frame at its left, top, right and bottom, in pixels. */
  overhang?: number[];
  /** Where the axes end on those sides, if that is not at the frame. */
  ends?: number[];
  /** Whether x and y have no axis, so that no reader takes a value from them. */
  hidesAxes?: boolean[];
  /** Whether rare series are emphasised, where no group has an `emphasis`. */
  findsRare?: boolean;
  /** Whether specks keep their places, and make no patches. */
  staysMixed?: boolean;
}

/** All that a method is told, beside the rows. */
export interface Task extends Settings, ChartFacts {}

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
  const pick = (value: unknown): unknown => (ArrayBuffer.isView(value) ? gather(value as Float64Array, I) : value);
  return Object.fromEntries(Object.entries(group).map(([name, value]) => [name, pick(value)])) as unknown as T;
}

export function rowsInside(group: Group, outside?: Uint8Array): Group {
  return outside ? pickRows(group, above(outside, -1, 0)) : group;
}

export function countRows(groups: {x: Float64Array}[]): number {
  return groups.reduce((rows, {x}) => rows + x.length, 0);
}

/** Whether the groups have given radii. Unless they are a whole job's, they then have no dots of free size. */
export function hasGivenRadii(groups: Group[]): boolean {
  return groups.some(({r}) => r);
}

export function largestGiven(groups: Pick<Group, "r">[]): number {
  return groups.reduce((most, {r}) => Math.max(most, span(r!)[1]), 0);
}

/** Puts together the dots of several parts of a group, given the rows of each. */
export function joinDots(parts: PackedDots[], rows: Int32Array[]): PackedDots {
  const [x, y, rPack, density] = (["x", "y", "rPack", "density"] as const).map((name) =>
    parts.reduce((whole, part, k) => scatter(part[name], rows[k], whole), filled(countRows(parts), 0))
  );
  return {x, y, rPack, density};
}
