// What the sizes of a mark's dots on screen are like, so that the key says no more than is so.
import type {Scene} from "./sources.js";

/** A dot under this share of the largest looks smaller than it, and one under this radius in pixels can't be counted. */
const SMALLER = 0.85;
const SPECK = 1;

/** Fewer than this share of the dots go unseen. */
const SEEN = 0.01;

export interface SizesSeen {
  differ: boolean;
  hasSpecks: boolean;
  /** The least radius, or Infinity if no dot is in view. */
  least: number;
}

/** `own` has the numbers of the mark's dots. Those past the `largest` radius are emphasised, and left out. */
export function measureSizes({groups, within}: Scene, own: ArrayLike<number>, largest: number): SizesSeen {
  const [[left, top], [right, bottom]] = within ?? [
    [-Infinity, -Infinity],
    [Infinity, Infinity]
  ];
  const radii = new Float64Array(groups.reduce((count, {r}) => count + r.length, 0));
  let dot = 0;
  for (const {x, y, r} of groups)
    for (let i = 0; i < r.length; ++i, ++dot)
      if (x[i] >= left && x[i] <= right && y[i] >= top && y[i] <= bottom && r[i] <= largest) radii[dot] = r[i];
  let [least, most, count, smaller, specks] = [Infinity, 0, 0, 0, 0];
  for (let i = 0; i < own.length; ++i) if (own[i] >= 0) most = Math.max(most, radii[own[i]]);
  for (let i = 0; i < own.length; ++i) {
    const r = own[i] < 0 ? 0 : radii[own[i]];
    if (!r) continue;
    count += 1;
    least = Math.min(least, r);
    smaller += +(r < SMALLER * most);
    specks += +(r < SPECK);
  }
  return {differ: smaller > SEEN * count, hasSpecks: specks > SEEN * count, least};
}
