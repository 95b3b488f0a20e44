// The `previous` option. A layout is remembered as plain columns, so that a chain of charts does not keep its ancestors.
import type {Group} from "./group.js";
import {type Points, filled, gatherCircles, where} from "./space/columns.js";

/** How many times `matchKeys` may read all the earlier dots to find its place among them. */
const MAX_SEARCHES = 12;

/** The dots of one group, as they were laid out. */
export interface Memory extends Points {
  rPack: Float64Array;
  z?: Float64Array;
  /** Where their rows truly were. */
  home: Points;
}

/** Whether a table makes a new object each time that a row is read, given its `first` row from one reading. */
export function makesNewRows(table: object, first: unknown): boolean {
  // An iterator has one reading, and it is spent.
  if (typeof first !== "object" || !(Symbol.iterator in table) || "next" in table) return false;
  const [again] = table as Iterable<unknown>;
  return again !== first;
}

/** The keys of rows that were laid out with none. Rows that the accessor can't read are of other data, and match nothing. */
export function lateKeys<Row>(rows: Row[], keysOf: (rows: Row[]) => ArrayLike<unknown>): ArrayLike<unknown> {
  try {
    return keysOf(rows);
  } catch {
    return rows;
  }
}

/**
 * For each row, the earlier dot with the same key, or -1. Rows that share a key
 * take those dots in turn, and first the ones at their own position.
 */
export function matchKeys(
  keys: ArrayLike<unknown>,
  rows: Points,
  earlierKeys: ArrayLike<unknown>,
  {home}: Memory
): Int32Array {
  const matches = new Int32Array(keys.length).fill(-1);
  const taken = new Uint8Array(earlierKeys.length);
  const isStill = (i: number, dot: number): boolean => home.x[dot] === rows.x[i] && home.y[dot] === rows.y[i];
  // Rows mostly keep their order, so the next few dots are tried first, which spares nearly all the hashing.
  for (let i = 0, next = 0, misses = 0, searches = 0; i < keys.length; ++i) {
    // After a run of misses, many rows may have left at once, so the search goes on to the end.
    const isLost = misses >= 4 && !(misses & (misses - 1)) && ++searches <= MAX_SEARCHES;
    const end = isLost ? taken.length : Math.min(next + 4, taken.length);
    const key = keys[i];
    let dot = next;
    while (dot < end && !(home.x[dot] === rows.x[i] && earlierKeys[dot] === key && home.y[dot] === rows.y[i])) ++dot;
    if (dot === end) ++misses;
    else {
      taken[(matches[i] = dot)] = 1;
      next = dot + 1;
      misses = 0;
    }
  }
  const first = new Map<unknown, number>();
  const following = new Int32Array(taken.length);
  for (let dot = taken.length - 1; dot >= 0; --dot) {
    if (taken[dot]) continue;
    const key = earlierKeys[dot]?.valueOf();
    following[dot] = first.get(key) ?? -1;
    first.set(key, dot);
  }
  for (let i = 0; i < keys.length; ++i) {
    const key = matches[i] < 0 ? keys[i]?.valueOf() : undefined;
    const head = matches[i] < 0 ? (first.get(key) ?? -1) : -1;
    if (head < 0) continue;
    let [dot, before] = [head, -1];
    for (let tries = 0; dot >= 0 && tries < 8 && !isStill(i, dot); ++tries) [dot, before] = [following[dot], dot];
    if (dot < 0 || !isStill(i, dot)) [dot, before] = [head, -1];
    if (before < 0) first.set(key, following[dot]);
    else following[before] = following[dot];
    matches[i] = dot;
  }
  return matches;
}

/** A group with the circles that its rows had, and those that have left or whose rows have moved. */
export function recall(group: Group, matches: Int32Array, memory: Memory): Group {
  const [wasX, wasY, wasR, wasZ] = [0, 0, 0, 0].map(() => filled(matches.length, NaN));
  const kept = new Uint8Array(memory.x.length);
  for (let i = 0; i < matches.length; ++i) {
    const dot = matches[i];
    if (dot < 0) continue;
    const dx = group.x[i] - memory.home.x[dot];
    const dy = group.y[i] - memory.home.y[dot];
    wasX[i] = memory.x[dot] + dx;
    wasY[i] = memory.y[dot] + dy;
    if (dx || dy) continue;
    wasR[i] = memory.rPack[dot];
    if (memory.z) wasZ[i] = memory.z[dot];
    kept[dot] = 1;
  }
  const gone = where(kept.length, (dot) => !kept[dot]);
  return {...group, wasX, wasY, wasR, wasZ, gone: gatherCircles(memory, memory.rPack, gone)};
}
