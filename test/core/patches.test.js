// In a crowd of specks, each series stands in patches.
import {group, max, mean, randomLcg, randomNormal, range, rollups, sum} from "d3";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {findOverlap, shifts} from "../support/geometry.js";

const extent = [
  [0, 0],
  [200, 200]
];
const random = randomLcg(0.2);
const normal = randomNormal.source(random)(100, 20);
const N = 30_000;
const home = {x: range(N).map(normal), y: range(N).map(normal)};
const z = range(N).map(() => "aabc"[Math.floor(4 * random())]);
const run = (options) => layout(home.x, home.y, {extent, z, ...options});
const dots = run();

/** Of the rows in the middle, the share that is of the commonest series in its square of 2 px. */
function purity({x, y}, series = z) {
  const middle = range(N).filter((i) => Math.hypot(x[i] - 100, y[i] - 100) < 25);
  const squares = group(middle, (i) => `${x[i] >> 1} ${y[i] >> 1}`).values();
  return (
    sum(squares, (I) =>
      max(
        rollups(
          I,
          (own) => own.length,
          (i) => series[i]
        ),
        (d) => d[1]
      )
    ) / middle.length
  );
}

test("three mixed series stand in patches, for about a pixel more of movement", () => {
  const mixed = run({z: null});
  expect(purity(mixed)).toBeLessThan(0.55);
  expect(purity(dots)).toBeGreaterThan(0.7);
  expect(mean(shifts(home, dots)) - mean(shifts(home, mixed))).toBeLessThan(1.5);
  expect(findOverlap(dots.x, dots.y, dots.r)).toBeNull();
});

test("no series drifts, and their order has no say", () => {
  for (const rows of group(range(N), (i) => z[i]).values())
    for (const name of ["x", "y"]) expect(Math.abs(mean(rows, (i) => dots[name][i] - home[name][i]))).toBeLessThan(0.2);
  expect(run({z: z.map((name) => ({a: 2, b: 0, c: 1})[name])}).x).toEqual(dots.x);
});

test("a true edge stays where it is", () => {
  const past = ({x, y}, i) => (x[i] + 2 * y[i] - 300) / Math.sqrt(5);
  const sides = range(N).map((i) => Math.sign(past(home, i)));
  const result = run({z: sides});
  expect(sum(sides, (side, i) => side * past(result, i) < -2)).toBeLessThan(10);
});

test.each([1, 3])("they keep a maxShift of %s", (maxShift) =>
  expect(max(shifts(home, run({maxShift})))).toBeLessThanOrEqual(maxShift)
);

test("dots that can be told apart stay where they are", () => {
  const mixed = run({z: null, contrast: 0.4});
  const large = range(N).filter((i) => mixed.rPack[i] >= 0.8);
  expect(large.length).toBeGreaterThan(20);
  expect(large.filter((i) => dots.x[i] !== mixed.x[i])).toEqual([]);
});

test("a large pile keeps its wedges", () => {
  const at = new Array(3000).fill(100);
  const {x, y} = layout(at, at, {extent, z: z.slice(0, 3000)});
  expect(range(3000).filter((i) => z[i] === "a" && x[i] < 99 && y[i] < 100).length).toBeLessThan(30);
});

test("the paper's method makes none", () =>
  expect(run({method: "paper"}).x).toEqual(run({method: "paper", z: null}).x));

test("an update of a few rows keeps them", () => {
  const next = layout([...home.x, 100, 90], [...home.y, 100, 110], {extent, z: [...z, "a", "b"], previous: dots});
  expect(sum(shifts(dots, next), (shift) => shift > 0.5)).toBeLessThan(20);
});
