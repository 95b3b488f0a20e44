import {doubled} from "../space/table.js";
import {ANGLE, R, STRIDE, TURN, Y, overlap, pseudoAngle, turn} from "./circles.js";

/** In `links`, a circle's place holds the next circle. Then come the one before, and the one that covered it, or 0. */
export const PREVIOUS = 1;
const COVER = 2;

/** A circle that spans many sectors is listed under runs of 2 to this power of them, to keep its entries few. */
const WIDE = 6;

/**
 * The width of a ring, in typical radii of the chain, and at the least in largest radii of the packing.
 * Narrow rings cost entries; wide ones hold many circles.
 */
const RING_WIDTH = 16;
const LEAST_RING = 1 / 8;

/** For each circle of the chain: the sectors across its width, the slots of the table, and the numbers in `entries`. */
const SECTORS = 1.5;
const SLOTS = 4;
const ENTRIES = 40;

function powerOfTwo(least: number): number {
  return 1 << Math.ceil(Math.log2(least + 1));
}

/**
 * The ring of tangent circles around a growing packing, in order of rising
 * angle. Two tables by angle make its questions take constant time: which
 * circle lies in a direction, and which circles a newcomer could hit.
 */
export class FrontChain {
  readonly links: Int32Array;
  private length = 0;
  private sectors = 0;
  private ringsPerUnit = NaN;
  private readonly narrowest: number;
  /** For each sector, the last circle centred in it. */
  private latest = new Int32Array(0);
  /** For each sector and ring, hashed, the first entry in its list of circles. */
  private heads = new Int32Array(0);
  /** Two numbers an entry: a circle, and the next entry. Entry 0 ends a list. */
  private entries = new Int32Array(4096);
  private used = 2;
  private mostUsed = 0;
  private longest = 0;
  private hasWide = false;
  /** The circle that `locate` saw last, and the sectors and rings that it found. */
  private located = -1;
  private locatedX = NaN;
  private locatedY = NaN;
  private firstSector = 0;
  private lastSector = 0;
  private firstRing = 0;
  private lastRing = 0;
  /** Circles that are placed outside the chain and are not part of it. */
  private readonly strays: number[] = [];

  /** Starts from the first three circles, which must surround the origin. */
  constructor(
    private readonly circles: Float64Array,
    largest: number
  ) {
    this.narrowest = LEAST_RING * largest;
    const links = (this.links = new Int32Array(circles.length));
    for (let i = 0; i < 3 * STRIDE; i += STRIDE) {
      links[i] = (i + STRIDE) % (3 * STRIDE);
      links[links[i] + PREVIOUS] = i;
      circles[i + ANGLE] = pseudoAngle(circles[i], circles[i + Y]);
    }
    this.length = 3;
    this.index(0);
  }

  get size(): number {
    return this.length;
  }

  /** The circle that starts the link across a direction, if that is within `window` steps of the table's guess. */
  find(direction: number, window: number): number {
    const {circles, links} = this;
    const sector = ((direction * this.sectors) / TURN) & (this.sectors - 1);
    let a = this.latest[sector];
    while (links[a + COVER]) a = links[a + COVER];
    this.latest[sector] = a;
    for (let step = 0; step < window && turn(circles[a + ANGLE], direction) < 0; ++step) a = links[a + PREVIOUS];
    for (let step = 0; step < window && turn(circles[links[a] + ANGLE], direction) > 0; ++step) a = links[a];
    return a;
  }

  /** Any circle of the chain, or stray, that circle `i` overlaps, other than `a` and `b`; else -1. */
  hit(i: number, a: number, b: number): number {
    this.locate(i);
    const found = this.hitAt(0, i, a, b);
    return found < 0 && this.hasWide ? this.hitAt(WIDE, i, a, b) : found;
  }

  private hitAt(level: number, i: number, a: number, b: number): number {
    const {heads, entries, circles, firstSector, lastSector, lastRing} = this;
    for (let ring = this.firstRing; ring <= lastRing; ++ring) {
      for (let sector = firstSector >> level; sector <= lastSector >> level; ++sector) {
        const slot = this.slot(sector, ring, level);
        for (let entry = heads[slot], before = 0; entry; entry = entries[entry + 1]) {
          const j = entries[entry];
          if (circles[j + R] < 0) {
            if (before) entries[before + 1] = entries[entry + 1];
            else heads[slot] = entries[entry + 1];
          } else if (overlap(circles, i, j) && j !== a && j !== b) return j;
          else before = entry;
        }
      }
    }
    return -1;
  }

