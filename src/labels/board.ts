// What labels must keep clear of: what the chart has drawn, and the labels and leaders that have their places.
import {clamp} from "../core/space/columns.js";
import {type Box, type Segment, cross, cuts, gapTo, grown, meet, pointOf} from "./boxes.js";
import {Tally} from "./tally.js";

/** The room that a label takes. If it is rotated, that is some `parts` of its box. */
export interface Taken {
  box: Box;
  parts?: Box[];
  leader?: Segment;
  /** The dot that it names. No other leader may graze that, but for those of a fan, which leave a huddle together. */
  dot?: {x: number; y: number; r: number};
  isFanned?: boolean;
  /** Whether it lies over dots or a line. */
  halo?: boolean;
  /** Whether it is on the board now. */
  isPlaced?: boolean;
}

/** A leader that passes this near to a named dot seems to point at it. */
const GRAZE = 1;

/**
 * What it costs to hide a pixel of a dot: 10 for a lone dot of 1.3 px, and a steep power of its radius within these
 * limits. A speck says little alone, but a reader looks for each dot that is large enough to count.
 */
const WEIGHTS = [2, 50_000];

export class Board {
  /** The weights of the pixels that dots touch, and the dots' centres. */
  readonly ink: Tally;
  readonly centres: Tally;
  /** The pixels of other text, which no label may cover, and of lines, which one covers only if it must. */
  readonly text: Tally;
  readonly lines: Tally;
  /** A chart has room for a few hundred labels, so a list is enough. */
  private readonly taken: Taken[] = [];
  private readonly extents: Box[] = [];

  /** Labels stay within the `bounds`. */
  constructor(readonly bounds: Box) {
    [this.ink, this.centres, this.text, this.lines] = [0, 0, 0, 0].map(() => new Tally(bounds));
  }

  addDot(x: number, y: number, r: number): void {
    this.centres.count(x, y);
    const area = (r / 1.3) ** 2;
    this.ink.cover(x, y, r, clamp(10 * (area * area) ** 2, WEIGHTS[0], WEIGHTS[1]));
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
   * and no leader passes through a box, another leader or another named dot.
   */
  inWayOf(own: Taken, across: number, down: number, most = 1): Taken[] {
    const [found, extent] = [[] as Taken[], grown(extentOf(own), Math.max(across, down) + 2)];
    for (let k = 0; k < this.taken.length && found.length < most; ++k) {
      if (!meet(extent, this.extents[k], 0, 0)) continue;
      const other = this.taken[k];
      const isInWay =
        (meet(own.box, other.box, across, down) && partsMeet(own, other, across, down)) ||
        isCut(own, other) ||
        isCut(other, own) ||
        (own.leader && other.leader && cross(own.leader, other.leader));
      if (isInWay) found.push(other);
    }
    return found;
  }

  add(taken: Taken): void {
    this.taken.push(taken);
    this.extents.push(extentOf(taken));
    taken.isPlaced = true;
  }

  remove(taken: Taken): void {
    const k = this.taken.indexOf(taken);
    for (const list of [this.taken, this.extents]) list.splice(k, 1);
    taken.isPlaced = false;
  }
}

/** The box about a label and its dot. */
function extentOf({box, dot}: Taken): Box {
  if (!dot) return box;
  const {x, y, r} = dot;
  return {
    left: Math.min(box.left, x - r),
    top: Math.min(box.top, y - r),
    right: Math.max(box.right, x + r),
    bottom: Math.max(box.bottom, y + r)
  };
}

function partsMeet(a: Taken, b: Taken, across: number, down: number): boolean {
  if (!a.parts && !b.parts) return true;
  return (a.parts ?? [a.box]).some((one) => (b.parts ?? [b.box]).some((other) => meet(one, other, across, down)));
}

/** Whether a label, or the dot that it names, is spoilt by another or by its leader. */
function isCut({box, parts, dot}: Taken, other: Taken): boolean {
  const {leader, isFanned, dot: start} = other;
  if (leader && cuts(leader, box, 1) && (parts?.some((part) => cuts(leader, part, 1)) ?? true)) return true;
  // Two labels may name one dot.
  if (!dot?.r || !start || (dot.x === start.x && dot.y === start.y)) return false;
  if (leader && !isFanned && gapTo(leader, dot) < dot.r + GRAZE) return true;
  return !!other.halo && (other.parts ?? [other.box]).some((part) => meet(part, pointOf(dot), dot.r + 2, dot.r + 2));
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
