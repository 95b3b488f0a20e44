// One size of dot wherever it fits, and no jump from one more row or pixel.
import {Delaunay, extent as span, max, mean, median, min, randomLcg, randomNormal, range, sort} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {ink} from "../support/geometry.js";

const frame = (width, height = 300) => [
  [0, 0],
  [width, height]
];

/** Rows in a bell across a frame, with each axis rounded to so many values if that is not 0. */
function bell(n, width, [across, down] = [0, 0], seed = 0.3) {
  const normal = randomNormal.source(randomLcg(seed))(0.5, 0.12);
  const place = (levels, length) => {
    const share = Math.min(0.9, Math.max(0.1, normal()));
    return length * (levels ? Math.round(levels * share) / levels : share);
  };
  const rows = range(n).map(() => [place(across, width), place(down, 300)]);
  return [0, 1].map((k) => rows.map((row) => row[k]));
}

test("a hundredth more rows, or two more pixels, change the ink by under 15%", () => {
  const levels = fc.constantFrom(0, 0, 5, 20, 35, 60);
  const chart = fc.tuple(fc.integer({min: 200, max: 4000}), fc.integer({min: 200, max: 900}), fc.tuple(levels, levels));
  fc.assert(
    fc.property(chart, ([n, width, rounding]) => {
      const inkOf = (rows, across) => ink(layout(...bell(rows, across, rounding), {extent: frame(across)}).r);
      const first = inkOf(n, width);
      for (const next of [inkOf(Math.round(1.01 * n), width), inkOf(n, width + 2)])
        expect(Math.max(next / first, first / next)).toBeLessThan(1.15);
    })
  );
});

test("as steps draw apart from 6 to 24 px, no pixel of width changes the ink by a tenth", () => {
  const inks = range(180, 720, 6).map((width) => ink(layout(...bell(600, width, [30, 0]), {extent: frame(width)}).r));
  expect(max(inks.slice(1), (next, k) => Math.max(next / inks[k], inks[k] / next))).toBeLessThan(1.1);
});

test.each([300, 1000, 2000])("%i rows in a bell have one size, and none is a sliver", (n) => {
  const {r} = layout(...bell(n, 600), {extent: frame(600)});
  expect(min(r)).toBeGreaterThan(1.1);
  expect(min(r) / max(r)).toBeGreaterThan(0.85);
});

test("in stripes of specks too, no dot has under half the radius of its neighbours", () => {
  const {x, y, r} = layout(...bell(40_000, 200, [60, 0]), {extent: frame(200)});
  const delaunay = Delaunay.from(
    x,
    (_, i) => x[i],
    (_, i) => y[i]
  );
  expect(median(r)).toBeLessThan(0.3);
  expect(min(r, (own, i) => own / median(delaunay.neighbors(i), (j) => r[j]))).toBeGreaterThan(0.5);
});

test.each([
  ["one value between the steps", 333],
  ["a rounding error", 360 + 1e-12]
])("%s leaves the discs of ratings as they are", (_, stray) => {
  const [x, y] = bell(1500, 600, [5, 5]);
  const [before, after] = [x, x.with(0, stray)].map((own) => layout(own, y, {extent: frame(600)}));
  expect(median(after.r) / median(before.r)).toBeGreaterThan(0.95);
  expect(after.model.shape).toBe("disc");
});

test("a row between the steps keeps its own value", () => {
  const [x, y] = bell(600, 600, [5, 0]);
  expect(layout([...x, 60], [...y, 150], {extent: frame(600)}).x[600]).toBe(60);
});

test("a stripe of equal values in a crowd stays level", () => {
  const [x, y] = bell(12_000, 600);
  const stripe = range(2500).map((i) => 50 + i / 5);
  const dots = layout([...stripe, ...x], [...stripe.map(() => 170), ...y], {extent: frame(600)});
  const [lowest, highest] = span(range(0, 2500, 100), (from) => mean(dots.y.subarray(from, from + 100)));
  expect(highest - lowest).toBeLessThan(0.8);
  expect(sort(dots.r.subarray(0, 2500))[0]).toBeGreaterThan(0.2);
});
