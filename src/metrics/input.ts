import {invalid, readColumns} from "../core/options.js";
import {type Column, type Points, gatherPoints, where} from "../core/space/columns.js";
import {PairTable} from "../core/space/table.js";

/** A scatterplot as columns of pixels. A layout is one. */
export interface Scatter {
  x: Column;
  y: Column;
  /** Each dot's radius, or one for all. */
  r?: Column | number;
}

export interface NeighbourOptions {
  /** The number of nearest neighbours; 10 by default. The paper's tables use 20. */
  k?: number;
}

/** Points that round to the same tenth of a pixel count once, as in the paper's tables: their order is arbitrary. */
const STEPS_PER_PIXEL = 10;

/** The rows that have a position in both scatterplots. */
export function pairRows(before: Scatter, after: Scatter): [Points, Points] {
  const columns = readColumns({"before.x": before?.x, "before.y": before?.y, "after.x": after?.x, "after.y": after?.y});
  const [x, y, u, v] = Object.values(columns);
  const I = where(x.length, (i) => isFinite(x[i]) && isFinite(y[i]) && isFinite(u[i]) && isFinite(v[i]));
  return [gatherPoints({x, y}, I), gatherPoints({x: u, y: v}, I)];
}

/** The same, with only the first row at each true position. */
export function distinctRows(before: Scatter, after: Scatter): [Points, Points] {
  const [a, b] = pairRows(before, after);
  const table = new PairTable();
  const step = (value: number): number => Math.round(value * STEPS_PER_PIXEL);
  const I = where(a.x.length, (i) => table.size === table.add(step(a.x[i]), step(a.y[i])));
  return [gatherPoints(a, I), gatherPoints(b, I)];
}

export function readK({k = 10}: NeighbourOptions): number {
  if (!(Number.isInteger(k) && k >= 1 && k <= 1000)) throw invalid("k", k, "a whole number from 1 to 1000");
  return k;
}
