// The search for one label's place.
import {type Taken, sumUnder} from "./board.js";
import {cuts, grown, pointOf} from "./boxes.js";
import {type CostRule, costOfGap, lengthOver} from "./cost.js";
import {CENTRE, type Label, type Placement, RING, type Spot, placeAt, spotToward} from "./spots.js";

/** Labels keep this many pixels apart, side by side. Many that lie over dots keep further all round, so that the crowd still shows. */
const APART = 3;
const APART_OVER_DOTS = 16;

/** A leader alone can't say which dot is its own if that is smaller than this and has others beside it, or if it runs over this many pixels of dots. */
const PLAIN_RADIUS = 2;
const PLAIN_OVER = 24;

/** Among so many dots, a ring can't be seen without a casing. */
const BURYING = 12;

export class Seeker {
  placement?: Placement;
  /** For each spot that was tried: the least that it can cost, and the last label that was in its way. */
  private readonly least: number[] = [];
  private readonly blockers: Taken[] = [];

  /** The `spots` run from the nearest out. `loss` is the cost of leaving this label out. */
  constructor(
    private readonly rule: CostRule,
    readonly label: Label,
    private readonly spots: Spot[],
    private readonly loss: number
  ) {}

  get cost(): number {
    return this.placement?.cost ?? this.loss;
  }

  /** The cheapest place that is free, if it costs no more than `most`. */
  seek(most = this.rule.worth): Placement | undefined {
    let best: Placement | undefined;
    for (let k = 0; k < this.spots.length && costOfGap(this.spots[k].gap) <= most; ++k) {
      if (this.blockers[k]?.isPlaced) continue;
      const choice = this.choiceAt(k, most);
      if (!choice || (this.blockers[k] = this.inWayOf(choice, 1)[0])) continue;
      if (this.finish(choice, k).cost <= most) [best, most] = [choice, choice.cost - 1e-3];
    }
    return best;
  }

  /**
   * The places that would be better than its own, each with the labels in its way, if those are at `most` so many. Each
   * label is asked to move for one of them.
   */
  *wishes(most: number): Generator<[Placement, Taken[]]> {
    const limit = Math.min(this.cost - 1, this.rule.worth);
    const asked = new Set<Taken>();
    for (let k = 0; k < this.spots.length && costOfGap(this.spots[k].gap) <= limit; ++k) {
      if (asked.has(this.blockers[k])) continue;
      const choice = this.choiceAt(k, limit);
      const inWay = choice && this.inWayOf(choice, most + 2).filter((taken) => taken !== this.placement);
      if (!inWay || inWay.length > most || this.finish(choice, k).cost > limit) continue;
      if (inWay.length && inWay.every((taken) => asked.has(taken))) continue;
      for (const taken of inWay) asked.add(taken);
      yield [choice, inWay];
    }
  }

  /** Its place with a leader that ends at a point, and its text in a direction from there, if it is clear of dots and free. */
  at({x, y, dx, dy}: Record<"x" | "y" | "dx" | "dy", number>): Placement | undefined {
    const choice = this.weigh({...spotToward(this.label, x, y), side: {dx, dy, gap: 0}});
    const {halo, leader, parts, box} = choice;
    choice.cost += this.rule.ofLeader(choice);
    choice.isFanned = true;
    if (
      choice.cost < Infinity &&
      !halo &&
      leader &&
      (parts || !cuts(leader, box, -1)) &&
      !this.inWayOf(choice, 1).length
    )
      return choice;
  }

  take(placement: Placement | undefined): void {
    if (this.placement) this.rule.board.remove(this.placement);
    this.placement = placement;
    if (placement) this.rule.board.add(placement);
  }

  inWayOf(placement: Placement, most: number): Taken[] {
    const gap = placement.halo && placement.leader ? APART_OVER_DOTS / this.rule.licence : 0;
    return this.rule.board.inWayOf(placement, Math.max(gap, APART), gap, most);
  }

  /** Its placement, with what it needs to be read. No ring or casing may lie on the dot of one of the `others`. */
  result(others: Label[]): Placement | undefined {
    const {label, placement} = this;
    if (!placement) return;
    const {board} = this.rule;
    const {leader, spot} = placement;
    const halo = placement.halo || !label.r || sumUnder(board.lines, placement) > 0;
    if (!leader || !label.r) return {...placement, halo};
    const neighbours = board.centres.sum(grown(pointOf(label), label.r + 2 * RING)) - 1;
    const [isSmall, over] = [label.r < PLAIN_RADIUS, lengthOver(board.ink, leader)];
    const named = others.filter((other) => other !== label && other.r);
    const isAlone = named.every(({x, y, r}) => Math.hypot(x - label.x, y - label.y) > r + label.r + 2 * RING);
    const ring = isAlone && ((isSmall && neighbours > 0) || over >= PLAIN_OVER);
    const isBuried = isSmall && (neighbours >= BURYING || over > spot.gap / 2);
    const cased = ring && isBuried && !named.some((dot) => cuts(leader, pointOf(dot), dot.r + 1));
    return {...placement, halo, ring, cased};
  }

  private choiceAt(k: number, most: number): Placement | undefined {
    if (this.least[k] > most) return;
    const choice = this.weigh(this.spots[k]);
    if ((this.least[k] ??= choice.cost) <= most) return choice;
  }

  private weigh(spot: Spot): Placement {
    const {rule, label} = this;
    const choice = placeAt(label, spot);
    choice.cost = rule.ofPlace(label, choice);
    choice.halo = spot !== CENTRE && choice.cost < Infinity && sumUnder(rule.board.ink, choice) > 0;
    return choice;
  }

  private finish(choice: Placement, k: number): Placement {
    this.least[k] = choice.cost += this.rule.ofLeader(choice);
    return choice;
  }
}
