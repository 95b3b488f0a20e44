// Dams, the fences that no crowd flows past, divide a frame into pens. The rows of each are laid out as if it were the
// whole frame. So are the rows on each side outside it.
import type {Group} from "../group.js";
import {countBelow, gatherInts, range, sortByKey} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {Axis, EDGE_TOLERANCE, type Walls} from "./walls.js";

/** A group whose rows have their regions. */
export interface Walled extends Group {
  walls: Walls;
  /** 1 for each row that is outside the frame, if any is. Those have no say in the size of the others. */
  outside?: Uint8Array;
}

export interface Pen {
  rows: Int32Array;
  walls: Walls;
}

/** Whether a group's rows may be in several pens. */
export function hasPens({walls, outside}: Walled): boolean {
  return !!outside || walls.x.dams.length + walls.y.dams.length > 0;
}

/** Sorts some rows into their pens. Those that are right on a dam go to each side in turn. */
export function splitIntoPens(group: Walled, rows = range(group.x.length)): Pen[] {
  const {x, y, walls} = group;
  if (!hasPens(group)) return [{rows, walls}];
  const penAlong = (axis: Axis, at: number, lean: number): number => countBelow(axis.dams, at + lean) + axis.side(at);
  const pens = new PairTable();
  const penOf = rows.map((i) => {
    const lean = (i & 1 ? EDGE_TOLERANCE : -EDGE_TOLERANCE) / 2;
    return pens.add(penAlong(walls.x, x[i], lean), penAlong(walls.y, y[i], lean));
  });
  const [order, starts] = sortByKey(penOf, pens.size);
  const between = ({min, max, dams}: Axis, k: number): Axis => new Axis(dams[k - 1] ?? min, dams[k] ?? max);
  return Array.from({length: pens.size}, (_, pen) => ({
    rows: gatherInts(rows, order.subarray(starts[pen], starts[pen + 1])),
    walls: {...walls, x: between(walls.x, pens.keys[2 * pen]), y: between(walls.y, pens.keys[2 * pen + 1])}
  }));
}
