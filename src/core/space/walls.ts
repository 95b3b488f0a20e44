import {type Points, clamp, where} from "./columns.js";

/** A row this near to the frame is inside it: scales round, and a row on the edge must not be shut out. */
export const EDGE_TOLERANCE = 1e-6;

/** The pixels that it takes to centre a pile on a value at the end of an axis. */
export const END_ROOM = 8;

/**
 * Where a dot may go along one axis, given where its row truly is: inside the
 * frame if it starts inside, on its own side if it starts outside, within its
 * leave, nearer to its own category than to any other, and not past an end
 * of the axis unless it starts there.
 */
export class Axis {
  constructor(
    readonly min: number,
    readonly max: number,
    /** The width of a category or a step, or 0 on a continuous axis. */
    readonly band = 0,
    /** The furthest that a dot may move along this axis. */
    readonly leave = Infinity,
    /** Whether dots must stay centred on their value, and so go no further from a wall than they can go toward it. */
    private readonly isCentred = false,
    /** Where the axis's values end, and how far a row that is at such an end may go. */
    readonly ends = {start: min, end: max, before: min, after: max}
  ) {}

  get length(): number {
    return this.max - this.min;
  }

  /** The same frame and bands, with another leave, and no centring. */
  withLeave(leave: number): Axis {
    return new Axis(this.min, this.max, this.band, leave, false, this.ends);
  }

  /** -1 before the frame, 0 inside it, 1 past it. */
  side(home: number): number {
    return home < this.min - EDGE_TOLERANCE ? -1 : home > this.max + EDGE_TOLERANCE ? 1 : 0;
  }

  /** How far a dot may go to either side, where no wall stops it. */
  reach(home: number): number {
    if (!this.band) return this.leave;
    const toWall = Math.min(Math.abs(home - this.min), Math.abs(this.max - home));
    return Math.min(this.leave, 0.499 * this.band, this.isCentred ? Math.max(END_ROOM, toWall) : Infinity);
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

/** How many dots stand where their rows may not. */
export function countStrays(walls: Walls, home: Points, {x, y}: Points): number {
  const copy = {x: x.slice(), y: y.slice()};
  return where(x.length, (i) => confine(copy, i, home.x[i], home.y[i], walls)).length;
}

/** How many rows start inside the frame and end outside it. */
export function countEscaped(walls: Walls, home: Points, {x, y}: Points): number {
  return where(x.length, (i) => isInside(walls, home.x[i], home.y[i]) && !isInside(walls, x[i], y[i])).length;
}

export function isInside(walls: Walls, x: number, y: number): boolean {
  return !walls.x.side(x) && !walls.y.side(y);
}
