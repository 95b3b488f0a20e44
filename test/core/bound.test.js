// The default bound on movement, and the rule for size that follows from it.
import {group, max, mean, median, min, pairs, quantile, randomLcg, randomNormal, range, sort, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {drawRadii, layout} from "../../src/core/index.js";
import {readSettings} from "../../src/core/options.js";
import {constrain} from "../../src/core/constrain/constrain.js";
import {sizeCrowd} from "../../src/core/size/crowd.js";
import {charts, make} from "../support/arbitraries.js";
import {excessShift, findOverlap, ink, shifts, takeWarnings} from "../support/geometry.js";
import {SQUARE as extent, points} from "../support/shapes.js";

const optional = (...values) => fc.constantFrom(undefined, ...values);
const repeat = (n, value) => new Array(n).fill(value);

function expectWithinBound(home, result, frame, bound = 10) {
  for (const [k, name] of ["x", "y"].entries())
    expect(excessShift(home[name], result[name], frame[1][k] - frame[0][k], bound)).toBeLessThan(1e-9);
  expect(findOverlap(result.x, result.y, result.r)).toBeNull();
}

test("no dot passes the default bound, whatever the options", () => {
  const options = fc.record({
    r: optional(0.5, 9),
    padding: optional(1),
    cellSize: optional(3, 40),
    spread: fc.boolean()
  });
  fc.assert(
    fc.property(charts(2500), options, (chart, given) => {
      const home = make(chart);
      const result = layout(home.x, home.y, {...given, extent: chart.extent});
      expectWithinBound(home, result, chart.extent, given.r === 9 ? 30 : 10);
      expect(takeWarnings().filter((warning) => !given.padding || !/padding/.test(warning))).toEqual([]);
    })
  );
});

test("after any filter, no dot passes the bound, and dots are about as near home as in a fresh layout", () =>
  fc.assert(
    fc.property(charts(2000), fc.constantFrom(0.05, 0.4, 0.7, 0.98), (chart, share) => {
      const all = make(chart);
      const random = randomLcg(chart.seed);
      const key = range(chart.n).filter(() => random() < share);
      const home = {x: key.map((i) => all.x[i]), y: key.map((i) => all.y[i])};
      const [updated, fresh] = [layout(all.x, all.y, {extent: chart.extent}), null].map((previous) =>
        layout(home.x, home.y, {extent: chart.extent, key, previous})
      );
      expectWithinBound(home, updated, chart.extent);
      const [shift, best] = [updated, fresh].map((result) => mean(shifts(home, result)) ?? 0);
      expect(shift).toBeLessThan(1.4 * best + 0.3);
    })
  ));

test.each(["coincident", "collinear", "one pixel", "clustered"])(
  "100,000 %s rows are sized to fit within the bound, and few are cut down",
  (shape) => {
    const home = points(shape, 100_000);
    const result = layout(home.x, home.y, {extent});
    expect(max(["x", "y"], (name) => excessShift(home[name], result[name], 800, 10))).toBeLessThan(1e-9);
    const task = {...readSettings({extent, maxShift: 10}), size: {largest: 3}};
    const [wanted] = sizeCrowd(constrain([home], task), task).groups;
    const shares = result.r.map((r, i) => r / wanted.rPack[i]);
    expect(quantile(shares, 0.05)).toBeGreaterThan(0.75);
  }
);

test.each([undefined, 4])(
  "with a maxShift of %s, a thin curve stays thin, and its dots have like sizes",
  (maxShift) => {
    const x = range(900).map((i) => 40 + 0.8 * i);
    const y = x.map((at) => 400 + 100 * Math.sin(at / 150));
    const result = layout(x, y, {extent, maxShift});
    expect(mean(shifts({x, y}, result))).toBeLessThan(maxShift ? 1.5 : 2.5);
    expect(quantile(result.r, 0.95) / quantile(result.r, 0.05)).toBeLessThan(1.3);
  }
);

test("a hot spot's ink rises with its rows, and the room around it has no say", () => {
  const normal = randomNormal.source(randomLcg(0.2))(0, 0.5);
  const counts = [20, 200, 2000, 20_000];
  const spots = [200, 600].flatMap((y) =>
    counts.flatMap((count, k) => range(count).map(() => [100 + 150 * k + normal(), y + normal(), `${y} ${k}`]))
  );
  const rings = range(60).map((k) => [100 + 150 * (k % 4) + 22 * Math.cos(k), 600 + 22 * Math.sin(k)]);
  const rows = [...spots, ...rings];
  const {r} = layout(...[0, 1].map((k) => rows.map((row) => row[k])), {extent});
  const [alone, hemmed] = [200, 600].map((y) =>
    counts.map((_, k) => ink(r.filter((_, i) => rows[i][2] === `${y} ${k}`)))
  );
  expect(min(pairs(alone), ([fewer, more]) => more / fewer)).toBeGreaterThan(1.05);
  expect(max(counts, (_, k) => Math.abs(hemmed[k] / alone[k] - 1))).toBeLessThan(0.1);
});

test.each([
  ["has room", 100, 1],
  ["is on the wall", 0, 5]
])("a swarm whose value %s is centred on it, however far the next value is", (_, at, most) => {
  const {y} = points("clustered", 5001);
  const x = [...repeat(5000, at), 780];
  const result = layout(x, y, {extent});
  expect(Math.abs(mean(result.x.slice(0, 5000)) - at)).toBeLessThan(most);
  expect(max(x, (home, i) => Math.abs(result.x[i] - home))).toBeLessThanOrEqual(80);
});

test("discs of equal counts have equal ink, although a wall cuts one of them", () => {
  const rows = range(1200).map((i) => [200 * (i % 3), 200 + 200 * (i % 2)]);
  const {r} = layout(...[0, 1].map((k) => rows.map((row) => row[k])), {extent});
  const inks = sort(group(range(1200), (i) => `${rows[i]}`).values(), (I) => ink(I.map((i) => r[i])));
  expect(median(inks[0], (i) => r[i]) / median(inks.at(-1), (i) => r[i])).toBeGreaterThan(0.98);
});

test("rows on or near a line never overlap, at any setting of the legend", () => {
  const line = fc.record({
    T: fc.uniqueArray(fc.integer({min: 0, max: 400}), {minLength: 2, maxLength: 40}),
    slope: fc.constantFrom(0, 1, -0.7, 1 / 3, 1e-9),
    noise: fc.constantFrom(0, 5.7e-14, 1e-10, 1e-6),
    upright: fc.boolean(),
    method: optional("paper")
  });
  const density = fc.constantFrom(1e-6, 0.01, 0.3, 1);
  const controls = fc.record({hd: density, ld: fc.record({density, r: fc.integer({min: 0, max: 60})})});
  fc.assert(
    fc.property(line, fc.array(controls, {minLength: 5}), ({T, slope, noise, upright, method}, settings) => {
      const across = T.map((t, k) => 300 + slope * t + noise * (k % 2));
      const result = layout(...(upright ? [across, T] : [T, across]), {extent, method});
      for (const setting of settings) expect(findOverlap(result.x, result.y, drawRadii(result, setting))).toBeNull();
    })
  );
});

const T = [26, 80, 90, 139, 154, 177, 178, 180, 245, 301, 362, 383];
test.each([
  ["a slanted line", T, T.map((t) => 400 - 0.7 * t), 0],
  ["a line that is upright but for rounding", [300, 300 + 5.7e-14, 300], [100, 110, 200], 2]
])("on %s, a lone dot grows as the legend asks, and overlaps none", (_, X, Y, lone) => {
  const {x, y, r} = layout(X, Y, {extent, ld: {density: 1, r: 12}});
  expect(findOverlap(x, y, r)).toBeNull();
  expect(r[lone]).toBe(12);
});

test("with exact values along x, the core of a crowd is no paler than its rim", () => {
  const normal = randomNormal.source(randomLcg(0.2))();
  const [X, Y] = [20, 8].map((deviation) => range(20_000).map(() => 200 + deviation * normal()));
  const {x, y, r} = layout(X, Y, {
    extent: [
      [0, 0],
      [400, 400]
    ],
    maxShift: {x: 0}
  });
  const inkAt = (cx) => sum(r, (own, i) => (Math.hypot(x[i] - cx, y[i] - 200) < 6 ? own * own : 0));
  expect(inkAt(200) / inkAt(240)).toBeGreaterThan(1);
});
