import {max, mean, min, pairs, quantile, randomLcg, randomNormal, range, sum} from "d3";
import {expect, test} from "vitest";
import {drawRadii, layout} from "../../src/core/index.js";
import {findOverlap, ink} from "../support/geometry.js";

const extent = [
  [0, 0],
  [640, 400]
];

function sampler(seed) {
  const random = randomLcg(seed);
  const normal = randomNormal.source(random)();
  return {
    field: (rows, x, y, side) => range(rows).map(() => [x + side * (random() - 0.5), y + side * (random() - 0.5)]),
    spot: (rows, x, y, spread) => range(rows).map(() => [x + spread * normal(), y + spread * normal()])
  };
}

const run = (rows, options) => layout(...[0, 1].map((k) => rows.map((row) => row[k])), {extent, ...options});

/** The inked share of a ring around a point. */
function toneIn({x, y, r}, [cx, cy], from, to) {
  const isIn = (_, i) => Math.hypot(x[i] - cx, y[i] - cy) >= from && Math.hypot(x[i] - cx, y[i] - cy) < to;
  return ink(r.filter(isIn)) / (Math.PI * (to ** 2 - from ** 2));
}

const {field, spot} = sampler(0.3);
const fields = [...field(10_000, 160, 200, 200), ...field(40_000, 460, 200, 200)];

test.each([
  [0, 0],
  [0.25, 0.25],
  [undefined, 0.5],
  [0.8, 0.8],
  [1, 1]
])("with a contrast of %s, tone follows the density to the power of %s", (contrast, power) => {
  const dots = run(fields, {contrast});
  const ratio = toneIn(dots, [460, 200], 0, 80) / toneIn(dots, [160, 200], 0, 80);
  expect(Math.abs(Math.log(ratio) / Math.log(4) - power)).toBeLessThan(0.08);
  expect(findOverlap(dots.x, dots.y, dots.r)).toBeNull();
});

test.each([-0.1, 1.1, NaN, "high"])("a contrast of %s is an error that names it", (contrast) =>
  expect(() => run(fields.slice(0, 9), {contrast})).toThrow(/invalid contrast: .*from 0 to 1/)
);

test("stripes a few pixels wide with three times the rows have about twice the ink", () => {
  const rows = field(40_000, 320, 200, 240).filter(([x], i) => x % 8 < 4 || i % 3 === 0);
  const {x, r} = run(rows);
  const [dark, pale] = [1, 5].map((from) => ink(r.filter((_, i) => x[i] % 8 >= from && x[i] % 8 < from + 2)));
  expect(dark / pale).toBeGreaterThan(1.9);
});

test.each([100, 400, 2000])("a peak of %i rows in a crowd is dark, and has no pale rim", (rows) => {
  // Chance makes a single ring a fifth paler or darker, so these are the means of several crowds.
  const charts = range(8).map((k) => {
    const {field, spot} = sampler((k + 1) / 10);
    return run([...field(12_000, 320, 200, 200), ...spot(rows, 320, 200, 1)]);
  });
  const ring = (from, to) => mean(charts, (dots) => toneIn(dots, [320, 200], from, to));
  expect(ring(0, 3) / ring(30, 60)).toBeGreaterThan(1.4);
  expect(min(range(2, 20), (at) => ring(at, at + 3)) / ring(30, 60)).toBeGreaterThan(0.88);
});

test("a hot spot is a full disc whose ink grows with its rows", () => {
  const centres = range(4).map((k) => [100 + 140 * k, 340]);
  const dots = run([...spot(30_000, 320, 140, 35), ...centres.flatMap((at, k) => spot(30 * 10 ** k, ...at, 0.3))]);
  const inks = centres.map((at) => toneIn(dots, at, 0, 20));
  expect(min(pairs(inks), ([fewer, more]) => more / fewer)).toBeGreaterThan(1.3);
  expect(min(centres.slice(1), (at) => toneIn(dots, at, 0, 4))).toBeGreaterThan(0.6);
});

test("a lone row beside a crowd has a lone dot's size", () =>
  expect(run([[435, 200], ...field(40_000, 320, 200, 200)]).r[0]).toBe(1.3));

test("the paper's method chooses control points that show a skewed crowd and its outliers", () => {
  const rows = [[600, 40], [600, 360], ...spot(20_000, 200, 200, 4), ...spot(30_000, 200, 200, 45)];
  const dots = run(rows, {method: "paper"});
  const untuned = run(rows, {method: "paper", hd: 1, ld: {density: 0, r: 0}});
  expect([dots.x, dots.y]).toEqual([untuned.x, untuned.y]);
  expect(min(dots.r.slice(0, 2))).toBeGreaterThan(1.2);
  expect(quantile(dots.r, 0.75)).toBeGreaterThan(4 * max(untuned.r));
  expect(sum(drawRadii(dots))).toBe(sum(dots.r));
  expect(findOverlap(dots.x, dots.y, dots.r)).toBeNull();
});

test("the dots of the largest hot spot keep their size out to its edge", () => {
  const at = new Float64Array(250_000).fill(400);
  const radii = layout(at, at, {extent}).r.sort();
  expect(radii[10] / radii[125_000]).toBeGreaterThan(0.5);
});
