import {countRows} from "../placement.js";
import {type Circles, type Points, concat, divide, gather} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import type {Walls} from "../space/walls.js";

/**
 * The side of the squares in which crowding is judged, in pixels: about the least
 * patch that the eye reads as one tone.
 */
const PATCH = 20;

/** Surveys of more rows than this read a sample. */
const SAMPLE_ROWS = 10_000;

/** The share of rows that should have room. More keeps density truer; less gives more ink. */
const SHARE_WITH_ROOM = 0.85;

/** The median row's patch gets at least this share of a full tone, so that a few hot spots don't make the rest pale. */
const MEDIAN_TONE = 0.6;

/** How far a crowd of sized dots may grow on each side, in pixels, before they all shrink. */
const GROWTH = 5;

/** Sums weights by square. Returns the sums, and the square of each row read. */
function tally(
  {x, y}: Points,
  size: number,
  stride: number,
  weight: (i: number) => number
): [Float64Array, Int32Array] {
  const table = new PairTable();
  const squares = new Int32Array(Math.ceil(x.length / stride));
  const sums = new Float64Array(squares.length);
  for (let k = 0; k < squares.length; ++k) {
    // A varying offset keeps a sample of interleaved groups from seeing only one of them.
    const i = Math.min(x.length - 1, Math.floor((k + ((k * 0.618034) % 1)) * stride));
    sums[(squares[k] = table.add(Math.floor(x[i] / size), Math.floor(y[i] / size)))] += stride * weight(i);
  }
  return [sums, squares];
}

/** The area of a square that lies within reach of the frame. */
function areaOf(size: number, walls: Walls, margin: number): number {
  return Math.min(size, walls.x.length + margin) * Math.min(size, walls.y.length + margin);
}

/** Each row's number of rows per px² around it. */
export function measureCrowding(points: Points): Float64Array {
  const [counts, squares] = tally(points, PATCH, 1, () => 1);
  return divide(gather(counts, squares), PATCH ** 2);
}

/** The radius, at most `largest`, at which most rows have room where they are, in all groups together. */
export function radiusWithRoom(groups: Points[], walls: Walls, fill: number, largest: number): number {
  const stride = Math.ceil(countRows(groups) / SAMPLE_ROWS) || 1;
  for (let size = PATCH; ; size *= 2) {
    const counted = concat(
      groups.map((points) => {
        const [counts, squares] = tally(points, size, stride, () => 1);
        return gather(counts, squares);
      })
    ).sort();
    const others = (share: number): number => (counted[Math.floor(share * counted.length)] ?? stride) - stride;
    const count = Math.min(others(SHARE_WITH_ROOM), others(0.5) / MEDIAN_TONE);
    const radius = Math.min(largest, Math.sqrt((fill * areaOf(size, walls, 2)) / (Math.PI * count)));
    // A square must hold several dots to say how crowded they are.
    if (size >= 6 * radius) return radius;
  }
}

/** The greatest factor by which circles can be scaled while no crowd, small or large, has to grow far. */
export function factorWithRoom(circles: Circles, walls: Walls, fill: number): number {
  const {r} = circles;
  let factor = Infinity;
  for (const size of [PATCH / 2, 2 * PATCH, 4 * PATCH, 8 * PATCH]) {
    const [squares] = tally(circles, size, 1, (i) => r[i] ** 2);
    const [cubes] = tally(circles, size, 1, (i) => r[i] ** 3);
    for (let k = 0; squares[k] > 0; ++k) {
      // A circle may reach past its square by its own radius, so one circle alone never has to shrink.
      const side = Math.sqrt((Math.PI * squares[k]) / fill) - (2.2 * cubes[k]) / squares[k];
      if (side > 0) factor = Math.min(factor, Math.sqrt(areaOf(size + 2 * GROWTH, walls, 1e-6)) / side);
    }
  }
  return factor;
}
