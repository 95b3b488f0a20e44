// A swarm has one job: its width shows the count.
import {extent as span, flatGroup, max, mean, median, min, pairs, randomLcg, randomNormal, range, sort, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {findOverlap, takeWarnings} from "../support/geometry.js";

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
  ["continuous", (value) => value, 8],
  ["rounded", (value) => 4 * Math.round(value / 4), 4]
])("in a swarm of %s values, dots have one size, and width follows the count", (_, round, depth) => {
  const dots = swarm(...[12_000, 4000].map((n) => normals(n).map((z) => round(300 + 50 * z))));
  for (const own of [dots.slice(0, 12_000), dots.slice(12_000)]) {
    const full = slices(own, depth).filter((slice) => slice.length > 12 * depth);
    const [smallest, largest] = span(full.flat(), (d) => d.r);
    expect(largest / smallest).toBeLessThan(1.01);
    const [least, most] = span(full, (slice) => widthOf(slice) / slice.length);
    expect(most / least).toBeLessThan(1.4);
  }
  expect(widthOf(dots.slice(0, 12_000))).toBeGreaterThan(70);
  expect(max(dots, (d) => Math.abs(d.x - d.value))).toBeLessThan(3);
});

describe("beside a swarm of 6,000 rows, one of 200", () => {
  const [many, few] = [6000, 200].map((n) => normals(n).map((z) => 300 + 50 * z));
  const run = (options) => swarm(many, few, options);
  const inkOf = (dots) => sum(dots, (d) => d.r ** 2);

  test("shows its shape, with less ink", () => {
    const dots = run();
    expect(widthOf(dots.slice(6000))).toBeGreaterThan(33);
    expect(inkOf(dots.slice(6000)) / inkOf(dots.slice(0, 6000))).toBeNear(0.1, 0.07);
  });

  test("has the same ink for each row at a contrast of 1", () => {
    const dots = run({contrast: 1}).filter((d) => Math.abs(d.value - 300) < 25);
    const [least, most] = span(dots, (d) => d.r);
    expect(most / least).toBeLessThan(1.05);
  });

  test("takes most of its band at a contrast of 0", () =>
    expect(widthOf(run({contrast: 0}).slice(6000))).toBeGreaterThan(65));
});

test("a swarm of nearly equal values leaves the others their size", () => {
  const wide = normals(1000).map((z) => 300 + 70 * z);
  const [alone, beside] = [[], normals(1000).map((z) => 300 + z)].map((narrow) => swarm(wide, narrow)[0].r);
  expect(alone).toBeGreaterThan(1.3);
  expect(beside).toBe(1.3);
});

test("series are stacked across a swarm, in their order", () => {
  const z = range(3000).map((i) => i % 3);
  const dots = swarm(
    normals(3000).map((at) => 300 + 40 * at),
    [],
    {z}
  );
  const middle = range(3000).filter((i) => Math.abs(dots[i].value - 300) < 10);
  const [first, second, third] = range(3).map((k) =>
    median(
      middle.filter((i) => z[i] === k),
      (i) => dots[i].y
    )
  );
  expect(Math.min(second - first, third - second)).toBeGreaterThan(15);
});

test("a bound of 0 keeps rounded values exact", () => {
  const dots = swarm(
    normals(3000).map((z) => 4 * Math.round(75 + 10 * z)),
    [],
    {maxShift: {x: 0}}
  );
  expect(max(dots, (d) => Math.abs(d.x - d.value))).toBe(0);
});

test("a pile on a hard edge has dots of one size under a tight bound", () => {
  const dots = swarm([...repeat(900, 0), ...normals(300).map((z) => Math.abs(60 * z))], [], {maxShift: 1}).slice(
    0,
    900
  );
  expect(min(dots, (d) => d.r) / median(dots, (d) => d.r)).toBeGreaterThan(0.5);
});

describe("bubbles", () => {
  const bubbles = (n, most, options) =>
    swarm(
      normals(n).map((z) => 300 + 60 * z),
      [],
      {r: normals(n, 0.7).map((z) => Math.min(most, 0.1 * most * Math.exp(z))), ...options}
    );

  test.each([300, 30_000])("%i keep their exact values and their band, with the largest nearest the line", (n) => {
    const dots = bubbles(n, 30).filter((d) => d.value > 0 && d.value < 600);
    expect(max(dots, (d) => Math.abs(d.x - d.value))).toBe(0);
    expect(widthOf(dots)).toBeNear(86, 10);
    const bySize = sort(
      dots.filter((d) => Math.abs(d.value - 300) < 30),
      (d) => -d.r
    );
    const [large, small] = [
      bySize.slice(0, bySize.length / 10),
      bySize.slice(bySize.length / 10, bySize.length / 2)
    ].map((own) => mean(own, (d) => Math.abs(d.y - 50)));
    expect(large / small).toBeLessThan(0.8);
  });

  test("that may not shrink leave their band before their values, with a warning", () => {
    const dots = bubbles(500, 8, {shrink: false, bandwidth: [0, 30]});
    expect(max(dots, (d) => Math.abs(d.x - d.value))).toBe(0);
    expect(takeWarnings()).toEqual([expect.stringMatching(/\d+ dots have left their category/)]);
  });
});

test.each([400, 5000])("when the axis of %i rows is stretched, they keep their side", (n) => {
  const run = (scale, previous) =>
    layout(
      normals(n).map((z) => 300 + scale * z),
      repeat(n, 50),
      {extent, bandwidth: [0, 100], previous}
    );
  const before = run(50);
  const after = run(58, before);
  const clear = range(n).filter((i) => Math.abs(before.y[i] - 50) > 8);
  expect(mean(clear, (i) => (before.y[i] - 50) * (after.y[i] - 50) < 0)).toBeLessThan(0.05);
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
