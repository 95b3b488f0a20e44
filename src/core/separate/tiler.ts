// Sets out the dots of a box in rows. They are then apart by construction.

/** The most dots in a box. More fill it a little better, and take longer to sort. */
export const MOST_IN_BOX = 48;

/**
 * What each entry of `Tiler.box` holds: the box's corner and size, along its rows and across them, and the pattern's
 * radius.
 */
const ALONG = 0;
const ACROSS = 1;
const LENGTH = 2;
const BREADTH = 3;
const RADIUS = 4;

/** Rows run along a box's length. They stand over one another, or are staggered. */
export class Tiler {
  private readonly box = new Float64Array(5);
  private rows = 0;
  private columns = 0;
  /** 0 for rows in line; 1 for staggered ones; 2 if every second of those has one place fewer. */
  private stagger = 0;
  private readonly order = new Int32Array(MOST_IN_BOX);

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    private readonly r: Float64Array,
    private readonly boxes: Float64Array
  ) {}

  /** Moves the dots at slots `lo` to `hi`, at least two, to rows in the box at `at`. Those with too little room shrink. */
  tile(lo: number, hi: number, at: number): void {
    const {x, y, boxes, box} = this;
    const axis = +(boxes[at + 3] - boxes[at + 1] > boxes[at + 2] - boxes[at]);
    box[ALONG] = boxes[at + axis];
    box[ACROSS] = boxes[at + 1 - axis];
    box[LENGTH] = boxes[at + 2 + axis] - box[ALONG];
    box[BREADTH] = boxes[at + 3 - axis] - box[ACROSS];
    this.choose(hi - lo);
    this.fill(axis ? y : x, axis ? x : y, lo, hi - lo);
  }

  /** Finds the pattern in which `count` equal circles can be largest. */
  private choose(count: number): void {
    const {box} = this;
    const length = box[LENGTH];
    const breadth = box[BREADTH];
    box[RADIUS] = Math.min(breadth, length / count) / 2;
    this.rows = 1;
    this.columns = count;
    this.stagger = 0;
    const fewest = Math.max(2, Math.sqrt((count * breadth) / length) | 0);
    for (let k = 0; k < 6; ++k) {
      const rows = fewest + ((k / 3) | 0);
      const stagger = k % 3;
      const columns = Math.max(2, ((count + (stagger >> 1) * (rows >> 1) + rows - 1) / rows) | 0);
      // The centres span so many steps each way. The radius is the largest at which neighbours are apart.
      const steps = columns - 1 + (stagger & 1) / 2;
      const a = stagger ? 0.25 / (steps * steps) : 0;
      const b = 1 / ((rows - 1) * (rows - 1));
      const linear = a * length + b * breadth;
      const constant = a * length * length + b * breadth * breadth;
      const diagonal = constant / (linear + Math.sqrt(Math.max(0, linear * linear - (a + b - 1) * constant)));
      const radius = Math.min(length / (steps + 1), diagonal, rows > 2 ? (2 * breadth) / (rows + 1) : breadth) / 2;
      if (radius <= box[RADIUS]) continue;
      box[RADIUS] = radius;
      this.rows = rows;
      this.columns = columns;
      this.stagger = stagger;
    }
  }

  /** Gives the dots from slot `lo` on their places in that pattern, in their order along `u` and across `v`. */
  private fill(u: Float64Array, v: Float64Array, lo: number, count: number): void {
    const {r, box, rows, columns, stagger, order} = this;
    const radius = box[RADIUS];
    // Far from the origin, rounding takes up some of the room.
    const room = radius * (1 - 1e-7) - 1e-15 * (Math.abs(box[ALONG]) + Math.abs(box[ACROSS]));
    const places = rows * columns - (stagger >> 1) * (rows >> 1);
    const step = (box[LENGTH] - 2 * radius) / (columns - 1 + (stagger & 1) / 2);
    const depth = box[BREADTH] - 2 * radius;
    for (let k = 0; k < count; ++k) order[k] = lo + k;
    sort(order, v, 0, count);
    for (let row = 0, passed = 0, from = 0; row < rows; ++row) {
      const inRow = columns - (row & (stagger >> 1));
      // Places to spare are shared evenly between the rows, and skipped evenly within each.
      const to = (((passed += inRow) * count) / places + 0.5) | 0;
      const first = box[ALONG] + radius + ((row & Math.min(1, stagger)) * step) / 2;
      const level = box[ACROSS] + radius + depth * (rows > 1 ? row / (rows - 1) : 0.5);
      sort(order, u, from, to);
      for (let k = from; k < to; ++k) {
        const i = order[k];
        const place = first + step * ((((k - from + 0.5) * inRow) / (to - from)) | 0);
        const du = u[i] - place;
        const dv = v[i] - level;
        // A dot stays short of its place by the room that it has to spare, so that the rows don't show.
        const spare = Math.max(0, room - r[i]) / Math.sqrt(du * du + dv * dv + 1e-300);
        const short = Math.min(1, spare);
        u[i] = place + short * du;
        v[i] = level + short * dv;
        r[i] = Math.min(r[i], room);
      }
      from = to;
    }
  }
}

/** An insertion sort, which is the quickest for so few. */
function sort(order: Int32Array, keys: Float64Array, from: number, to: number): void {
  for (let k = from + 1; k < to; ++k) {
    const slot = order[k];
    let at = k;
    for (; at > from && keys[order[at - 1]] > keys[slot]; --at) order[at] = order[at - 1];
    order[at] = slot;
  }
}
