// What the second stage makes.
import type {Walled} from "../constrain/pens.js";
import type {Swarm} from "../constrain/swarms.js";
import type {Placed, Task} from "../group.js";
import type {RadiusModel} from "../radius/fRdraw.js";
import {type Points, span} from "../space/columns.js";
import {type Sites, findSites} from "../space/sites.js";

/** A group whose rows have their circles, but no places yet. Its walls are those of its shape. */
export interface Sized extends Walled {
  /** The radius of each circle, with its padding, and the density that it is drawn for. */
  rPack: Float64Array;
  density: Float64Array;
  /** The least radius that each may be left with, if they may not shrink freely. */
  least?: Float64Array;
  /** How many times the usual work it takes to part these circles, since they fill their crowds. */
  effort: number;
  /** For how many rounds they are also drawn toward their true places. */
  pulls?: number;
  /** The radii that the circles' places have room for, if some are far larger, as emphasised ones are. */
  plain?: Float64Array;
  sites?: Sites;
  /** Whether nearly all the circles are apart at their true places, as on a grid. */
  isApart?: boolean;
  /** Whether its smallest specks are to be set out in tiles. */
  isTiled?: boolean;
  /** If the rows are in swarms: those, and how their dots are to stand. */
  swarming?: Swarming;
}

export interface Swarming {
  /** A swarm that is opened has its dots stand as if they had the radius `spacing`, where that is more than their own. */
  swarms: (Swarm & {spacing: number})[];
  /** How far to either side of its value a row may be set out, in pixels. */
  tolerance: number;
  /** Whether the dots are to keep their exact values, if they fit so. */
  isExact: boolean;
}

/** All the groups of a chart, and the rule that their radii follow: a model, or a factor on given ones. */
export interface Sizes extends Omit<Placed, "dots"> {
  groups: Sized[];
}

/** A group of dots of free size, with the wanted circles. None is larger than its row's own glyph; they are capped in place. */
export function withCircles(group: Walled, rPack: Float64Array, density: Float64Array, {padding}: Task): Sized {
  group.largest?.forEach((own, i) => (rPack[i] = Math.min(rPack[i], own + padding / 2)));
  return {...group, rPack, density, effort: padding ? 2 : 1};
}

/** The sizes that one shape would give rows with categories or steps. */
export interface ShapeSizes extends Sizes {
  model: RadiusModel;
  /** The radius of the dots in its fullest place. */
  base: number;
}

/** The least of a value for each row, among the rows that are inside the frame. */
export function leastInside(values: Float64Array, outside?: Uint8Array): number {
  return span(outside ? values.filter((_, i) => !outside[i]) : values)[0];
}

/** A group's sites, which are found once. */
export function sitesOf(group: Sized): Sites {
  return (group.sites ??= findSites(group));
}

/** So many rounds of pulling, for a crowd that is small enough for its dots' moves to show. */
export function pullsFor({x}: Points, rounds: number): number {
  return x.length < 2000 ? rounds : 0;
}
