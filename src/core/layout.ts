import {DEFAULT_RADIUS} from "./constrain/bound.js";
import {type Group, pickRows} from "./group.js";
import {type Job, LAYOUT_COLUMNS, type Layout, runJob} from "./job.js";
import {type Memory, matchKeys, recall} from "./memory.js";
import {type LayoutOptions, MAX_SIZE, checkOptions, invalid, readColumn, readColumns} from "./options.js";
import {rankSeries, readEmphasis} from "./series.js";
import {type Column, copyPoints, filled, scatter} from "./space/columns.js";

/** Radii below this many pixels are refused, since their squares would vanish. */
const MIN_SIZE = 1e-30;

/** Where a result keeps what a later layout needs of it. Its columns leave out the rows that have no dot. */
export const MEMORY = Symbol.for("plot-unfold memory");

export type Remembering<More = unknown> = {[MEMORY]?: Memory & {keys: ArrayLike<unknown>} & More};

/** The rows that can be drawn: those with a finite position, and a radius above 0 if there are radii. */
export function drawableRows({x, y, r}: Group): Int32Array {
  const I = new Int32Array(x.length);
  return I.subarray(0, listDrawable(x, y, r, I));
}

function listDrawable(x: Float64Array, y: Float64Array, r: Float64Array | undefined, I: Int32Array): number {
  let count = 0;
  for (let i = 0; i < x.length; ++i) {
    if (!Number.isFinite(x[i]) || !Number.isFinite(y[i]) || (r && !(r[i] > 0))) continue;
    if (r && (r[i] > MAX_SIZE || r[i] < MIN_SIZE)) throw invalid(`r in row ${i}`, r[i], "a radius from 1e-30 to 1e9");
    I[count++] = i;
  }
  return count;
}

/**
 * Gives every row a dot of its own, with no overlap, near its true position.
 * Takes columns of pixels, and returns columns in the same order. A row with no
 * position, or with a radius that is not above 0, is NaN in each.
 */
export function layout(X: Column, Y: Column, options: LayoutOptions = {}): Layout {
  const {job, restore} = prepareJob(X, Y, options);
  return restore(runJob(job)[0]);
}

/** Checks the input of `layout`. Returns the job for its drawable rows, and a way back to all the rows. */
export function prepareJob(X: Column, Y: Column, all: LayoutOptions): {job: Job; restore: (result: Layout) => Layout} {
  checkOptions(all);
  const {r, z, emphasis, key, previous, fences, ...options} = all;
  const rows: Group = typeof r === "object" && r ? readColumns({x: X, y: Y, r}) : readColumns({x: X, y: Y});
  if (z) rows.z = rankSeries(readColumn("z", z, rows.x));
  if (emphasis) rows.emphasis = readEmphasis(readColumn("emphasis", emphasis, rows.x));
  const size = {largest: typeof r === "number" ? r : DEFAULT_RADIUS, explicit: typeof r === "number"};
  const I = drawableRows(rows);
  const group = {...pickRows(rows, I), fences};
  const keys = key ? pickKeys(readColumn("key", key, rows.x), I) : I;
  const earlier = previous && ((previous as Remembering)[MEMORY] ?? refusePrevious(previous, "a result of layout"));
  const groups = [earlier ? recall(group, matchKeys(keys, group, earlier.keys, earlier), earlier) : group];
  // The caller may change its arrays later.
  const home = copyPoints(group);
  const restore = (result: Layout): Layout => {
    const {x, y, rPack} = result;
    Object.defineProperty(result, MEMORY, {value: {x, y, rPack, z: group.z?.slice(), home, keys}});
    for (const name of I.length < rows.x.length ? LAYOUT_COLUMNS : []) {
      result[name] = scatter(result[name], I, filled(rows.x.length, NaN));
    }
    return result;
  };
  return {job: {groups, options, size, findsRare: emphasis === undefined}, restore};
}

function pickKeys(column: ArrayLike<unknown>, rows: Int32Array): unknown[] {
  const keys = new Array(rows.length);
  for (let k = 0; k < rows.length; ++k) keys[k] = column[rows[k]];
  return keys;
}

export function refusePrevious(previous: unknown, expected: string): never {
  throw invalid("previous", previous, `${expected}, and not a copy of one`);
}
