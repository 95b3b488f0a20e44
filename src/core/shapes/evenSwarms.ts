// Swarms whose dots have one size, but for those that would be too few to see, or are in one heavy pile.
import {clamp, concat, gather, where} from "../space/columns.js";
import type {Axis} from "../space/walls.js";
import {dodge} from "./dodge.js";
import {type Grid, type Stretch, fullness, standInLines} from "./lines.js";
import type {Swarm} from "./swarms.js";
import {ROUNDED, type Tie, findHeavyPiles, findTies, usualGap} from "./ties.js";

/** Dots in lines are this many radii apart, which leaves them as dark as a full crowd, and room for an update. */
const PITCH = 2.16;

/** The rows of a swarm from one place in its values to another. */
interface Part extends Stretch {
  from: number;
  isPile: boolean;
}

/** The swarms of a chart, in all its facets. */
export class EvenSwarms {
  private readonly parts: Map<Swarm, Part[]>;
  /** The usual gap between rounded values, or 0. */
  private readonly gap: number;

  /** Equal values may stand as far as `tolerance` to either side of their place on the `axis`. */
  constructor(
    swarms: Swarm[],
    private readonly axis: Axis,
    private readonly tolerance: number
  ) {
    const piles = swarms.map(({values}) => findHeavyPiles(values));
    this.gap = usualGap(swarms, piles);
    this.parts = new Map(swarms.map((swarm, k) => [swarm, this.split(swarm, piles[k])]));
  }

  /**
   * The radius, up to `largest`, at which the fullest place fits. Rather than go below `visible` for a heavy pile, it
   * leaves the pile to shrink alone, and the other places at half its width.
   */
  fit(largest: number, visible: number): number {
    const parts = [...this.parts.values()].flat();
    const rest = parts.filter(({isPile}) => !isPile);
    const greatest = this.fitOf(parts, largest);
    // Dots that are a little wider than the gap between values would zigzag.
    const whole =
      this.gap > 0.7 * PITCH * greatest ? this.fitOf(parts, Math.min(greatest, this.gap / PITCH)) : greatest;
    if (rest.length === parts.length || !rest.length) return whole;
    return Math.max(whole, Math.min(visible, 0.7 * this.fitOf(rest, largest)));
  }

  /** Places a swarm's dots, in lines where they have the radius `base`. A heavy pile's `radii` are lowered in place. */
  place(swarm: Swarm, radii: Float64Array, values: Float64Array, base: number): Float64Array {
    const offsets = new Float64Array(values.length);
    const parts = this.parts.get(swarm)!;
    const wanted = concat(parts.map((part) => part.values));
    const hasRoom = (k: number): boolean =>
      wanted[k] === values[k] && !(values[k] - values[k - 1] < 2 * base || values[k + 1] - values[k] < 2 * base);
    const isLoose = values.map((_, k) => +(radii[k] > base || hasRoom(k)));
    const put = (rows: Int32Array, placed: {values: Float64Array; offsets: Float64Array}): void =>
      rows.forEach((k, at) => ([values[k], offsets[k]] = [placed.values[at], placed.offsets[at]]));

    const loose = where(values.length, (k) => isLoose[k] > 0);
    put(loose, this.loosely(gather(values, loose), gather(radii, loose), swarm.sides));
    for (const part of parts) {
      const rows = where(part.values.length, (k) => !isLoose[part.from + k]).map((k) => part.from + k);
      const r = part.isPile ? this.fitOf([part], base) : base;
      for (const k of rows) radii[k] = Math.min(radii[k], r);
      put(rows, standInLines({...part, values: gather(wanted, rows)}, this.gridOf(part, r)));
    }
    return offsets;
  }

  /** Dodges a few dots of different sizes. Equal values first make a square, or they would look like more rows. */
  private loosely(values: Float64Array, radii: Float64Array, sides: number[]): ReturnType<typeof standInLines> {
    for (const [from, to] of findTies(values)) {
      const lines = Math.min(Math.round(Math.sqrt(to - from)), 1 + Math.floor(this.tolerance / radii[from]));
      for (let k = from; k < to; ++k) {
        const line = Math.floor(((k - from) * lines) / (to - from));
        values[k] = this.axis.confine(values[k] + (line - (lines - 1) / 2) * PITCH * radii[from], values[k]);
      }
    }
    const offsets = dodge(values, radii, sides, []) ?? dodge(values, radii, [-Infinity, Infinity], [])!;
    return {values, offsets};
  }

  private gridOf({isPile}: Part, r: number): Grid {
    const pitch = PITCH * r;
    const deepest = 2 * this.tolerance + (this.gap ? pitch : 0);
    // Rounded values stand in straight rows. Other lines nest.
    const step = pitch <= this.gap ? pitch : (pitch * Math.sqrt(3)) / 2;
    return {pitch, step, depth: Math.min(deepest, this.gap || (isPile ? deepest : this.tolerance))};
  }

  /** What fits is not quite monotonic in the radius, so the search comes down from above in small steps. */
  private fitOf(parts: Part[], largest: number): number {
    for (let r = largest; ;) {
      const most = parts.reduce((most, part) => Math.max(most, fullness(part, this.gridOf(part, r))), 0);
      if (!(most > 1 && most < Infinity)) return r;
      r *= Math.min(0.98, most ** -0.25);
    }
  }

  /** Cuts a swarm at its heavy piles. The rows beside one keep out of its block. */
  private split({values, sides}: Swarm, piles: Tie[]): Part[] {
    const {axis} = this;
    const parts: Part[] = [];
    const add = (from: number, to: number, isPile: boolean, [low, high] = [-Infinity, Infinity]): void => {
      const own = values.slice(from, to);
      // Only the rows at an end of the axis may pass it, so the next value says where the lines stop.
      const [second, last] = [own.find((value) => value > own[0]), own.findLast((value) => value < own.at(-1)!)];
      const [first, final] = [own[0], own.at(-1)!];
      const ends = [
        Math.max(low, axis.low(first), second! - first < ROUNDED ? axis.low(second!) : -Infinity),
        Math.min(high, axis.high(final), final - last! < ROUNDED ? axis.high(last!) : Infinity)
      ];
      ends[1] = Math.max(...ends);
      if (to > from)
        parts.push({values: own.map((value) => clamp(value, ends[0], ends[1])), from, isPile, sides, ends});
    };
    const half = Math.min(this.tolerance, this.gap / 2 || Infinity);
    const clear = Math.min(1.25 * this.tolerance, this.gap / 2 || Infinity);
    let [start, low] = [0, -Infinity];
    for (const [from, to] of piles) {
      add(start, from, false, [low, values[from] - clear]);
      add(from, to, true, [values[from] - half, values[from] + half]);
      [start, low] = [to, values[from] + clear];
    }
    add(start, values.length, false, [low, Infinity]);
    return parts;
  }
}
