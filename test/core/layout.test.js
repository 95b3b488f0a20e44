import {extent as span, max, mean, median, min, range, rollup} from "d3";
import {describe, expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {countOverlaps, evaluate} from "../../src/metrics/index.js";
import {dataset} from "../support/data.js";
import {findOverlap, isInside, shifts, takeWarnings} from "../support/geometry.js";
import {SQUARE as extent, points} from "../support/shapes.js";

const METHODS = ["auto", "paper"];
const repeat = (n, value) => new Array(n).fill(value);

test("rows with no position are NaN in every column, and take no room", () => {
  const result = layout([1, null, NaN, 1, Infinity, undefined], [1, 1, 1, null, 1, 1]);
  for (const name of ["x", "y", "r", "rPack", "density"]) expect([...result[name].slice(1)]).toEqual(repeat(5, NaN));
  expect([result.x[0], result.y[0], result.r[0]]).toEqual([1, 1, 3]);
});

test("radii of zero, below zero or NaN give no dot", () => {
  expect([...layout(repeat(4, 5), repeat(4, 5), {r: [0, -1, NaN, 2]}).r]).toEqual([NaN, NaN, NaN, 2]);
});

test("numbers as strings and 64-bit integers are read as numbers", () => {
  expect([...layout(["10", "50"], BigInt64Array.of(1n, 2n)).y]).toEqual([1, 2]);
});

test("small data keeps Plot's radius", () => {
  const {x, y} = points("clustered", 200);
  expect(span(layout(x, y, {extent}).r)).toEqual([3, 3]);
});

test("a tight grid that has room is left as it is", () => {
  const [x, y] = [(i) => i % 80, (i) => Math.floor(i / 80)].map((at) =>
    Float64Array.from(range(6400), (i) => 6.05 * at(i))
  );
  expect(layout(x, y, {extent})).toMatchObject({x, y, r: x.map(() => 3)});
});

test("a constant r is kept where there is room, however crowded the rest", () => {
  const {x, y} = points("uniform", 30_000, [
    [0, 0],
    [200, 200]
  ]);
  const {r} = layout([...x, 500, 520], [...y, 500, 500], {extent, r: 6});
  expect([...r.slice(-2)]).toEqual([6, 6]);
  expect(median(r)).toBeLessThan(1);
});

test("given radii are untouched where there is room", () => {
  const r = [50, 1e-3, 20];
  expect(layout([100, 151, 700], [100, 100, 100], {extent, r})).toMatchObject({
    r: Float64Array.from(r),
    x: Float64Array.of(100, 151, 700)
  });
});

test("piles on a lattice are separate discs of equal dots, whose area shows their count", () => {
  const counts = [40, 160, 640];
  const x = counts.flatMap((count, k) => repeat(count, 300 + 100 * k));
  const y = x.map((at) => (at === 300 ? 300 : 400));
  const result = layout(x, y, {extent});
  const reach = rollup(shifts({x, y}, result), max, (_, i) => x[i]);
  expect(min(result.r) / max(result.r)).toBeGreaterThan(0.95);
  expect(reach.get(500)).toBeLessThan(50);
  expect(reach.get(500) / reach.get(400)).toBeNear(2, 0.15);
});

test.each([300, 30_000])("%i rows in categories stay in them, and keep their value", (n) => {
  const {y} = points("clustered", n);
  const x = y.map((_, i) => 100 + 200 * (i % 4));
  const result = layout(x, y, {extent, bandwidth: [200, 0]});
  expect(max(x, (centre, i) => Math.abs(result.x[i] - centre))).toBeLessThan(100);
  expect(mean(y, (value, i) => Math.abs(result.y[i] - value))).toBeLessThanOrEqual(n > 300 ? 1 : 0);
  expect(countOverlaps(result)).toBe(0);
});

test.each(METHODS)("%s: cellSize and minPerCell set rPack by the paper's formula", (method) => {
  const {x, y} = points("uniform", 8000);
  for (const [cellSize, minPerCell] of [
    [5, 3],
    [20, 40]
  ]) {
    const share =
      median(layout(x, y, {extent, method, cellSize, minPerCell}).rPack) / (cellSize / Math.sqrt(Math.PI * minPerCell));
    expect(share).toBeGreaterThan(0.85);
    expect(share).toBeLessThan(0.95);
  }
});

test("with its untuned setting, the paper's method draws every dot at the radius of the densest cell", () => {
  const {x, y} = points("clustered", 25_000);
  const {r, rPack} = layout(x, y, {extent, method: "paper", hd: 1, ld: {density: 0, r: 0}});
  for (const radius of span(r)) expect(radius).toBeCloseTo(min(rPack), 12);
});

test("on real data, auto is truer than the paper's method at the same size", () => {
  const zips = dataset("zipcodes.csv").filter((d) => d.longitude > -125 && d.longitude < -66 && d.latitude > 24);
  const before = {x: zips.map((d) => (d.longitude + 125) * 13), y: zips.map((d) => (50 - d.latitude) * 16)};
  const [auto, paper] = METHODS.map((method) =>
    evaluate(before, layout(before.x, before.y, {extent, method, cellSize: 5}))
  );
  expect([auto.overlaps, paper.overlaps]).toEqual([0, 0]);
  expect(auto.knn).toBeGreaterThan(paper.knn + 0.03);
  expect(auto.shift.mean).toBeLessThan(paper.shift.mean / 2);
});

test("the seed changes the layout", () => {
  const {x, y} = points("clustered", 2000);
  const [a, b] = [1, 2].map((seed) => layout(x, y, {extent, method: "paper", seed}).x);
  expect(a).not.toEqual(b);
});

describe.each(METHODS)("%s, on hard input", (method) => {
  test.each(["coincident", "collinear", "one pixel"])("100,000 rows: %s", (shape) => {
    const {x, y} = points(shape, 100_000);
    const result = layout(x, y, {extent, method});
    expect(countOverlaps(result)).toBe(0);
    expect(result.r.every((r, i) => r > 0 && isInside(extent, result.x[i], result.y[i]))).toBe(true);
  });

  test.each([1e-300, 1e-9, 1e9, 1e15, 1e100, -1.7e308])("coordinates near %s", (scale) => {
    const x = range(200).map((i) => (scale / 2) * (i % 3));
    const y = range(200).map((i) => scale * (i % 2));
    for (const options of [{}, {r: repeat(200, 2)}, {shrink: false}, {bandwidth: [10, 0]}]) {
      const result = layout(x, y, {extent, method, ...options});
      expect(result.r.every((r, i) => r > 0 && Number.isFinite(result.x[i]) && Number.isFinite(result.y[i]))).toBe(
        true
      );
      expect(findOverlap(result.x, result.y, result.r)).toBeNull();
      expect(takeWarnings().filter((warning) => !/^unfold: with shrink: false/.test(warning))).toEqual([]);
    }
  });

  test.each([
    [1, 1],
    [300, 0],
    [0, 300],
    [1e-3, 1e-3]
  ])("a frame of %s × %s px", (width, height) => {
    const frame = [
      [5, 5],
      [5 + width, 5 + height]
    ];
    const {x, y} = points("uniform", 1000, frame);
    const result = layout(x, y, {extent: frame, method});
    expect(findOverlap(result.x, result.y, result.r)).toBeNull();
    expect(result.r.every((r, i) => r > 0 && isInside(frame, result.x[i], result.y[i]))).toBe(true);
  });

  test("thousands of specks inside one giant", () => {
    const {x, y} = points("uniform", 3000, [
      [390, 390],
      [410, 410]
    ]);
    const result = layout(x, y, {extent, method, r: x.map((_, i) => (i ? 1e-4 : 100))});
    expect(findOverlap(result.x, result.y, result.r)).toBeNull();
  });

  test("dots that may not shrink leave a small frame, with one warning", () => {
    const result = layout(repeat(200, 10), repeat(200, 10), {
      extent: [
        [0, 0],
        [20, 20]
      ],
      method,
      r: 5,
      shrink: false
    });
    expect(takeWarnings()).toEqual([expect.stringMatching(/frame can't hold/)]);
    expect(findOverlap(result.x, result.y, result.r)).toBeNull();
    expect(max(result.x)).toBeLessThan(120);
  });
});

describe("bad input", () => {
  test.each([
    ["cellSize", 0, "0"],
    ["cellSize", NaN, "NaN"],
    ["minPerCell", 1.5, "1.5"],
    ["searchWindow", -1, "-1"],
    ["padding", -1, "-1"],
    ["method", "fastest", '"fastest"'],
    ["shrink", "no", '"no"'],
    ["spread", 1, "1"],
    ["r", -2, "-2"],
    ["r", "big", '"big"'],
    ["hd", 0, "0"],
    ["ld", {r: 1}, "{r: 1}"],
    ["seed", Infinity, "Infinity"],
    ["extent", [0, 1], "[0,1]"],
    ["bandwidth", 5, "5"]
  ])("%s: %o is refused by name and value", (name, value, shown) => {
    expect(() => layout([], [], {[name]: value})).toThrow(`invalid ${name}: ${shown}; expected`);
  });

  test("columns must be columns of one length", () => {
    expect(() => layout([1], [1, 2])).toThrow("y has 2 rows, but x has 1");
    expect(() => layout([1], [1], {r: []})).toThrow("r has 0 rows, but x has 1");
    expect(() => layout(undefined, [1])).toThrow("invalid x: undefined");
    expect(() => layout([1], [1], {r: [1e10]})).toThrow("invalid r in row 0: 10000000000");
  });

  test("too many rows or cells are refused before memory is taken", () => {
    expect(() => layout({length: 1e12}, {length: 1e12})).toThrow("too many rows: 1000000000000; the limit is 20000000");
    expect(() => layout([0], [0], {extent, method: "paper", cellSize: 0.001})).toThrow(
      /cellSize 0.001 .* the limit is/
    );
  });
});
