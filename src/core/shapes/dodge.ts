import {goldenShare, range, span} from "../space/columns.js";

/**
 * A beeswarm: each circle keeps its value, and takes the free offset nearest to
 * 0. Values must be rising. Returns null if some offset is outside [low, high].
 * `taken` are circles that stand there already. A circle keeps its `earlier`
 * offset if that is free, unless one has opened that is nearer by its radius.
 */
export function dodge(
  values: Float64Array,
  r: Float64Array,
  [low, high]: number[],
  taken: Record<"value" | "offset" | "r", number>[],
  earlier?: Float64Array
): Float64Array | null {
  const n = values.length;
  const offsets = earlier?.slice() ?? new Float64Array(n).fill(NaN);
  const largest = span(r)[1];
  // Taking values in a scattered order keeps the swarm from growing arms.
  const turn = offsets.map((offset) => (isNaN(offset) ? 1e30 : Math.abs(offset)));
  const order = range(n).sort((a, b) => turn[a] - turn[b] || r[b] - r[a] || goldenShare(a) - goldenShare(b));
  for (const i of order) {
    const blocked: [number, number][] = [];
    const avoid = (value: number, offset: number, radius: number): void => {
      const half = Math.sqrt((r[i] + radius) ** 2 - (value - values[i]) ** 2) * (1 + 1e-9);
      if (!isNaN(half + offset)) blocked.push([offset - half, offset + half]);
    };
    for (const circle of taken) avoid(circle.value, circle.offset, circle.r);
    for (const step of [-1, 1]) {
      for (let j = i + step; Math.abs(values[j] - values[i]) < r[i] + largest; j += step)
        avoid(values[j], offsets[j], r[j]);
    }
    let right = 0;
    let left = 0;
    for (const [from, to] of blocked.sort((a, b) => a[0] - b[0])) if (from < right && right < to) right = to;
    for (const [from, to] of blocked.sort((a, b) => b[1] - a[1])) if (from < left && left < to) left = from;
    const was = offsets[i];
    const isFree = was >= low && was <= high && !blocked.some(([from, to]) => from + 1e-7 < was && was < to - 1e-7);
    if (
      isFree &&
      Math.abs(was) <
        Math.min(right > high ? Infinity : right, left < low ? Infinity : -left) + (was && left ? r[i] : 1e-9)
    )
      continue;
    if (left < low && right > high) return null;
    offsets[i] = right > high || (left >= low && -left < right + (i % 2 ? 1e-6 : -1e-6)) ? left : right;
  }
  return offsets;
}
