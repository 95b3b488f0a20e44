// The search for one label's place.
import type {Board, Taken} from "./board.js";
import {type Box, type Segment, grown, holds, shareWithin} from "./boxes.js";
import {BESIDE, CENTRE, type Label, type Placement, type Spot, boxAt, placeAt, ringOf} from "./spots.js";

/** The gaps at which a label with a leader may stand, in pixels. Each pixel costs 1. */
const LEADERS = [7, 11, 16, 22, 29, 37, 47, 59, 73, 90];

/** The cost of a leader that crosses another, of each pixel of it that lies over a dot, and of a label that is near another dot. */
const CROSSING = 70;
const OVER_DOT = 4;
const NEAR_DOT = 10;

/** Labels keep this many pixels apart, side by side. Over a crowd they keep further all round, so that it still shows. */
const APART = 3;
const APART_OVER_DOTS = 16;

/** A crowd is large if it has so many dots within this many pixels of a label's own, or as many for its area at the chart's edge. No leader leaves one from further in. */
const LARGE_CROWD = 300;
const CROWD_REACH = 50;

/** A leader alone can't say which dot is its own if that is too small to see well, or if it passes over this many pixels of others. */
const PLAIN_RADIUS = 2;
const PLAIN_OVER = 10;

/** The spots that all the labels of a mark try, from the side at the `favoured` angle on. */
export function spotsFor(favoured: number): Record<"near" | "far" | "overCrowd", Spot[]> {
  return {
    near: ringOf(BESIDE, 16, favoured),
    far: LEADERS.flatMap((gap) => ringOf(gap, 24, favoured)),
    overCrowd: ringOf(LEADERS[1], 8, favoured)
  };
}

/** Knows the places that one label could take if it were alone. The dots don't change, so it finds them once. */
export class Seeker {
  placement?: Placement;
  private readonly inCrowd: boolean;
  private near?: Placement[];
  private all?: Placement[];

  constructor(
    private readonly board: Board,
    private readonly label: Label,
    private readonly spots: ReturnType<typeof spotsFor>
  ) {
    const around = grown(pointOf(label), CROWD_REACH);
    this.inCrowd = board.centresIn(around) >= LARGE_CROWD * shareWithin(board.bounds, around);
  }

  /** Its places, from the nearest out: those with no leader, and if there is a `budget`, those with one. */
  options(budget: number): Placement[] {
    this.near ??= this.findNear();
    return budget ? (this.all ??= this.near.concat(this.findFar())) : this.near;
  }

  /** The cheapest place that is free, if it is within a budget. */
  seek(budget: number): Placement | undefined {
    let best: Placement | undefined;
    let least = budget;
    for (const placement of this.options(budget)) {
      if (placement.leader && placement.spot.gap >= least) break;
      if (this.inWayOf(placement, 1).length) continue;
      const cost = this.costOf(placement);
      if (!cost) return placement;
      if (cost < least) [best, least] = [placement, cost];
    }
    return best;
  }

  take(placement: Placement | undefined): void {
    if (this.placement) this.board.remove(this.placement);
    this.placement = placement;
    if (placement) this.board.add(placement);
  }

  inWayOf(placement: Placement, most: number): Taken[] {
    const gap = placement.halo && placement.leader ? APART_OVER_DOTS : 0;
    return this.board.inWayOf(placement, gap || APART, gap, most);
  }

  /** In a crowd a leader must pass over dots, and a ring says which is its own. */
  costOf({spot, box, leader}: Placement): number {
    if (!leader) return 0;
    const {board} = this;
    const over = this.inCrowd ? 0 : OVER_DOT * lengthOverDots(board, leader);
    return spot.gap + over + NEAR_DOT * +(board.inkIn(grown(box, 3)) > 0) + CROSSING * +board.crossesLeader(leader);
  }

  /** Its placement, which says whether its dot needs a ring. */
  get result(): Placement | undefined {
    const {placement, label, board} = this;
    if (!placement?.leader) return placement;
    const crowded = this.inCrowd || label.r < PLAIN_RADIUS;
    return {...placement, crowded, ring: crowded || lengthOverDots(board, placement.leader) >= PLAIN_OVER};
  }

  /** With no leader, no other dot may be as near to a label as its own. The name of a place lies on that place. */
  private findNear(): Placement[] {
    const {board, label, spots} = this;
    if (!label.r) return this.overDots([CENTRE, ...spots.near]);
    const reach = Math.min(label.r, 4) + BESIDE + 1;
    return this.clearOfDots(spots.near, BESIDE).filter(({box}) => {
      const around = grown(box, reach);
      return board.centresIn(around) <= +holds(around, pointOf(label));
    });
  }

  /** In a large crowd with no clear place in reach, a label lies over the dots. */
  private findFar(): Placement[] {
    const {label, spots, inCrowd} = this;
    if (!label.r) return [];
    const clear = this.clearOfDots(spots.far, inCrowd ? CROWD_REACH : Infinity);
    return clear.length || !inCrowd ? clear : this.overDots(spots.overCrowd);
  }

  private clearOfDots(spots: Spot[], reach: number): Placement[] {
    const {board, label} = this;
    const clear: Placement[] = [];
    for (let k = 0; k < spots.length && spots[k].gap <= reach; ++k) {
      const box = boxAt(label, spots[k]);
      if (!board.inkIn(box) && holds(board.bounds, box)) clear.push(placeAt(label, spots[k], box));
    }
    return clear;
  }

  private overDots(spots: Spot[]): Placement[] {
    const placements = spots.map((spot) => Object.assign(placeAt(this.label, spot), {halo: true}));
    return placements.filter(({box}) => holds(this.board.bounds, box));
  }
}

function pointOf({x, y}: {x: number; y: number}): Box {
  return {left: x, top: y, right: x, bottom: y};
}

function lengthOverDots(board: Board, {x1, y1, x2, y2}: Segment): number {
  const length = Math.hypot(x2 - x1, y2 - y1);
  let over = 0;
  for (let along = 2; along < length; along += 2)
    if (board.inkIn(pointOf({x: x1 + ((x2 - x1) * along) / length, y: y1 + ((y2 - y1) * along) / length}))) over += 2;
  return over;
}
