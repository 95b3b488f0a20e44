import {type Circles, span} from "../space/columns.js";
import {FrontChain, TURN, pseudoAngle, turn} from "./frontChain.js";

/** Circles are packed this much larger than they are, so that rounding never makes tangent ones overlap. */
export const SLACK = 1 + 1e-7;

/** The width of the chain's rings, in largest radii. Narrow rings cost entries; wide ones hold many circles. */
const RING_WIDTH = 16;

/** Puts circle `i` against `a` and `b`, on the outer side of a chain that runs from `a` to `b`. */
export function placeTangent({x, y, r}: Circles, i: number, a: number, b: number): boolean {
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

/** Adds circles one by one to the outside of a packing. */
export class Packer {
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
    const {angle, previous} = chain;
    const link = chain.find(direction, window);
    if (!this.nestle(i, link) && !this.drop(i, link)) return this.placeStray(i);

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
   * A large circle among small ones can lose its footing in `nestle`. It then
   * falls toward the origin, through `from`, until it lands on the chain, and
   * rolls forward until it touches a second circle. This reads the whole chain.
   */
  private drop(i: number, from: number): boolean {
    const {chain, circles} = this;
    const {x, y, r} = circles;
    const distance = Math.hypot(x[from], y[from]);
    const [ux, uy] = [x[from] / distance, y[from] / distance];
    let [a, b, height, least] = [from, -1, 0, TURN];
    for (let j = from, k = 0; k < chain.size; ++k, j = chain.next[j]) {
      const landing = x[j] * ux + y[j] * uy + Math.sqrt((r[i] + r[j]) ** 2 - (x[j] * uy - y[j] * ux) ** 2);
      if (landing > height) [a, height] = [j, landing];
    }
    const start = pseudoAngle(height * ux - x[a], height * uy - y[a]);
    for (let j = chain.next[a]; j !== a; j = chain.next[j]) {
      const rolled = placeTangent(circles, i, a, j)
        ? (pseudoAngle(x[i] - x[a], y[i] - y[a]) - start + TURN) % TURN
        : TURN;
      if (rolled < least) [b, least] = [j, rolled];
    }
    if (b < 0 || !placeTangent(circles, i, a, b)) return false;
    chain.angle[i] = pseudoAngle(x[i], y[i]);
    [this.a, this.b] = [a, b];
    return chain.hit(i, a, b) < 0 && this.isOutside(i, a, b);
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
