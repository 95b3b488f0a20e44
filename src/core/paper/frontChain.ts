import type {Circles} from "../space/columns.js";
import {doubled} from "../space/table.js";

/** A full turn of the pseudo-angle. */
export const TURN = 4;

/** A circle that spans many sectors is listed under runs of 2 to this power of them, to keep its entries few. */
const WIDE = 6;

/** Rises with the angle from the positive x axis, from 0 to 4, at a tenth of the cost of atan2. */
export function pseudoAngle(x: number, y: number): number {
  const p = x / (Math.abs(x) + Math.abs(y) || 1);
  return y < 0 ? 3 + p : 1 - p;
}

/** The shorter way from one pseudo-angle to another. */
export function turn(from: number, to: number): number {
  const angle = to - from;
  return angle > TURN / 2 ? angle - TURN : angle < -TURN / 2 ? angle + TURN : angle;
}

/**
 * The ring of tangent circles around a growing packing, in order of rising
 * angle. Two tables by angle make its questions take constant time: which
 * circle lies in a direction, and which circles a newcomer could hit.
 */
export class FrontChain {
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly angle: Float64Array;
  /** For a circle that has left the chain, the one that covered it; else 0. */
  private readonly coveredBy: Int32Array;
  private length = 0;
  private sectors = 0;
  /** For each sector, the last circle centred in it. */
  private latest = new Int32Array(0);
  /** For each sector and ring, hashed, the first entry in its list of circles. */
  private heads = new Int32Array(0);
  /** Two numbers an entry: a circle, and the next entry. Entry 0 ends a list. */
  private entries = new Int32Array(4096);
  private used = 2;
  private mostUsed = 0;
  private hasWide = false;
  /** The sectors and rings that `locate` found. */
  private firstSector = 0;
  private lastSector = 0;
  private firstRing = 0;
  private lastRing = 0;
  /** Circles that are placed outside the chain and are not part of it. */
  private readonly strays: number[] = [];

  /** Starts from circles 0, 1 and 2, which must surround the origin. */
  constructor(
    private readonly circles: Circles,
    private readonly ringWidth: number
  ) {
    const {x, y} = circles;
    this.next = new Int32Array(x.length);
    this.previous = new Int32Array(x.length);
    this.coveredBy = new Int32Array(x.length);
    this.angle = new Float64Array(x.length);
    for (let i = 0; i < 3; ++i) {
      this.previous[(this.next[i] = (i + 1) % 3)] = i;
      this.angle[i] = pseudoAngle(x[i], y[i]);
    }
    this.length = 3;
    this.index(0);
  }

  get size(): number {
    return this.length;
  }

  /** The circle that starts the link across a direction, if that is within `window` steps of the table's guess. */
  find(direction: number, window: number): number {
    const {coveredBy, angle, next, previous} = this;
    const sector = Math.floor((direction * this.sectors) / TURN) & (this.sectors - 1);
    let a = this.latest[sector];
    while (coveredBy[a]) a = coveredBy[a];
    this.latest[sector] = a;
    for (let step = 0; step < window && turn(angle[a], direction) < 0; ++step) a = previous[a];
    for (let step = 0; step < window && turn(angle[next[a]], direction) > 0; ++step) a = next[a];
    return a;
  }

  /** Any circle of the chain, or stray, that circle `i` overlaps, other than `a` and `b`; else -1. */
  hit(i: number, a: number, b: number): number {
    this.locate(i);
    const found = this.hitAt(0, i, a, b);
    return found < 0 && this.hasWide ? this.hitAt(WIDE, i, a, b) : found;
  }

  private hitAt(level: number, i: number, a: number, b: number): number {
    const {heads, entries, coveredBy} = this;
    for (let ring = this.firstRing; ring <= this.lastRing; ++ring) {
      for (let sector = this.firstSector >> level; sector <= this.lastSector >> level; ++sector) {
        const slot = this.slot(sector, ring, level);
        for (let entry = heads[slot], before = 0; entry; entry = entries[entry + 1]) {
          const j = entries[entry];
          if (coveredBy[j]) {
            if (before) entries[before + 1] = entries[entry + 1];
            else heads[slot] = entries[entry + 1];
          } else if (j !== a && j !== b && this.overlap(i, j)) return j;
          else before = entry;
        }
      }
    }
    return -1;
  }

