// The order in which labels choose their places. Earlier ones have first choice.
import type {Board} from "./board.js";
import {holds} from "./boxes.js";
import {Seeker, spotsFor} from "./seeker.js";
import {type Label, type Placement, placeAt} from "./spots.js";

/** The most that a label may cost, in each round. Cheap spots go first, so that no long leader takes the place of a near label. */
const BUDGETS = [0, 30, 70, 160];

/** The rounds are run on this many labels first, and then on four times as many each time. So an early label has its pick of far spots too. */
const FIRST_BATCH = 12;

/** So many of the labels that are left out may each ask so many others to move. */
const MAX_ASKING = 150;
const MAX_ASKED = 6;

/** Gives labels their places on a board; those with no room get none. `favoured` is the angle of the side to try first. */
export function placeLabels(board: Board, labels: Label[], favoured = 0): (Placement | undefined)[] {
  const spots = spotsFor(favoured);
  const seekers = labels.map((label) => new Seeker(board, label, spots));
  let asking = 0;
  for (let from = 0, to = FIRST_BATCH; from < seekers.length; from = to, to *= 4) {
    const batch = seekers.slice(from, to);
    for (const budget of BUDGETS) for (const seeker of batch) if (!seeker.placement) seeker.take(seeker.seek(budget));
    for (const seeker of batch) if (!seeker.placement && ++asking <= MAX_ASKING) askForRoom(seeker, seekers);
    // The first labels are those that matter most, and often all there are. Any free place is better than none.
    if (!from) for (const seeker of batch) if (!seeker.placement) seeker.take(seeker.seek(Infinity));
  }
  return seekers.map(({result}) => result);
}

/** A label takes a place that only one other is in the way of, if that can go elsewhere, or else comes later. */
function askForRoom(seeker: Seeker, all: Seeker[]): void {
  const most = BUDGETS.at(-1)!;
  const asked = new Set<Seeker>();
  let overruled: [Seeker, Placement] | undefined;
  for (const placement of seeker.options(most)) {
    const inWay = seeker.inWayOf(placement, 2);
    const other = inWay.length === 1 && all.find((each) => each.placement === inWay[0]);
    if (!other || asked.has(other) || seeker.costOf(placement) > most) continue;
    const before = other.placement;
    other.take(undefined);
    seeker.take(placement);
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

/** Puts a label where it stood before, beside its dot's new place, unless another has that room now. */
export function keepSpot(board: Board, label: Label, before: Placement): Placement | undefined {
  const placement = {...before, ...placeAt(label, before.spot)};
  const taken = {box: placement.box};
  if (!holds(board.bounds, taken.box) || board.inWayOf(taken, 0, 0).length) return;
  board.add(taken);
  return placement;
}
