// What labels must keep clear of: the dots, and the labels and leaders that have their places.
import {type Box, type Segment, cross, cuts, meet} from "./boxes.js";

/** The most cells in the map of the dots. A larger chart has cells of more than a pixel. */
const MAX_CELLS = 2 ** 21;

/** The room that a label takes. */
export interface Taken {
  box: Box;
  leader?: Segment;
}

export class Board {
  private readonly scale: number;
  private readonly across: number;
  private readonly down: number;
  /** For each cell, 1 if a dot touches it; and the centres in it. `seal` turns both into sums from the top left. */
  private readonly ink: Int32Array;
  private readonly centres: Int32Array;
  /** A chart has room for a few hundred labels, so a list is enough. */
  private readonly taken: Taken[] = [];

  /** Labels stay within the `bounds`. */
  constructor(readonly bounds: Box) {
    const [width, height] = [bounds.right - bounds.left, bounds.bottom - bounds.top].map((side) => Math.max(1, side));
    this.scale = Math.min(1, Math.sqrt(MAX_CELLS / (width * height)));
    [this.across, this.down] = [width, height].map((side) => Math.ceil(side * this.scale) + 1);
    [this.ink, this.centres] = [0, 0].map(() => new Int32Array(this.across * this.down));
  }

  addDot(x: number, y: number, r: number): void {
    const {bounds, scale, across, down, ink} = this;
    const cx = (x - bounds.left) * scale + 1;
    const cy = (y - bounds.top) * scale + 1;
    const radius = r * scale;
    if (cx >= 1 && cy >= 1 && cx < across && cy < down) ++this.centres[(cy | 0) * across + (cx | 0)];
    for (let row = Math.max(1, Math.floor(cy - radius)); row <= cy + radius && row < down; ++row) {
      const rise = Math.max(row - cy, cy - row - 1, 0);
      const half = Math.sqrt(radius * radius - rise * rise);
      for (let column = Math.max(1, Math.floor(cx - half)); column <= cx + half && column < across; ++column)
        ink[row * across + column] = 1;
    }
  }

  /** Call it after the last dot, and before the first question. */
  seal(): void {
    for (const sums of [this.ink, this.centres])
      for (let row = 1; row < this.down; ++row) sumRow(sums, row * this.across, this.across);
  }

  /** About the area that dots cover in a box. It is 0 only if they don't touch it. */
  inkIn(box: Box): number {
    return this.sum(this.ink, box);
  }

  centresIn(box: Box): number {
    return this.sum(this.centres, box);
  }

  private sum(sums: Int32Array, box: Box): number {
    const {bounds, scale, across, down} = this;
    const left = cell((box.left - bounds.left) * scale, across);
    const right = cell((box.right - bounds.left) * scale + 1, across);
    const top = cell((box.top - bounds.top) * scale, down) * across;
    const bottom = cell((box.bottom - bounds.top) * scale + 1, down) * across;
    return sums[bottom + right] - sums[bottom + left] - sums[top + right] + sums[top + left];
  }

  /**
   * Up to `most` of the placements that are in the way of another. Its box keeps a gap `across` and `down` from theirs,
   * and no leader passes through a box.
   */
  inWayOf({box, leader}: Taken, across: number, down: number, most = 1): Taken[] {
    const found: Taken[] = [];
    for (let k = 0; k < this.taken.length && found.length < most; ++k) {
      const other = this.taken[k];
      const isInWay =
        meet(box, other.box, across, down) ||
        (other.leader && cuts(other.leader, box, 1)) ||
        (leader && cuts(leader, other.box, 1));
      if (!isInWay) continue;
      // The next place that is asked about is near this one, so what was in the way is tried first.
      this.taken.copyWithin(1, 0, k)[0] = other;
      found.push(other);
    }
    return found;
  }

  crossesLeader(leader: Segment): boolean {
    return this.taken.some((other) => other.leader && cross(leader, other.leader));
  }

  add(taken: Taken): void {
    this.taken.push(taken);
  }

  remove(taken: Taken): void {
    this.taken.splice(this.taken.indexOf(taken), 1);
  }
}

function sumRow(sums: Int32Array, start: number, across: number): void {
  for (let at = start + 1, sum = 0; at < start + across; ++at) sums[at] = (sum += sums[at]) + sums[at - across];
}

function cell(at: number, count: number): number {
  return at < 0 ? 0 : at >= count ? count - 1 : at | 0;
}
