// What labels must keep clear of: what the chart has drawn, and the labels and leaders that have their places.
import {clamp} from "../core/space/columns.js";
import {type Box, type Segment, cross, cuts, grown, meet} from "./boxes.js";
import {Tally} from "./tally.js";

/** The room that a label takes. If it is rotated, that is some `parts` of its box. */
export interface Taken {
  box: Box;
  parts?: Box[];
  leader?: Segment;
  /** Whether it is on the board now. */
  isPlaced?: boolean;
}

/**
 * What it costs to hide a pixel of a dot: 10 for a lone dot of 1.3 px, and a steep power of its radius within these
 * limits. A speck says little alone, but a reader looks for each dot that is large enough to count.
 */
const WEIGHTS = [2, 4000];

export class Board {
  /** The weights of the pixels that dots touch, and the dots' centres. */
  readonly ink: Tally;
  readonly centres: Tally;
  /** The pixels of other text, which no label may cover, and of lines, which one covers only if it must. */
  readonly text: Tally;
  readonly lines: Tally;
  /** A chart has room for a few hundred labels, so a list is enough. */
  private readonly taken: Taken[] = [];

  /** Labels stay within the `bounds`. */
  constructor(readonly bounds: Box) {
    [this.ink, this.centres, this.text, this.lines] = [0, 0, 0, 0].map(() => new Tally(bounds));
  }

  addDot(x: number, y: number, r: number): void {
    this.centres.count(x, y);
    const area = (r / 1.3) ** 2;
    this.ink.cover(x, y, r, clamp(10 * area * area * area, WEIGHTS[0], WEIGHTS[1]));
  }

  /** A zoom may make a line very long, so only its part within the bounds is walked. */
  addLine([x1, y1]: number[], [x2, y2]: number[]): void {
    const {left, top, right, bottom} = grown(this.bounds, 1);
    const within = (from: number, to: number, least: number, most: number): number[] =>
      [least, most].map((side) => (side - from) / (to - from)).sort((a, b) => a - b);
    const [across, down] = [within(x1, x2, left, right), within(y1, y2, top, bottom)];
    const [end, step] = [Math.min(1, across[1], down[1]), 1 / Math.hypot(x2 - x1, y2 - y1)];
    for (let t = Math.max(0, across[0], down[0]); t <= end && t + step > t; t += step)
      this.lines.cover(x1 + t * (x2 - x1), y1 + t * (y2 - y1), 0.75);
  }

  /** Call it after the last addition, and before the first question. */
  seal(): void {
    for (const tally of [this.ink, this.centres, this.text, this.lines]) tally.seal();
  }

  /**
   * Up to `most` of the placements that are in the way of another. Its box keeps a gap `across` and `down` from theirs,
   * and no leader passes through a box or another leader.
   */
  inWayOf(own: Taken, across: number, down: number, most = 1): Taken[] {
    const found: Taken[] = [];
    for (let k = 0; k < this.taken.length && found.length < most; ++k) {
      const other = this.taken[k];
      const isInWay =
        (meet(own.box, other.box, across, down) && partsMeet(own, other, across, down)) ||
        isCut(own, other) ||
        isCut(other, own) ||
        (own.leader && other.leader && cross(own.leader, other.leader));
      if (!isInWay) continue;
      // The next place that is asked about is near this one, so what was in the way is tried first.
      this.taken.copyWithin(1, 0, k)[0] = other;
      found.push(other);
    }
    return found;
  }

  add(taken: Taken): void {
    this.taken.push(taken);
    taken.isPlaced = true;
  }

  remove(taken: Taken): void {
    this.taken.splice(this.taken.indexOf(taken), 1);
    taken.isPlaced = false;
  }
}

function partsMeet(a: Taken, b: Taken, across: number, down: number): boolean {
  if (!a.parts && !b.parts) return true;
  return (a.parts ?? [a.box]).some((one) => (b.parts ?? [b.box]).some((other) => meet(one, other, across, down)));
}

function isCut({box, parts}: Taken, {leader}: Taken): boolean {
  return !!leader && cuts(leader, box, 1) && (parts?.some((part) => cuts(leader, part, 1)) ?? true);
}

/** A tally's sum under a label. The parts of a rotated one overlap, so theirs is too high, but 0 only if nothing is there. */
export function sumUnder(tally: Tally, {box, parts}: Taken): number {
  const whole = tally.sum(box);
  return whole && parts
    ? Math.min(
        whole,
        parts.reduce((sum, part) => sum + tally.sum(part), 0)
      )
    : whole;
}
