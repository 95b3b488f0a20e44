import * as Plot from "@observablehq/plot";
import {extent, max, mean, range} from "d3";
import {describe, expect, test} from "vitest";
import {unfold} from "../../src/index.js";
import {XY, cloud, compare, expectApart, glyphs, labelled, places, plot} from "../support/charts.js";
import {dataset} from "../support/data.js";

const data = cloud(600);
const pile = (n, x, y) => range(n).map(() => ({x, y}));
const unit = {x: {domain: [0, 1]}, y: {domain: [0, 1]}, width: 640, height: 400, margin: 40};

describe("scales", () => {
  test.each([
    ["linear", (d) => d.x, {}],
    ["log, with zeros", (d, i) => (i % 50 ? Math.exp(d.x) : 0), {type: "log", domain: [0.01, 100]}],
    ["time", (d) => new Date(1.6e12 + d.x * 1e10), {}],
    ["reversed", (d) => d.x, {reverse: true}],
    ["identity", (d) => 300 + 60 * d.x, {type: "identity"}],
    ["percent", (d) => d.x / 10, {percent: true}],
    ["inset", (d) => d.x, {inset: 60}],
    ["narrower than the data", (d) => d.x, {domain: [-1, 1]}]
  ])("%s", (_, x, scale) => void compare(data, {...XY, x}, {x: scale}));

  test.each([
    ["plain", {}],
    ["reversed", {reverse: true}],
    ["falling", {domain: [9, -2]}],
    ["rounded", {round: true}],
    ["clamped", {domain: [1, 4], clamp: true}],
    ["in two pieces", {type: "linear", domain: [0, 1, 9], range: [50, 400, 600]}],
    ["of one value", {domain: [3, 3]}],
    ["with a place for what is missing", {unknown: 25}],
    ["eased", {interpolate: (a, b) => (t) => a + t * t * (b - a)}]
  ])("on a linear scale that is %s, lone dots stand exactly where Plot's do", (_, x) => {
    const rows = [0.1, 1 / 3, 2, Math.PI, null, NaN, 7.7].map((value, y) => ({x: value, y: y * y}));
    const {before, after} = compare(rows, {...XY, fill: "black"}, {x});
    expect(places(after)).toEqual(places(before));
  });

  test.each([
    ["x", "y", "band"],
    ["y", "x", "point"]
  ])("on a category axis %s, dots keep their category and value", (across, along, type) => {
    const {before, after} = compare(
      data,
      {[across]: "group", [along]: "x", fill: "black"},
      {[across]: {type}, height: 400},
      {reach: 100}
    );
    const [first, last] = extent(before, (d) => d[across]);
    expect(max(after, (d, i) => Math.abs(d[across] - before[i][across]))).toBeLessThan((last - first) / 4);
    expect(after.map((d) => d[along])).toEqual(before.map((d) => d[along]));
  });

  test("on two category axes, dots keep both, even in narrow ones", () => {
    const cells = range(3000).map((i) => ({x: `x${i % 50}`, y: `y${(i * i) % 7}`}));
    const {before, after} = compare(cells, XY, {width: 400});
    expect(max(after, (d, i) => Math.abs(d.x - before[i].x))).toBeLessThan(340 / 50 / 2);
  });

  test.each(["x", "y"])("with only %s, dots keep it and swarm about the frame's anchor", (name) => {
    const other = name === "x" ? "y" : "x";
    const {before, after} = compare(
      data,
      {[name]: "x", frameAnchor: "middle", fill: "black"},
      {height: 400},
      {reach: 200}
    );
    expect(after.map((d) => d[name])).toEqual(before.map((d) => d[name]));
    expect(Math.abs(mean(after, (d) => d[other]) - before[0][other])).toBeLessThan(3);
  });

  test("a swarm with no y is not shifted by another mark's band scale", () => {
    const y = (wrap) => glyphs(plot([Plot.tickX(["a", "b"], {x: 0, y: (d) => d}), Plot.dotX([1], wrap({}))]))[0].y;
    expect(y(unfold)).toBe(y((options) => options));
  });

  test("with dx and dy, centres stay in a clipped frame where they are drawn", () => {
    const {after} = compare(pile(150, 0.98, 0.02), {...XY, dx: 10, dy: 5, clip: true}, unit, {reach: 100});
    expect(max(after, (d) => d.x)).toBeLessThanOrEqual(600.5);
    expect(max(after, (d) => d.y)).toBeLessThanOrEqual(360.5);
  });

  test("an offset does not shut out a pile on the frame's edge", () => {
    const {after} = compare(pile(200, 1, 0.5), {...XY, dx: 1, clip: true}, unit, {reach: 100});
    expect(max(after, (d) => d.x)).toBeLessThanOrEqual(601);
  });

  test("a swarm keeps out of the padding between bands", () => {
    const options = {x: "group", y: () => 1, r: 12, fill: "black"};
    const x = {type: "band", padding: 0.6};
    const {before, after} = compare(cloud(60), options, {x, height: 400}, {reach: 100});
    expect(max(after, (d, i) => Math.abs(d.x - before[i].x) + d.r)).toBeLessThan(
      plot(Plot.dot(cloud(60), options), {x}).scale("x").bandwidth / 2 + 1e-9
    );
  });

  test("rows far outside the domain stay there", () => {
    const {after} = compare([...pile(3, 3, 0.5), ...pile(3, 1e12, 0.5)], XY, unit);
    expect(after.every((d) => d.x > 1000)).toBe(true);
  });

  test("a frame far too small for its data", () => void compare(cloud(3000), XY, {width: 12, height: 12, margin: 1}));
});

