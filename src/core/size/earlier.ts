// What the layout before, from the `previous` option, means for the sizes of this one.
import type {Task} from "../group.js";
import {above, mean, multiply} from "../space/columns.js";
import type {Sized, Sizes} from "./sized.js";

/** Where a smaller share of the rows is the same before and after, or their size must change by more than this, all start afresh. */
const LEAST_KEPT = 0.6;
const MAX_RESIZE = 1.1;

/** For a sample of the rows that are left, rising: their radius before over the one that they are to have. */
function earlierShares({rPack, wasR}: Sized): Float64Array {
  const stride = Math.ceil(rPack.length / 1000) || 1;
  const shares = new Float64Array(rPack.length / stride).map((_, k) => wasR![k * stride] / rPack[k * stride]);
  return shares.filter((share) => share > 0).sort();
}

/** Whether a group's earlier circles are a good start for its new ones. */
export function canUpdate(group: Sized): boolean {
  if (!group.gone) return false;
  const kept = above(group.wasR!).length;
  if (kept < LEAST_KEPT * Math.max(group.x.length, kept + group.gone.r.length)) return false;
  return !(Math.abs(Math.log(mean(earlierShares(group)))) > Math.log(MAX_RESIZE));
}

/**
 * Dots that share one size or one factor would all have to move in order to grow, so they do without a small gain.
 * Returns the share of their new radii that they had before, or 1.
 */
export function shareToKeep(groups: Sized[]): number {
  if (!groups.every(canUpdate)) return 1;
  const share = Math.min(...groups.map(earlierShares).map((all) => all[all.length >> 1] ?? 1));
  return share < 1 ? (1 - 1e-12) * share : 1;
}

/** Gives dots of one size that share of it, in place. */
export function keepSize(sizes: Sizes, {padding}: Task): Sizes {
  const {groups, model} = sizes;
  const share = model!.hd === model!.dk && !model!.shape && !padding ? shareToKeep(groups) : 1;
  if (share < 1) for (const {rPack} of groups) multiply(rPack, share);
  return sizes;
}
