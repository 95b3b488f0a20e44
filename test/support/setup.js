import fc from "fast-check";
import {afterEach, beforeEach, expect, vi} from "vitest";

// RUNS multiplies the cases of every property test, and SEED picks other cases.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 1),
  numRuns: 40 * Number(process.env.RUNS ?? 1),
  includeErrorInReport: true
});

// A warning fails a test, unless the test claims it with takeWarnings.
beforeEach(
  () =>
    void vi
      .spyOn(console, "warn")
      .mockImplementation(() => {})
      .mockClear()
);
afterEach(() => expect(console.warn.mock.calls).toEqual([]));

expect.extend({
  /** Unlike `toBeCloseTo`, it takes its tolerance as a plain number. */
  toBeNear: (received, expected, tolerance) => ({
    pass: Math.abs(received - expected) <= tolerance,
    message: () => `expected ${received} to be within ${tolerance} of ${expected}`
  })
});
