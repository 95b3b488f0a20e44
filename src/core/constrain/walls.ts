import {type Points, clamp, countBelow, where} from "../space/columns.js";
import {type Stepping, stepAt} from "./steps.js";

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
  readonly clearFrom: number;
  readonly clearTo: number;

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

  /** The same axis, with bands of this width. With 0 it is taken as continuous. */
  withBand(band: number): Axis {
    return new Axis(this.min, this.max, {...this, band});
  }

  /** The same axis, with more fences. */
  withFences({fences, dams}: Fencing): Axis {
    const merge = (own: number[], more: number[]): number[] => [...new Set([...own, ...more])].sort((a, b) => a - b);
    return new Axis(this.min, this.max, {...this, fences: merge(this.fences, fences), dams: merge(this.dams, dams)});
  }

  /** Whether a row that is clear of each fence has passed one. */
  hasFenceBetween(home: number, place: number): boolean {
    const {fences} = this;
    const [before, after] = [-EDGE_TOLERANCE, EDGE_TOLERANCE].map((by) => countBelow(fences, home + by));
    return place < (fences[before - 1] ?? -Infinity) || place > (fences[after] ?? Infinity);
  }

  /** -1 before the frame, 0 inside it, 1 past it. */
  side(home: number): number {
    return home < this.min - EDGE_TOLERANCE ? -1 : home > this.max + EDGE_TOLERANCE ? 1 : 0;
  }

  /** How far a dot may go to either side, where no wall stops it. */
  leeway(home: number): number {
    const {band, steps} = this;
    if (!band) return this.bound;
    const inBand = Math.min(this.bandBound, 0.499 * band);
    if (!steps) return inBand;
    if (isNaN(stepAt(steps, home))) return this.bound;
    // Dots stay centred on their step, so they go no further from a wall than they can go toward it.
    return Math.min(inBand, Math.max(END_ROOM, Math.min(Math.abs(home - this.min), Math.abs(this.max - home))));
  }

  /** The walls or fences that hold a row on each side. It stops just short of a fence, so that rounding can't cross it. */
  penStart(home: number): number {
    const side = this.side(home);
    const wall = side < 0 ? -Number.MAX_VALUE : side ? this.max + 2 * EDGE_TOLERANCE : this.limits[0];
    const count = countBelow(this.fences, home - EDGE_TOLERANCE);
    return Math.min(home, count ? Math.max(wall, this.fences[count - 1] + EDGE_TOLERANCE) : wall);
  }

  penEnd(home: number): number {
    const side = this.side(home);
    const wall = side > 0 ? Number.MAX_VALUE : side ? this.min - 2 * EDGE_TOLERANCE : this.limits[1];
    const count = countBelow(this.fences, home + EDGE_TOLERANCE);
    return Math.max(home, count < this.fences.length ? Math.min(wall, this.fences[count] - EDGE_TOLERANCE) : wall);
  }

  /** The ends of a row's region. */
  low(home: number): number {
    return Math.max(this.penStart(home), home - this.leeway(home));
  }

  high(home: number): number {
    return Math.min(this.penEnd(home), home + this.leeway(home));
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

export const AXES = ["x", "y"] as const;

/** The frame and its dams alone, with no categories and no bound. The frame is moved outward by some pixels. */
export function frameOnly(walls: Walls, by = 0): Walls {
  const [x, y] = [walls.x, walls.y].map(({min, max, dams}) => new Axis(min - by, max + by, {fences: dams, dams}));
  return {x, y, maxShift: Infinity};
}

/** The same frame and bound, with no categories. */
export function withoutBands(walls: Walls): Walls {
  return {...walls, x: walls.x.withBand(0), y: walls.y.withBand(0)};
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

export function isInside(walls: Walls, x: number, y: number): boolean {
  return !walls.x.side(x) && !walls.y.side(y);
}
