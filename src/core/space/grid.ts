import type {Points} from "./columns.js";

/** The nodes that lie outside the box on each side, so that a blur needs no special case at the edges. */
const BORDER = 2;

/** Values at the nodes of a square grid over a box. */
export class Grid {
  readonly values: Float64Array;
  private readonly across: number;
  /** The box's left and top, and the spacing. In an array they have one type, whether they are whole or not. */
  private readonly frame: Float64Array;

  constructor(left: number, top: number, width: number, height: number, step: number) {
    this.across = (width / step + 2 + 2 * BORDER) | 0;
    this.values = new Float64Array(this.across * ((height / step + 2 + 2 * BORDER) | 0));
    this.frame = Float64Array.of(left, top, step);
  }

  /** Shares each point's weight, by default 1, between the four nodes around it. */
  add({x, y}: Points, weights?: Float64Array): this {
    const {values, across, frame} = this;
    const scale = 1 / frame[2];
    for (let k = 0; k < x.length; ++k) {
      const column = (x[k] - frame[0]) * scale + BORDER;
      const row = (y[k] - frame[1]) * scale + BORDER;
      const u = column - (column | 0);
      const weight = weights ? weights[k] : 1;
      const lower = weight * (row - (row | 0));
      const at = (row | 0) * across + (column | 0);
      values[at] += (1 - u) * (weight - lower);
      values[at + 1] += u * (weight - lower);
      values[at + across] += (1 - u) * lower;
      values[at + across + 1] += u * lower;
    }
    return this;
  }

  /** The value at each point, from the four nodes around it. */
  read({x, y}: Points, result: Float64Array = new Float64Array(x.length)): Float64Array {
    const {values, across, frame} = this;
    const scale = 1 / frame[2];
    for (let k = 0; k < x.length; ++k) {
      const column = (x[k] - frame[0]) * scale + BORDER;
      const row = (y[k] - frame[1]) * scale + BORDER;
      const u = column - (column | 0);
      const at = (row | 0) * across + (column | 0);
      const upper = values[at] + u * (values[at + 1] - values[at]);
      const lower = values[at + across] + u * (values[at + across + 1] - values[at + across]);
      result[k] = upper + (row - (row | 0)) * (lower - upper);
    }
    return result;
  }

  placesOf(nodes: Int32Array): Points {
    const {across, frame} = this;
    const x = new Float64Array(nodes.length);
    const y = new Float64Array(nodes.length);
    const places = {x, y};
    for (let k = 0; k < nodes.length; ++k) {
      x[k] = frame[0] + frame[2] * ((nodes[k] % across) - BORDER);
      y[k] = frame[1] + frame[2] * (((nodes[k] / across) | 0) - BORDER);
    }
    return places;
  }

  /** Smooths counts by the weights 1, 2, 1 on each axis, and divides them by a node's area. */
  blurToDensity(): void {
    const {values, across, frame} = this;
    const half = new Float64Array(values.length);
    blur(values, half, 1, 1 / 4);
    blur(half, values, across, 1 / (4 * frame[2] ** 2));
  }
}

function blur(from: Float64Array, to: Float64Array, stride: number, scale: number): void {
  for (let at = stride, end = from.length - stride; at < end; ++at)
    to[at] = scale * (from[at - stride] + 2 * from[at] + from[at + stride]);
}
