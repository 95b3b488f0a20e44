// Labels that have their places change them, to make room for another or to part their leaders.
import {cross} from "./boxes.js";
import type {Seeker} from "./seeker.js";
import type {Placement} from "./spots.js";

/** A label asks so many others, or groups of them, to move. */
const MAX_ASKED = 6;

/**
 * A label takes a place that costs at `most` so much, and that no more than a `crowd` of others are in the way of, if
 * those can go elsewhere. Failing that, it may take the place of one that comes later.
 */
export function askForRoom(seeker: Seeker, all: Seeker[], most: number, crowd = 1): void {
  const asked = new Set<string>();
  let overruled: [Seeker, Placement] | undefined;
  for (const placement of seeker.options(most)) {
    const inWay = seeker.inWayOf(placement, crowd + 1);
    const numbers = inWay.length > crowd ? [] : inWay.map((own) => all.findIndex((each) => each.placement === own));
    if (!numbers.length || numbers.includes(-1) || asked.has(`${numbers.sort()}`)) continue;
    if (seeker.costOf(placement) > most) continue;
    const others = numbers.map((k) => all[k]);
    const moves = others.map((other): Attempt => [other, () => other.seek(most)]);
    if (tryAll([[seeker, () => placement], ...moves])) return;
    if (numbers.length === 1 && numbers[0] > all.indexOf(seeker)) overruled ??= [others[0], placement];
    if (asked.add(`${numbers}`).size === MAX_ASKED * crowd) break;
  }
  overruled?.[0].take(undefined);
  seeker.take(overruled?.[1]);
}

/** Parts the leaders that cross: their labels trade places, or else choose again. */
export function uncross(seekers: Seeker[]): void {
  const led = seekers.filter(({placement}) => placement?.leader);
  const crosses = ({placement: p}: Seeker, {placement: q}: Seeker): boolean =>
    p !== q && !!p?.leader && !!q?.leader && cross(p.leader, q.leader);
  const count = (a: Seeker, b: Seeker): number =>
    led.filter((each) => crosses(a, each)).length + led.filter((each) => crosses(b, each)).length;
  const part = (a: Seeker, b: Seeker): boolean => {
    const [p, q, before] = [a.placement!, b.placement!, count(a, b)];
    const again = (seeker: Seeker): Attempt => [seeker, () => seeker.seek(a.costOf(p) + b.costOf(q), true)];
    const trades: Attempt[] = [
      [a, () => a.toward(q)],
      [b, () => b.toward(p)]
    ];
    const tries = [trades, [trades[0], again(b)], [trades[1], again(a)], [again(a)], [again(b)], [again(b), again(a)]];
    return tries.some((moves) => tryAll(moves, () => count(a, b) < before));
  };
  // Each parting leaves fewer crossings, so this ends.
  for (let parted = true; parted;) {
    parted = false;
    for (const [k, a] of led.entries())
      for (const b of led.slice(k + 1)) if (crosses(a, b) && part(a, b)) parted = true;
  }
}

export type Attempt = [Seeker, () => Placement | undefined];

/** Some labels give up their places, and choose in turn. All go back unless each finds one, and that `isBetter`. */
export function tryAll(moves: Attempt[], isBetter = (): boolean => true): boolean {
  const before = moves.map(([seeker]) => seeker.placement);
  for (const [seeker] of moves) seeker.take(undefined);
  if (moves.every(([seeker, choose]) => (seeker.take(choose()), seeker.placement)) && isBetter()) return true;
  moves.forEach(([seeker], k) => seeker.take(before[k]));
  return false;
}
