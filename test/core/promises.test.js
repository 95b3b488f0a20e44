import {max, mean, min} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {drawRadii, layout} from "../../src/core/index.js";
import {charts, make, radii} from "../support/arbitraries.js";
import {findOverlap, ink, isInside, nearestDistance, shifts, takeWarnings} from "../support/geometry.js";
import {points} from "../support/shapes.js";

const check = (...args) => fc.assert(fc.property(...args));
const optional = (...values) => fc.constantFrom(undefined, ...values);

function expectSound({x, y, r, rPack}, n, padding = 0) {
  expect([x.length, y.length, r.length]).toEqual([n, n, n]);
  expect(r.findIndex((radius, i) => !(radius > 0 && Number.isFinite(x[i]) && Number.isFinite(y[i])))).toBe(-1);
  expect(findOverlap(x, y, r, padding)).toBeNull();
  expect(findOverlap(x, y, rPack)).toBeNull();
}

const countOutside = (extent, {x, y}) => x.filter((value, i) => !isInside(extent, value, y[i])).length;

describe.each(["auto", "paper"])("method %s", (method) => {
  test("every row gets one dot, inside the frame, and none overlap", () =>
    check(charts(), (chart) => {
      const {x, y} = make(chart);
      const result = layout(x, y, {method, extent: chart.extent});
      expectSound(result, chart.n);
      expect(countOutside(chart.extent, result)).toBe(0);
      expect(result.r.findIndex((r, i) => r > result.rPack[i] || r > 3)).toBe(-1);
      expect(max(result.density) ?? 1).toBe(1);
    }));

  test("no mix of options makes an overlap", () => {
    const options = fc.record({
      r: optional(0.2, 8),
      cellSize: optional(2, 30),
      minPerCell: optional(1, 7),
      searchWindow: optional(1, 5),
      spread: fc.boolean(),
      bandwidth: optional([20, 0], [0, 60], [10, 10]),
      seed: optional(7)
    });
    check(charts(), options, (chart, given) => {
      const {x, y} = make(chart);
      const result = layout(x, y, {...given, method, extent: chart.extent});
      expectSound(result, chart.n);
      expect(countOutside(chart.extent, result)).toBe(0);
      expect(takeWarnings().filter((warning) => given.r !== 8 || !/give maxShift/.test(warning))).toEqual([]);
      expect(max(result.r) ?? 0).toBeLessThanOrEqual((given.r ?? 3) * (1 + 1e-12));
    });
  });

  test("no setting of the control points makes an overlap, or moves a dot", () => {
    const density = fc.integer({min: -60, max: 0}).map((power) => 10 ** (power / 10));
    check(charts(), density, fc.record({density, r: fc.integer({min: 0, max: 30})}), (chart, hd, ld) => {
      const {x, y} = make(chart);
      const plain = layout(x, y, {method, extent: chart.extent});
      const tuned = layout(x, y, {method, extent: chart.extent, hd, ld});
      expectSound(tuned, chart.n);
      expect([tuned.x, tuned.y, tuned.rPack]).toEqual([plain.x, plain.y, plain.rPack]);
      expect(drawRadii(plain, {hd, ld})).toEqual(tuned.r);
      expect(drawRadii(plain)).toEqual(plain.r);
    });
  });

  test("given radii keep their proportions, even when they differ a millionfold", () =>
    check(charts(500), fc.constantFrom(0, 1, 6), fc.constantFrom(2, 40), (chart, decades, largest) => {
      const {x, y} = make(chart);
      const r = radii(chart.n, chart.seed, largest, decades);
      const result = layout(x, y, {method, extent: chart.extent, r});
      expectSound(result, chart.n);
      expect(countOutside(chart.extent, result)).toBe(0);
      expect(takeWarnings().filter((warning) => largest < 40 || !/give maxShift/.test(warning))).toEqual([]);
      const factors = result.r.map((radius, i) => radius / r[i]);
      expect((max(factors) ?? 1) / (min(factors) ?? 1)).toBeCloseTo(1, 12);
    }));

  test("with shrink off, radii are kept, and dots leave the frame only with a warning", () =>
    check(charts(400), fc.constantFrom(0, 1, 6), optional(1), (chart, decades, padding) => {
      const {x, y} = make(chart);
      const r = radii(chart.n, chart.seed, 5, decades);
      const result = layout(x, y, {method, extent: chart.extent, r, shrink: false, padding});
      const warnings = takeWarnings();
      expect(warnings.length).toBeLessThanOrEqual(1);
      expect(/left it/.test(warnings)).toBe(countOutside(chart.extent, result) > 0);
      expectSound(result, chart.n, padding);
      expect(result.r).toEqual(r);
    }));

  test("padding is kept, or else one warning says that there is no room for it", () =>
    check(charts(600), fc.constantFrom(0.5, 2), optional(1000), (chart, padding, maxShift) => {
      const {x, y} = make(chart);
      const result = layout(x, y, {method, extent: chart.extent, padding, maxShift});
      const warnings = takeWarnings();
      const [[x0, y0], [x1, y1]] = chart.extent;
      // The bound comes first, so a pile may lack room in an empty frame.
      const reach = (length) =>
        Math.min(
          chart.shape === "lattice" ? 8 : Infinity,
          (method === "auto" && maxShift) || Math.min(10, 0.03 * length)
        );
      const room = Math.min(x1 - x0, 2 * reach(x1 - x0)) * Math.min(y1 - y0, 2 * reach(y1 - y0));
      expect(warnings.length).toBeLessThanOrEqual(chart.n * (3 * padding) ** 2 < room ? 0 : 1);
      expectSound(result, chart.n, warnings.length ? 0 : padding);
    }));

  test("rows outside the frame stay outside, and apart", () =>
    check(charts(), (chart) => {
      const {x, y} = make(chart);
      const [[x0, y0], [x1, y1]] = chart.extent;
      const extent = [
        [x0, y0],
        [x0 + 0.4 * (x1 - x0), y0 + 0.6 * (y1 - y0)]
      ];
      const result = layout(x, y, {method, extent});
      expectSound(result, chart.n);
      expect(
        x.findIndex((value, i) => isInside(extent, value, y[i]) !== isInside(extent, result.x[i], result.y[i]))
      ).toBe(-1);
    }));

  test("the same input gives the same layout, and is not changed", () =>
    check(charts(), (chart) => {
      const {x, y} = make(chart);
      const options = Object.freeze({method, extent: chart.extent});
      const first = layout(x, y, options);
      expect({x, y}).toEqual(make(chart));
      expect(layout([...x], [...y], options)).toEqual(first);
      expect(first.x.buffer).not.toBe(x.buffer);
    }));

  test("crowded dots move little", () =>
    check(
      charts().filter(({shape}) => shape !== "lattice" && shape !== "coincident"),
      (chart) => {
        const before = make(chart);
        const moved = shifts(before, layout(before.x, before.y, {method, extent: chart.extent}));
        // The published method packs about one centre, which strains a long frame.
        expect(mean(moved) ?? 0).toBeLessThan(method === "auto" ? 6 : 30);
      }
    ));
});

test("a dot with room stays exactly where it is, and is plain to see", () =>
  check(charts(), (chart) => {
    const {x, y} = make(chart);
    const result = layout(x, y, {extent: chart.extent});
    const lone = [...x.keys()].filter((i) => nearestDistance(x, y, i) > 45);
    expect(lone.filter((i) => result.x[i] !== x[i] || result.y[i] !== y[i] || result.r[i] < 1)).toEqual([]);
  }));

test.each(["uniform", "clustered"])("more %s rows mean more ink", (shape) => {
  const inks = [3, 30, 300, 3000, 30_000, 300_000].map((n) => {
    const {x, y} = points(shape, n);
    return ink(
      layout(x, y, {
        extent: [
          [0, 0],
          [800, 800]
        ]
      }).r
    );
  });
  expect(inks).toEqual([...inks].sort((a, b) => a - b));
});
