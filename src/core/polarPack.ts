import {type Circles, type Points, gather, multiply, scatter, sortOrder, span} from "./columns.js";
import {FrontChain, TURN, pseudoAngle, turn} from "./frontChain.js";
import type {Settings} from "./options.js";

/** Circles are packed this much larger than they are, so that rounding never makes tangent ones overlap. */
const SLACK = 1 + 1e-7;

/** The width of the chain's rings, in largest radii. Narrow rings cost entries; wide ones hold many circles. */
const RING_WIDTH = 16;

/**
 * Algorithm 2, PolarPacking, on finite circles of positive radius. Returns the
 * packed centres, about the origin and at the radii's own scale.
 */
export function packPolar({x, y, r}: Circles, {searchWindow, progress}: Settings): Points {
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

/** Puts circle `i` against `a` and `b`, on the outer side of a chain that runs from `a` to `b`. */
function placeTangent({x, y, r}: Circles, i: number, a: number, b: number): boolean {
  // Measuring from the smaller circle keeps the rounding small beside its radius.
  const from = r[a] <= r[b] ? a : b;
  const to = a + b - from;
  const dx = x[to] - x[from];
  const dy = y[to] - y[from];
  const inverse = 1 / (dx * dx + dy * dy);
  const near = (r[from] + r[i]) * (r[from] + r[i]) * inverse;
  const along = (1 + near - (r[to] + r[i]) * (r[to] + r[i]) * inverse) / 2;
  const across = Math.sqrt(near - along * along) * (from === a ? 1 : -1);
  x[i] = x[from] + along * dx + across * dy;
  y[i] = y[from] + along * dy - across * dx;
  return across === across;
}

class Packer {
  private readonly chain: FrontChain;
  /** The two circles that the last successful `nestle` touched. */
  private a = 0;
  private b = 0;
  /** No circle reaches further from the origin than this, among the first `measured`. */
  private reach = 0;
  private measured = 0;

  constructor(
    private readonly circles: Circles,
    private readonly window: number
  ) {
    this.chain = new FrontChain(circles, RING_WIDTH * span(circles.r)[1]);
  }

  placeRest(directions: Float64Array, progress: (share: number) => void): void {
    for (let i = 3; i < directions.length; ++i) {
      if (i % 0x10000 === 3) progress(0.2 + (0.7 * i) / directions.length);
      this.place(i, directions[i]);
    }
  }

  /** Puts circle `i` in the hollow of the chain that is nearest to its direction. */
  private place(i: number, direction: number): void {
    const {chain, window} = this;
    const {x, y} = this.circles;
    const {angle, next, previous} = chain;
    let link = chain.find(direction, window);
    for (let tries = 0; !this.nestle(i, link); link = next[link]) {
      if (++tries > chain.size) return this.placeStray(i);
    }

    // While the true direction lies past a circle that this one rests on, try the next hollow on that side.
    let {a, b} = this;
    for (let step = 0; step < window; ++step) {
      const bestX = x[i];
      const bestY = y[i];
      const bestAngle = angle[i];
      const miss = turn(bestAngle, direction);
      if (Math.abs(miss) < Math.abs(turn(bestAngle, angle[miss > 0 ? b : a]))) break;
      if (!this.nestle(i, miss > 0 ? b : previous[a]) || Math.abs(turn(angle[i], direction)) >= Math.abs(miss)) {
        x[i] = bestX;
        y[i] = bestY;
        angle[i] = bestAngle;
        break;
      }
      ({a, b} = this);
      if (miss * turn(angle[i], direction) <= 0) break;
    }
    chain.splice(a, i, b);
  }

  /** Rests circle `i` on the link that starts at `a`, widening its stance past each circle that it hits. */
  private nestle(i: number, a: number): boolean {
    const {chain, circles} = this;
    const {next, previous} = chain;
    let b = next[a];
    for (let rest = chain.size - 2; placeTangent(circles, i, a, b);) {
      let ahead = next[b];
      let behind = previous[a];
      // Nearly every hit is on the next circle along, which spares the look-up.
      let hit = rest < 1 ? -1 : chain.overlap(i, ahead) ? ahead : chain.overlap(i, behind) ? behind : -1;
      if (hit < 0) {
        chain.angle[i] = pseudoAngle(circles.x[i], circles.y[i]);
        hit = chain.hit(i, a, b);
      }
      if (hit < 0) {
        this.a = a;
        this.b = b;
        return b === next[a] || this.isOutside(i, a, b);
      }
      let steps = 1;
      for (; steps <= rest && ahead !== hit && behind !== hit; ++steps) {
        ahead = next[ahead];
        behind = previous[behind];
      }
      if (steps > rest) break;
      if (ahead === hit) b = hit;
      else a = hit;
      rest -= steps;
    }
    return false;
  }

  /**
   * A circle that hits nothing on the chain lies wholly inside or wholly
   * outside it. It is outside if it touches `a` on the outer side, and the chain
   * through it still holds every circle if the part cut off does not circle the
   * origin. These two tests make the packing exact for any search window.
   */
  private isOutside(i: number, a: number, b: number): boolean {
    const {x, y} = this.circles;
    const {angle, next, previous} = this.chain;
    const back = pseudoAngle(x[previous[a]] - x[a], y[previous[a]] - y[a]);
    const on = pseudoAngle(x[next[a]] - x[a], y[next[a]] - y[a]) - back;
    const out = pseudoAngle(x[i] - x[a], y[i] - y[a]) - back;
    if ((out < 0 ? out + TURN : out) > (on < 0 ? on + TURN : on)) return false;
    let winding = turn(angle[b], angle[i]) + turn(angle[i], angle[a]);
    for (let j = a; j !== b; j = next[j]) winding += turn(angle[j], angle[next[j]]);
    return Math.abs(winding) < 1;
  }

  /** Rounding can leave no hollow when radii differ by many orders. The circle then goes beyond all the others. */
  private placeStray(i: number): void {
    const {x, y, r} = this.circles;
    for (let j = this.measured; j < i; ++j) this.reach = Math.max(this.reach, Math.hypot(x[j], y[j]) + r[j]);
    this.measured = i;
    x[i] = (this.reach + r[i]) * SLACK;
    y[i] = this.chain.angle[i] = 0;
    this.chain.addStray(i);
  }
}
