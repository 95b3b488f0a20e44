/** Each value's place in rising order. Equal values keep their input order. */
export function ranks(values: Float64Array): Int32Array {
  const sorted = values.slice().sort();
  const taken = new Int32Array(values.length);
  const result = new Int32Array(values.length);
  for (let i = 0; i < values.length; ++i) {
    let lo = 0;
    for (let hi = sorted.length; lo < hi;) {
      const mid = (lo + hi) >>> 1;
      if (sorted[mid] < values[i]) lo = mid + 1;
      else hi = mid;
    }
    result[i] = lo + taken[lo]++;
  }
  return result;
}

/** Kendall's correlation of two rankings, counting the pairs in agreement with a Fenwick tree. */
export function kendall(a: Int32Array, b: Int32Array): number {
  const n = a.length;
  if (n < 2) return 1;
  const sequence = new Int32Array(n);
  for (let i = 0; i < n; ++i) sequence[a[i]] = b[i];
  const seen = new Int32Array(n + 1);
  let agreeing = 0;
  for (const rank of sequence) {
    for (let at = rank; at > 0; at &= at - 1) agreeing += seen[at];
    for (let at = rank + 1; at <= n; at += at & -at) ++seen[at];
  }
  return (4 * agreeing) / (n * (n - 1)) - 1;
}
