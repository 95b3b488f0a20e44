// The search for one label's place.
import {type Board, type Taken, isOver} from "./board.js";
import {type Box, type Segment, cuts, grown, holds, shareWithin} from "./boxes.js";
import type {Tally} from "./tally.js";
import {
  BESIDE,
  CENTRE,
  RING,
  type Label,
  type Placement,
  type Spot,
  placeAt,
  ringOf,
  roomAt,
  spotToward
} from "./spots.js";

/** The gaps at which a label with a leader may stand, in pixels. Each pixel costs 1. */
const LEADERS = [7, 11, 16, 22, 29, 37, 47, 59, 73, 90];
export const SHORT_REACH = LEADERS.at(-1)!;

/** A label that has no room at any of those tries places about this many pixels apart, all over its reach. */
const LAST_SPACING = 5;

/** The cost of a leader that crosses another, of each pixel of it that lies over a dot or a text, and of a label that is near another dot. */
const CROSSING = 70;
const OVER_DOT = 4;
const NEAR_DOT = 10;

/** Labels keep this many pixels apart, side by side. Over a crowd they keep further all round, so that it still shows. */
const APART = 3;
const APART_OVER_DOTS = 16;

/** A crowd is large if it has so many dots within this many pixels of a label's own, or as many for its area at the chart's edge. No leader leaves one from further in. */
const LARGE_CROWD = 300;
const CROWD_REACH = 50;

/** A leader alone can't say which dot is its own if that is smaller than this and has others beside it, or if it runs over this many pixels of dots. */
const PLAIN_RADIUS = 2;
const PLAIN_OVER = 24;

/** The spots that all the labels of a mark try, from the side at the `favoured` angle on. None is past the `reach`. */
export class Spots {
  readonly near: Spot[];
  private readonly short: Spot[];
  private wide?: Spot[];
  readonly overCrowd: Spot[];
  /** Whether the far spots are all those in reach. */
  isWide = false;

  constructor(
    private readonly favoured: number,
    readonly reach: number
  ) {
    this.near = ringOf(BESIDE, 16, favoured);
    this.short = LEADERS.flatMap((gap) => ringOf(gap, 24, favoured));
    this.overCrowd = ringOf(LEADERS[1], 8, favoured);
  }

  get far(): Spot[] {
    return this.isWide ? (this.wide ??= this.inReach()) : this.short;
  }

  /** They are further apart further out, where there is more room too. */
  private inReach(): Spot[] {
    const rings: Spot[][] = [];
    for (let gap = LEADERS[0], spacing; gap <= this.reach; gap += spacing) {
      spacing = Math.max(LAST_SPACING, gap / 20);
      rings.push(ringOf(gap, 4 * Math.ceil((Math.PI * (gap + 10)) / 2 / spacing), this.favoured));
    }
    return rings.flat();
  }
}

/** Knows the places that one label could take if it were alone. The dots don't change, so it finds them once. */
export class Seeker {
  placement?: Placement;
  private readonly inCrowd: boolean;
  private near?: Placement[];
  /** Its places with those far spots. */
  private all?: {far: Spot[]; placements: Placement[]};

  constructor(
    private readonly board: Board,
    readonly label: Label,
    private readonly spots: Spots
  ) {
    const around = grown(pointOf(label), CROWD_REACH);
    this.inCrowd = board.centres.sum(around) >= LARGE_CROWD * shareWithin(board.bounds, around);
  }

  /** Its places, from the nearest out: those with no leader, and if there is a `budget`, those with one. */
  options(budget: number): Placement[] {
    this.near ??= this.findNear();
    const {far} = this.spots;
    if (budget && this.all?.far !== far) this.all = {far, placements: this.near.concat(this.findFar())};
    return budget ? this.all!.placements : this.near;
  }

  /** Its place where another label stands, or just past that, if it is clear of dots and free. */
  toward({leader, spot: {side, ...own}}: Placement): Placement | undefined {
    const spot = spotToward(this.label, leader!.x2, leader!.y2);
    const spots = [0, 1, 2, 3].flatMap((k) =>
      [side ?? own, undefined].map((lies) => ({...spot, gap: spot.gap + k * LAST_SPACING, side: lies}))
    );
    return this.firstFree(spots);
  }

  /** Its place with a leader that ends at a point, and its text in a direction from there, if it is clear of dots and free. */
  at({x, y, dx, dy}: Record<"x" | "y" | "dx" | "dy", number>): Placement | undefined {
    return this.firstFree([{...spotToward(this.label, x, y), side: {dx, dy, gap: 0}}]);
  }

