import {type Points, span} from "../core/space/columns.js";
import {Nearest} from "../core/space/nearest.js";
import {buildTree, fitBoxes} from "../core/space/tree.js";
import {kendall, ranks} from "./ranks.js";

// These follow the authors' code, which made the paper's tables, where it differs from the paper's text.
const CIRCLES = 10;
const PROBES = 36;
const PROBE_TOLERANCE = 10;
const DIRECTIONS = 36;

/** How far dots stand from their true places, in pixels. */
export interface Shift {
  mean: number;
  p99: number;
  max: number;
}

function bounds({x, y}: Points): {cx: number; cy: number; width: number; height: number} {
  const [left, right] = span(x);
  const [top, bottom] = span(y);
  return {cx: (left + right) / 2, cy: (top + bottom) / 2, width: right - left, height: bottom - top};
}

/** `after`, scaled evenly to the area of `before` and with the same centre. */
function align(before: Points, after: Points): Points {
  const a = bounds(before);
  const b = bounds(after);
  // Points on a line have no area, and a single point no length.
  const ratios = [
    Math.sqrt((a.width * a.height) / (b.width * b.height)),
    Math.hypot(a.width, a.height) / Math.hypot(b.width, b.height)
  ];
  const scale = ratios.find((ratio) => ratio > 0 && ratio < Infinity) ?? 1;
  return {x: after.x.map((x) => a.cx + (x - b.cx) * scale), y: after.y.map((y) => a.cy + (y - b.cy) * scale)};
}

function mean(values: Float64Array | number[]): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / (values.length || 1);
}

function distances(a: Points, b: Points): Float64Array {
  return a.x.map((x, i) => Math.hypot(x - b.x[i], a.y[i] - b.y[i]));
}

export function measureShift(before: Points, after: Points): Shift {
  const sorted = distances(before, after).sort();
  return {mean: mean(sorted), p99: sorted[Math.floor(0.99 * (sorted.length - 1))] ?? 0, max: sorted.at(-1) ?? 0};
}

export function measureDisplacement(before: Points, after: Points): number {
  const {width, height} = bounds(before);
  return before.x.length ? mean(distances(before, align(before, after))) / (width || height || 1) : 0;
}

export function measureShape(before: Points, after: Points): number {
  const {cx, cy, width, height} = bounds(before);
  const aligned = align(before, after);
  const tree = buildTree(before);
  fitBoxes(tree);
  const nearest = new Nearest(tree, 1);
  const deviations: number[] = [];
  for (let circle = 1; circle <= CIRCLES && before.x.length; ++circle) {
    const radius = (circle * Math.min(width, height)) / (2 * CIRCLES);
    const radii: number[] = [];
    for (let probe = 0; probe < PROBES; ++probe) {
      const angle = (2 * Math.PI * probe) / PROBES;
      const [slot] = nearest.search(
        cx + radius * Math.cos(angle),
        cy + radius * Math.sin(angle),
        PROBE_TOLERANCE
      ).slots;
      if (slot >= 0) radii.push(Math.hypot(aligned.x[tree.order[slot]] - cx, aligned.y[tree.order[slot]] - cy));
    }
    const middle = mean(radii);
    if (radii.length > 1) deviations.push(Math.sqrt(mean(radii.map((r) => (r - middle) ** 2))));
  }
  return mean(deviations);
}

export function measureOverall(before: Points, after: Points): number {
  // Opposite directions give the same correlation, so half a turn is enough.
  return mean(
    Array.from({length: DIRECTIONS / 2}, (_, k) => {
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * k) / DIRECTIONS));
      const order = ({x, y}: Points): Int32Array => ranks(x.map((value, i) => value * cos + y[i] * sin));
      return kendall(order(before), order(after));
    })
  );
}
