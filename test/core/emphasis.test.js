import {max, mean, median, min, range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {drawRadii, layout} from "../../src/core/index.js";
import {overlapFree} from "../../src/index.js";
import {countOverlaps} from "../../src/metrics/index.js";
import {charts, make} from "../support/arbitraries.js";
import {excessShift, findOverlap, ink, isInside, shifts, takeWarnings} from "../support/geometry.js";
import {points} from "../support/shapes.js";

const extent = [
  [0, 0],
  [400, 400]
];
const N = 30_000;
const {x, y} = points("clustered", N, extent);
const run = (options) => layout(x, y, {extent, contrast: 0.5, ...options});
const usual = run();
const column = (value) => range(N).map(value);
const radiiOf = ({r}, test) => r.filter((_, i) => test(i));

test("emphasised rows keep every promise, however many they are", () => {
  const options = fc.record({
    maxShift: fc.constantFrom(undefined, 0.5, 3),
    bandwidth: fc.constantFrom(undefined, [40, 0])
  });
  fc.assert(
    fc.property(charts(2000), fc.constantFrom(2, 10, 300), options, (chart, period, given) => {
      const home = make(chart);
      const emphasis = Array.from(home.x, (_, i) => (i % period ? 0 : 1 + (i % 7)));
      const result = layout(home.x, home.y, {...given, extent: chart.extent, emphasis});
      const [[left, top], [right, bottom]] = chart.extent;
      expect(findOverlap(result.x, result.y, result.rPack)).toBeNull();
      expect(result.r.findIndex((r, i) => !(r > 0 && isInside(chart.extent, result.x[i], result.y[i])))).toBe(-1);
      expect(drawRadii(result)).toEqual(result.r);
      if (given.maxShift) expect(max(shifts(home, result)) ?? 0).toBeLessThanOrEqual(given.maxShift);
      else {
        expect(excessShift(home.x, result.x, right - left, given.bandwidth ? 20 : 10)).toBeLessThan(1e-9);
        expect(excessShift(home.y, result.y, bottom - top, 10)).toBeLessThan(1e-9);
      }
    })
  );
});

test("the greatest value gets a radius of 2.2 px, and lesser ones sizes between", () => {
  const result = run({emphasis: column((i) => [8, 4, -1, null][i % 1000] ?? 0)});
  const [full, none] = [0, 2].map((k) => median(radiiOf(result, (i) => i % 1000 === k)));
  expect(full).toBeCloseTo(2.2, 6);
  const errors = range(1, N, 1000).map((i) => Math.abs(result.r[i] - (full + usual.r[i]) / 2));
  expect(median(errors)).toBeLessThan(0.01);
  expect(max(errors)).toBeLessThan(0.06);
  expect(none).toBeLessThan(0.7);
  expect(countOverlaps(result)).toBe(0);
});

test("many emphasised rows give way in turn, and the others keep some ink", () => {
  const result = run({emphasis: column((i) => i % 5 === 0)});
  const [marked, others] = [(i) => i % 5 === 0, (i) => i % 5].map((test) => radiiOf(result, test));
  expect(median(marked) / median(others)).toBeGreaterThan(1.8);
  expect(ink(others) / ink(result.r)).toBeGreaterThan(0.25);
  expect(countOverlaps(result)).toBe(0);
});

test("a rare series can be found with no option, and null turns that off", () => {
  const z = column((i) => (i % 1000 ? "usual" : "rare"));
  expect(min(radiiOf(run({z}), (i) => i % 1000 === 0 && usual.r[i] < 0.8))).toBeGreaterThan(1.5);
  expect(run({z, emphasis: null}).r.sort()).toEqual(usual.r.slice().sort());
});

test.each([
  ["300 series of like size", (i) => i % 300],
  ["a small series that has ink enough", (i) => i % 13 === 0 || usual.r[i] > 1.2]
])("%s enlarge nothing", (_, series) => expect(run({z: column(series)}).r.sort()).toEqual(usual.r.slice().sort()));

test("a long tail of rare series gains a twentieth of the ink at most, and crushes no neighbour", () => {
  const z = column((i) => (i % 10 ? -1 : i % 1000));
  const [before, after] = [null, undefined].map((emphasis) => run({z, emphasis, fences: {y: [195, 204]}}).r);
  const grown = range(N).filter((i) => z[i] >= 0);
  const gain = ink(grown.map((i) => after[i])) - ink(grown.map((i) => before[i]));
  expect(gain / ink(before)).toBeNear(0.04, 0.012);
  expect(min(after) / min(before)).toBeGreaterThan(0.5);
});

test("a rare dot that can be seen already does not grow", () => {
  const z = column((i) => usual.r[i] > 1.25 && i % 2);
  expect(z.filter(Boolean).length).toBeGreaterThan(20);
  expect(max(run({z}).r)).toBe(1.3);
});

test("an update moves few dots, and leaves no hole where emphasis has ended", () => {
  const emphasis = column((i) => i % 500 === 0);
  const first = run({emphasis});
  expect(mean(shifts(first, run({emphasis, previous: first})))).toBe(0);
  const ended = run({previous: first});
  const inkUnder = ({x, y, r}) =>
    sum(range(0, N, 500), (k) => ink(r.filter((_, i) => Math.hypot(x[i] - first.x[k], y[i] - first.y[k]) < 2.2)));
  expect(max(ended.r)).toBe(1.3);
  expect(inkUnder(ended) / inkUnder(usual)).toBeNear(1, 0.15);
});

test("overlapFree takes an accessor, or null", () => {
  const rows = column((i) => [x[i], y[i]]);
  const unfold = overlapFree().z((_, i) => i === 7);
  const [usual, none, asked] = [undefined, null, (_, i) => i === 7].map((value) => unfold.emphasis(value)(rows)[7].r);
  expect(Math.min(usual, asked)).toBeGreaterThan(2);
  expect(none).toBeLessThan(2);
});

test("text is refused by row, and given radii are left alone with a warning", () => {
  expect(() => layout([1, 2], [1, 2], {emphasis: [0, "yes"]})).toThrow('invalid emphasis in row 1: "yes"');
  expect(() => layout([1, 2], [1, 2], {emphasis: [1]})).toThrow("emphasis has 1 rows, but x has 2");
  expect([...layout([1, 20], [1, 20], {r: [1, 1], emphasis: [0, 1]}).r]).toEqual([1, 1]);
  expect(takeWarnings()).toEqual([expect.stringMatching(/emphasis is left out/)]);
});

test("a rare series whose wedges can be seen keeps its share of each pie", () => {
  const [X, Y] = [column((i) => 100 + 200 * (i % 2)), column(() => 200)];
  const options = {extent, bandwidth: [200, 400], z: column((i) => (i % 200 < 2 ? "rare" : "usual"))};
  expect(layout(X, Y, options).r).toEqual(layout(X, Y, {...options, emphasis: null}).r);
});
