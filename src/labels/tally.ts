import type {Box} from "./boxes.js";

/** The most cells in a tally. A larger chart has cells of more than a pixel. */
const MAX_CELLS = 2 ** 21;

/** Places that differ only by rounding fall in one cell. */
const NUDGE = 1e-6;

/** Counts on a grid of pixels, whose sum over any box is quick to find. It takes no memory until something is added. */
export class Tally {
  private readonly scale: number;
  private readonly across: number;
  private readonly down: number;
  /** `seal` turns the counts into sums from the top left. */
  private counts?: Int32Array;

  constructor(private readonly bounds: Box) {
    const [width, height] = [bounds.right - bounds.left, bounds.bottom - bounds.top].map((side) => Math.max(1, side));
    this.scale = Math.min(1, Math.sqrt(MAX_CELLS / (width * height)));
    [this.across, this.down] = [width, height].map((side) => Math.ceil(side * this.scale) + 1);
  }

  /** Adds 1 at a point. */
  count(x: number, y: number): void {
    const {bounds, scale, across, down} = this;
    const cx = (x - bounds.left) * scale + 1 + NUDGE;
    const cy = (y - bounds.top) * scale + 1 + NUDGE;
    if (cx >= 1 && cy >= 1 && cx < across && cy < down) ++(this.counts ?? this.create())[(cy | 0) * across + (cx | 0)];
  }

  /** Raises each cell that a disc touches to a `weight`. */
  cover(x: number, y: number, r: number, weight = 1): void {
    const {bounds, scale, across, down, counts = this.create()} = this;
    const cx = (x - bounds.left) * scale + 1 + NUDGE;
    const cy = (y - bounds.top) * scale + 1 + NUDGE;
    const radius = r * scale;
    for (let row = Math.max(1, Math.floor(cy - radius)); row <= cy + radius && row < down; ++row) {
      const rise = Math.max(row - cy, cy - row - 1, 0);
      const half = Math.sqrt(radius * radius - rise * rise);
      for (let column = Math.max(1, Math.floor(cx - half)); column <= cx + half && column < across; ++column)
        if (counts[row * across + column] < weight) counts[row * across + column] = weight;
    }
  }

  /** The same for a box. */
  fill(box: Box): void {
    const {bounds, scale, across, down, counts = this.create()} = this;
    const [left, right] = [box.left, box.right + 1 / scale].map((x) => cell((x - bounds.left) * scale, across));
    const [top, bottom] = [box.top, box.bottom + 1 / scale].map((y) => cell((y - bounds.top) * scale, down));
    for (let row = top + 1; row <= bottom; ++row) counts.fill(1, row * across + left + 1, row * across + right + 1);
  }

  /** Call it after the last addition, and before the first sum. */
  seal(): void {
    for (let row = 1; this.counts && row < this.down; ++row) sumRow(this.counts, row * this.across, this.across);
  }

  sum(box: Box): number {
    const {bounds, scale, across, down, counts} = this;
    if (!counts) return 0;
    const left = cell((box.left - bounds.left) * scale, across);
    const right = cell((box.right - bounds.left) * scale + 1, across);
    const top = cell((box.top - bounds.top) * scale, down) * across;
    const bottom = cell((box.bottom - bounds.top) * scale + 1, down) * across;
    // The running sums may have wrapped round, but their difference is still right.
    return (counts[bottom + right] - counts[bottom + left] - counts[top + right] + counts[top + left]) >>> 0;
  }

  private create(): Int32Array {
    return (this.counts = new Int32Array(this.across * this.down));
  }
}

function sumRow(sums: Int32Array, start: number, across: number): void {
  for (let at = start + 1, sum = 0; at < start + across; ++at) sums[at] = (sum += sums[at]) + sums[at - across];
}

function cell(at: number, count: number): number {
  return at < 0 ? 0 : at >= count - 1 ? count - 1 : (at + NUDGE) | 0;
}
