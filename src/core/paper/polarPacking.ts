import type {Settings} from "../options.js";
import {type Circles, type Points, sortOrder, span} from "../space/columns.js";
import {ANGLE, R, STRIDE, TURN, Y, placeTangent, pseudoAngle} from "./circles.js";
import {Packer, SLACK} from "./nestle.js";

/**
 * Algorithm 2, PolarPacking, on finite circles of positive radius. Returns the
 * packed centres, about the origin and at the radii's own scale. They are written `into` some columns, which
 * may be the circles' own.
 */
export function polarPacking({x, y, r}: Circles, {searchWindow, progress}: Settings, into?: Points): Points {
  const n = x.length;
  const squares = new Float32Array(n);
  const angles = new Float64Array(n);
  toPolar(x, y, squares, angles);
  const order = sortOrder(squares);
  const circles = inOrder(r, angles, order);
  placeFirst(circles);
  if (n > 3) new Packer(circles, span(r)[1], searchWindow).placeRest(progress);
  return toColumns(circles, order, into ?? {x: angles, y: new Float64Array(n)});
}

function inOrder(r: Float64Array, angles: Float64Array, order: Int32Array): Float64Array {
  const circles = new Float64Array(STRIDE * order.length);
  for (let k = 0; k < order.length; ++k) {
    circles[STRIDE * k + R] = r[order[k]] * SLACK;
    circles[STRIDE * k + ANGLE] = angles[order[k]];
  }
  return circles;
}

function toColumns(circles: Float64Array, order: Int32Array, columns: Points): Points {
  const {x, y} = columns;
  for (let k = 0; k < order.length; ++k) {
    x[order[k]] = circles[STRIDE * k];
    y[order[k]] = circles[STRIDE * k + Y];
  }
  return columns;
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
function placeFirst(circles: Float64Array): void {
  const [second, third] = [STRIDE, 2 * STRIDE];
  if (circles.length <= second) return;
  const direction = (circles[ANGLE] / TURN) * 2 * Math.PI;
  circles[second] = -(circles[R] + circles[second + R]) * Math.cos(direction);
  circles[second + Y] = -(circles[R] + circles[second + R]) * Math.sin(direction);
  if (circles.length <= third) return;
  placeTangent(circles, third, second, 0);
  for (const axis of [0, Y]) {
    const centre = (circles[second + axis] + circles[third + axis]) / 3;
    for (const i of [0, second, third]) circles[i + axis] -= centre;
  }
}
