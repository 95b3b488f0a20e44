import {type Stepping, stepAt} from "../stepped.js";
import {type Points, clamp, countBelow, where} from "./columns.js";

/** A row this near to the frame is inside it: scales round, and a row on the edge must not be shut out. */
export const EDGE_TOLERANCE = 1e-6;

/** The pixels that it takes to centre a pile on a value at the end of an axis. */
export const END_ROOM = 8;

/** The lines across an axis that no centre crosses. A row that is right on one may stand on either side. */
export interface Fencing {
  /** They are rising. */
  fences: number[];
  /** The fences that a crowd can't flow past, which are all but those with many rows right on them. */
  dams: number[];
}

/** Rows that may have fences of their own, as a facet's do. */
export interface Fenced extends Points {
  fencing?: Record<"x" | "y", Fencing>;
}

/** What an axis has, beside its two walls. */
export interface AxisRules extends Fencing {
  /** The width of a category or a step, or 0 on a continuous axis. */
  band: number;
  /** The furthest that a dot may move along this axis, unless it is in a band. */
  bound: number;
  /** The same for a dot in a band. */
  bandBound: number;
  /** Its steps, which are its bands if it has any. Without a band they are too close to keep dots apart. */
  steps: Stepping | undefined;
  /** How far its rows may go at each end. It is past the wall, if that is a fence and has rows on it. */
  limits: number[];
}

/**
 * Where a dot may go along one axis, given where its row truly is: inside the frame if it starts inside, on its own
 * side if it starts outside, within its bound, nearer to its own category than to any other, and on its own side of
 * each fence.
 */
export class Axis implements AxisRules {
  readonly band: number;
  readonly bound: number;
  readonly bandBound: number;
  readonly steps: Stepping | undefined;
  readonly fences: number[];
  readonly dams: number[];
  readonly limits: number[];
  /** The longest stretch of the frame that has no fence in it. */
  private readonly clearFrom: number;
  private readonly clearTo: number;

  constructor(
    readonly min: number,
    readonly max: number,
    {
      band = 0,
      bound = Infinity,
      bandBound = bound,
      steps,
      fences = [],
      dams = [],
      limits = [min, max]
    }: Partial<AxisRules> = {}
  ) {
    this.band = band;
    this.bound = bound;
    this.bandBound = bandBound;
    this.steps = steps;
    this.fences = fences;
    this.dams = dams.filter((dam) => dam > min && dam < max);
    this.limits = limits;
    const lines = [min, ...fences.filter((fence) => fence > min && fence < max), max];
    const longest = lines.reduce(
      (best, line, k) => (line - lines[k - 1] > lines[best] - lines[best - 1] ? k : best),
      1
    );
    this.clearFrom = lines[longest - 1] + EDGE_TOLERANCE;
    this.clearTo = lines[longest] - EDGE_TOLERANCE;
  }

  get length(): number {
    return this.max - this.min;
  }

  /** The room that each category or step has, or 0. */
  get gap(): number {
    return this.band || (this.steps?.gap ?? 0);
  }

  /** The same frame and bands, with another bound. */
  boundedBy(bound: number, bandBound = bound): Axis {
    return new Axis(this.min, this.max, {...this, bound, bandBound});
  }

  /** The same axis, with its steps as bands however close they are. */
  withBands(): Axis {
    return new Axis(this.min, this.max, {...this, band: this.gap});
  }

  /** The same axis, taken as continuous. */
  withoutBands(): Axis {
    return new Axis(this.min, this.max, {...this, band: 0});
  }

  /** The same axis, with more fences. */
  withFences({fences, dams}: Fencing): Axis {
    const merge = (own: number[], more: number[]): number[] => [...new Set([...own, ...more])].sort((a, b) => a - b);
    return new Axis(this.min, this.max, {...this, fences: merge(this.fences, fences), dams: merge(this.dams, dams)});
  }

  /** The nearest fence that holds a row on each side. */
  fenceBefore(home: number): number {
    const count = countBelow(this.fences, home - EDGE_TOLERANCE);
    return count ? this.fences[count - 1] : -Infinity;
  }

  fenceAfter(home: number): number {
    const count = countBelow(this.fences, home + EDGE_TOLERANCE);
    return count < this.fences.length ? this.fences[count] : Infinity;
  }

  /** Whether different fences hold two values. */
  parts(first: number, second: number): boolean {
    return this.fenceBefore(first) !== this.fenceBefore(second) || this.fenceAfter(first) !== this.fenceAfter(second);
  }

  /** -1 before the frame, 0 inside it, 1 past it. */
  side(home: number): number {
    return home < this.min - EDGE_TOLERANCE ? -1 : home > this.max + EDGE_TOLERANCE ? 1 : 0;
  }

