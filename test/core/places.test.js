// No one place sets the size of a whole chart, and features keep that together.
import {Delaunay, cross, max, mean, median, min, pairs, randomLcg, randomNormal, range} from "d3";
import {describe, expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {radii} from "../support/arbitraries.js";
import {findOverlap, ink, shifts, takeWarnings} from "../support/geometry.js";
import {SQUARE as extent, points} from "../support/shapes.js";

const normal = randomNormal.source(randomLcg(0.4))();
const scattered = points("uniform", 500);
const withMore = ({x, y}, rows) => ({x: [...x, ...rows.map((d) => d[0])], y: [...y, ...rows.map((d) => d[1])]});
const heap = (n, x, y, spread = 0) => range(n).map(() => [x + spread * normal(), y + spread * normal()]);
const run = ({x, y}, options) => layout(x, y, {extent, ...options});

test.each([
  ["dots", () => undefined],
  ["given radii", (n) => radii(n, 1, 6, 0.5)]
])("rows outside the frame don't shrink the %s inside it", (_, sizes) => {
  const home = withMore(
    scattered,
    heap(8000, 400, 840, 9).filter(([, y]) => y > 800)
  );
  const [alone, beside] = [scattered, home].map((own) => run(own, {r: sizes(own.x.length), maxShift: 15}));
  expect(ink(beside.r.slice(0, 500)) / ink(alone.r)).toBeGreaterThan(0.98);
  expect(max(shifts(home, beside))).toBeLessThanOrEqual(15);
  expect(findOverlap(beside.x, beside.y, beside.r)).toBeNull();
});

test.each([
  [50, 0],
  [5000, 0],
  [300, 0.2]
])("a pile of %i rows, %s px apart, shrinks alone into an even disc", (n, spread) => {
  const {r} = run(withMore(scattered, heap(n, 400, 400, spread)));
  expect(median(r.slice(0, 500))).toBeNear(3, 0.02);
  expect(min(r.slice(500)) / median(r.slice(500))).toBeGreaterThan(0.7);
  expect(ink(r.slice(500))).toBeGreaterThan(90);
});

test("as a pile grows, the ink of the others makes no jump", () => {
  const inks = range(1, 60).map((n) => ink(run(withMore(scattered, heap(n, 400, 400))).r.slice(0, 500)));
  expect(max(pairs(inks, (a, b) => Math.max(a / b, b / a)))).toBeLessThan(1.03);
});

test("piles that are typical of a chart set its one size", () => {
  const {x, y} = points("uniform", 60, extent, 3);
  const {r} = run(
    withMore(
      {x: [], y: []},
      range(60).flatMap((k) => heap(20, x[k], y[k]))
    )
  );
  expect(min(r) / max(r)).toBeGreaterThan(0.8);
});

test.each([3.3, 6])("a grid stays put under an r of %s, which is too large for it", (r) => {
  const spots = cross(range(40), range(46), (u, v) => [200 + 6.4 * (u + (v % 2) / 2), 200 + 5.55 * v]);
  const home = withMore({x: [], y: []}, spots);
  const dots = run(home, {r});
  expect(max(shifts(home, dots))).toBeLessThan(0.01);
  expect(min(dots.r)).toBeGreaterThan(3.1);
});

test("a bound for one axis leaves the other its default", () => {
  const home = points("clustered", 3000);
  const dots = run(home, {maxShift: {y: 0.5}});
  const [x, y] = ["x", "y"].map((name) => max(home[name], (at, i) => Math.abs(dots[name][i] - at)));
  expect(y).toBeLessThan(0.5 + 1e-9);
  expect(x).toBeNear(6, 4 + 1e-9);
});

test.each([[{x: -1}], [{x: "2"}], [{x: 0, y: 0}], [{z: 1}], [[1, 2]], [0]])("a maxShift of %j is refused", (maxShift) =>
  expect(() => layout([], [], {maxShift})).toThrow(/^invalid maxShift: /)
);

describe("with previous", () => {
  const frame = [
    [0, 0],
    [200, 200]
  ];
  const all = withMore({x: [], y: []}, heap(16_000, 100, 100, 14));
  const at = (step, previous, series = (id) => id % 3) => {
    const key = range(200 * step, 200 * step + 8000);
    const [x, y] = [all.x, all.y].map((column) => key.map((i) => column[i]));
    return Object.assign(layout(x, y, {extent: frame, key, z: key.map(series), previous}), {z: key.map(series)});
  };
  /** The share of neighbouring dots that are of one series. */
  const likeness = ({x, y, z}) => {
    const mesh = Delaunay.from(
      z,
      (_, i) => x[i],
      (_, i) => y[i]
    );
    return mean(z.flatMap((own, i) => Array.from(mesh.neighbors(i), (j) => own === z[j])));
  };

  test("a stream keeps its patches of colour", () =>
    expect(
      likeness(range(1, 41).reduce((previous, step) => at(step, previous), at(0))) / likeness(at(40))
    ).toBeGreaterThan(0.85));

  test("a new colour gets its patches", () => {
    const [kept, fresh] = [at(0), undefined].map((previous) => at(0, previous, (id) => (id >> 2) % 3));
    expect(likeness(kept) / likeness(fresh)).toBeGreaterThan(0.95);
  });

  test("circles that may not shrink go no further than in a fresh layout", () => {
    const home = withMore({x: [], y: []}, heap(1100, 400, 400, 6));
    const options = {r: 1.5, shrink: false, key: range(100, 1100)};
    const rest = {x: home.x.slice(100), y: home.y.slice(100)};
    const [kept, fresh] = [run(home, {...options, key: null}), null].map((previous) =>
      max(shifts(rest, run(rest, {...options, previous})))
    );
    expect(kept / fresh).toBeLessThan(1.2);
    expect(takeWarnings().length).toBe(3);
  });
});
