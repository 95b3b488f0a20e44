// A packing reads a few thousand circles at random, out of millions. With each one's numbers side by side, they stay
// in the processor's cache. A circle is known by the index of its first number, which is its x.

/** The numbers that a circle takes, and the places of the others after its x. */
export const STRIDE = 4;
export const Y = 1;
/** The radius. It is made negative when the circle leaves the front chain. */
export const R = 2;
/** The pseudo-angle that the circle should have, and once it is placed, the one that it has. */
export const ANGLE = 3;

/** A full turn of the pseudo-angle. */
export const TURN = 4;

/** Rises with the angle from the positive x axis, from 0 to 4, at a tenth of the cost of atan2. */
export function pseudoAngle(x: number, y: number): number {
  const p = x / (Math.abs(x) + Math.abs(y) || 1);
  return y < 0 ? 3 + p : 1 - p;
}

/** The shorter way from one pseudo-angle to another. */
export function turn(from: number, to: number): number {
  const angle = to - from;
  return angle > TURN / 2 ? angle - TURN : angle < -TURN / 2 ? angle + TURN : angle;
}

/** Positive if, seen from circle `at`, the shorter way from `from` to `to` is that of rising angle. */
export function cross(circles: Float64Array, at: number, from: number, to: number): number {
  const x = circles[at];
  const y = circles[at + Y];
  return (circles[from] - x) * (circles[to + Y] - y) - (circles[from + Y] - y) * (circles[to] - x);
}

export function overlap(circles: Float64Array, i: number, j: number): boolean {
  const dx = circles[j] - circles[i];
  const dy = circles[j + Y] - circles[i + Y];
  const contact = (circles[i + R] + circles[j + R]) * (1 - 1e-9); // a third tangent circle is no hit
  return dx * dx + dy * dy < contact * contact;
}

/** Puts circle `i` against `a` and `b`, on the outer side of a chain that runs from `a` to `b`. */
export function placeTangent(circles: Float64Array, i: number, a: number, b: number): boolean {
  // Measuring from the smaller circle keeps the rounding small beside its radius.
  const swap = +(circles[a + R] > circles[b + R]);
  const from = swap ? b : a;
  const to = a + b - from;
  const dx = circles[to] - circles[from];
  const dy = circles[to + Y] - circles[from + Y];
  const inverse = 1 / (dx * dx + dy * dy);
  const near = circles[from + R] + circles[i + R];
  const far = circles[to + R] + circles[i + R];
  const along = (1 + (near * near - far * far) * inverse) / 2;
  const across = Math.sqrt(near * near * inverse - along * along) * (1 - 2 * swap);
  circles[i] = circles[from] + along * dx + across * dy;
  circles[i + Y] = circles[from + Y] + along * dy - across * dx;
  return across === across;
}
