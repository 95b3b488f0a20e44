import {max, mean, min, range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {drawRadii, layout, polarPack, settle, transcribe} from "../../src/core/index.js";
import {charts, make, radii} from "../support/arbitraries.js";
import {findOverlap, ink, nearestDistance, shifts} from "../support/geometry.js";
import {SQUARE, points} from "../support/shapes.js";

describe("transcribe", () => {
  const extent = [
    [0, 0],
    [20, 10]
  ];

  test("the circles of each cell share its area, and dummies make up the least count", () => {
    const {x, rPack, density} = transcribe([1, 2, 3, 4, 15, NaN], [1, 2, 3, 4, 5, 5], {
      extent,
      cellSize: 10,
      minPerCell: 3
    });
    const [four, three] = [4, 3].map((count) => 10 / Math.sqrt(Math.PI * count));
    expect([...rPack]).toEqual([four, four, four, four, three, NaN, three, three]);
    expect([...density]).toEqual([1, 1, 1, 1, 0.25, NaN, 0, 0]);
    expect(min(x.slice(6))).toBeGreaterThanOrEqual(10);
  });

  test("dummies fill the whole extent up to minPerCell, at places that the seed picks", () => {
    const [one, other] = [1, 2].map((seed) => transcribe([1], [1], {extent, cellSize: 10, minPerCell: 5, seed}).x);
    expect([one.length, one.filter((x) => x > 10).length]).toEqual([10, 5]);
    expect(one).not.toEqual(other);
  });

  test("a singularity is spread about its place, unless spread is false", () => {
    const pile = new Array(30).fill(7);
    const {x, y} = transcribe(pile, pile, {extent});
    expect(new Set(range(30).map((i) => `${x[i]} ${y[i]}`)).size).toBe(30);
    expect(mean(x.slice(0, 30))).toBeCloseTo(7, 1);
    expect([...transcribe(pile, pile, {extent, spread: false}).x.slice(0, 30)]).toEqual(pile);
  });
});

describe("polarPack", () => {
  test("any circles are packed with no overlap, whatever the search window", () =>
    fc.assert(
      fc.property(charts(), fc.constantFrom(0, 1, 2, 6), fc.constantFrom(1, 3, 50), (chart, decades, searchWindow) => {
        const {x, y} = make(chart);
        const r = radii(chart.n, chart.seed, 10, decades);
        const packed = polarPack(x, y, r, {searchWindow});
        expect(packed.x.every((value, i) => Number.isFinite(value + packed.y[i]))).toBe(true);
        expect(findOverlap(packed.x, packed.y, r)).toBeNull();
      })
    ));

  test("the search window changes the packing", () => {
    const {x, y} = points("uniform", 1000);
    const [narrow, wide] = [1, 50].map((searchWindow) => polarPack(x, y, radii(1000, 1, 10, 1), {searchWindow}));
    expect(max(shifts(narrow, wide))).toBeGreaterThan(1);
  });

  test("the packing is tight, and circles keep their direction", () => {
    const square = points("uniform", 6000, [
      [-1, -1],
      [1, 1]
    ]);
    const I = range(6000).filter((i) => Math.hypot(square.x[i], square.y[i]) < 1);
    const [X, Y] = [square.x, square.y].map((column) => I.map((i) => column[i]));
    const r = radii(I.length, 1, 10, 1);
    const {x, y} = polarPack(X, Y, r);
    const distances = Array.from(x, (value, i) => Math.hypot(value, y[i]));
    expect(ink(r) / (2 * Math.PI * mean(distances, (d) => d * d))).toBeGreaterThan(0.75);
    expect(
      mean(X, (value, i) => (value * x[i] + Y[i] * y[i]) / Math.hypot(value, Y[i]) / distances[i])
    ).toBeGreaterThan(0.99);
  });
});

describe("settle", () => {
  test("no overlap is left, and radii are kept if they may not shrink", () =>
    fc.assert(
      fc.property(charts(300), fc.boolean(), (chart, shrink) => {
        const {x, y} = make(chart);
        const r = radii(chart.n, chart.seed, 4, 1);
        const result = settle(x, y, r, {shrink});
        expect(findOverlap(result.x, result.y, result.r)).toBeNull();
        expect(result.r.every((radius, i) => (shrink ? radius > 0 && radius <= r[i] : radius === r[i]))).toBe(true);
      })
    ));

  test("circles keep to the extent and to their category, and part as the seed says", () => {
    const [X, Y, R] = [1, 50, 2].map((value) => new Array(30).fill(value));
    const reach = (options) => max(settle(X, Y, R, options).y, (y) => Math.abs(y - 50));
    expect(min(settle(X, Y, R).x)).toBeLessThan(0);
    expect(min(settle(X, Y, R, {extent: SQUARE}).x)).toBeGreaterThanOrEqual(0);
    expect(reach({})).toBeGreaterThan(5);
    expect(reach({bandwidth: [0, 10]})).toBeLessThanOrEqual(5);
    expect(settle(X, Y, R, {seed: 1}).x).not.toEqual(settle(X, Y, R, {seed: 2}).x);
  });

  test("packed dots return toward their true places, and lone ones reach them", () => {
    const home = points("clustered", 2000);
    const packed = layout(home.x, home.y, {extent: SQUARE, method: "paper"});
    const moved = shifts(home, settle(packed.x, packed.y, packed.rPack, {home, extent: SQUARE}));
    expect(mean(moved)).toBeLessThan(mean(shifts(home, packed)) / 3);
    expect(max(moved.filter((_, i) => nearestDistance(home.x, home.y, i) > 10))).toBe(0);
  });
});

describe("drawRadii", () => {
  // Two lone dots, a close pair of sparse ones, and three dense ones: d_k is 1/16.
  const dots = {
    x: [0, 5000, 200, 210, 100, 104, 108],
    y: [0, 0, 0, 0, 0, 0, 0],
    rPack: [4, 4, 4, 4, 2, Math.SQRT2, 1],
    density: [0.01, 0.01, 0.02, 0.02, 0.25, 0.5, 1]
  };
  const rounded = (options) => Array.from(drawRadii(dots, options), (r) => +r.toFixed(3));

  test("by default every dot has the least rPack", () => expect(rounded()).toEqual([1, 1, 1, 1, 1, 1, 1]));

  test("past the HD point dots are tangent, and before it they share its radius", () =>
    expect(rounded({hd: 0.5})).toEqual([1.414, 1.414, 1.414, 1.414, 1.414, 1.414, 1]));

  test("Formula 2: only the sparsest dots, by their five neighbours, are enlarged", () =>
    expect(rounded({ld: {density: 1e-5, r: 9}})).toEqual([1, 9, 1, 1, 1, 1, 1]));

  test("Formula 3: the sparse zone and the less dense dots are enlarged", () =>
    expect(rounded({ld: {density: 0.3, r: 1.5}})).toEqual([1.5, 1.5, 1.5, 1.5, 1.5, 1, 1]));

  test("an enlarged dot stops at the room that it has", () =>
    expect(rounded({ld: {density: 0.3, r: 9}})).toEqual([9, 9, 5, 5, 2, 1, 1]));

  test("given radii are left alone", () => {
    const result = layout([0, 50], [0, 0], {r: [1, 2]});
    expect(sum(drawRadii(result, {ld: {density: 1, r: 9}}))).toBe(3);
  });
});
