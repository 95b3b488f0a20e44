// The places that a label can take about its dot.
import type {Box, Segment} from "./boxes.js";

export interface Label {
  x: number;
  y: number;
  /** The radius of its dot, or 0 if it names a place that has none. */
  r: number;
  /** An upper estimate of the text's size. */
  width: number;
  height: number;
}

/** A direction from the dot, as a unit vector, and a gap from its edge. With no direction, a label is centred. */
export interface Spot {
  dx: number;
  dy: number;
  gap: number;
}

export interface Placement {
  spot: Spot;
  box: Box;
  /** The side of the box that faces the dot. Text is set against it, so it stays near the dot in a narrower font. */
  anchor: "start" | "middle" | "end";
  leader?: Segment;
  /** Whether it may lie over dots. */
  halo?: boolean;
  /** Whether its dot needs a ring, since the leader alone can't say which it is. */
  ring?: boolean;
  /** Whether its leader runs among so many dots that it would be lost without a halo. */
  crowded?: boolean;
}

export const CENTRE: Spot = {dx: 0, dy: 0, gap: 0};

/** The gap between a dot and a label that stands beside it, in pixels. One that is further off has a leader. */
export const BESIDE = 2;

/** Spots at one gap in so many directions, from the favoured one round to its opposite, with the straight ones first. */
export function ringOf(gap: number, count: number, favoured: number): Spot[] {
  const angles = Array.from({length: count}, (_, k) => (2 * Math.PI * k) / count);
  const rank = (angle: number): number =>
    Math.abs(Math.sin(2 * angle)) - Math.cos(angle - favoured) + Math.abs(Math.sin(angle));
  return angles.sort((a, b) => rank(a) - rank(b)).map((angle) => ({dx: Math.cos(angle), dy: Math.sin(angle), gap}));
}

function anchorOf({dx}: Spot): Placement["anchor"] {
  return Math.abs(dx) < 0.3 ? "middle" : dx > 0 ? "start" : "end";
}

export function boxAt({x, y, r, width, height}: Label, spot: Spot): Box {
  const {dx, dy, gap} = spot;
  const anchor = anchorOf(spot);
  const left = x + (r + gap) * dx - (anchor === "start" ? 0 : anchor === "end" ? width : width / 2);
  const top = y + (r + gap) * dy + (height / 2) * ((anchor === "middle" ? Math.sign(dy) : dy) - 1);
  return {left, top, right: left + width, bottom: top + height};
}

export function placeAt(label: Label, spot: Spot, box = boxAt(label, spot)): Placement {
  const {x, y, r} = label;
  const {dx, dy, gap} = spot;
  // A leader stops a little short of its text.
  const end = r + gap - 1.6;
  const leader = gap > BESIDE ? {x1: x + r * dx, y1: y + r * dy, x2: x + end * dx, y2: y + end * dy} : undefined;
  return {spot, box, anchor: anchorOf(spot), leader};
}
