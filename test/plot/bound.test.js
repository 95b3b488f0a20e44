// The bound in Plot: real charts, the ends of axes, facets, and marks that sum rows up.
import * as Plot from "@observablehq/plot";
import {extent, group, max, mean, median, min, range, sort} from "d3";
import {describe, expect, test} from "vitest";
import {unfold} from "../../src/index.js";
import {XY, axesOf, cloud, expectApart, glyphs, labelled, plot} from "../support/charts.js";
import {dataset} from "../support/data.js";
import {excessShift} from "../support/geometry.js";

const size = {width: 640, height: 400};
const ratings = cloud(1500).map((d) => ({
  ...d,
  x: Math.max(1, Math.min(5, Math.round(3.6 + 1.3 * d.x))),
  y: Math.max(1, Math.min(5, Math.round(3.4 + 1.3 * d.y)))
}));

/** The dots of a chart in row order, each with its `home` on the same axes. */
function draw(rows, options, plotOptions) {
  const chart = plot(Plot.dot(rows, unfold(labelled(options))), {...size, ...plotOptions});
  const plain = plot(Plot.dot(rows, labelled(options)), {...size, ...plotOptions, ...axesOf(chart)});
  const [dots, homes] = [chart, plain].map((each) => sort(glyphs(each), (d) => d.row));
  return dots.map((dot, i) => ({...dot, home: homes[i]}));
}

const offCentre = (dots, name) =>
  max(
    group(dots, (d) => d.home[name]),
    ([at, own]) => (own.length < 20 ? 0 : Math.abs(mean(own, (d) => d[name]) - at))
  );

test.each([
  ["co2-concentration.csv", {x: "Date", y: "CO2"}],
  ["seattle-weather.csv", {x: "temp_max", y: "precipitation"}],
  ["cars.json", {x: "Cylinders", y: "Horsepower"}],
  ["cars.json", {x: "Displacement", y: "Horsepower", fx: "Origin"}],
  ["movies.json", {x: "US Gross", y: "IMDB Rating"}]
])("%s with %o stays within the bound, and centred", (file, options) => {
  const dots = draw(dataset(file), options);
  for (const [name, length] of Object.entries({x: 580, y: 350})) {
    const [home, placed] = [(d) => d.home[name], (d) => d[name]].map((read) => dots.map(read));
    expect(excessShift(home, placed, length, 10)).toBeLessThan(1e-9);
    expect(offCentre(dots, name)).toBeLessThan(4);
  }
  expectApart(dots);
});

test("a larger constant r may move further, in proportion", () => {
  const dots = draw([...range(12).map(() => ({x: 0.3, y: 0.3})), ...cloud(20)], {...XY, r: 9});
  const furthest = max(dots, (d) => Math.max(Math.abs(d.x - d.home.x), Math.abs(d.y - d.home.y)));
  expect(furthest).toBeGreaterThan(10);
  expect(furthest).toBeLessThanOrEqual(30);
});

test("a few large dots among many small ones have a bound of their own", () => {
  const means = range(40).map(() => ({x: 0, y: 0}));
  const chart = plot(
    [Plot.dot(cloud(900), unfold(XY)), Plot.dot(means, unfold({...XY, r: 6, className: "means"}))],
    size
  );
  const [x, y] = ["x", "y"].map((name) => chart.scale(name).apply(0));
  expect(max(glyphs(chart, ".means circle"), (d) => Math.hypot(d.x - x, d.y - y))).toBeLessThan(21);
  expectApart(glyphs(chart));
});

describe("the ends of an axis", () => {
  const dry = cloud(1200).map((d) => ({...d, y: Math.max(0, d.y)}));
  const lowest = (dots) => max(dots, (d) => d.y - max(dots, ({home}) => home.y));

  test("rows on the frame's edge stand on both sides of it", () => {
    const dots = draw(dry, XY);
    expect(offCentre(dots, "y")).toBeLessThan(1);
    expect(lowest(dots)).toBeGreaterThan(2);
    expect(lowest(dots)).toBeLessThanOrEqual(8);
  });

  test.each([
    ["the mark's clip", {clip: true}, {}],
    ["the chart's clip", {}, {clip: true}],
    ["no margin", {}, {marginBottom: 0}]
  ])("with %s, they stay inside", (_, own, options) =>
    expect(lowest(draw(dry, {...XY, ...own}, options))).toBeLessThan(1e-6)
  );

  test("they keep out of the next facet", () => {
    const ends = range(3000).map((i) => ({x: i / 3000, y: i % 50 ? i % 2 : i / 3000, group: i % 7}));
    expectApart(draw(ends, {...XY, fy: "group"}, {height: 700}));
  });
});

