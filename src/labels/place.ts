// The order in which labels choose their places. Earlier ones have first choice.
import {clamp} from "../core/space/columns.js";
import type {Board} from "./board.js";
import {holds} from "./boxes.js";
import {CostRule, type LabelOptions} from "./cost.js";
import {fanOut} from "./fan.js";
import {askForRoom} from "./rearrange.js";
import {Seeker} from "./seeker.js";
import {type Label, type Placement, placeAt, spotsWithin} from "./spots.js";

/** The most that a label may cost, in each round. Cheap spots go first, so that no long leader takes the place of a near label. */
const BUDGETS = [0, 40, 150, Infinity];

/** The rounds are run on this many labels first, and then on four times as many each time. So an early label has its pick of far spots too. */
const FIRST_BATCH = 12;

/** So many of the first labels may ask others to move. Later ones look ever less far. */
const MAX_ASKING = 200;

/** Gives labels their places on a board; those with no room get none. */
export function placeLabels(board: Board, labels: Label[], options: LabelOptions = {}): (Placement | undefined)[] {
  const rule = new CostRule(board, labels.length, options);
  // The more labels there are, the fewer spots each has time to try.
  const spots = spotsWithin(rule.reach, clamp(1000 / labels.length, 2, 12), options.favoured ?? 0);
  // To lose an early label costs more than to lose a late one.
  const seekers = labels.map((label, k) => new Seeker(rule, label, spots, rule.worth * (3 - k / labels.length)));
  for (let from = 0, to = FIRST_BATCH; from < seekers.length; from = to, to *= 4)
    for (const budget of BUDGETS)
      for (const [k, seeker] of seekers.slice(from, to).entries())
        if (!seeker.placement)
          seeker.take(seeker.seek(Math.min(budget, rule.worth * Math.min(1, MAX_ASKING / (from + k)))));
  const first = seekers.slice(0, MAX_ASKING);
  // One that costs no more than a short leader is content.
  const improve = (): void => first.forEach((seeker) => seeker.cost > BUDGETS[1] && askForRoom(seeker, seekers));
  improve();
  if (fanOut(first, board.bounds, rule.reach)) improve();
  const shown = seekers.filter(({placement}) => placement).map(({label}) => label);
  return seekers.map((seeker) => seeker.result(shown));
}

/** Puts a label where it stood before, beside its dot's new place, unless another has that room on a board. */
export function keepSpot(board: Board | undefined, label: Label, before: Placement): Placement | undefined {
  const placement = {...before, ...placeAt(label, before.spot), halo: before.halo};
  if (!board) return placement;
  const taken = {box: placement.box, parts: placement.parts};
  if (!holds(board.bounds, taken.box) || board.inWayOf(taken, 0, 0).length) return;
  board.add(taken);
  return placement;
}
