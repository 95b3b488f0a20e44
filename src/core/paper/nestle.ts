import {BLOCK} from "../space/columns.js";
import {ANGLE, R, STRIDE, TURN, Y, cross, overlap, placeTangent, pseudoAngle, turn} from "./circles.js";
import {FrontChain, PREVIOUS} from "./frontChain.js";

/** Circles are packed this much larger than they are, so that rounding never makes tangent ones overlap. */
export const SLACK = 1 + 1e-7;

/**
 * A circle closes a bay of up to this many circles of its own size, or more of smaller ones. Past that it rests
 * elsewhere, since on a chain that branches, such walks would take quadratic time.
 */
const FURTHEST = 64;

/** Adds circles one by one to the outside of a packing. */
export class Packer {
  private readonly chain: FrontChain;
  /** The two circles that the last successful `nestle` touched. */
  private a = 0;
  private b = 0;
  /** No circle reaches further from the origin than this, among those before `measured`. */
  private reach = 0;
  private measured = 0;
  private readonly links: Int32Array;

  constructor(
    private readonly circles: Float64Array,
    largest: number,
    private readonly window: number
  ) {
    this.chain = new FrontChain(circles, largest);
    this.links = this.chain.links;
  }

  placeRest(progress: (share: number) => void): void {
    const count = this.circles.length / STRIDE;
    for (let from = 3; from < count; from += BLOCK) {
      if (from % 0x10000 === 3) progress(0.2 + (0.7 * from) / count);
      this.placeBlock(from | 0, Math.min(count, from + BLOCK) | 0);
    }
  }

  private placeBlock(from: number, to: number): void {
    for (let k = from; k < to; ++k) this.place(STRIDE * k);
  }

  /** Puts circle `i` in the hollow of the chain that is nearest to its direction. */
  private place(i: number): void {
    const {chain, circles, links, window} = this;
    const direction = circles[i + ANGLE];
    const link = chain.find(direction, window);
    if (!this.nestle(i, link) && !this.nestleNearby(i, link) && !this.drop(i, link)) return this.placeStray(i);

    // While the true direction lies past a circle that this one rests on, try the next hollow on that side.
    let {a, b} = this;
    for (let step = 0; step < window; ++step) {
      const bestX = circles[i];
      const bestY = circles[i + Y];
      const bestAngle = circles[i + ANGLE];
      const miss = turn(bestAngle, direction);
      if (Math.abs(miss) < Math.abs(turn(bestAngle, circles[(miss > 0 ? b : a) + ANGLE]))) break;
      if (
        !this.nestle(i, miss > 0 ? b : links[a + PREVIOUS]) ||
        Math.abs(turn(circles[i + ANGLE], direction)) >= Math.abs(miss)
      ) {
        circles[i] = bestX;
        circles[i + Y] = bestY;
        circles[i + ANGLE] = bestAngle;
        break;
      }
      ({a, b} = this);
      // It has passed the direction, or gains so little that the window would end first, as along a spike.
      const left = turn(circles[i + ANGLE], direction) / miss;
      if (left <= 0 || left > 1 - 1 / window) break;
    }
    chain.splice(a, i, b);
  }

  /** Rests circle `i` on the link that starts at `a`, widening its stance past each circle that it hits. */
  private nestle(i: number, a: number): boolean {
    const {chain, circles, links} = this;
    let b = links[a];
    for (let rest = chain.size - 2; placeTangent(circles, i, a, b);) {
      let ahead = links[b];
      let behind = links[a + PREVIOUS];
      // Nearly every hit is on the next circle along, which spares the look-up.
      let hit = rest < 1 ? -1 : overlap(circles, i, ahead) ? ahead : overlap(circles, i, behind) ? behind : -1;
      if (hit < 0) {
        circles[i + ANGLE] = pseudoAngle(circles[i], circles[i + Y]);
        hit = chain.hit(i, a, b);
      }
      if (hit < 0) {
        this.a = a;
        this.b = b;
        return b === links[a] || this.isOutside(i, a, b);
      }
      let steps = 1;
      const most = Math.min(rest, FURTHEST * (1 + circles[i + R] / circles[hit + R]));
      for (let inner = links[a]; steps <= most && ahead !== hit && behind !== hit; ++steps) {
        // It may hit a circle that it has stepped over, which a walk outward would look for all round the chain.
        if (inner === hit) return false;
        if (inner !== b) inner = links[inner];
        ahead = links[ahead];
        behind = links[behind + PREVIOUS];
      }
      if (steps > most) break;
      if (ahead === hit) b = hit;
      else a = hit;
      rest -= steps;
    }
    return false;
  }

