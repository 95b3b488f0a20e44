// The passes over a list of pairs.
import type {Circles} from "../space/columns.js";
import type {Pairs} from "../space/search.js";
import type {CircleTree} from "../space/tree.js";

/** Overlapping dots are pushed this far apart, as a multiple of their radii, so that a crowd comes to rest. */
const CLEARANCE = 1.008;

/** A push between equal dots overshoots by a quarter of this, which carries it through a crowd in fewer sweeps. */
const OVERSHOOT = 1.4;

/** Dots in a line are nudged by up to a fortieth of their radius, in so many steps. */
const NUDGE = 0.05 / 2 ** 16;

/**
 * One sweep over the pairs, in which the smaller dot of a pair moves more. Each that overlaps is marked as `restless`.
 * Returns the depth of all the overlaps.
 */
export function pushApart(
  {x, y, r, free}: CircleTree,
  list: Int32Array,
  length: number,
  mobility: Float64Array,
  restless: Uint8Array,
  salt: number
): number {
  const mobilityX = mobility[0];
  const mobilityY = mobility[1];
  let total = 0;
  for (let k = 0; k < length; k += 2) {
    const i = list[k];
    const j = list[k + 1];
    const ri = r[i];
    const rj = r[j];
    const contact = ri + rj;
    let dx = x[j] - x[i];
    let dy = y[j] - y[i];
    if (dx * dx + dy * dy >= contact * contact) continue;
    // Dots in a perfect line, as against a wall or on a diagonal, would never leave it. This has no branch, since an engine compiles anew
    // on reaching one that it has not seen.
    const nudge = +(dx * dy * (dx * dx - dy * dy) === 0) * NUDGE * Math.min(ri, rj);
    const noise = Math.imul(k + salt, 0x9e3779b9);
    dx += nudge * ((noise >> 16) + 0.5);
    dy += nudge * (((noise << 16) >> 16) + 0.5);
    const distance = Math.sqrt(dx * dx + dy * dy);
    // The overshoot fades with the depth, and with the difference in size, so that no dot is thrown far.
    const depth = contact * CLEARANCE - distance;
    const overshoot = 1 + (OVERSHOOT * distance * ri * rj) / (contact * contact * contact);
    const giveI = free[i] * rj * rj;
    const giveJ = free[j] * ri * ri;
    const push = (depth * overshoot) / (distance * (giveI + giveJ) + 1e-300);
    dx *= push * mobilityX;
    dy *= push * mobilityY;
    x[i] -= dx * giveI;
    y[i] -= dy * giveI;
    x[j] += dx * giveJ;
    y[j] += dy * giveJ;
    restless[i] = restless[j] = 1;
    total += depth * contact;
  }
  return total;
}

/** Shrinks overlapping circles until they only touch. Returns 1 for each that can't shrink that far. */
export function trim({x, y, r}: Circles, {list, length}: Pairs, least: (slot: number) => number): Uint8Array {
  const jammed = new Uint8Array(r.length);
  for (let k = 0; k < length; k += 2) {
    const i = list[k];
    const j = list[k + 1];
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const contact = r[i] + r[j];
    if (dx * dx + dy * dy >= contact * contact) continue;
    const depth = contact - Math.sqrt(dx * dx + dy * dy) * (1 - 1e-12);
    const spareI = Math.max(0, r[i] - least(i));
    const spareJ = Math.max(0, r[j] - least(j));
    const isJam = +(depth > spareI + spareJ);
    const share = isJam ? 0 : depth / (spareI + spareJ);
    r[i] -= share * spareI;
    r[j] -= share * spareJ;
    jammed[i] |= isJam;
    jammed[j] |= isJam;
  }
  return jammed;
}
