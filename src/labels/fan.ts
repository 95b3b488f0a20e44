// Labels that stand close about a huddle of dots wall the others in. So they all stand back, on one oval around it.
import {least, max, mean, range} from "d3";
import type {Box} from "./boxes.js";
import {costOfGap} from "./cost.js";
import {tryAll} from "./rearrange.js";
import type {Seeker} from "./seeker.js";
import {BESIDE, type Placement} from "./spots.js";

/** Named dots that are within so many pixels of each other are in one huddle. If that does not help, the next is tried. */
const HUDDLES = [30, 90];

/** The least gap between a huddle and its oval, in pixels, and how much each oval that is tried exceeds the last. */
const LEAST_GAP = 8;
const WIDENING = 1.12;

/** A place on the oval, and the way from its centre. */
type LeaderEnd = Record<"x" | "y" | "dx" | "dy", number>;

/** Fans out each huddle in which a label has no place, or a worse one than the longest leader, if that costs less. Returns whether any did. */
export function fanOut(seekers: Seeker[], bounds: Box, reach: number): boolean {
  let hasFanned = false;
  for (const distance of HUDDLES) {
    const done = new Set<Seeker>();
    for (const seeker of seekers) {
      if (done.has(seeker) || !seeker.label.r || seeker.cost < costOfGap(reach)) continue;
      const huddle = huddleOf(seeker, seekers, distance);
      huddle.forEach((each) => done.add(each));
      let fan: (Placement | undefined)[] | undefined;
      if (huddle.length > 1 && tryAll(huddle, (_, k) => (fan ??= findFan(huddle, bounds, reach))[k])) hasFanned = true;
    }
  }
  return hasFanned;
}

function huddleOf(first: Seeker, all: Seeker[], distance: number): Seeker[] {
  const huddle = new Set([first]);
  for (const {label} of huddle)
    for (const other of all)
      if (other.label.r && Math.hypot(other.label.x - label.x, other.label.y - label.y) < distance) huddle.add(other);
  return all.filter((each) => huddle.has(each));
}

/** The places on the smallest oval that has room for all the labels, or else for the most of them, from the first. */
function findFan(huddle: Seeker[], bounds: Box, reach: number): (Placement | undefined)[] {
  const labels = huddle.map(({label}) => label);
  const [cx, cy] = [mean(labels, ({x}) => x)!, mean(labels, ({y}) => y)!];
  const widest = least(huddle, ({label}) => -label.width)!;
  const margin = widest.label.width + BESIDE;
  const spacing = max(labels, ({height}) => height)! + 0.5;
  const inner = max(labels, ({x, y, r}) => Math.hypot(x - cx, y - cy) + r)!;
  let [best, most] = [[] as (Placement | undefined)[], 0];
  for (let radius = inner + LEAST_GAP; radius < reach && most < huddle.length; radius *= WIDENING) {
    const rows = Math.floor((0.96 * radius) / spacing);
    const ends = range(-rows, rows + 1).flatMap((row) =>
      [1, -1].map((side) => {
        const dy = (row * spacing) / radius;
        // Text takes little height, so the oval grows more in height than in width.
        const onOval = cx + side * Math.sqrt(radius * (inner + LEAST_GAP) * (1 - dy * dy));
        // In a narrow chart the oval is flattened, to leave room for the text. That runs outward, even at its top.
        const x = side > 0 ? Math.min(onOval, bounds.right - margin) : Math.max(onOval, bounds.left + margin);
        return {x, y: cy + radius * dy, dx: side, dy: x === onOval ? dy : 0};
      })
    );
    const free = ends.filter((end) => (end.x - cx) * end.dx > 0 && widest.at(end));
    if (free.length <= most) continue;
    const own = shortestPairing(labels.slice(0, free.length), free);
    const placements = huddle.map((seeker, k) => (seeker.take(own[k] && seeker.at(own[k])), seeker.placement));
    for (const seeker of huddle) seeker.take(undefined);
    const count = placements.filter(Boolean).length;
    if (count > most) [best, most] = [placements, count];
  }
  return best;
}

/** Puts the ends in an order in which no swap would shorten the first ones' leaders. Leaders that cross are always the longer pair. */
function shortestPairing(dots: {x: number; y: number}[], ends: LeaderEnd[]): LeaderEnd[] {
  const length = (k: number, {x, y}: LeaderEnd): number => (dots[k] ? Math.hypot(x - dots[k].x, y - dots[k].y) : 0);
  for (let swapped = true; swapped;) {
    swapped = false;
    for (let a = 0; a < dots.length; ++a)
      for (let b = a + 1; b < ends.length; ++b) {
        if (length(a, ends[b]) + length(b, ends[a]) > length(a, ends[a]) + length(b, ends[b]) - 1e-9) continue;
        [ends[a], ends[b], swapped] = [ends[b], ends[a], true];
      }
  }
  return ends;
}
