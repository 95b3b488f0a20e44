import {type Points, clamp, where} from "./columns.js";

/** A row this near to the frame is inside it: scales round, and a row on the edge must not be shut out. */
export const EDGE_TOLERANCE = 1e-6;

/**
 * Where a dot may go along one axis, given where its row truly is: inside the
 * frame if it starts inside, on its own side if it starts outside, and nearer
 * to its own category than to any other.
 */
export class Axis {
  private readonly halves = new Map<number, number[]>();

  constructor(
    readonly min: number,
    readonly max: number,
    /** The width of a category, or 0 on a continuous axis. */
    readonly band = 0,
    /** The categories' centres, rising, if they are unevenly spaced. `band` is then the least gap. */
    centres: number[] = []
  ) {
    centres.forEach((at, k) =>
      this.halves.set(
        at,
        [at - centres[k - 1], centres[k + 1] - at].map((gap) => (gap || band) / 2)
      )
    );
  }

  /** How far a category reaches toward lower values, on side 0, or toward higher ones. */
  halfBand(centre: number, side: 0 | 1): number {
    return (this.halves.size && this.halves.get(centre)?.[side]) || this.band / 2;
  }

  get length(): number {
    return this.max - this.min;
  }

  /** -1 before the frame, 0 inside it, 1 past it. */
  side(home: number): number {
    return home < this.min - EDGE_TOLERANCE ? -1 : home > this.max + EDGE_TOLERANCE ? 1 : 0;
  }

  low(home: number): number {
    const side = this.side(home);
    const wall =
      side < 0 ? -Number.MAX_VALUE : side ? Math.min(home, this.max + 2 * EDGE_TOLERANCE) : Math.min(home, this.min);
    return this.band ? Math.max(wall, home - 0.998 * this.halfBand(home, 0)) : wall;
  }

  high(home: number): number {
    const side = this.side(home);
    const wall =
      side > 0 ? Number.MAX_VALUE : side ? Math.max(home, this.min - 2 * EDGE_TOLERANCE) : Math.max(home, this.max);
    return this.band ? Math.min(wall, home + 0.998 * this.halfBand(home, 1)) : wall;
  }

  confine(value: number, home: number): number {
    if (!this.band && value >= this.min && value <= this.max && home >= this.min && home <= this.max) return value;
    return clamp(value, this.low(home), this.high(home));
  }
}

export interface Walls {
  x: Axis;
  y: Axis;
}

/** The walls moved outward, with no categories. */
export function widen({x, y}: Walls, by: number): Walls {
  return {x: new Axis(x.min - by, x.max + by), y: new Axis(y.min - by, y.max + by)};
}

/** How many rows start inside the frame and end outside it. */
export function countEscaped(walls: Walls, home: Points, {x, y}: Points): number {
  return where(x.length, (i) => isInside(walls, home.x[i], home.y[i]) && !isInside(walls, x[i], y[i])).length;
}

export function isInside(walls: Walls, x: number, y: number): boolean {
  return !walls.x.side(x) && !walls.y.side(y);
}

export function countInside(walls: Walls, {x, y}: Points): number {
  let count = 0;
  for (let i = 0; i < x.length; ++i) count += +isInside(walls, x[i], y[i]);
  return count;
}
