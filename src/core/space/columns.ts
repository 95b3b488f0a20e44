/** Positions in pixels, one entry for each row. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** Positions and radii in pixels, one entry for each row. */
export interface Circles extends Points {
  r: Float64Array;
}

/** A column as users give it. Values are coerced to numbers; null is missing. */
export type Column = ArrayLike<number | null | undefined>;

/**
 * A hot loop that has code after it takes this many rows to a call. An engine then compiles it once. Were it compiled
 * in the middle of one long call, it would be thrown away on reaching code that has never run.
 */
export const BLOCK = 256;

export function toNumber(value: unknown): number {
  return value == null ? NaN : Number(value);
}

/** The column as numbers. A Float64Array is returned as it is, so it must not be written to. */
export function toNumbers(values: ArrayLike<unknown>): Float64Array {
  if (values instanceof Float64Array) return values;
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; ++i) numbers[i] = toNumber(values[i]);
  return numbers;
}

export function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

export function range(length: number): Int32Array {
  const I = new Int32Array(length);
  for (let i = 0; i < length; ++i) I[i] = i;
  return I;
}

/** The indices below `length` that pass the test. */
export function where(length: number, test: (i: number) => unknown): Int32Array {
  const I = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; ++i) if (test(i)) I[count++] = i;
  return I.subarray(0, count);
}

/** The indices of the values that are above a limit, and at `most` another. On many rows it is several times as quick as `where`. */
export function above(values: ArrayLike<number>, limit = 0, most = Infinity): Int32Array {
  const I = new Int32Array(values.length);
  return I.subarray(0, listAbove(values, limit, most, I));
}

function listAbove(values: ArrayLike<number>, limit: number, most: number, I: Int32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; ++i) if (values[i] > limit && values[i] <= most) I[count++] = i;
  return count;
}

/** The indices of the flags that are 1. */
export function flagged(flags: Uint8Array): Int32Array {
  const I = new Int32Array(flags.length + 1);
  return I.subarray(0, listFlagged(flags, I));
}

function listFlagged(flags: Uint8Array, I: Int32Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; count += flags[i++]) I[count] = i;
  return count;
}

export function gatherInts(values: Int32Array, I: Int32Array): Int32Array {
  const picked = new Int32Array(I.length);
  for (let k = 0; k < I.length; ++k) picked[k] = values[I[k]];
  return picked;
}

export function gatherFlags(flags: Uint8Array, I: Int32Array): Uint8Array {
  const picked = new Uint8Array(I.length);
  for (let k = 0; k < I.length; ++k) picked[k] = flags[I[k]];
  return picked;
}

export function gather(values: ArrayLike<number>, I: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(I.length);
  for (let k = 0; k < I.length; ++k) picked[k] = values[I[k]];
  return picked;
}

export function gatherPoints({x, y}: Points, I: ArrayLike<number>): Points {
  return {x: gather(x, I), y: gather(y, I)};
}

export function copyPoints({x, y}: Points): Points {
  return {x: x.slice(), y: y.slice()};
}

export function gatherCircles(points: Points, r: Float64Array, I: ArrayLike<number>): Circles {
  return {...gatherPoints(points, I), r: gather(r, I)};
}

/** The inverse of `gather`. */
export function scatter(values: ArrayLike<number>, I: ArrayLike<number>, target: Float64Array): Float64Array {
  for (let k = 0; k < I.length; ++k) target[I[k]] = values[k];
  return target;
}

/** Writes the circles of some rows into those of all the rows. */
export function setCircles(whole: Circles, I: ArrayLike<number>, part: Circles): Circles {
  for (const name of ["x", "y", "r"] as const) scatter(part[name], I, whole[name]);
  return whole;
}

/** Turns counts into running totals, in place, and returns the last. */
function accumulate(counts: Int32Array): number {
  let total = 0;
  for (let k = 0; k < counts.length; ++k) counts[k] = total += counts[k];
  return total;
}