describe("an axis with steps", () => {
  const domainOf = (marks, options, name = "x") => plot(marks, {...size, ...options}).scale(name).domain;
  const dots = (options, rows = ratings) => Plot.dot(rows, unfold({...XY, ...options}));

  test("is widened, so that ratings make whole discs of one size of dot", () => {
    const drawn = draw(ratings, XY);
    expect(Math.max(offCentre(drawn, "x"), offCentre(drawn, "y"))).toBeLessThan(1);
    expect(min(drawn, (d) => d.r) / median(drawn, (d) => d.r)).toBeGreaterThan(0.95);
    expect(median(drawn, (d) => d.r)).toBeGreaterThan(1.8);
  });

  test.each([
    ["linear", (d) => d.x, {}],
    ["reversed", (d) => d.x, {reverse: true}],
    ["log", (d) => 10 ** d.x, {type: "log"}],
    ["time", (d) => new Date(Date.UTC(2000 + d.x)), {}]
  ])("has as much room at both ends of a %s scale", (_, x, options) => {
    const scale = plot(dots({x}), {...size, x: options}).scale("x");
    const [first, last] = extent(ratings, (d) => scale.apply(x(d)));
    expect(first - 40).toBeNear(620 - last, 0.5);
    expect(first - 40).toBeGreaterThan(45);
  });

  test("keeps a domain that the user gave, and its discs are still centred", () => {
    const options = {x: {domain: [1, 5]}, y: {domain: [1, 5]}};
    expect(domainOf(dots(), options)).toEqual([1, 5]);
    expect(offCentre(draw(ratings, XY, options), "x")).toBeLessThan(1);
  });

  test.each([
    ["its values are many", () => dots({}, cloud(300)), {}],
    ["they are too close in a narrow chart", dots, {width: 120}],
    ["they are too close in each facet", () => dots({fx: "weight"}), {}],
    ["a later mark has values between them", () => [dots(), dots({x: (d, i) => 2 + i / 1000})], {}],
    ["an earlier mark has values between them", () => [dots({x: (d, i) => 2 + i / 1000}), dots()], {}],
    ["another mark makes it a band scale", () => [Plot.boxY(ratings, {x: "x", y: "y"}), dots()], {}]
  ])("is as Plot makes it if %s", (name, marks, options) => {
    const expected = /many/.test(name) ? extent(cloud(300), (d) => d.x) : /band/.test(name) ? [1, 2, 3, 4, 5] : [1, 5];
    expect(domainOf(marks(), options)).toEqual(expected);
  });

  test("is judged anew for each chart of the same mark", () => {
    const mark = dots();
    const [wide, narrow, again] = [640, 120, 640].map((width) => domainOf(mark, {width})[0]);
    expect(wide).toBeLessThan(1);
    expect([narrow, again]).toEqual([1, wide]);
  });

  test("keeps its label, and adds nothing to a tip", () => {
    const rows = range(12).map((i) => ({a: i % 2, b: i % 3}));
    const chart = plot([
      Plot.dot(rows, unfold({x: "a", y: "b"})),
      Plot.tip(rows.slice(0, 1), unfold({x: "a", y: "b"}))
    ]);
    expect(chart.querySelector("[aria-label='x-axis label']").textContent).toBe("a →");
    expect(chart.querySelector("[aria-label=tip]").textContent.replace(/[\s\u200b]/g, "")).toBe("a0b0");
  });
});

describe("a summary stays at its value, whatever row has the same", () => {
  const penguins = dataset("penguins.json");
  const options = {fx: "Species", x: "Sex", y: "Body Mass (g)"};
  const beside = (mark) => plot([mark, Plot.dot(penguins, unfold(options))], {width: 672, height: 420});

  test.each([
    ["a box plot's whisker", (wrap) => Plot.boxY(penguins, wrap(options)), "rule"],
    ["a range", (wrap) => Plot.ruleX(penguins, wrap(Plot.groupX({y1: "min", y2: "max"}, options))), "rule"],
    ["a line of medians", (wrap) => Plot.line(penguins, wrap(Plot.groupX({y: "median"}, options))), "line"]
  ])("%s", (_, mark, label) => {
    const [plain, unfolded] = [(given) => given, unfold].map((wrap) =>
      Array.from(beside(mark(wrap)).querySelectorAll(`[aria-label=${label}] :is(line,path)`), (node) => node.outerHTML)
    );
    expect(plain.length).toBeGreaterThan(2);
    expect(unfolded).toEqual(plain);
  });
});

test.each([
  [60, 60],
  [640, 100]
])("in a frame of %i by %i px, no dot moves over 3% of an axis", (width, height) => {
  const rows = cloud(800).map((d) => ({x: d.x, y: d.x + 0.2 * d.y}));
  const draw = (wrap) => glyphs(plot(Plot.dot(rows, wrap(XY)), {width, height, margin: 0, axis: null}));
  const [before, after] = [draw((options) => options), draw(unfold)];
  expect(max(after, (d, i) => Math.abs(d.x - before[i].x))).toBeLessThan(Math.min(10, 0.03 * width) + 0.01);
  expect(max(after, (d, i) => Math.abs(d.y - before[i].y))).toBeLessThan(0.03 * height + 0.01);
  expectApart(after);
});
