import {max, mean, median, min, randomLcg, range} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {overlapFree} from "../../src/index.js";
import {countOverlaps} from "../../src/metrics/index.js";
import {charts, make, radii} from "../support/arbitraries.js";
import {findOverlap, isInside, shifts, takeWarnings} from "../support/geometry.js";
import {SQUARE as extent, points} from "../support/shapes.js";

const optional = (...values) => fc.constantFrom(undefined, ...values);
const variants = fc.record({
  method: optional("paper"),
  bandwidth: optional([40, 0], [30, 30]),
  sized: fc.boolean(),
  maxShift: optional(0.05, 2, 20)
});
const pick = (column, rows) => rows.map((i) => column[i]);

function expectSound(result, home, frame, {maxShift = Infinity, r}) {
  expect(result.r.findIndex((radius, i) => !(radius > 0 && isInside(frame, result.x[i], result.y[i])))).toBe(-1);
  expect(findOverlap(result.x, result.y, result.r)).toBeNull();
  expect(findOverlap(result.x, result.y, result.rPack)).toBeNull();
  expect(max(shifts(home, result)) ?? 0).toBeLessThanOrEqual(maxShift);
  if (r) expect(Array.from(result.r)).toEqual(Array.from(r, (given) => given * result.factor));
}

describe("maxShift", () => {
  test("is exact for every shape, method and kind of size", () =>
    fc.assert(
      fc.property(charts(600), variants, (chart, {sized, maxShift = 1, ...given}) => {
        const home = make(chart);
        const options = {
          ...given,
          maxShift,
          extent: chart.extent,
          r: sized ? radii(chart.n, chart.seed, 6, 1) : undefined
        };
        expectSound(layout(home.x, home.y, options), home, chart.extent, options);
      })
    ));

  test("a pile has dots of one size, which are in proportion to the bound", () => {
    const pile = new Array(400).fill(400);
    const [tight, usual, loose] = [10, 20, 40].map((maxShift) => layout(pile, pile, {extent, maxShift}).r);
    expect(max(tight) / min(tight)).toBeLessThan(1.05);
    expect(min(usual) / min(tight)).toBeGreaterThan(1.6);
    expect(min(loose) / min(usual)).toBeGreaterThan(1.6);
  });

  test("it is refused beside shrink: false", () =>
    expect(() => layout([], [], {maxShift: 2, shrink: false})).toThrow(/maxShift.*shrink: false/));

  test("without it, large given radii that end far away bring one warning, which names it", () => {
    const pile = new Array(60).fill(400);
    const r = pile.map(() => 30);
    layout(pile, pile, {extent, r});
    expect(takeWarnings()).toEqual([expect.stringMatching(/\d{3} px from their values.*maxShift/)]);
    layout(pile, pile, {extent, r, maxShift: 500});
  });
});

describe("previous", () => {
  test("the promises hold after any update", () =>
    fc.assert(
      fc.property(charts(600), variants, fc.constantFrom(0.01, 0.2, 0.9), (chart, {sized, ...given}, share) => {
        const all = make(chart);
        const sizes = radii(chart.n, chart.seed, 4, 1);
        const random = randomLcg(chart.seed);
        const run = (key, previous) => {
          const home = {x: pick(all.x, key), y: pick(all.y, key)};
          const options = {...given, extent: chart.extent, key, previous, r: sized ? pick(sizes, key) : undefined};
          const result = layout(home.x, home.y, options);
          expectSound(result, home, chart.extent, options);
          return result;
        };
        const [before, after] = [0, 1].map(() => range(chart.n).filter(() => random() > share));
        run(after.reverse(), run(before));
      })
    ));

  test.each([
    ["a crowd", "clustered", 3000, {}],
    ["a large crowd", "clustered", 40_000, {}],
    ["discs", "lattice", 3000, {}],
    ["given radii", "clustered", 2000, {r: radii(2000, 1, 4, 0.5)}]
  ])("in %s, most rows stay exactly where they were when a few are replaced", (_, shape, n, {r}) => {
    const all = points(shape, n, extent, 0.1);
    const run = (key, previous) =>
      layout(pick(all.x, key), pick(all.y, key), {extent, key, previous, r: r && pick(r, key)});
    const few = n / 500;
    const first = run(range(few, n));
    const second = run(range(n - few), first);
    const moved = range(few, n - few).map((i) =>
      Math.hypot(second.x[i] - first.x[i - few], second.y[i] - first.y[i - few])
    );
    expect(mean(moved, (distance) => distance < 1e-6)).toBeGreaterThan(0.7);
    expect(mean(moved)).toBeLessThan(0.3);
    expect(countOverlaps(second)).toBe(0);
  });

  test("a beeswarm keeps its values, and its rows their places", () => {
    const {y} = points("clustered", 500);
    const run = (key, previous) =>
      layout(
        key.map(() => 400),
        pick(y, key),
        {extent, bandwidth: [300, 0], key, previous}
      );
    const first = run(range(495));
    const second = run(range(500), first);
    expect(second.y).toEqual(y);
    expect(mean(first.x, (x, i) => x === second.x[i])).toBeGreaterThan(0.95);
  });

  test.each([2000, 24_000])("a window of %i rows slides without drifting from a fresh layout", (n) => {
    const all = points("clustered", 2 * n, [
      [0, 0],
      [400, 400]
    ]);
    const run = (from, previous) => {
      const key = range(from, from + n);
      const home = {x: pick(all.x, key), y: pick(all.y, key)};
      const result = layout(home.x, home.y, {extent, key, previous});
      return Object.assign(result, {shift: mean(shifts(home, result))});
    };
    const [last, fresh] = [range(1, 41).reduce((previous, k) => run((k * n) / 40, previous), run(0)), run(n)];
    expect(last.shift / fresh.shift).toBeLessThan(1.3);
    expect(median(last.r) / median(fresh.r)).toBeGreaterThan(0.9);
    expect(countOverlaps(last)).toBe(0);
  });

  test("repeated keys, other rows and another frame give a sound layout, and a copy is refused", () => {
    const rows = range(300).map((i) => [i % 17, i % 13]);
    const first = overlapFree().key(() => 1)(rows);
    const again = overlapFree()
      .key(() => 1)
      .previous(first)(rows);
    expect(again.map(({x}) => x)).toEqual(first.map(({x}) => x));
    const others = rows.map(([x, y]) => [3 * x + 0.5, y + 0.5]);
    expect(overlapFree().previous(first)(others)).toEqual(overlapFree()(others));
    expect(() => overlapFree().previous([...first])).toThrow(/invalid previous.*not a copy/);
    expect(() => layout([1], [1], {previous: {x: [1], y: [1]}})).toThrow("invalid previous");
  });
});
