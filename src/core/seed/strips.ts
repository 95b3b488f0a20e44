// Circles that have their places in a swarm, by strips across its value axis.
import {doubled} from "../space/table.js";

/** Circles stand apart by this share of their radii, so that rounding can't make them overlap. */
const CLEARANCE = 1e-9;

/** The numbers of an entry: a value, the least and the greatest offset, and a radius. A circle has one offset. */
const STRIDE = 4;

export class Strips {
  private readonly strips = new Map<number, number[]>();
  private starts = new Float64Array(64);
  private ends = new Float64Array(64);

  /** A strip has this `width`. If it has more than the `most` entries, those that are near each other become one solid run. */
  constructor(
    private readonly width: number,
    private readonly most: number
  ) {}

  add(value: number, offset: number, r: number): void {
    const [first, count] = this.stripsUnder(value, r);
    for (let k = 0; k < count; ++k) {
      const entries = this.strips.get(first + k) ?? this.strips.set(first + k, []).get(first + k)!;
      if (entries.push(value, offset, offset, r) % (STRIDE * this.most) === 0) this.merge(first + k, entries);
    }
  }

  /** The free offsets for a circle that are nearest to a `target`, below it and above it. Both are the target if that is free. */
  freeAround(value: number, r: number, target: number): [below: number, above: number] {
    const count = this.listBlocked(value, r);
    const [starts, ends] = [this.starts, this.ends].map((all) => all.subarray(0, count).sort());
    // With both lists sorted, a blocked stretch ends wherever an end comes before the next start.
    for (let k = 0, from = 0; k < count && starts[from] < target; ++k) {
      if (k + 1 < count && starts[k + 1] < ends[k]) continue;
      const slack = 2 * CLEARANCE * (r + Math.abs(target));
      if (ends[k] > target + slack && starts[from] < target - slack) return [starts[from], ends[k]];
      from = k + 1;
    }
    return [target, target];
  }

  private stripsUnder(value: number, r: number): [first: number, count: number] {
    const first = Math.floor((value - r) / this.width);
    return [first, Math.floor((value + r) / this.width) - first + 1];
  }

  /** Lists the stretches of offsets at which a circle would overlap an entry, and returns how many there are. */
  private listBlocked(value: number, r: number): number {
    const [first, strips] = this.stripsUnder(value, r);
    let count = 0;
    for (let k = 0; k < strips; ++k) {
      const entries = this.strips.get(first + k) ?? [];
      while (count + entries.length > this.starts.length)
        [this.starts, this.ends] = [doubled(this.starts), doubled(this.ends)];
      for (let at = 0; at < entries.length; at += STRIDE) {
        const contact = (r + entries[at + 3]) * (1 + CLEARANCE);
        const along = entries[at + 3] ? entries[at] - value : 0;
        if (Math.abs(along) >= contact) continue;
        const half = Math.sqrt(contact * contact - along * along);
        this.starts[count] = entries[at + 1] - half;
        this.ends[count++] = entries[at + 2] + half;
      }
    }
    return count;
  }

  /** Joins the entries of a strip that leave no gap of its width. A run has no radius, and blocks the whole strip. */
  private merge(strip: number, entries: number[]): void {
    const runs = Array.from({length: entries.length / STRIDE}, (_, k) => {
      const [, from, to, r] = entries.slice(STRIDE * k, STRIDE * (k + 1));
      return [from - r, to + r];
    }).sort((a, b) => a[0] - b[0]);
    const merged: number[] = [];
    for (const [from, to] of runs)
      if (from < merged.at(-2)! + this.width) merged[merged.length - 2] = Math.max(to, merged.at(-2)!);
      else merged.push(0, from, to, 0);
    this.strips.set(strip, merged);
  }
}
