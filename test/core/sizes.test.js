import {extent as span, max, min, pairs, randomLcg, randomNormal, range, sort} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {measureRoom} from "../../src/core/radius/room.js";
import {gatherPoints} from "../../src/core/space/columns.js";
import {STRETCH_ROWS, runAtOnce} from "../../src/core/space/work.js";
import {findOpen, nearestDistances} from "../../src/core/space/triangulation.js";
import {charts, make} from "../support/arbitraries.js";
import {dataset} from "../support/data.js";
import {findOverlap, ink, nearestDistance} from "../support/geometry.js";
import {SQUARE as extent, points} from "../support/shapes.js";

const repeat = (n, value) => new Array(n).fill(value);
const crowd = points("uniform", 30_000, [
  [0, 0],
  [150, 150]
]);

test.each([0, 0.3])("beside a crowd, outliers %s px apart have more ink the more they are", (spread) => {
  const normal = randomNormal.source(randomLcg(0.1))(0, spread);
  const counts = [1, 2, 4, 10, 30, 100, 300, 1000];
  const groups = counts.flatMap((count, k) => repeat(count, k));
  const x = [...groups.map((k) => 300 + 200 * (k % 3) + normal()), ...crowd.x];
  const y = [...groups.map((k) => 300 + 200 * Math.floor(k / 3) + normal()), ...crowd.y];
  const {r} = layout(x, y, {extent});
  const inks = counts.map((_, k) => ink(r.filter((_, i) => groups[i] === k)));
  expect(r[0]).toBe(1.3);
  expect(min(pairs(inks), ([fewer, more]) => more / fewer)).toBeGreaterThan(1.1);
});

test("a lone dot of a large swarm is plain to see", () => {
  const {r} = layout(repeat(30_001, 400), [700, ...crowd.y], {extent, bandwidth: [100, 0]});
  expect(r[0]).toBeGreaterThan(1.2);
  expect(r[1]).toBeLessThan(0.5);
});

test("small data has one size of dot, even with equal rows", () => {
  const rows = dataset("penguins.json").filter((d) => d["Body Mass (g)"]);
  const x = rows.map((d) => 10 * (d["Flipper Length (mm)"] - 170));
  const y = rows.map((d) => (d["Body Mass (g)"] - 2600) / 10);
  expect(span(layout(x, y, {extent, r: 4}).r)).toEqual([4, 4]);
});

test("a pile with a neighbour at its side still uses the space around it", () => {
  const {r} = layout(
    [...repeat(200, 400), 405, ...range(20).map((k) => 40 * k)],
    [...repeat(201, 400), ...repeat(20, 50)],
    {extent}
  );
  expect(min(r)).toBeGreaterThan(0.9);
});

test("a numeric axis of few values gives swarms that keep the other value, with equal values by series", () => {
  const x = range(240).map((i) => [100, 200, 500][i % 3]);
  const y = range(240).map((i) => 100 + 7 * Math.floor(i / 24));
  const z = range(240).map((i) => "ba"[i % 2]);
  const result = layout(x, y, {extent, z});
  expect([...result.y]).toEqual(y);
  expect(max(x, (home, i) => Math.abs(result.x[i] - home))).toBeLessThan(50);
  expect(
    sort(range(0, 24, 3), (i) => result.x[i])
      .map((i) => z[i])
      .join("")
  ).toBe("aaaabbbb");
});

test("series only make rows trade circles", () =>
  fc.assert(
    fc.property(charts(600), (chart) => {
      const {x, y} = make(chart);
      const [plain, grouped] = [null, Array.from(x, (_, i) => i % 4)].map((z) =>
        layout(x, y, {extent: chart.extent, z, contrast: 0.5})
      );
      const circles = (dots) => sort(Array.from(x, (_, i) => `${[dots.x[i], dots.y[i], dots.r[i]]}`));
      expect(circles(grouped)).toEqual(circles(plain));
    })
  ));

test("a pile of given radii is a pie too", () => {
  const [z, r] = [3, 7].map((period) => range(600).map((i) => 1 + (i % period) / period));
  const dots = layout(repeat(600, 400), repeat(600, 400), {extent, r, z});
  const order = sort(range(600), (i) => -Math.atan2(dots.x[i] - 400, dots.y[i] - 400));
  expect(order.filter((i, k) => z[i] === z[Math.floor(k / 200)]).length).toBeGreaterThan(550);
  expect(findOverlap(dots.x, dots.y, dots.r)).toBeNull();
});

test("the triangulation finds each lone point's nearest neighbour", () =>
  fc.assert(
    fc.property(charts(), fc.constantFrom(2, 13), (chart, side) => {
      const {x, y} = make(chart);
      const rows = Int32Array.from(range(chart.n).filter((i) => nearestDistance(x, y, i) > 2 * side));
      const [asked, open] = runAtOnce(findOpen({x, y}, rows, side));
      expect(Array.from(asked, (k) => open[k])).toEqual([...rows]);
      nearestDistances(gatherPoints({x, y}, open), asked).forEach((found, k) =>
        expect(found).toBeCloseTo(nearestDistance(x, y, rows[k]), 6)
      );
    })
  ));

test("room that is measured in several strips lets dots grow, and keeps them apart across the strips", () => {
  const home = points("clustered", 1.2 * STRETCH_ROWS);
  const {x, y, rPack: r} = layout(home.x, home.y, {extent});
  const room = runAtOnce(measureRoom({x, y, r}));
  expect(room.every((own, i) => own >= r[i])).toBe(true);
  expect(ink(room)).toBeGreaterThan(1.05 * ink(r));
  expect(findOverlap(x, y, room)).toBeNull();
});

test.each([undefined, 1])("with a maxShift of %s, counts on a lattice stay on it, as large as fits", (maxShift) => {
  const cells = range(1600).map((i) => [(i % 40) - 20, Math.floor(i / 40) - 20]);
  const [x, y] = [0, 1].map((k) => cells.map((cell) => 400 + 9 * cell[k]));
  const r = cells.map(([i, j]) => 6 * Math.exp(-(i * i + j * j) / 200));
  const result = layout(x, y, {extent, r, maxShift});
  expect([[...result.x], [...result.y]]).toEqual([x, y]);
  expect(result.factor).toBeGreaterThan(0.97 * 0.75);
});

test("given radii that have shrunk for a bound grow back to within a tenth of what fits", () => {
  // Two circles at one place, which may each move 1 px, fit with a radius of 1.
  const {r} = layout([400, 400.001], [400, 400], {extent, r: [9, 9], maxShift: 1});
  expect(r[0]).toBeGreaterThan(0.85);
});

test("a loose bound makes room for padding in a narrow frame", () => {
  const strip = [
    [0, 0],
    [1200, 40]
  ];
  const {x, y} = points("one pixel", 500, strip, 5);
  const result = layout(x, y, {extent: strip, padding: 2, maxShift: 1000});
  expect(findOverlap(result.x, result.y, result.r, 2)).toBeNull();
});

test("a padding that is far wider than a given r is kept, with no warning", () => {
  const {x, y, r} = layout([400, 400, 400], [400, 401, 402], {extent, bandwidth: [200, 0], r: 5, padding: 24});
  expect([...r, findOverlap(x, y, r, 24)]).toEqual([5, 5, 5, null]);
});
