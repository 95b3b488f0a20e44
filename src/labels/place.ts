// The order in which labels choose their places. Earlier ones have first choice.
import {type Board, isOver} from "./board.js";
import {holds} from "./boxes.js";
import {fanOut} from "./fan.js";
import {askForRoom, uncross} from "./rearrange.js";
import {SHORT_REACH, Seeker, Spots} from "./seeker.js";
import {type Label, type Placement, placeAt} from "./spots.js";

/** The most that a label may cost, in each round. Cheap spots go first, so that no long leader takes the place of a near label. */
const BUDGETS = [0, 30, 70, 160];

/** The rounds are run on this many labels first, and then on four times as many each time. So an early label has its pick of far spots too. */
const FIRST_BATCH = 12;

/** A leader may cross the whole chart if there are at most so many labels. Its reach falls with the square of their number. */
export const FEW_LABELS = 20;

/** So many of the labels that are left out may ask others to move. */
const MAX_ASKING = 150;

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
    for (const seeker of batch)
      if (!seeker.placement && ++asking <= MAX_ASKING) askForRoom(seeker, seekers, BUDGETS.at(-1)!);
    // The first labels are those that matter most, and often all there are. Any free place is better than none.
    if (!from) for (const seeker of batch) if (!seeker.placement) seeker.take(seeker.seek(Infinity));
  }
  // Those that still have no place, or lie on a line, look all over their reach.
  const wanting = seekers.filter(({placement}) => !placement || isOver(board.lines, placement));
  spots.isWide = reach > SHORT_REACH;
  for (const seeker of spots.isWide ? wanting : []) {
    seeker.take(undefined);
    seeker.take(seeker.seek(Infinity));
  }
  uncross(seekers);
  if (spots.isWide) fanOut(seekers, board.bounds, reach);
  for (const seeker of seekers)
    if (!seeker.placement && labels.length <= FEW_LABELS) askForRoom(seeker, seekers, Infinity, 3);
  uncross(seekers);
  const shown = seekers.filter(({placement}) => placement).map(({label}) => label);
  return seekers.map((seeker) => seeker.result(shown));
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
