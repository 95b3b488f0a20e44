// Labels that stand close about a huddle of dots wall the others in. So they all stand back, on one circle around it.
import {least, max, mean, range, sum} from "d3";
import {type Box, cross} from "./boxes.js";
import {type Attempt, tryAll} from "./rearrange.js";
import type {Seeker} from "./seeker.js";
import {BESIDE, type Placement} from "./spots.js";

/** Named dots that are within so many pixels of each other are in one huddle. If that does not help, the next is tried. */
const HUDDLES = [30, 90];

/** The least gap between a huddle and its circle, in pixels, and how much each circle that is tried exceeds the last. */
const LEAST_GAP = 8;
const GROWTH = 1.12;

/** A place on the circle, and the way from its centre. */
type Slot = Record<"x" | "y" | "dx" | "dy", number>;

/** Fans out each huddle in which a label has no place, or a leader crosses another, if that costs less. */
export function fanOut(seekers: Seeker[], bounds: Box, reach: number): void {
  const isCrossed = ({placement: own}: Seeker): boolean =>
    !!own?.leader && seekers.some(({placement}) => placement?.leader && cross(own.leader!, placement.leader));
  for (const distance of HUDDLES) {
    const done = new Set<Seeker>();
    for (const seeker of seekers) {
      if (done.has(seeker) || !seeker.label.r || (seeker.placement && !isCrossed(seeker))) continue;
      const huddle = huddleOf(seeker, seekers, distance);
      huddle.forEach((each) => done.add(each));
      if (huddle.length > 1) tryFan(huddle, bounds, reach);
    }
  }
}

function tryFan(huddle: Seeker[], bounds: Box, reach: number): void {
  const cost = (): number => sum(huddle, (each) => (each.placement ? each.costOf(each.placement) : 1e9));
  const before = cost();
  let placements: Placement[] | undefined;
  const moves = huddle.map((each, k): Attempt => [each, () => (placements ??= findFan(huddle, bounds, reach))[k]]);
  tryAll(moves, () => cost() < before);
}

function huddleOf(first: Seeker, all: Seeker[], distance: number): Seeker[] {
  const huddle = new Set([first]);
  for (const {label} of huddle)
    for (const other of all)
      if (other.label.r && Math.hypot(other.label.x - label.x, other.label.y - label.y) < distance) huddle.add(other);
  return [...huddle];
}

/** A place for each label on the smallest circle that has room for all, or else none. */
function findFan(huddle: Seeker[], bounds: Box, reach: number): Placement[] {
  const labels = huddle.map(({label}) => label);
  const [cx, cy] = [mean(labels, ({x}) => x)!, mean(labels, ({y}) => y)!];
  const widest = least(huddle, ({label}) => -label.width)!;
  const margin = widest.label.width + BESIDE;
  const spacing = max(labels, ({height}) => height)! + 0.5;
  const inner = max(labels, ({x, y, r}) => Math.hypot(x - cx, y - cy) + r)!;
  for (let radius = inner + LEAST_GAP; radius < inner + reach; radius *= GROWTH) {
    const rows = Math.floor((0.96 * radius) / spacing);
    const slots = range(-rows, rows + 1).flatMap((row) =>
      [1, -1].map((side) => {
        const dy = (row * spacing) / radius;
        const onCircle = cx + side * radius * Math.sqrt(1 - dy * dy);
        // In a narrow chart the circle is flattened, to leave room for the text. That runs outward, even at its top.
        const x = side > 0 ? Math.min(onCircle, bounds.right - margin) : Math.max(onCircle, bounds.left + margin);
        return {x, y: cy + radius * dy, dx: side, dy: x === onCircle ? dy : 0};
      })
    );
    const free = slots.filter((slot) => (slot.x - cx) * slot.dx > 0 && widest.at(slot));
    if (free.length < huddle.length) continue;
    const own = shortestPairing(labels, free);
    const placements: Placement[] = [];
    huddle.every(
      (seeker, k) => (seeker.take(seeker.at(own[k])), seeker.placement && placements.push(seeker.placement))
    );
    for (const seeker of huddle) seeker.take(undefined);
    if (placements.length === huddle.length) return placements;
  }
  return [];
}

/** Puts the slots in an order in which no swap would shorten the first ones' leaders. Leaders that cross are always the longer pair. */
function shortestPairing(dots: {x: number; y: number}[], slots: Slot[]): Slot[] {
  const length = (k: number, {x, y}: Slot): number => (dots[k] ? Math.hypot(x - dots[k].x, y - dots[k].y) : 0);
  for (let swapped = true; swapped;) {
    swapped = false;
    for (let a = 0; a < dots.length; ++a)
      for (let b = a + 1; b < slots.length; ++b) {
        if (length(a, slots[b]) + length(b, slots[a]) > length(a, slots[a]) + length(b, slots[b]) - 1e-9) continue;
        [slots[a], slots[b], swapped] = [slots[b], slots[a], true];
      }
  }
  return slots;
}