  /** The cheapest place that is free, if it is within a budget. If it is to `keepApart`, its leader crosses no other. */
  seek(budget: number, keepApart = false): Placement | undefined {
    let best: Placement | undefined;
    let least = budget;
    for (const placement of this.options(budget)) {
      if (placement.leader && placement.spot.gap >= least) break;
      if (this.inWayOf(placement, 1).length) continue;
      if (keepApart && placement.leader && this.board.crossesLeader(placement.leader)) continue;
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

  /** In a crowd a leader must pass over dots, and a ring says which is its own. A line costs more than any leader's length. */
  costOf(placement: Placement): number {
    const {board} = this;
    const {spot, leader} = placement;
    const onLine =
      !(spot === CENTRE && this.label.r) && isOver(board.lines, placement) ? this.spots.reach + 3 * NEAR_DOT : 0;
    if (!leader) return onLine;
    const over = (this.inCrowd ? 0 : lengthOver(board.ink, leader)) + lengthOver(board.text, leader);
    const isNear = isOver(board.ink, placement, 3);
    return onLine + spot.gap + OVER_DOT * over + NEAR_DOT * +isNear + CROSSING * +board.crossesLeader(leader);
  }

  /** Its placement, with what it needs to be read. No ring or casing may lie on the dot of one of the `others`. */
  result(others: Label[]): Placement | undefined {
    const {label, board} = this;
    const placement = this.placement && {
      ...this.placement,
      halo: this.placement.halo || isOver(board.lines, this.placement)
    };
    const leader = placement?.leader;
    if (!leader) return placement;
    const neighbours = board.centres.sum(grown(pointOf(label), label.r + 2 * RING)) - 1;
    const isLost = (label.r < PLAIN_RADIUS && neighbours > 0) || lengthOver(board.ink, leader) >= PLAIN_OVER;
    const named = others.filter((other) => other !== label && other.r);
    const isAlone = named.every(({x, y, r}) => Math.hypot(x - label.x, y - label.y) > r + label.r + 2 * RING);
    const cased = this.inCrowd && isAlone && !named.some((other) => cuts(leader, pointOf(other), other.r + 1));
    return {...placement, ring: isLost && isAlone, cased};
  }

  /** With no leader, no other dot may be as near to a label as its own. The name of a place lies on that place, and so does one that its dot can hold. */
  private findNear(): Placement[] {
    const {board, label, spots} = this;
    if (!label.r) return this.overDots([CENTRE, ...spots.near]);
    if (label.mayHold && Math.hypot(label.width, label.height) <= 2 * label.r) {
      const within = placeAt(label, CENTRE);
      if (board.centres.sum(within.box) <= 1 && this.isAllowed(within)) return [within];
    }
    const reach = Math.min(label.r, 4) + BESIDE + 1;
    return this.clearOfDots(spots.near, BESIDE).filter(({box, parts = [box]}) =>
      parts.every((part) => {
        const around = grown(part, reach);
        return board.centres.sum(around) <= +holds(around, pointOf(label));
      })
    );
  }

  /** In a large crowd with no clear place in reach, a label lies over the dots. */
  private findFar(): Placement[] {
    const {label, spots, inCrowd} = this;
    // The name of a place leaves it only as a last resort.
    if (!label.r && !spots.isWide) return [];
    const clear = this.clearOfDots(spots.far, inCrowd && !spots.isWide ? CROWD_REACH : Infinity);
    return !inCrowd || (clear.length && !spots.isWide) ? clear : this.overDots(spots.overCrowd).concat(clear);
  }

  private firstFree(spots: Spot[]): Placement | undefined {
    return this.clearOfDots(spots, Infinity).find(
      (each) => each.leader && (each.parts || !cuts(each.leader, each.box, -1)) && !this.inWayOf(each, 1).length
    );
  }

  private clearOfDots(spots: Spot[], reach: number): Placement[] {
    const {board, label} = this;
    const clear: Placement[] = [];
    for (let k = 0; k < spots.length && spots[k].gap <= reach; ++k) {
      const room = roomAt(label, spots[k]);
      if (!isOver(board.ink, room) && this.isAllowed(room)) clear.push(placeAt(label, spots[k], room));
    }
    return clear;
  }

  private overDots(spots: Spot[]): Placement[] {
    const placements = spots.map((spot) => Object.assign(placeAt(this.label, spot), {halo: true}));
    return placements.filter((placement) => this.isAllowed(placement));
  }

  private isAllowed(room: Taken): boolean {
    return holds(this.board.bounds, room.box) && !isOver(this.board.text, room);
  }
}

function pointOf({x, y}: {x: number; y: number}): Box {
  return {left: x, top: y, right: x, bottom: y};
}

function lengthOver(tally: Tally, {x1, y1, x2, y2}: Segment, margin = 0): number {
  const length = Math.hypot(x2 - x1, y2 - y1);
  let over = 0;
  for (let along = 2 + margin; along < length; along += 2) {
    const point = pointOf({x: x1 + ((x2 - x1) * along) / length, y: y1 + ((y2 - y1) * along) / length});
    if (tally.sum(margin ? grown(point, margin) : point)) over += 2;
  }
  return over;
}
