// Dams, the fences that no crowd flows past, divide a frame into pens. The rows of each are laid out as if it were the
// whole frame.
import {type Points, countBelow, gatherInts, range, sortByKey} from "./columns.js";
import {PairTable} from "./table.js";
import {Axis, EDGE_TOLERANCE, type Walls} from "./walls.js";

export interface Pen {
  rows: Int32Array;
  walls: Walls;
}

export function hasDams({x, y}: Walls): boolean {
  return x.dams.length + y.dams.length > 0;
}

/** Sorts some rows into their pens. Those that are right on a dam go to each side in turn. */
export function splitByDams({x, y}: Points, walls: Walls, rows = range(x.length)): Pen[] {
  if (!hasDams(walls)) return [{rows, walls}];
  const pens = new PairTable();
  const penOf = rows.map((i) => {
    const lean = (i & 1 ? EDGE_TOLERANCE : -EDGE_TOLERANCE) / 2;
    return pens.add(countBelow(walls.x.dams, x[i] + lean), countBelow(walls.y.dams, y[i] + lean));
  });
  const [order, starts] = sortByKey(penOf, pens.size);
  const between = ({min, max, dams}: Axis, k: number): Axis => new Axis(dams[k - 1] ?? min, dams[k] ?? max);
  return Array.from({length: pens.size}, (_, pen) => ({
    rows: gatherInts(rows, order.subarray(starts[pen], starts[pen + 1])),
    walls: {...walls, x: between(walls.x, pens.keys[2 * pen]), y: between(walls.y, pens.keys[2 * pen + 1])}
  }));
}
