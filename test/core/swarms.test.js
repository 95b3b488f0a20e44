// A swarm has one job: its width shows the count.
import {extent as span, flatGroup, max, median, min, pairs, randomLcg, randomNormal, range, sort, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {findOverlap} from "../support/geometry.js";

const extent = [
  [0, 0],
  [600, 200]
];
const normals = (n, seed = 0.3) => range(n).map(randomNormal.source(randomLcg(seed))());
const repeat = (n, value) => new Array(n).fill(value);

/** The dots of values in a category 100 px wide, and of any `others` in the next. */
function swarm(values, others = [], options = {}) {
  const [X, Y] = [values.concat(others), [...repeat(values.length, 50), ...repeat(others.length, 150)]];
  const {x, y, r} = layout(X, Y, {extent, bandwidth: [0, 100], ...options});
  expect(findOverlap(x, y, r)).toBeNull();
  return X.map((value, i) => ({value, centre: Y[i], x: x[i], y: y[i], r: r[i]}));
}

const widthOf = (dots) => max(dots, (d) => d.y + d.r) - min(dots, (d) => d.y - d.r);
const slices = (dots, depth) => flatGroup(dots, (d) => `${d.centre} ${Math.round(d.value / depth)}`).map((d) => d[1]);

test.each([
  ["continuous", (value) => value, 8, 1.4],
  ["rounded", (value) => 4 * Math.round(value / 4), 4, 1.5]
])("in swarms of %s values, dots have one size, and width follows the count", (_, round, depth, limit) => {
  const dots = swarm(...[12_000, 4000].map((n) => normals(n).map((z) => round(300 + 50 * z))));
  const full = slices(dots, depth).filter((slice) => slice.length > 12 * depth);
  const [smallest, largest] = span(full.flat(), (d) => d.r);
  expect(largest / smallest).toBeLessThan(1.01);
  const [least, most] = span(full, (slice) => widthOf(slice) / slice.length);
  expect(most / least).toBeLessThan(limit);
  expect(max(full, widthOf)).toBeGreaterThan(70);
  expect(max(dots, (d) => Math.abs(d.x - d.value))).toBeLessThan(3);
});

test("equal values stand in straight lines", () => {
  const dots = swarm(normals(600).map((z) => 7 * Math.round(40 + 9 * z)));
  const fullest = sort(slices(dots, 7), (slice) => -slice.length)[0];
  const [lines, rows] = ["x", "y"].map((name) => new Set(fullest.map((d) => d[name].toFixed(6))).size);
  expect(lines).toBeLessThanOrEqual(3);
  // Every second line is half a step aside, so that they nest.
  expect(rows).toBeLessThanOrEqual(2 * Math.ceil(fullest.length / lines) + 1);
});

test("along a thin tail, fewer rows never have more ink", () => {
  const counts = [2000, 600, 200, 60, 20, 6, 2];
  const tail = counts.flatMap((count, k) => range(count).map((i) => 100 + 60 * (k + (i + 0.5) / count)));
  const dots = swarm([...tail, ...normals(20_000).map((z) => 50 + 10 * z)]).slice(0, tail.length);
  const parts = counts.map((_, k) => dots.filter((d) => Math.floor((d.value - 100) / 60) === k));
  const inks = parts.map((part) => sum(part, (d) => d.r ** 2));
  expect(pairs(inks).filter(([more, fewer]) => fewer > 1.05 * more)).toEqual([]);
  expect(max(parts.slice(1), widthOf)).toBeLessThan(widthOf(parts[0]));
  expect(parts.at(-1)[0].r).toBe(1.3);
});

test("a heavy pile shrinks alone, and is still the widest place", () => {
  const dots = swarm([...repeat(4000, 20), ...normals(500).map((z) => 250 + 70 * z)]);
  const [pile, rest] = [dots.slice(0, 4000), dots.slice(4000)];
  expect(median(rest, (d) => d.r)).toBeGreaterThan(1.2);
  expect(widthOf(pile)).toBeGreaterThan(1.5 * widthOf(rest));
});

test("any swarm keeps its rows apart, in their category and near their values", () =>
  fc.assert(
    fc.property(
      fc.record({
        n: fc.oneof(fc.nat(40), fc.nat(5000)),
        spread: fc.constantFrom(0.01, 3, 60, 400),
        rounding: fc.constantFrom(1e-9, 0.7, 2, 5, 15),
        zeros: fc.constantFrom(0, 0.2, 3),
        maxShift: fc.constantFrom(undefined, 1, 30)
      }),
      ({n, spread, rounding, zeros, maxShift}) => {
        const values = normals(n).map((z) => rounding * Math.round(Math.abs(spread * z) / rounding));
        const dots = swarm([...values, ...repeat(Math.round(zeros * n), 0)], [300.1], {maxShift});
        expect(max(dots, (d) => Math.abs(d.y - d.centre))).toBeLessThanOrEqual(maxShift ?? 50);
        expect(max(dots, (d) => Math.abs(d.x - d.value))).toBeLessThanOrEqual(maxShift ?? 10);
        expect(min(dots, (d) => d.r) / median(dots, (d) => d.r)).toBeGreaterThan(zeros ? 0.01 : 0.3);
      }
    )
  ));
