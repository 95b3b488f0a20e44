// The places that a label can take about its dot.
import type {Taken} from "./board.js";
import {type Box, rotate, coverRotated} from "./boxes.js";

export interface Label {
  x: number;
  y: number;
  /** The radius of its dot, or 0 if it names a place that has none. */
  r: number;
  /** An upper estimate of the text's size. */
  width: number;
  height: number;
  /** Its rotation in radians. Its spots turn with it. */
  angle?: number;
  /** Whether it could be read on its own dot. */
  mayHold?: boolean;
}

/** A direction from the dot, as a unit vector, and a gap from its edge. With no direction, a label is centred. */
export interface Spot {
  dx: number;
  dy: number;
  gap: number;
  /** The direction in which the text lies from there, if it is another. */
  side?: Spot;
}

export interface Placement extends Taken {
  spot: Spot;
  /** The side of the box that faces the dot. Text is set against it, so it stays near the dot in a narrower font. */
  anchor: "start" | "middle" | "end";
  cost: number;
  /** Whether its dot needs a ring, since the leader alone can't say which it is. */
  ring?: boolean;
  /** Whether its leader runs among so many dots that it would be lost without a casing in the page's colour. */
  cased?: boolean;
}

export const CENTRE: Spot = {dx: 0, dy: 0, gap: 0};

/** The gap between a dot and a label that stands beside it, in pixels. One that is further off has a leader. */
export const BESIDE = 2;

/** A ring stands this many pixels outside its dot. */
export const RING = 1.8;

/** A leader stops this many pixels short of its text. */
const SHORT = 1.6;

/** No two spots are nearer than this, in pixels. */
const SPACING = 4.5;

/** The spots that a label tries, from the nearest out. Each ring is further from the last by one part in `fineness`. */
export function spotsWithin(reach: number, fineness: number, favoured: number): Spot[] {
  const rings = [[CENTRE], ringOf(BESIDE, 16, favoured)];
  for (let gap = BESIDE + SPACING, spacing; gap <= reach; gap += spacing) {
    spacing = Math.max(SPACING, gap / fineness);
    rings.push(ringOf(gap, 4 * Math.ceil((Math.PI * (gap + 10)) / 2 / spacing), favoured));
  }
  return rings.flat();
}

/** Spots at one gap in so many directions, from the favoured one round to its opposite, with the straight ones first. */
function ringOf(gap: number, count: number, favoured: number): Spot[] {
  const angles = Array.from({length: count}, (_, k) => (2 * Math.PI * k) / count);
  const rank = (angle: number): number =>
    Math.abs(Math.sin(2 * angle)) - Math.cos(angle - favoured) + Math.abs(Math.sin(angle - favoured));
  return angles.sort((a, b) => rank(a) - rank(b)).map((angle) => ({dx: Math.cos(angle), dy: Math.sin(angle), gap}));
}

function anchorOf(spot: Spot): Placement["anchor"] {
  const {dx} = spot.side ?? spot;
  return Math.abs(dx) < 0.3 ? "middle" : dx > 0 ? "start" : "end";
}

/** The room that a label takes at a spot. */
function roomAt(label: Label, spot: Spot): {box: Box; parts?: Box[]} {
  const box = boxAt(label, spot);
  if (!label.angle) return {box};
  const parts = coverRotated(box, label, label.angle);
  const [a, b] = [parts[0], parts.at(-1)!];
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  return {box: {left, top, right: Math.max(a.right, b.right), bottom: Math.max(a.bottom, b.bottom)}, parts};
}

/** The point that a label's text is anchored to. */
export function anchorAt(label: Label, spot: Spot): {x: number; y: number} {
  const {left, top, right, bottom} = boxAt(label, spot);
  const x = {start: left, middle: (left + right) / 2, end: right}[anchorOf(spot)];
  return rotate(x, (top + bottom) / 2, label, label.angle ?? 0);
}

/** The spot from which a label's leader ends at a point. */
export function spotToward(label: Label, px: number, py: number): Spot {
  const {x, y} = rotate(px, py, label, -(label.angle ?? 0));
  const distance = Math.hypot(x - label.x, y - label.y);
  return {dx: (x - label.x) / distance, dy: (y - label.y) / distance, gap: distance - label.r + SHORT};
}

/** Its box before it is turned. */
function boxAt({x, y, r, width, height}: Label, spot: Spot): Box {
  const {dx, dy, gap} = spot;
  const anchor = anchorOf(spot);
  const left = x + (r + gap) * dx - (anchor === "start" ? 0 : anchor === "end" ? width : width / 2);
  const down = (spot.side ?? spot).dy;
  const top = y + (r + gap) * dy + (height / 2) * ((anchor === "middle" ? Math.sign(down) : down) - 1);
  return {left, top, right: left + width, bottom: top + height};
}

export function placeAt(label: Label, spot: Spot): Placement {
  const {box, parts} = roomAt(label, spot);
  const {x, y, r, angle} = label;
  const {gap} = spot;
  const {x: dx, y: dy} = angle ? rotate(spot.dx, spot.dy, {x: 0, y: 0}, angle) : {x: spot.dx, y: spot.dy};
  const end = r + gap - SHORT;
  const leader = gap > BESIDE ? {x1: x + r * dx, y1: y + r * dy, x2: x + end * dx, y2: y + end * dy} : undefined;
  return {spot, box, parts, anchor: anchorOf(spot), leader, halo: false, cost: 0, dot: label, isFanned: false};
}