  /** How far a dot may go to either side, where no wall stops it. */
  reach(home: number): number {
    const {band, steps} = this;
    if (!band) return this.bound;
    const inBand = Math.min(this.bandBound, 0.499 * band);
    if (!steps) return inBand;
    if (isNaN(stepAt(steps, home))) return this.bound;
    // Dots stay centred on their step, so they go no further from a wall than they can go toward it.
    return Math.min(inBand, Math.max(END_ROOM, Math.min(Math.abs(home - this.min), Math.abs(this.max - home))));
  }

  /** A dot stops just short of a fence, so that rounding can't put it on the other side. */
  low(home: number): number {
    const side = this.side(home);
    const wall = side < 0 ? -Number.MAX_VALUE : side ? this.max + 2 * EDGE_TOLERANCE : this.limits[0];
    return Math.min(home, Math.max(wall, this.fenceBefore(home) + EDGE_TOLERANCE, home - this.reach(home)));
  }

  high(home: number): number {
    const side = this.side(home);
    const wall = side > 0 ? Number.MAX_VALUE : side ? this.min - 2 * EDGE_TOLERANCE : this.limits[1];
    return Math.max(home, Math.min(wall, this.fenceAfter(home) - EDGE_TOLERANCE, home + this.reach(home)));
  }

  confine(value: number, home: number): number {
    const isClear = value >= this.clearFrom && value <= this.clearTo && home >= this.clearFrom && home <= this.clearTo;
    if (isClear && !this.band && Math.abs(value - home) <= this.bound) return value;
    return clamp(value, this.low(home), this.high(home));
  }
}

export interface Walls {
  x: Axis;
  y: Axis;
  /** The furthest that a dot may move in any direction. */
  maxShift: number;
}

/** The frame and its dams alone, with no categories and no bound. The frame is moved outward by some pixels. */
export function frameOnly(walls: Walls, by = 0): Walls {
  const [x, y] = [walls.x, walls.y].map(({min, max, dams}) => new Axis(min - by, max + by, {fences: dams, dams}));
  return {x, y, maxShift: Infinity};
}

/** The walls of the chart, with the fences of some rows. */
export function wallsFor({fencing}: Fenced, walls: Walls): Walls {
  return fencing ? {...walls, x: walls.x.withFences(fencing.x), y: walls.y.withFences(fencing.y)} : walls;
}

/** The same frame and bands, with one bound along both axes, and one on the distance. */
export function withBound({x, y}: Walls, bound: number, maxShift = bound): Walls {
  return {x: x.boundedBy(bound), y: y.boundedBy(bound), maxShift};
}

/** Moves point `i` to the nearest place that a row from (homeX, homeY) may have. Returns whether it had strayed. */
export function confine({x, y}: Points, i: number, homeX: number, homeY: number, walls: Walls): boolean {
  let px = walls.x.confine(x[i], homeX);
  let py = walls.y.confine(y[i], homeY);
  const square = (px - homeX) * (px - homeX) + (py - homeY) * (py - homeY);
  if (square > walls.maxShift * walls.maxShift) {
    const share = ((1 - 1e-9) * walls.maxShift) / Math.sqrt(square);
    px = homeX + share * (px - homeX);
    py = homeY + share * (py - homeY);
  }
  if (px === x[i] && py === y[i]) return false;
  x[i] = px;
  y[i] = py;
  return true;
}

/** Whether a row from (homeX, homeY) may stand at (x, y). */
export function allows(walls: Walls, homeX: number, homeY: number, x: number, y: number): boolean {
  const square = (x - homeX) * (x - homeX) + (y - homeY) * (y - homeY);
  return (
    square <= walls.maxShift * walls.maxShift && walls.x.confine(x, homeX) === x && walls.y.confine(y, homeY) === y
  );
}

/** How many dots stand where their rows may not. */
export function countStrays(walls: Walls, home: Points, {x, y}: Points): number {
  return where(x.length, (i) => !allows(walls, home.x[i], home.y[i], x[i], y[i])).length;
}

/** Whether a row starts inside the frame, and ends past its limits. */
export function hasEscaped(walls: Walls, home: Points, {x, y}: Points, i: number): boolean {
  const isPast = ({limits}: Axis, at: number): boolean =>
    at < limits[0] - EDGE_TOLERANCE || at > limits[1] + EDGE_TOLERANCE;
  return isInside(walls, home.x[i], home.y[i]) && (isPast(walls.x, x[i]) || isPast(walls.y, y[i]));
}

export function isInside(walls: Walls, x: number, y: number): boolean {
  return !walls.x.side(x) && !walls.y.side(y);
}
