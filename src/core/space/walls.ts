import {type Stepping, stepAt} from "../stepped.js";
import {type Points, clamp, where} from "./columns.js";

/** A row this near to the frame is inside it: scales round, and a row on the edge must not be shut out. */
export const EDGE_TOLERANCE = 1e-6;

/** The pixels that it takes to centre a pile on a value at the end of an axis. */
export const END_ROOM = 8;

/** What an axis has, beside its two walls. */
export interface AxisRules {
  /** The width of a category or a step, or 0 on a continuous axis. */
  band: number;
  /** The furthest that a dot may move along this axis, unless it is in a band. */
  leave: number;
  /** The same for a dot in a band. */
  bandLeave: number;
  /** Its steps, which are its bands if it has any. Without a band they are too close to keep dots apart. */
  steps: Stepping | undefined;
  /** Where the axis's values end, and how far a row that is at such an end may go. */
  ends: Record<"start" | "end" | "before" | "after", number>;
}

/**
 * Where a dot may go along one axis, given where its row truly is: inside the
 * frame if it starts inside, on its own side if it starts outside, within its
 * leave, nearer to its own category than to any other, and not past an end
 * of the axis unless it starts there.
 */
export class Axis implements AxisRules {
  readonly band: number;
  readonly leave: number;
  readonly bandLeave: number;
  readonly steps: Stepping | undefined;
  readonly ends: AxisRules["ends"];

  constructor(
    readonly min: number,
    readonly max: number,
    {band = 0, leave = Infinity, bandLeave = leave, steps, ends}: Partial<AxisRules> = {}
  ) {
    this.band = band;
    this.leave = leave;
    this.bandLeave = bandLeave;
    this.steps = steps;
    this.ends = ends ?? {start: min, end: max, before: min, after: max};
  }

  get length(): number {
    return this.max - this.min;
  }

  /** The room that each category or step has, or 0. */
  get gap(): number {
    return this.band || (this.steps?.gap ?? 0);
  }

  /** The same frame and bands, with another leave. */
  withLeave(leave: number): Axis {
    return new Axis(this.min, this.max, {...this, leave, bandLeave: leave});
  }

  /** The same axis, with its steps as bands however close they are. */
  withBands(): Axis {
    return new Axis(this.min, this.max, {...this, band: this.gap});
  }

  /** The same axis, taken as continuous. */
  withoutBands(): Axis {
    return new Axis(this.min, this.max, {...this, band: 0});
  }

  /** Whether two rising values have an end of the axis between them, which only the outer one may pass. */
  parts(first: number, second: number): boolean {
    const [start, end] = [this.ends.start + EDGE_TOLERANCE, this.ends.end - EDGE_TOLERANCE];
    return (first <= start && start < second) || (first < end && end <= second);
  }

  /** -1 before the frame, 0 inside it, 1 past it. */
  side(home: number): number {
    return home < this.min - EDGE_TOLERANCE ? -1 : home > this.max + EDGE_TOLERANCE ? 1 : 0;
  }

  /** How far a dot may go to either side, where no wall stops it. */
  reach(home: number): number {
    const {band, steps} = this;
    if (!band) return this.leave;
    const inBand = Math.min(this.bandLeave, 0.499 * band);
    if (!steps) return inBand;
    if (isNaN(stepAt(steps, home))) return this.leave;
    // Dots stay centred on their step, so they go no further from a wall than they can go toward it.
    return Math.min(inBand, Math.max(END_ROOM, Math.min(Math.abs(home - this.min), Math.abs(this.max - home))));
  }

  low(home: number): number {
    const side = this.side(home);
    const inner = home > this.ends.start + EDGE_TOLERANCE ? this.ends.start : this.ends.before;
    const wall = side < 0 ? -Number.MAX_VALUE : Math.min(home, side ? this.max + 2 * EDGE_TOLERANCE : inner);
    return Math.max(wall, home - this.reach(home));
  }

  high(home: number): number {
    const side = this.side(home);
    const inner = home < this.ends.end - EDGE_TOLERANCE ? this.ends.end : this.ends.after;
    const wall = side > 0 ? Number.MAX_VALUE : Math.max(home, side ? this.min - 2 * EDGE_TOLERANCE : inner);
    return Math.min(wall, home + this.reach(home));
  }

  confine(value: number, home: number): number {
    const isFramed = value >= this.ends.start && value <= this.ends.end && home >= this.min && home <= this.max;
    if (isFramed && !this.band && Math.abs(value - home) <= this.leave) return value;
    return clamp(value, this.low(home), this.high(home));
  }
}

export interface Walls {
  x: Axis;
  y: Axis;
  /** The furthest that a dot may move in any direction. */
  maxShift: number;
}

/** The frame alone, with no categories and no bound, moved outward by some pixels. */
export function frameOnly({x, y}: Walls, by = 0): Walls {
  return {x: new Axis(x.min - by, x.max + by), y: new Axis(y.min - by, y.max + by), maxShift: Infinity};
}

/** The same frame and bands, with one leave along both axes, and a bound on the distance. */
export function withBound({x, y}: Walls, leave: number, maxShift = leave): Walls {
  return {x: x.withLeave(leave), y: y.withLeave(leave), maxShift};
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

/** How many rows start inside the frame and end outside it. */
export function countEscaped(walls: Walls, home: Points, {x, y}: Points): number {
  return where(x.length, (i) => isInside(walls, home.x[i], home.y[i]) && !isInside(walls, x[i], y[i])).length;
}

export function isInside(walls: Walls, x: number, y: number): boolean {
  return !walls.x.side(x) && !walls.y.side(y);
}