  overlap(i: number, j: number): boolean {
    const {x, y, r} = this.circles;
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const reach = (r[i] + r[j]) * (1 - 1e-9); // a third tangent circle is no hit
    return dx * dx + dy * dy < reach * reach;
  }

  /** Links circle `i` between `a` and `b`, and drops the circles that were there. */
  splice(a: number, i: number, b: number): void {
    const {next, previous} = this;
    for (let j = next[a]; j !== b; j = next[j], --this.length) this.coveredBy[j] = i;
    next[a] = previous[b] = i;
    previous[i] = a;
    next[i] = b;
    // The tables are made anew when the chain outgrows them, or when dropped circles fill them.
    if (++this.length > 2 * this.sectors || this.used > this.mostUsed) this.index(i);
    else this.enter(i, true);
  }

  addStray(i: number): void {
    this.strays.push(i);
    this.enter(i, false);
  }

  private index(start: number): void {
    this.sectors = 2 ** Math.ceil(Math.log2(this.length + 1));
    this.latest = new Int32Array(this.sectors).fill(-1);
    this.heads = new Int32Array(2 * this.sectors);
    this.used = 2;
    this.hasWide = false;
    for (let i = start, k = 0; k < this.length; ++k, i = this.next[i]) this.enter(i, true);
    for (const i of this.strays) this.enter(i, false);
    this.mostUsed = 2 * this.used + 56 * this.sectors;
    for (let k = 0, last = start; k < 2 * this.sectors; ++k) {
      const sector = k % this.sectors;
      if (this.latest[sector] >= 0) last = this.latest[sector];
      else if (k >= this.sectors) this.latest[sector] = last;
    }
  }

  private enter(i: number, linked: boolean): void {
    if (linked) this.latest[Math.floor((this.angle[i] * this.sectors) / TURN) & (this.sectors - 1)] = i;
    this.locate(i);
    const level = this.sectors > 4 << WIDE && this.lastSector - this.firstSector > 1 << (WIDE - 1) ? WIDE : 0;
    this.hasWide ||= level > 0;
    for (let ring = this.firstRing; ring <= this.lastRing; ++ring) {
      for (let sector = this.firstSector >> level; sector <= this.lastSector >> level; ++sector) {
        if (this.used === this.entries.length) this.entries = doubled(this.entries);
        const slot = this.slot(sector, ring, level);
        this.entries[this.used] = i;
        this.entries[this.used + 1] = this.heads[slot];
        this.heads[slot] = this.used;
        this.used += 2;
      }
    }
  }

  private slot(sector: number, ring: number, level: number): number {
    return ((sector & ((this.sectors >> level) - 1)) + Math.imul(ring + 1000 * level, 40503)) & (2 * this.sectors - 1);
  }

  /** Finds the sectors and rings that circle `i` may touch. Circles that overlap have one of each in common. */
  private locate(i: number): void {
    const {x, y, r} = this.circles;
    const distance = Math.sqrt(x[i] * x[i] + y[i] * y[i]);
    const near = distance - r[i];
    // The half angle is at most r / (distance - r), and the pseudo-angle changes no faster than the angle.
    let half = near > r[i] / 2 ? r[i] / near : TURN / 2;
    // Its rate here is known, and within a small angle h the rate grows by less than 3h.
    const rate = distance / (Math.abs(x[i]) + Math.abs(y[i]));
    if (half < 0.2) half *= rate * rate * (1 + 3 * half);
    const scale = this.sectors / TURN;
    this.firstSector = Math.floor((this.angle[i] - half) * scale) | 0;
    this.lastSector = Math.floor((this.angle[i] + half) * scale) | 0;
    this.firstRing = (near / this.ringWidth) | 0;
    this.lastRing = ((distance + r[i]) / this.ringWidth) | 0;
  }
}
