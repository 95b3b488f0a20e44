// The order in which labels choose their places. Earlier ones have first choice.
import {type Board, isOver} from "./board.js";
import {cross, holds} from "./boxes.js";
import {SHORT_REACH, Seeker, Spots} from "./seeker.js";
import {type Label, type Placement, placeAt} from "./spots.js";

/** The most that a label may cost, in each round. Cheap spots go first, so that no long leader takes the place of a near label. */
const BUDGETS = [0, 30, 70, 160];

/** The rounds are run on this many labels first, and then on four times as many each time. So an early label has its pick of far spots too. */
const FIRST_BATCH = 12;

/** A leader may cross the whole chart if there are at most so many labels. Its reach falls with the square of their number. */
export const FEW_LABELS = 20;

/** So many of the labels that are left out may each ask so many others to move. */
const MAX_ASKING = 150;
const MAX_ASKED = 6;

/** Gives labels their places on a board; those with no room get none. `favoured` is the angle of the side to try first. */
export function placeLabels(board: Board, labels: Label[], favoured = 0): (Placement | undefined)[] {
  const {left, top, right, bottom} = board.bounds;
  const reach = Math.hypot(right - left, bottom - top) * Math.min(1, (FEW_LABELS / labels.length) ** 2);
  const spots = new Spots(favoured, Math.max(SHORT_REACH, reach));
  const seekers = labels.map((label) => new Seeker(board, label, spots));
  let asking = 0;
  for (let from = 0, to = FIRST_BATCH; from < seekers.length; from = to, to *= 4) {
    const batch = seekers.slice(from, to);
    for (const budget of BUDGETS) for (const seeker of batch) if (!seeker.placement) seeker.take(seeker.seek(budget));
    for (const seeker of batch) if (!seeker.placement && ++asking <= MAX_ASKING) askForRoom(seeker, seekers);
    // The first labels are those that matter most, and often all there are. Any free place is better than none.
    if (!from) for (const seeker of batch) if (!seeker.placement) seeker.take(seeker.seek(Infinity));
  }
  for (const seeker of reach > SHORT_REACH ? seekers : []) {
    if (seeker.placement && !isOver(board.lines, seeker.placement)) continue;
    seeker.take(undefined);
    seeker.widen();
    seeker.take(seeker.seek(Infinity));
    if (!seeker.placement) askForRoom(seeker, seekers, Infinity);
  }
  const led = seekers.filter(({placement}) => placement?.leader);
  for (let pass = 0, parted = true; parted && pass < 4; ++pass) {
    parted = false;
    for (const [k, one] of led.entries()) for (const other of led.slice(k + 1)) parted = uncross(one, other) || parted;
  }
  return seekers.map(({result}) => result);
}

/** If their leaders cross, two labels trade places, or else choose again in either order. Returns whether that paid. */
function uncross(a: Seeker, b: Seeker): boolean {
  const [p, q] = [a.placement!, b.placement!];
  if (!p.leader || !q.leader || !cross(p.leader, q.leader)) return false;
  const before = a.costOf(p) + b.costOf(q);
  const tries: [Seeker, () => Placement | undefined][][] = [
    [
      [a, () => a.toward(q.leader!)],
      [b, () => b.toward(p.leader!)]
    ],
    [
      [a, () => a.toward(q.leader!)],
      [b, () => b.seek(before)]
    ],
    [
      [b, () => b.toward(p.leader!)],
      [a, () => a.seek(before)]
    ],
    [
      [b, () => b.seek(before)],
      [a, () => a.seek(before)]
    ]
  ];
  for (const turns of tries) {
    for (const [seeker] of turns) seeker.take(undefined);
    for (const [seeker, choose] of turns) seeker.take(choose());
    if (a.placement && b.placement && a.costOf(a.placement) + b.costOf(b.placement) < before) return true;
  }
  a.take(p);
  b.take(q);
  return false;
}

/** A label takes a place that only one other is in the way of, if that can go elsewhere, or else comes later. */
function askForRoom(seeker: Seeker, all: Seeker[], most = BUDGETS.at(-1)!): void {
  const asked = new Set<Seeker>();
  let overruled: [Seeker, Placement] | undefined;
  for (const placement of seeker.options(most)) {
    const inWay = seeker.inWayOf(placement, 2);
    const other = inWay.length === 1 && all.find((each) => each.placement === inWay[0]);
    if (!other || asked.has(other) || seeker.costOf(placement) > most) continue;
    const before = other.placement;
    other.take(undefined);
    seeker.take(placement);
    if (most === Infinity) other.widen();
    other.take(other.seek(most));
    if (other.placement) return;
    seeker.take(undefined);
    other.take(before);
    if (all.indexOf(other) > all.indexOf(seeker)) overruled ??= [other, placement];
    if (asked.add(other).size === MAX_ASKED) break;
  }
  overruled?.[0].take(undefined);
  seeker.take(overruled?.[1]);
}

/** Puts a label where it stood before, beside its dot's new place, unless another has that room on a board. */
export function keepSpot(board: Board | undefined, label: Label, before: Placement): Placement | undefined {
  const placement = {...before, ...placeAt(label, before.spot)};
  if (!board) return placement;
  const taken = {box: placement.box, parts: placement.parts};
  if (!holds(board.bounds, taken.box) || board.inWayOf(taken, 0, 0).length) return;
  board.add(taken);
  return placement;
}
