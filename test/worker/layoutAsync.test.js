import {afterEach, expect, test, vi} from "vitest";
import {layout} from "../../src/core/index.js";
import {layoutAsync} from "../../src/worker/index.js";
import {takeWarnings} from "../support/geometry.js";
import {SQUARE as extent, points} from "../support/shapes.js";

const {x, y} = points("clustered", 5000);
x[7] = NaN;

afterEach(() => vi.unstubAllGlobals());

test.each(["auto", "paper"])("%s gives what layout gives, and reports rising progress", async (method) => {
  const shares = [];
  const result = await layoutAsync(x, y, {extent, method, onProgress: (share) => shares.push(share)});
  expect(result).toEqual(layout(x, y, {extent, method}));
  expect(shares.length).toBeGreaterThan(1);
  expect(shares).toEqual([...shares].sort());
  expect(shares.at(-1)).toBe(1);
});

test("it keeps its input, so the caller may use its arrays again at once", async () => {
  // Columns with a missing row are copied anyway, so these have none.
  const own = Float64Array.from(y);
  const promised = layoutAsync(own, y, {extent});
  own.fill(0);
  expect([await promised, own.length]).toEqual([layout(y, y, {extent}), 5000]);
});

test("it rejects with the signal's reason, whether aborted before or during the work", async () => {
  await expect(layoutAsync(x, y, {signal: AbortSignal.abort("early")})).rejects.toBe("early");
  const controller = new AbortController();
  await expect(layoutAsync(x, y, {signal: controller.signal, onProgress: () => controller.abort("late")})).rejects.toBe(
    "late"
  );
});

test("errors reach the caller, from either thread", async () => {
  await expect(layoutAsync(x, y, {padding: -1})).rejects.toThrow("invalid padding: -1");
  await expect(layoutAsync(x, y, {onProgress: 1})).rejects.toThrow("invalid onProgress: 1");
  await expect(layoutAsync(x, y, {method: "paper", cellSize: 0.001})).rejects.toThrow("cellSize 0.001");
});

test("where workers are refused, it warns and runs on the main thread", async () => {
  vi.stubGlobal("Worker", function () {
    throw new Error("refused");
  });
  expect(await layoutAsync(x, y, {extent})).toEqual(layout(x, y, {extent}));
  expect(takeWarnings()).toEqual([expect.stringMatching(/main thread.*: refused$/)]);
});

test("of thirty layouts, at most four have a worker at once, and one that is aborted as it waits gets none", async () => {
  let [started, running, most] = [0, 0, 0];
  class Worker {
    constructor() {
      ++started;
      most = Math.max(most, ++running);
    }
    postMessage() {
      setTimeout(() => this.onmessage({data: {error: "done"}}));
    }
    terminate() {
      --running;
    }
  }
  vi.stubGlobal("Worker", Worker);
  const last = new AbortController();
  const all = Array.from({length: 30}, (_, k) => layoutAsync([1], [1], {signal: k === 29 ? last.signal : undefined}));
  last.abort();
  await Promise.allSettled(all);
  expect([started, running]).toEqual([29, 0]);
  expect(most).toBeLessThanOrEqual(4);
});
