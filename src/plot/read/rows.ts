import {range} from "d3";
import {type Channel, type Channels, type Data, type Scales, isOrdinal, rowAt, scaleOf} from "../internals.js";

/** One more than the greatest row of any facet. */
export function rowLimit(facets: ArrayLike<number>[]): number {
  let length = 0;
  for (const I of facets) for (let k = 0; k < I.length; ++k) if (I[k] >= length) length = I[k] + 1;
  return length;
}

/**
 * Facets share each channel's column, but a row needs a place of its own in each facet that draws it. Returns such
 * facets, and the row that each new one repeats. With a `stride`, each facet has all the `length` rows again.
 */
export function separateFacets(facets: number[][], length: number, stride: number): [number[][], copies: number[]] {
  if (stride)
    return [facets.map((I, k) => Array.from(I, (i) => i + k * stride)), facets.slice(1).flatMap(() => range(length))];
  const [seen, copies] = [new Uint8Array(length), [] as number[]];
  const separate = (I: number[]): number[] => {
    const own = new Map<number, number>();
    for (const i of risingRows(I))
      if (seen[i]) own.set(i, length + copies.push(i) - 1);
      else seen[i] = 1;
    return own.size ? Array.from(I, (i) => own.get(i) ?? i) : I;
  };
  return [facets.length > 1 ? facets.map(separate) : facets, copies];
}

/** For each list that `takeRows` has made, the places that its rows had in the data. */
export const TAKEN = new WeakMap<object, number[]>();

/** Picks rows of the data, and of every channel, which is changed in place so that no scale is rebuilt. */
export function takeRows(data: Data, channels: Channels, rows: number[]): unknown[] {
  const all = new Set<Channel>();
  for (let channel of Object.values(channels)) for (; channel; channel = channel.source ?? undefined) all.add(channel);
  for (const channel of all) channel.value = rows.map((i) => channel.value[i]);
  // A row that is taken twice is one object, though a table may make a new one on each reading.
  const made: unknown[] = [];
  const taken = rows.map((i) => (made[i] ??= rowAt(data, i)));
  TAKEN.set(taken, rows);
  return taken;
}

function isDefined(value: unknown): boolean {
  return value != null && value === value;
}

/** Plot drops rows with a missing value only after this transform has run. They must take no room, so they are taken out of `rows`, in place. */
export function dropUndrawn(rows: Int32Array, channels: Channels, scales: Scales): Int32Array {
  for (const [name, channel] of Object.entries(channels)) {
    if (!channel || channel.filter === null || /^([xy][12]?|geometry)$/.test(name)) continue;
    const {value, filter = isDefined} = channel;
    const scale = scaleOf(channel, scales);
    const ordinal = isOrdinal(scale);
    // A colour scale that is not ordinal has a colour for every positive number, and is slow to ask.
    const continuous = channel.scale === "color" && !ordinal;
    // A scale that an earlier initializer asks for is not built yet; it will have a value for every category.
    if (channel.scale === "auto" && name !== "r" && typeof value[rows[0]] !== "number") continue;
    const isDrawn = (each: unknown): boolean =>
      (continuous && (each as number) > 0) || filter(scale ? scale(each) : each);
    // An ordinal scale is slow to ask too, but has few values.
    const known = new Map<unknown, boolean>();
    let count = 0;
    for (let k = 0; k < rows.length; ++k) {
      const each = value[rows[k]];
      if (ordinal ? (known.get(each) ?? known.set(each, isDrawn(each)).get(each)) : isDrawn(each))
        rows[count++] = rows[k];
    }
    rows = rows.subarray(0, count);
  }
  return rows;
}

/** A facet's rows, rising. They usually are already. */
export function risingRows(facet: ArrayLike<number>): Int32Array {
  const rows = new Int32Array(facet);
  for (let k = 1; k < rows.length; ++k) if (rows[k] < rows[k - 1]) return rows.sort();
  return rows;
}
