// The passes over a list of pairs.
import type {Circles} from "../space/columns.js";
import type {Pairs} from "../space/search.js";
import type {CircleTree} from "../space/tree.js";

/** Pairs within this multiple of their radii are near. */
const NEAR = 1.03;

/** Overlapping dots are pushed this far apart, as a multiple of their radii, so that a crowd comes to rest. */
const CLEARANCE = 1.008;

/** A push between equal dots overshoots by a quarter of this, which carries it through a crowd in fewer sweeps. */
const OVERSHOOT = 1.4;

/** Copies the pairs that touch or nearly do, and returns their length. That costs a fraction of a sweep over them all. */
export function keepNear(
  x: Float64Array,
  y: Float64Array,
  r: Float64Array,
  list: Int32Array,
  length: number,
  near: Int32Array
): number {
  let at = 0;
  for (let k = 0; k < length; k += 2) {
    const i = (near[at] = list[k]);
    const j = (near[at + 1] = list[k + 1]);
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const reach = (r[i] + r[j]) * NEAR;
    at += 2 * +(dx * dx + dy * dy < reach * reach);
  }
  return at;
}

/** One sweep over the pairs, in which the smaller dot of a pair moves more. Returns how many overlapped. */
export function pushApart(
  {x, y, r, free}: CircleTree,
  list: Int32Array,
  length: number,
  mobility: Float64Array,
  random: () => number
): number {
  const mobilityX = mobility[0];
  const mobilityY = mobility[1];
  // Consecutive pairs share a dot. Taking turns between four stretches of the list lets the processor work on
  // several at once, and a pair that is apart gets a push of zero, which costs less than a mispredicted branch.
  const stretch = ((length + 7) >> 3) << 1;
  let count = 0;
  for (let turn = 0; turn < 2 * stretch; ++turn) {
    const k = 2 * (turn >> 2) + (turn & 3) * stretch;
    if (k >= length) continue;
    const i = list[k];
    const j = list[k + 1];
    const ri = r[i];
    const rj = r[j];
    const reach = ri + rj;
    let dx = x[j] - x[i];
    let dy = y[j] - y[i];
    const overlaps = +(dx * dx + dy * dy < reach * reach);
    // Dots in a perfect line, as against a wall, would never leave it.
    if (dx * dy === 0) {
      dx += (random() - 0.5) * 0.05 * Math.min(ri, rj);
      dy += (random() - 0.5) * 0.05 * Math.min(ri, rj);
    }
    const distance = Math.sqrt(dx * dx + dy * dy);
    // The overshoot fades with the depth, and with the difference in size, so that no dot is thrown far.
    const depth = reach * CLEARANCE - distance;
    const overshoot = 1 + (OVERSHOOT * distance * ri * rj) / (reach * reach * reach);
    const giveI = free[i] * rj * rj;
    const giveJ = free[j] * ri * ri;
    const push = (overlaps * depth * overshoot) / (distance * (giveI + giveJ) + 1e-300);
    dx *= push * mobilityX;
    dy *= push * mobilityY;
    x[i] -= dx * giveI;
    y[i] -= dy * giveI;
    x[j] += dx * giveJ;
    y[j] += dy * giveJ;
    count += overlaps;
  }
  return count;
}

/** Shrinks overlapping circles until they only touch. Returns false if some can't shrink that far. */
export function trim({x, y, r}: Circles, {list, length}: Pairs, least: (place: number) => number): boolean {
  let apart = true;
  for (let k = 0; k < length; k += 2) {
    const i = list[k];
    const j = list[k + 1];
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (distance >= r[i] + r[j]) continue;
    const depth = r[i] + r[j] - distance * (1 - 1e-12);
    const spareI = r[i] - least(i);
    const spareJ = r[j] - least(j);
    if (depth > spareI + spareJ) apart = false;
    else {
      r[i] -= (depth * spareI) / (spareI + spareJ);
      r[j] -= (depth * spareJ) / (spareI + spareJ);
    }
  }
  return apart;
}