/** The indices of the keys that are 0 or more, in the order of those keys, and where those of each of `count` keys begin. */
export function sortByKey(keys: Int32Array, count: number): [order: Int32Array, starts: Int32Array] {
  const starts = new Int32Array(count + 2);
  const order = new Int32Array(countKeys(keys, starts));
  for (let i = 0; i < keys.length; ++i) if (keys[i] >= 0) order[starts[keys[i] + 1]++] = i;
  return [order, starts];
}

function countKeys(keys: Int32Array, starts: Int32Array): number {
  for (let i = 0; i < keys.length; ++i) starts[keys[i] + 2] += +(keys[i] >= 0);
  return accumulate(starts);
}

export function concat<T extends Float64Array | Int32Array = Float64Array>(
  columns: ArrayLike<number>[],
  type = Float64Array as unknown as new (length: number) => T
): NoInfer<T> {
  const all = new type(columns.reduce((length, column) => length + column.length, 0));
  columns.reduce((at, column) => (all.set(column, at), at + column.length), 0);
  return all;
}

export function concatCircles(parts: Circles[]): Circles {
  const [x, y, r] = (["x", "y", "r"] as const).map((name) => concat(parts.map((part) => part[name])));
  return {x, y, r};
}

/** The least and greatest value, ignoring NaN. */
export function span(values: Float64Array): [number, number] {
  const ends = Float64Array.of(Infinity, -Infinity);
  for (let from = 0; from < values.length; from += BLOCK)
    widenTo(ends, values, from, Math.min(values.length, from + BLOCK));
  return [ends[0], ends[1]];
}

function widenTo(ends: Float64Array, values: Float64Array, lo: number, hi: number): void {
  let least = ends[0];
  let most = ends[1];
  for (let i = lo; i < hi; ++i) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  ends[0] = least;
  ends[1] = most;
}

export function mean(values: Float64Array): number {
  return sumOf(values) / values.length;
}

export function sumOf(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; ++i) total += values[i];
  return total;
}

/** Multiplies the values in place, and returns them. */
export function multiply(values: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < values.length; ++i) values[i] *= factor;
  return values;
}

/** Divides the values in place. Unlike multiplying by the inverse, it turns the divisor into exactly 1. */
export function divide(values: Float64Array, divisor: number): Float64Array {
  for (let i = 0; i < values.length; ++i) values[i] /= divisor;
  return values;
}

/** A share from 0 to 1, after so many steps of the golden ratio. Those spread evenly, and fall in with no pattern of the rows. */
export function goldenShare(steps: number, start = 0): number {
  return (start + steps * 0.618034) % 1;
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** How far a value has come from the first of two numbers to the second, from 0 to 1. */
export function ramp(value: number, [from, to]: number[]): number {
  return clamp((value - from) / (to - from), 0, 1);
}

/** How many of some rising values are below a limit. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** From a size that fits and a higher one that doesn't, finds one that fits, within a `ratio` of one that doesn't. */
export function largestThatFits(low: number, high: number, ratio: number, fits: (size: number) => boolean): number {
  while (high > ratio * low) {
    const between = Math.sqrt(low * high);
    if (fits(between)) low = between;
    else high = between;
  }
  return low;
}

/** The order that sorts keys of zero or more, to five digits: a stable radix sort of their bits. */
export function sortOrder(keys: Float32Array): Int32Array {
  const bits = new Int32Array(keys.buffer, keys.byteOffset, keys.length);
  const order = range(keys.length);
  const half = sortByDigit(bits, 7, order, new Int32Array(keys.length));
  return sortByDigit(bits, 19, half, order);
}

function sortByDigit(bits: Int32Array, shift: number, from: Int32Array, to: Int32Array): Int32Array {
  const starts = new Int32Array(4097);
  countDigits(bits, shift, starts);
  accumulate(starts);
  for (let k = 0; k < bits.length; ++k) to[starts[(bits[from[k]] >> shift) & 4095]++] = from[k];
  return to;
}

function countDigits(bits: Int32Array, shift: number, counts: Int32Array): void {
  for (let i = 0; i < bits.length; ++i) ++counts[((bits[i] >> shift) & 4095) + 1];
}
