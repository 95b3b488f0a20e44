// Rows of a swarm as lines across their category. Each value shares its rows among the same number of lines, so the
// swarm's width shows the count, and equal values stand in a tidy block.
import {clamp} from "../space/columns.js";
import type {Axis} from "../space/walls.js";
import {separate} from "./separate.js";
import {findTies} from "./ties.js";

/** Dots in lines are this many radii apart, which leaves them as dark as a full crowd, and room for an update. */
export const PITCH = 2.16;

/** Each line's dots sit in the hollows of the last, so lines are this many radii apart. */
const STEP = (PITCH * Math.sqrt(3)) / 2;

/** Rows that are to stand in lines. */
export interface Stretch {
  /** Their values, rising. Rows of equal value have one radius. */
  values: Float64Array;
  radii: Float64Array;
  /** The least and greatest offset across the axis. */
  sides: number[];
}

/** How the swarms of a chart use their value axis. */
export interface Ruling {
  axis: Axis;
  /** How far to either side of their value its rows may stand. */
  tolerance: number;
  /** How much of the axis the rows of a rounded value take, or 0. */
  depth: number;
}

/** Each row's place along the axis, and its offset across it. */
export interface Standing {
  places: Float64Array;
  offsets: Float64Array;
}

function capacity([low, high]: number[], r: number): number {
  return Math.max(1, Math.floor((high - low) / (PITCH * r) + 0.5));
}

/**
 * The depth for values that are a `gap` apart, and dots of radius `r`. It is as many lines as stay clear of the next
 * value's, or as the fullest value needs. Where those would touch, values fill the whole gap.
 */
export function depthOfTies(stretches: Stretch[], r: number, gap: number, tolerance: number): number {
  let lines = 1 + Math.floor(clamp(gap - PITCH * r, 0, 2 * tolerance) / (STEP * r));
  for (const {values, sides} of stretches)
    for (const [from, to] of findTies(values)) lines = Math.max(lines, Math.ceil((to - from) / capacity(sides, r)));
  const depth = (lines - 1) * STEP * r;
  return depth + PITCH * r <= gap ? depth : gap;
}

export function standInLines({values, radii, sides}: Stretch, {axis, tolerance, depth}: Ruling): Standing {
  const places = values.slice();
  for (const [from, to] of findTies(values)) {
    const room = Math.min(values[from] - values[from - 1] || Infinity, values[to] - values[from] || Infinity);
    // A few rows make a block that is no deeper than it is wide.
    const square = (Math.round(Math.sqrt(to - from)) - 1) * STEP * radii[from];
    const own = Math.min(square, depth || Math.min(room, 2 * tolerance));
    for (let k = from; k < to; ++k) places[k] += own * ((k - from) / (to - from - 1) - 0.5);
  }
  const isCut = (k: number): boolean => radii[k] !== radii[k - 1] || axis.parts(values[k - 1], values[k]);
  const clearance = (k: number): number => (PITCH * (radii[k - 1] + radii[k])) / 2;
  separate(places, values, (k) => (isCut(k) ? clearance(k) : (STEP * radii[k]) / capacity(sides, radii[k])), axis);

  const offsets = new Float64Array(values.length);
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (to < values.length && !isCut(to) && places[to] - places[to - 1] < clearance(to)) ++to;
    const run = {places: places.subarray(from, to), offsets: offsets.subarray(from, to)};
    standRun(run, radii[from], sides, depth ? 0 : tolerance);
  }
  return {places, offsets};
}

/** Sets out rows whose lines follow each other closely, in place. The lines stay between the first and the last row. */
function standRun({places, offsets}: Standing, r: number, sides: number[], smoothing: number): void {
  const [first, length] = [places[0], places[places.length - 1] - places[0]];
  const [pitch, step] = [PITCH * r, STEP * r];
  const counts = new Float64Array(1 + Math.floor(length / step + 1e-6));
  for (const place of places)
    ++counts[Math.min(counts.length - 1, Math.floor((counts.length * (place - first)) / length) || 0)];
  const start = first + Math.max(0, length - (counts.length - 1) * step) / 2;
  const [low, high] = sides.map((side) => side / pitch);
  let row = 0;
  roundTo(smooth(counts, Math.floor(smoothing / step / 2)), places.length).forEach((count, line, all) => {
    const half = ((all[0] + 1 + line) % 2) / 2;
    // A line that can't be centred leans to each side in turn.
    const centred = Math.round((1 - count) / 2 - half + (line % 4 > 1 ? -0.1 : 0.1));
    const from = half + clamp(centred, Math.ceil(low - half), Math.floor(high - half) - count + 1);
    for (let k = 0; k < count; ++k, ++row) [places[row], offsets[row]] = [start + line * step, (from + k) * pitch];
  });
}

/** The mean of each count and of so many to either side. */
function smooth(counts: Float64Array, reach: number): Float64Array {
  const sums = new Float64Array(counts.length + 1);
  counts.forEach((count, k) => (sums[k + 1] = sums[k] + count));
  return counts.map((_, k) => {
    const [from, to] = [Math.max(0, k - reach), Math.min(counts.length, k + reach + 1)];
    return (sums[to] - sums[from]) / (to - from);
  });
}

/** Makes shares into whole numbers with this total, in place. No error builds up along the way. */
function roundTo(shares: Float64Array, total: number): Float64Array {
  const scale = total / shares.reduce((sum, share) => sum + share);
  for (let k = 0, sum = 0, given = 0; k < shares.length; given += shares[k++]) {
    sum += scale * shares[k];
    shares[k] = Math.round(sum) - given;
  }
  return shares;
}
