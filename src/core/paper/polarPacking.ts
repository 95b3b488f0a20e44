import type {Settings} from "../options.js";
import {type Circles, type Points, gather, multiply, scatter, sortOrder, span} from "../space/columns.js";
import {TURN, pseudoAngle} from "./frontChain.js";
import {Packer, SLACK, placeTangent} from "./nestle.js";

/**
 * Algorithm 2, PolarPacking, on finite circles of positive radius. Returns the
 * packed centres, about the origin and at the radii's own scale.
 */
export function polarPacking({x, y, r}: Circles, {searchWindow, progress}: Settings): Points {
  const n = x.length;
  const squares = new Float32Array(n);
  const angles = new Float64Array(n);
  toPolar(x, y, squares, angles);
  const order = sortOrder(squares);
  const directions = gather(angles, order);
  const packed = {x: new Float64Array(n), y: new Float64Array(n), r: multiply(gather(r, order), SLACK)};
  placeFirst(packed, (directions[0] / TURN) * 2 * Math.PI);
  if (n > 3) new Packer(packed, searchWindow).placeRest(directions, progress);
  return {x: scatter(packed.x, order, angles), y: scatter(packed.y, order, directions)};
}

/** Fills in each point's squared distance and pseudo-angle from the middle of them all. */
function toPolar(x: Float64Array, y: Float64Array, squares: Float32Array, angles: Float64Array): void {
  const [left, right] = span(x);
  const [top, bottom] = span(y);
  const cx = left / 2 + right / 2;
  const cy = top / 2 + bottom / 2;
  const unit = Math.max(right - cx, bottom - cy) || 1;
  for (let i = 0; i < x.length; ++i) {
    const dx = (x[i] - cx) / unit;
    const dy = (y[i] - cy) / unit;
    squares[i] = dx * dx + dy * dy;
    // Points at the very middle have no direction, and take turns by the golden angle.
    angles[i] = dx || dy ? pseudoAngle(dx, dy) : (i * 0.381966 * TURN) % TURN;
  }
}

/** Makes the first three circles tangent to each other, around the origin, with the first in its own direction. */
function placeFirst(circles: Circles, direction: number): void {
  const {x, y, r} = circles;
  if (x.length < 2) return;
  x[1] = -(r[0] + r[1]) * Math.cos(direction);
  y[1] = -(r[0] + r[1]) * Math.sin(direction);
  if (x.length < 3) return;
  placeTangent(circles, 2, 1, 0);
  const cx = (x[1] + x[2]) / 3;
  const cy = (y[1] + y[2]) / 3;
  for (let i = 0; i < 3; ++i) {
    x[i] -= cx;
    y[i] -= cy;
  }
}