  /** Links circle `i` between `a` and `b`, and drops the circles that were there. */
  splice(a: number, i: number, b: number): void {
    const {circles, links} = this;
    for (let j = links[a]; j !== b; j = links[j], --this.length) {
      links[j + COVER] = i;
      circles[j + R] *= -1;
    }
    links[a] = links[b + PREVIOUS] = i;
    links[i + PREVIOUS] = a;
    links[i] = b;
    // The tables are made anew when the chain outgrows them, or when dropped circles fill them.
    if (++this.length > this.longest || this.used > this.mostUsed) this.index(i);
    else this.enter(i, true);
  }

  addStray(i: number): void {
    this.strays.push(i);
    this.enter(i, false);
  }

  private index(start: number): void {
    const {circles, links} = this;
    let [logs, angles] = [0, 0];
    for (let i = start, k = 0; k < this.length; ++k, i = links[i]) {
      logs += Math.log(circles[i + R]);
      angles +=
        circles[i + R] / Math.max(circles[i + R], Math.sqrt(circles[i] * circles[i] + circles[i + Y] * circles[i + Y]));
    }
    // Sectors follow the circles' width, and not their number: a chain that branches is far longer than its way round.
    this.sectors = powerOfTwo(SECTORS * this.length * Math.min(1, Math.PI / angles));
    this.ringsPerUnit = 1 / Math.max(this.narrowest, RING_WIDTH * Math.exp(logs / this.length));
    this.latest = new Int32Array(this.sectors).fill(-1);
    this.heads = new Int32Array(powerOfTwo(SLOTS * this.length));
    this.used = 2;
    this.hasWide = false;
    this.located = -1;
    this.longest = 2 * this.length;
    for (let i = start, k = 0; k < this.length; ++k, i = links[i]) this.enter(i, true);
    for (const i of this.strays) this.enter(i, false);
    this.mostUsed = 2 * this.used + ENTRIES * this.length;
    for (let k = 0, last = start; k < 2 * this.sectors; ++k) {
      const sector = k % this.sectors;
      if (this.latest[sector] >= 0) last = this.latest[sector];
      else if (k >= this.sectors) this.latest[sector] = last;
    }
  }

  private enter(i: number, linked: boolean): void {
    const {circles} = this;
    if (linked) this.latest[((circles[i + ANGLE] * this.sectors) / TURN) & (this.sectors - 1)] = i;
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
    return ((sector & ((this.sectors >> level) - 1)) + Math.imul(ring + 1000 * level, 40503)) & (this.heads.length - 1);
  }

  /** Finds the sectors and rings that circle `i` may touch. Circles that overlap have one of each in common. */
  private locate(i: number): void {
    const {circles} = this;
    // A circle is nearly always entered where it was last tried.
    if (i === this.located && circles[i] === this.locatedX && circles[i + Y] === this.locatedY) return;
    this.located = i;
    this.locatedX = circles[i];
    this.locatedY = circles[i + Y];
    const distance = Math.sqrt(circles[i] * circles[i] + circles[i + Y] * circles[i + Y]);
    const near = distance - circles[i + R];
    // The half angle is at most r / (distance - r), and the pseudo-angle changes no faster than the angle.
    let half = near > circles[i + R] / 2 ? circles[i + R] / near : TURN / 2;
    // Its rate here is known, and within a small angle h the rate grows by less than 3h.
    const rate = distance / (Math.abs(circles[i]) + Math.abs(circles[i + Y]));
    if (half < 0.2) half *= rate * rate * (1 + 3 * half);
    const scale = this.sectors / TURN;
    this.firstSector = Math.floor((circles[i + ANGLE] - half) * scale) | 0;
    this.lastSector = Math.floor((circles[i + ANGLE] + half) * scale) | 0;
    this.firstRing = (near * this.ringsPerUnit) | 0;
    this.lastRing = ((distance + circles[i + R]) * this.ringsPerUnit) | 0;
  }
}
