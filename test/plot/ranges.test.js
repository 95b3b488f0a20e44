// Views by their ranges, which need no browser.
import * as Plot from "@observablehq/plot";
import {max, range, utcHour} from "d3";
import {expect, test} from "vitest";
import {unfoldDot} from "../../src/index.js";
import {XY, cloud, glyphs, labelled, plot} from "../support/charts.js";
import {findOverlap} from "../support/geometry.js";

const rows = cloud(400);
const near = (values) => values.map((value) => expect.closeTo(value, 6));

async function draw(data, options, plotOptions) {
  const dots = unfoldDot(data, labelled({...XY, ...options}));
  const chart = plot(dots, plotOptions);
  await dots.settled();
  return [dots, chart];
}

test.each([
  ["x", "y", {}],
  ["y", "x", {}],
  ["x", "y", {inset: 15}],
  ["x", "y", {x: {type: "symlog"}}]
])("a zoom along %s shows just the range, and leaves %s alone, with %o", async (zoom, other, plotOptions) => {
  const [dots, chart] = await draw(rows, {zoom, view: {[zoom]: [0.25, 1]}}, plotOptions);
  expect(dots.domains).toEqual({[zoom]: near([0.25, 1]), [other]: chart.scale(other).domain});
  const [again] = await draw(rows, {zoom, view: JSON.parse(JSON.stringify(dots.view))}, plotOptions);
  expect(again.domains[zoom]).toEqual(near([0.25, 1]));
});

test("a zoom of both axes is the closest that shows both ranges", async () => {
  const [dots] = await draw(rows, {zoom: true}, {x: {domain: [-4, 4]}, y: {domain: [-4, 4]}});
  await dots.zoomTo({x: [1, 0], y: [-1, 1]});
  expect([dots.view.k, dots.domains.x, dots.domains.y]).toEqual([expect.closeTo(4), near([-0.5, 1.5]), near([-1, 1])]);
  await dots.zoomTo({x: [-9, 9]});
  expect(dots.view).toBe(null);
});

test("a range of categories shows them whole", async () => {
  const data = range(80).map((i) => ({x: "abcdefgh"[i % 8], y: i}));
  const [dots] = await draw(data, {zoom: "x", view: {x: ["c", "e"]}});
  await dots.zoomTo({x: ["c", "e"]});
  expect(dots.domains.x).toEqual(["c", "e"]);
});

test("a swarm along time opens as it is zoomed, and stays in the chart", async () => {
  const data = range(3000).map((i) => ({time: new Date(Date.UTC(2024, 0, 1) + ((i * 0.618034) % 1) * 864e5)}));
  const [dots, chart] = await draw(data, {x: "time", y: null, zoom: "x"}, {height: 100});
  const before = max(glyphs(chart), ({r}) => r);
  const hour = utcHour.range(new Date("2024-01-01T09:00Z"), new Date("2024-01-01T11:00Z"));
  await dots.zoomTo({x: hour});
  const shown = glyphs(chart).filter(({x}) => x > 20 && x < 620);
  expect(dots.domains).toEqual({x: hour});
  expect(before).toBeLessThan(2);
  expect(shown.length).toBeGreaterThan(115);
  expect(shown.every(({r, y}) => r > 2.9 && y > 0 && y < 72)).toEqual(true);
  expect(findOverlap(...["x", "y", "r"].map((name) => shown.map((dot) => dot[name])))).toBe(null);
});

test("under a zoom along x, dots keep their side of a rule, and plain marks keep their y", async () => {
  const dots = unfoldDot(rows, labelled({...XY, zoom: "x", view: {x: [-1, 1]}, r: 6}));
  const chart = plot([Plot.ruleY([0], {className: "rule"}), dots]);
  await dots.settled();
  const line = +chart.querySelector(".rule line").getAttribute("y1");
  expect(line).toBeCloseTo(chart.scale("y").apply(0));
  expect(glyphs(chart).filter(({y}, i) => y < line !== rows[i].y > 0 && Math.abs(y - line) > 0.6)).toEqual([]);
});

test.each([
  [{zoom: "z"}, {}, 'invalid zoom: "z"; expected true, false, "x", "y" or "magnify"'],
  [{brush: "yx"}, {}, 'invalid brush: "yx"; expected true, false, "x", "y", "xy" or "lasso"'],
  [{view: {x: [1]}}, {}, "invalid view: {x: [1]}"],
  [{view: {x: [1, "b"]}}, {}, 'invalid view: {x: [1,"b"]'],
  [{zoom: "x"}, {projection: "mercator"}, 'invalid zoom: "x"; expected true, since a map has no x axis'],
  [{brush: "y", y: null}, {}, 'invalid brush: "y"; expected true, since this chart has no y axis']
])("%o with %o is refused", (options, plotOptions, message) =>
  expect(draw(rows, options, plotOptions)).rejects.toThrow(message)
);
