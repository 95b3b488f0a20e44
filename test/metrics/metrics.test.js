import {mean, range, sort} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import * as metrics from "../../src/metrics/index.js";
import {charts, make, radii} from "../support/arbitraries.js";
import {points} from "../support/shapes.js";

const {countOverlaps, evaluate} = metrics;
const grid = range(400);
// No two of these are within a tenth of a pixel, so none is dropped as coincident.
const jittered = (seed, amount) => {
  const noise = points(
    "uniform",
    400,
    [
      [0, 0],
      [amount, amount]
    ],
    seed
  );
  return {x: grid.map((i) => 40 * (i % 20) + noise.x[i]), y: grid.map((i) => 40 * Math.floor(i / 20) + noise.y[i])};
};
const [before, after] = [jittered(1, 30), jittered(2, 30)];

const neighbours = ({x, y}, i, k) =>
  sort(
    grid.filter((j) => j !== i).map((j) => [Math.hypot(x[i] - x[j], y[i] - y[j]), j]),
    ([d]) => d
  ).slice(0, k);

test("a copy that is only moved and scaled scores as the original does", () => {
  const copy = {x: before.x.map((x) => 4 * x + 7), y: before.y.map((y) => 4 * y - 9)};
  const {shift, displacement, shape, ...rest} = evaluate(before, copy);
  expect(rest).toEqual({knn: 1, density: 0, overall: 1, overlaps: 0});
  expect(displacement).toBeCloseTo(0, 12);
  expect(shape).toBeCloseTo(evaluate(before, before).shape, 9);
  expect(shift.mean).toBeGreaterThan(1000);
});

test("kNN and density preservation agree with brute force", () => {
  const k = 7;
  const [a, b] = [before, after].map((set) => grid.map((i) => neighbours(set, i, k)));
  const knn = mean(grid, (i) => a[i].filter(([, j]) => b[i].some(([, m]) => m === j)).length / k);
  const [orderA, orderB] = [a, b].map((lists) => sort(grid, (i) => mean(lists[i], ([d]) => d)));
  expect(metrics.knnPreservation(before, after, {k})).toBeCloseTo(knn, 12);
  expect(evaluate(before, after, {k}).knn).toBeCloseTo(knn, 12);
  expect(metrics.densityPreservation(before, after, {k})).toBeCloseTo(
    mean(grid, (i) => Math.abs(orderA.indexOf(i) - orderB.indexOf(i))) / 400,
    12
  );
});

test("overall similarity agrees with brute force over 36 directions", () => {
  const taus = range(36).map((k) => {
    const [a, b] = [before, after].map(({x, y}) =>
      grid.map((i) => x[i] * Math.cos((k * Math.PI) / 18) + y[i] * Math.sin((k * Math.PI) / 18))
    );
    return mean(grid.flatMap((i) => range(i).map((j) => Math.sign((a[i] - a[j]) * (b[i] - b[j])))));
  });
  expect(metrics.overallSimilarity(before, after)).toBeCloseTo(mean(taus), 9);
});

test("displacement and shift have their exact values", () => {
  const [a, b] = [50, 80].map((middle) => ({x: [0, middle, 100], y: [0, 50, 100]}));
  expect(metrics.displacement(a, b)).toBeCloseTo(0.1, 12);
  expect(evaluate(a, b).shift).toEqual({mean: 10, p99: 0, max: 30});
});

test("shape preservation ignores a turn, and notices a stretch", () => {
  const dense = points("uniform", 20_000, [
    [-400, -400],
    [400, 400]
  ]);
  const own = metrics.shapePreservation(dense, dense);
  expect(metrics.shapePreservation(dense, {x: dense.y.map((y) => -y), y: dense.x})).toBeCloseTo(own, 1);
  expect(metrics.shapePreservation(dense, {x: dense.x.map((x) => 1.3 * x), y: dense.y})).toBeGreaterThan(5 * own);
});

test("coincident rows count once, and rows with no position not at all", () => {
  const pad = ({x, y}, extra) => ({x: [...x, extra, NaN], y: [...y, before.y[0], 1]});
  expect(evaluate(pad(before, before.x[0]), pad(after, 500)).knn).toBe(evaluate(before, after).knn);
});

test.each([0, 1, 2])("%i rows give finite scores", (n) => {
  const set = {x: range(n), y: range(n)};
  const {shift, ...scores} = evaluate(set, set);
  expect(Object.values({...scores, ...shift}).every(Number.isFinite)).toBe(true);
});

test("countOverlaps agrees with brute force", () =>
  fc.assert(
    fc.property(charts(400), fc.constantFrom(0, 3), (chart, decades) => {
      const {x, y} = make(chart);
      const r = radii(chart.n, chart.seed, 10.01, decades);
      let pairs = 0;
      for (let i = 0; i < chart.n; ++i)
        for (let j = 0; j < i; ++j) pairs += Math.hypot(x[i] - x[j], y[i] - y[j]) < r[i] + r[j];
      expect(countOverlaps({x, y, r})).toBe(pairs);
    })
  ));

test("tangent dots don't overlap, and a huge pile is counted exactly", () => {
  expect(countOverlaps({x: [0, 2], y: [0, 0], r: 1})).toBe(0);
  expect(countOverlaps({...points("coincident", 200_000), r: 1})).toBe((200_000 * 199_999) / 2);
});

test("bad input is named", () => {
  expect(() => evaluate(before, after, {k: 0})).toThrow("invalid k: 0");
  expect(() => evaluate(before, {x: [1], y: [1]})).toThrow("after.x has 1 rows, but before.x has 400");
});
