// The one rule by which a label's places are weighed. Costs are in pixels of a short leader.
import {type Board, sumUnder} from "./board.js";
import {type Segment, grown, holds, pointOf} from "./boxes.js";
import {BESIDE, CENTRE, type Label, type Placement} from "./spots.js";
import type {Tally} from "./tally.js";

export interface LabelOptions {
  /** The angle of the side that the user has named. */
  favoured?: number;
  /** The longest leader. */
  reach?: number;
}

/** The default reach for `MANY` labels or more, and the most that one of them may cost. Both grow as labels get fewer. */
const USUAL = {reach: 90, worth: 400};
const MANY = 60;

/** A leader of this length costs twice its pixels, and a longer one ever more: the eye loses it. */
const LONG = 30;

/** The cost of standing opposite the side that the user has named, and of lying on a line. */
const WRONG_SIDE = 200;
const ON_LINE = 300;

/** The cost of each pixel of a leader that runs over a dot, or through text. */
const OVER = {dot: 2, text: 400};

/** The cost of each unit of `Board.ink` that a label hides: about 13 for a lone dot of 1.3 px. */
const HIDING = 0.12;

export class CostRule {
  readonly reach: number;
  /** A label whose best place costs more is left out. */
  readonly worth: number;
  /** 1 for many labels, and more for few, which may take more of the chart each. */
  readonly licence: number;

  constructor(
    readonly board: Board,
    count: number,
    private readonly options: LabelOptions
  ) {
    const {left, top, right, bottom} = board.bounds;
    this.licence = Math.max(1, MANY / count) ** 2;
    this.reach = Math.min(Math.hypot(right - left, bottom - top), options.reach ?? USUAL.reach * this.licence);
    this.worth = Math.max(USUAL.worth * this.licence ** 2, options.reach ? 1.2 * costOfGap(this.reach) : 0);
  }

  /** The cost of a place, but for what its leader runs over. It is Infinity if that is no place for this label. */
  ofPlace(label: Label, placement: Placement): number {
    const {board, options} = this;
    const {spot, leader, box} = placement;
    if (!holds(board.bounds, box) || sumUnder(board.text, placement)) return Infinity;
    if (leader ? spot.gap > this.reach : !this.isPlain(label, placement)) return Infinity;
    if (spot === CENTRE && label.r) return 0;
    const facing = Math.atan2(spot.dy, spot.dx) - (options.favoured ?? NaN);
    return (
      (leader ? costOfGap(spot.gap) : 0) +
      ((WRONG_SIDE * (1 - Math.cos(facing))) / 2 || 0) +
      (sumUnder(board.lines, placement) && ON_LINE) +
      // The name of a place belongs on its dots.
      (label.r || leader ? HIDING * sumUnder(board.ink, placement) : 0)
    );
  }

  /** The rest of its cost, which takes longer to find. */
  ofLeader({leader}: Placement): number {
    if (!leader) return 0;
    return OVER.dot * lengthOver(this.board.ink, leader) + OVER.text * lengthOver(this.board.text, leader);
  }

  /** Whether a label with no leader is plainly its dot's: it lies within it, or no other dot is as near. */
  private isPlain(label: Label, {spot, box, parts = [box]}: Placement): boolean {
    const {centres} = this.board;
    if (!label.r) return spot !== CENTRE || this.options.favoured === undefined;
    if (spot === CENTRE)
      return !!label.mayHold && Math.hypot(label.width, label.height) <= 2 * label.r && centres.sum(box) <= 1;
    return parts.every((part) => {
      const around = grown(part, Math.min(label.r, 4) + BESIDE + 1);
      return centres.sum(around) <= +holds(around, pointOf(label));
    });
  }
}

export function costOfGap(gap: number): number {
  return gap > BESIDE ? gap * (1 + gap / LONG) : 0;
}

/** The pixels of a leader that lie on a tally's, past the rim of its own dot. */
export function lengthOver(tally: Tally, {x1, y1, x2, y2}: Segment): number {
  const length = Math.hypot(x2 - x1, y2 - y1);
  let over = 0;
  for (let along = 3; along < length; along += 2)
    if (tally.sum(pointOf({x: x1 + ((x2 - x1) * along) / length, y: y1 + ((y2 - y1) * along) / length}))) over += 2;
  return over;
}