  /** A large circle among small ones can lose its footing. It then tries links ever further along the chain. */
  private nestleNearby(i: number, link: number): boolean {
    const {chain, links} = this;
    for (let steps = 1, ahead = link, behind = link; 2 * steps < chain.size; ++steps) {
      ahead = links[ahead];
      behind = links[behind + PREVIOUS];
      if (!(steps & (steps - 1)) && (this.nestle(i, ahead) || this.nestle(i, behind))) return true;
    }
    return false;
  }

  /**
   * Where it finds none, it falls toward the origin, through `from`, until it lands on the chain, and
   * rolls forward until it touches a second circle. This reads the whole chain.
   */
  private drop(i: number, from: number): boolean {
    const {chain, circles, links} = this;
    const distance = Math.hypot(circles[from], circles[from + Y]);
    const [ux, uy] = [circles[from] / distance, circles[from + Y] / distance];
    // In one array with fractions, the circles' places would become fractions too, and slow every look-up after.
    let [a, b] = [from, -1];
    let [height, least] = [0, TURN];
    for (let j = from, k = 0; k < chain.size; ++k, j = links[j]) {
      const landing =
        circles[j] * ux +
        circles[j + Y] * uy +
        Math.sqrt((circles[i + R] + circles[j + R]) ** 2 - (circles[j] * uy - circles[j + Y] * ux) ** 2);
      if (landing > height) {
        a = j;
        height = landing;
      }
    }
    const start = pseudoAngle(height * ux - circles[a], height * uy - circles[a + Y]);
    for (let j = links[a]; j !== a; j = links[j]) {
      const rolled = placeTangent(circles, i, a, j)
        ? (pseudoAngle(circles[i] - circles[a], circles[i + Y] - circles[a + Y]) - start + TURN) % TURN
        : TURN;
      if (rolled < least) {
        b = j;
        least = rolled;
      }
    }
    if (b < 0 || !placeTangent(circles, i, a, b)) return false;
    circles[i + ANGLE] = pseudoAngle(circles[i], circles[i + Y]);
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
    const {circles, links} = this;
    const back = links[a + PREVIOUS];
    const on = links[a];
    const pastBack = +(cross(circles, a, back, i) >= 0);
    const beforeOn = +(cross(circles, a, i, on) >= 0);
    if (pastBack + beforeOn < 1 + +(cross(circles, a, back, on) >= 0)) return false;
    let winding = turn(circles[b + ANGLE], circles[i + ANGLE]) + turn(circles[i + ANGLE], circles[a + ANGLE]);
    for (let j = a; j !== b; j = links[j]) winding += turn(circles[j + ANGLE], circles[links[j] + ANGLE]);
    return Math.abs(winding) < 1;
  }

  /** Rounding can leave no hollow when radii differ by many orders. The circle then goes beyond all the others. */
  private placeStray(i: number): void {
    const {circles} = this;
    for (let j = this.measured; j < i; j += STRIDE)
      this.reach = Math.max(this.reach, Math.hypot(circles[j], circles[j + Y]) + Math.abs(circles[j + R]));
    this.measured = i;
    circles[i] = (this.reach + circles[i + R]) * SLACK;
    circles[i + Y] = circles[i + ANGLE] = 0;
    this.chain.addStray(i);
  }
}
