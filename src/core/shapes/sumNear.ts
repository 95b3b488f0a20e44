/** For each of some rising values, the sum of the weights of the others that are within its window. */
export function sumNear(values: Float64Array, weights: Float64Array, window: (k: number) => number): Float64Array {
  const sums = new Float64Array(values.length + 1);
  weights.forEach((weight, k) => (sums[k + 1] = sums[k] + weight));
  // Windows change slowly, so each end moves only a few places from one value to the next.
  const seek = (at: number, value: number): number => {
    while (at > 0 && values[at - 1] >= value) --at;
    while (values[at] < value) ++at;
    return at;
  };
  let [from, to] = [0, 0];
  return values.map((value, k) => {
    from = seek(from, value - window(k));
    to = seek(to, value + window(k));
    return sums[k] - sums[Math.min(k, from)] + sums[Math.max(k + 1, to)] - sums[k + 1];
  });
}
