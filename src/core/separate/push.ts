// The passes over a list of pairs.
import type {Circles} from "../space/columns.js";
import type {Pairs} from "../space/search.js";
import type {CircleTree} from "../space/tree.js";

/** Overlapping dots are pushed this far apart, as a multiple of their radii, so that a crowd comes to rest. */
const CLEARANCE = 1.008;

/** A push between equal dots overshoots by a quarter of this, which carries it through a crowd in fewer sweeps. */
const OVERSHOOT = 1.4;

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
  let count = 0;
  for (let k = 0; k < length; k += 2) {
    const i = list[k];
    const j = list[k + 1];
    const ri = r[i];
    const rj = r[j];
    const reach = ri + rj;
    let dx = x[j] - x[i];
    let dy = y[j] - y[i];
    if (dx * dx + dy * dy >= reach * reach) continue;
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
    const push = (depth * overshoot) / (distance * (giveI + giveJ) + 1e-300);
    dx *= push * mobilityX;
    dy *= push * mobilityY;
    x[i] -= dx * giveI;
    y[i] -= dy * giveI;
    x[j] += dx * giveJ;
    y[j] += dy * giveJ;
    ++count;
  }
  return count;
}

/** Shrinks overlapping circles until they only touch. Returns the places of those that can't shrink that far. */
export function trim({x, y, r}: Circles, {list, length}: Pairs, least: (place: number) => number): number[] {
  const jammed: number[] = [];
  for (let k = 0; k < length; k += 2) {
    const i = list[k];
    const j = list[k + 1];
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (distance >= r[i] + r[j]) continue;
    const depth = r[i] + r[j] - distance * (1 - 1e-12);
    const spareI = Math.max(0, r[i] - least(i));
    const spareJ = Math.max(0, r[j] - least(j));
    if (depth > spareI + spareJ) jammed.push(i, j);
    else {
      r[i] -= (depth * spareI) / (spareI + spareJ);
      r[j] -= (depth * spareJ) / (spareI + spareJ);
    }
  }
  return jammed;
}
