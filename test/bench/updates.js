import {median, range} from "d3";
import {layout} from "plot-unfold/core";
import {SQUARE as extent, points} from "../support/shapes.js";
import {fixed, table, time, whole} from "./report.js";

/** Some rows leave and as many arrive. Both layouts are warm, and take turns. */
export function updates() {
  const row = table("Updates", ["rows", "replaced", "fresh, ms", "update, ms", "share"]);
  for (const n of [100_000, 1_000_000]) {
    const {x, y} = points("clustered", 1.01 * n);
    const key = Int32Array.from(x, (_, i) => i);
    const run = (from, previous) => {
      const [X, Y, keys] = [x, y, key].map((column) => column.subarray(from, from + n));
      return layout(X, Y, {extent, key: keys, previous});
    };
    const first = run(0);
    for (const count of [n / 1000, n / 100]) {
      const pairs = range(n > 1e5 ? 3 : 7).map(() => [time(() => run(count)), time(() => run(count, first))]);
      const [fresh, update] = [0, 1].map((k) => median(pairs, (pair) => pair[k]));
      row(whole(n), whole(count), whole(fresh), whole(update), fixed(update / fresh, 2));
    }
  }
}
