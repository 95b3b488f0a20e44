// Boxes and segments, in pixels.
import {clamp} from "../core/space/columns.js";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Segment {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export function grown({left, top, right, bottom}: Box, by: number): Box {
  return {left: left - by, top: top - by, right: right + by, bottom: bottom + by};
}

/** Whether two boxes come within a gap `across` and `down` of each other. */
export function meet(a: Box, b: Box, across: number, down: number): boolean {
  return a.left < b.right + across && b.left < a.right + across && a.top < b.bottom + down && b.top < a.bottom + down;
}

export function holds(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom
  );
}

export function pointOf({x, y}: {x: number; y: number}): Box {
  return {left: x, top: y, right: x, bottom: y};
}

/** Positive on one side of a segment's line, and negative on the other. */
function sideOf({x1, y1, x2, y2}: Segment, x: number, y: number): number {
  return (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
}

export function cross(a: Segment, b: Segment): boolean {
  return sideOf(a, b.x1, b.y1) * sideOf(a, b.x2, b.y2) < 0 && sideOf(b, a.x1, a.y1) * sideOf(b, a.x2, a.y2) < 0;
}

export function gapTo({x1, y1, x2, y2}: Segment, {x, y}: {x: number; y: number}): number {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = clamp(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy), 0, 1);
  return Math.sqrt((x1 + along * dx - x) ** 2 + (y1 + along * dy - y) ** 2);
}

/** Whether a segment passes within a gap of a box: their bounds meet, and a diagonal has an end on each side of it. */
export function cuts(segment: Segment, box: Box, gap: number): boolean {
  const {x1, y1, x2, y2} = segment;
  const left = box.left - gap;
  const right = box.right + gap;
  if ((x1 <= left && x2 <= left) || (x1 >= right && x2 >= right)) return false;
  const top = box.top - gap;
  const bottom = box.bottom + gap;
  if ((y1 <= top && y2 <= top) || (y1 >= bottom && y2 >= bottom)) return false;
  return (
    sideOf(segment, left, top) * sideOf(segment, right, bottom) < 0 ||
    sideOf(segment, left, bottom) * sideOf(segment, right, top) < 0
  );
}

/** A point, turned clockwise about another by an angle in radians. */
export function rotate(x: number, y: number, about: {x: number; y: number}, angle: number): {x: number; y: number} {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    x: about.x + (x - about.x) * cos - (y - about.y) * sin,
    y: about.y + (x - about.x) * sin + (y - about.y) * cos
  };
}

/** Upright boxes that together cover a box that is turned, and little else. */
export function coverRotated(box: Box, about: {x: number; y: number}, angle: number): Box[] {
  if (!angle) return [box];
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const count = Math.max(1, Math.min(40, Math.ceil((3 * width) / height)));
  const [cos, sin, piece] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)), width / count];
  const [across, down] = [(piece * cos + height * sin) / 2, (piece * sin + height * cos) / 2];
  return Array.from({length: count}, (_, k) => {
    const {x, y} = rotate(box.left + (k + 0.5) * piece, box.top + height / 2, about, angle);
    return {left: x - across, top: y - down, right: x + across, bottom: y + down};
  });
}
