import * as Plot from "@observablehq/plot";
import {extent, group, max, pairs, range} from "d3";
import {expect, test} from "vitest";
import {samplePath, unfold, unfoldDot} from "../../src/index.js";
import {expectApart, glyphs, plot} from "../support/charts.js";

const pixels = {x: {type: "identity"}, y: {type: "identity"}, height: 400};
const path = (name, ...points) => points.map(([x, y]) => ({name, x, y}));
const draw = (rows, options, plotOptions = pixels) =>
  glyphs(plot(Plot.dot(rows, samplePath({x: "x", y: "y", ...options})), plotOptions));
const steps = (dots) => pairs(dots, (a, b) => Math.hypot(a.x - b.x, a.y - b.y));

test("samples lie at equal steps along the path, round its corners", () => {
  const dots = draw(path("a", [100, 100], [115, 100], [115, 125]), {step: 10});
  expect(dots.map((d) => [d.x, d.y])).toEqual([
    [100, 100],
    [110, 100],
    [115, 105],
    [115, 115],
    [115, 125]
  ]);
});

test("steps are equal on screen, not in the data", () => {
  for (const step of extent(steps(draw(path("a", [1, 1], [10, 1], [1000, 1]), {}, {x: {type: "log"}}))))
    expect(step).toBeCloseTo(3, 9);
});

test.each([{z: "name"}, {fill: "name"}])(
  "%o separates paths, even when their rows alternate, and samples keep their row's values",
  (options) => {
    const [a, b] = [path("a", [100, 100], [200, 100]), path("b", [100, 300], [200, 300])];
    const dots = draw([a[0], b[0], a[1], b[1]], {...options, title: "name"});
    expect([...group(dots, (d) => `${d.node.textContent} ${d.y}`).keys()]).toEqual(["a 100", "b 300"]);
  }
);

test("a missing point breaks a path, and a lone point is still drawn", () => {
  const dots = draw(path("a", [100, 100], [130, 100], [NaN, 0], [300, 100], [null, 0], [400, 100], [401, 100]), {
    step: 10
  });
  expect(dots.map((d) => Math.floor(d.x))).toEqual([100, 110, 120, 130, 300, 400]);
});

test("facets keep their own paths", () => {
  const dots = draw([...path("a", [0, 0], [1, 0]), ...path("b", [0, 1], [1, 1])], {fx: "name"}, {});
  expect(new Set(dots.map((d) => `${d.x < 330} ${d.y}`)).size).toBe(2);
});

test("under a projection, paths follow great circles and are cut at the map's edge", () => {
  const dots = draw(path("a", [140, 40], [-120, 40]), {}, {projection: "equirectangular", height: 320});
  expect(steps(dots).filter((step) => step > 3.01).length).toBe(1);
  expect(dots.filter((d) => d.x > 150 && d.x < 500)).toEqual([]);
  expect(max(dots, (d) => dots[0].y - d.y)).toBeGreaterThan(15);
});

test.each([(rows, o) => Plot.dot(rows, unfold(o)), unfoldDot])(
  "unfolded, heavy traffic widens and every sample is drawn",
  (mark) => {
    const rows = range(30).flatMap((k) => path(k, [100, 200], [400, 200]));
    const dots = glyphs(plot(mark(rows, samplePath({x: "x", y: "y", z: "name", fill: "black"})), pixels));
    expect(dots.length).toBe(draw(rows, {z: "name"}).length);
    expect(max(dots, (d) => d.y)).toBeGreaterThan(203);
    expectApart(dots);
  }
);

test("bad input is named, and too many samples are refused at once", () => {
  expect(() => samplePath({step: 0}, {})).toThrow("invalid step: 0");
  expect(() => plot(Plot.dot([1], samplePath({x: Plot.identity})))).toThrow("missing channel: y");
  expect(() => draw(path("a", [0, 0], [1e15, 0]))).toThrow("too many rows");
});
