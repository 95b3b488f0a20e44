// Labels that have their places change them, if that lowers the cost of them all.
import {sum} from "d3";
import type {Seeker} from "./seeker.js";
import type {Placement} from "./spots.js";

/** A label asks so many groups of others to move, each of up to so many. */
const MAX_ASKED = 4;
const MAX_MOVED = 2;

/** A label takes a better place, and those that were in its way choose again. */
export function askForRoom(seeker: Seeker, all: Seeker[]): void {
  let asked = 0;
  for (const [wish, inWay] of seeker.wishes(MAX_MOVED)) {
    // The labels of earlier marks stay.
    const ranks = inWay.map((taken) => all.findIndex(({placement}) => placement === taken)).sort((a, b) => a - b);
    if (ranks[0] < 0) continue;
    const others = ranks.map((k) => all[k]);
    if (tryAll([seeker, ...others], (each) => (each === seeker ? wish : each.seek())) || ++asked === MAX_ASKED) return;
  }
}

/** Some labels give up their places, and choose in turn. All go back unless that lowers their cost. */
export function tryAll(seekers: Seeker[], choose: (seeker: Seeker, k: number) => Placement | undefined): boolean {
  const cost = (): number => sum(seekers, (each) => each.cost);
  const [before, costBefore] = [seekers.map(({placement}) => placement), cost()];
  for (const seeker of seekers) seeker.take(undefined);
  seekers.forEach((seeker, k) => seeker.take(choose(seeker, k)));
  if (cost() < costBefore - 1) return true;
  seekers.forEach((seeker, k) => seeker.take(before[k]));
  return false;
}