describe("projections", () => {
  const airports = dataset("airports.csv");
  test.each(["albers-usa", {type: "orthographic", rotate: [10, -20]}])("%o clips what it would", (projection) => {
    const {after} = compare(airports, {x: "longitude", y: "latitude"}, {projection});
    expect(after.length).toBeLessThan(airports.length);
  });
});

describe("facets", () => {
  test.each([
    ["fx", {fx: "group"}, {}],
    ["fx and fy, with empty ones", {fx: "group", fy: (d) => d.weight % 3}, {}],
    ["a domain with an unused facet", {fx: "group"}, {fx: {domain: ["a", "z", "c"]}}],
    ["the plot's facet option", {}, {facet: {data, y: "group"}}],
    ["include", {facet: "include"}, {facet: {data, x: "group"}}]
  ])("%s", (_, options, plotOptions) => void compare(data, {...XY, ...options}, plotOptions));

  test("exclude gives a row a place of its own in each facet, with its own values", () => {
    const options = {x: "x", y: "y", fill: "weight", r: "weight", title: "group", facet: "exclude"};
    const draw = (o) => glyphs(plot(Plot.dot(data, o), {facet: {data, x: "group"}, color: {type: "quantile"}}));
    const describe = (dots) =>
      dots.map(({row, node}) => `${row} ${node.getAttribute("fill")} ${node.textContent}`).sort();
    const after = draw(unfold(labelled(options)));
    expect(describe(after)).toEqual(describe(draw(labelled(options))));
    expectApart(after);
  });

  test("a mark that is not faceted is the same in each facet", () => {
    const dots = glyphs(
      plot([Plot.frame({fx: "a"}), Plot.frame({fx: "b"}), Plot.dot(data, unfold({...XY, facet: null}))])
    );
    expect(dots.slice(600).map((d) => d.y)).toEqual(dots.slice(0, 600).map((d) => d.y));
    expectApart(dots);
  });

  test("super spans the facets", () => {
    const dots = glyphs(
      plot([
        Plot.frame({fx: "a"}),
        Plot.frame({fx: "b"}),
        Plot.dot(range(40), unfold({facet: "super", frameAnchor: "middle"}))
      ])
    );
    expect(dots.length).toBe(40);
    expectApart(dots);
  });

  test("facets share one radius rule, so that ink compares across them", () => {
    const rows = cloud(4000).map((d, i) => ({...d, group: i < 50 ? "few" : "many"}));
    const {after} = compare(rows, {...XY, fx: "group"});
    expect(max(after.slice(0, 50), (d) => d.r)).toBe(max(after.slice(50), (d) => d.r));
    expect(after[0].r).toBeLessThan(3);
  });

  test("facets share one factor for an r channel", () => {
    const rows = cloud(2000).map((d, i) => ({...d, group: i < 5 ? "few" : "many"}));
    const {before, after} = compare(rows, {...XY, fx: "group", r: "weight"}, {}, {reach: 40});
    const [least, most] = extent(after, (d, i) => d.r / before[i].r);
    expect(most).toBeLessThan(1);
    expect(most / least).toBeLessThan(1 + 1e-9);
  });
});

test("one mark serves many charts, and gives the same picture each time", () => {
  const mark = Plot.dot(Object.freeze(data.map(Object.freeze)), unfold(XY));
  const first = places(glyphs(plot(mark)));
  expectApart(glyphs(plot(mark, {width: 200, height: 150})));
  expect(places(glyphs(plot(mark)))).toEqual(first);
});
