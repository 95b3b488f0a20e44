// The lines of a chart that dots don't cross, and the bound beside other marks.
import * as Plot from "@observablehq/plot";
import {max, median, min, pairs, quantile, range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {unfold} from "../../src/index.js";
import {XY, cloud, plot} from "../support/charts.js";
import {dataset} from "../support/data.js";
import {findOverlap, takeWarnings} from "../support/geometry.js";

/** A mark that draws nothing, and lists each dot beside its true place. */
function watched(rows, options, dots) {
  const render = (index, scales, {x, y, r}) => {
    const homeOf = (name, i) => options[name] && scales[name](rows[i][options[name]]);
    for (const i of index)
      dots.push({x: x[i], y: y[i], r: r[i], row: rows[i], home: {x: homeOf("x", i), y: homeOf("y", i)}});
    return null;
  };
  return Plot.dot(rows, unfold({fill: "black", ...options, render}));
}

function lay(rows, options, marks, plotOptions) {
  const dots = [];
  return Object.assign(dots, {chart: plot([watched(rows, options, dots), marks], plotOptions)});
}

const shiftAlong = (dots, name) => max(dots, (d) => Math.abs(d[name] - d.home[name]));
const crossed = (dots, name, at) => sum(dots, (d) => (d.home[name] - at) * (d[name] - at) < -1e-9);
const rows = cloud(2500);
const LINE = median(rows, (d) => d.x) + 0.01;
const crossings = (options, marks, plotOptions) => {
  const dots = lay(rows, {...XY, ...options}, marks, {width: 300, height: 250, ...plotOptions});
  const at = dots.chart.scale("x").apply(plotOptions?.x?.percent ? 100 * LINE : LINE);
  return sum(dots, (d) => (d.row.x - LINE) * (d.x - at) < 0);
};

test("with colours, rare series, facets, other marks and rules, no dot passes its bound or a rule", () => {
  const chart = fc.record({
    n: fc.integer({min: 50, max: 3000}),
    fill: fc.constantFrom("black", "group", (d, i) => i % 200 === 0),
    fy: fc.constantFrom(undefined, "group"),
    other: fc.constantFrom(undefined, {r: 6}, {symbol: "star"}, {fill: "red"}),
    rules: fc.array(fc.nat(49), {maxLength: 3}),
    height: fc.constantFrom(200, 400)
  });
  fc.assert(
    fc.property(chart, ({n, fill, fy, other, rules, height}) => {
      const [own, more] = [rows.slice(0, n), []];
      const values = rules.map((k) => own[k].y + 1e-3);
      const beside =
        other &&
        watched(
          cloud(5).map((d) => ({...d})),
          {...XY, fy, ...other},
          more
        );
      const dots = lay(own, {...XY, fill, fy}, [beside, Plot.ruleY(values)], {width: 320, height});
      for (const name of ["x", "y"]) {
        const [from, to] = dots.chart.scale(name).range;
        expect(shiftAlong(dots, name)).toBeLessThan(Math.min(10, 0.03 * Math.abs(to - from)) + (other?.r ?? 0) + 1e-9);
      }
      for (const value of values) expect(crossed([...dots, ...more], "y", dots.chart.scale("y").apply(value))).toBe(0);
      expect(takeWarnings()).toEqual([]);
    })
  );
});

describe("fences", () => {
  test.each([
    ["a rule", {}, Plot.ruleX([LINE])],
    ["twelve rules", {}, Plot.ruleX(range(12).map((k) => LINE + k / 20))],
    ["a rule beside one that follows the pointer", {}, [Plot.ruleX([LINE]), Plot.ruleX(rows, Plot.pointerX({x: "x"}))]],
    ["a value that is given", {fences: {x: [LINE]}}],
    ["a rule, when only the other axis has fences given", {fences: {y: []}}, Plot.ruleX([LINE])],
    ["a value that is given, on a scale of percents", {fences: {x: [LINE]}}, null, {x: {percent: true}}],
    ["a value that is given, under the paper's method", {method: "paper", fences: {x: [LINE]}}]
  ])("no dot crosses %s", (_, options, marks, plotOptions) => expect(crossings(options, marks, plotOptions)).toBe(0));

  test.each([
    ["a rule, with fences: null", {fences: null}, Plot.ruleX([LINE])],
    ["one of thirteen rules", {}, Plot.ruleX(range(13).map((k) => LINE + k / 20))],
    ["a rule that ends within the frame", {}, Plot.ruleX([LINE], {y1: 0, y2: 0.1})],
    ["a grid line", {}, Plot.gridX([LINE])]
  ])("dots may cross %s", (_, options, marks) => expect(crossings(options, marks)).toBeGreaterThan(0));

  test("each facet has its own rules", () => {
    const lines = ["a", "b", "c"].flatMap((group, k) => range(5).map((j) => ({group, x: LINE + (k + 3 * j - 6) / 50})));
    const dots = lay(rows, {...XY, fy: "group"}, Plot.ruleX(lines, {x: "x", fy: "group"}), {width: 300, height: 300});
    const across = ({group, x}) =>
      crossed(
        dots.filter((d) => d.row.group === group),
        "x",
        dots.chart.scale("x").apply(x)
      );
    expect(sum(lines, across)).toBe(0);
  });

  test("dates are fences on a time axis", () => {
    const days = rows.map((d) => ({...d, x: new Date(2e12 + 1e9 * (d.x - LINE))}));
    const dots = lay(days, {...XY, fences: {x: [new Date(2e12).toISOString()]}}, null, {width: 300, height: 250});
    expect(crossed(dots, "x", dots.chart.scale("x").apply(2e12))).toBe(0);
  });

  test.each([
    [{fences: {x: ["high"]}}, 'invalid value in fences.x: "high"'],
    [{fences: {x: [null]}}, "invalid value in fences.x: null"],
    [{fences: {y: ["a"]}, y: "group"}, "expected a value on a continuous axis"],
    [{fences: 3}, "invalid fences: 3"]
  ])("%o is an error that names it", (options, message) =>
    expect(() => lay(rows, {...XY, ...options})).toThrow(message)
  );
});

describe("bubbles", () => {
  const countries = dataset("gapminder-health-income.csv");
  const wealth = (width, options) =>
    lay(countries, {x: "income", y: "health", r: "population", ...options}, null, {
      width,
      height: 400,
      x: {type: "log"}
    });

  test("keep twice the bound, by a factor that follows the width smoothly", () => {
    const widths = range(300, 460, 10);
    const charts = widths.map((width) => wealth(width));
    charts.forEach((dots, k) =>
      expect(shiftAlong(dots, "x")).toBeLessThan(Math.min(20, 0.06 * (widths[k] - 60)) + 1e-9)
    );
    const radii = charts.map((dots) => max(dots, (d) => d.r));
    expect(min(radii)).toBeGreaterThan(14);
    expect(max(pairs(radii), ([a, b]) => Math.abs(b / a - 1))).toBeLessThan(0.06);
  });

  test("that may not shrink say how far they have moved", () => {
    const furthest = max(["x", "y"], (name) => shiftAlong(wealth(360, {shrink: false}), name));
    expect(+/stand (\d+) px/.exec(takeWarnings()[0])[1]).toBeGreaterThan(0.8 * furthest);
  });

  test("that may not shrink say nothing of an axis that is hidden", () => {
    const options = {x: "income", y: "health", r: "population", shrink: false};
    lay(countries, options, null, {width: 360, x: {type: "log"}, axis: null, margin: 30});
    expect(takeWarnings()).toEqual([]);
  });

  test("in a swarm use its height", () => {
    const dots = lay(countries, {x: "health", r: "population"}, null, {width: 360, height: 160});
    expect(max(dots, (d) => d.y) - min(dots, (d) => d.y)).toBeGreaterThan(100);
  });
});

describe("beside other marks", () => {
  const weather = dataset("seattle-weather.csv");
  const RAIN = {x: "precipitation", y: "wind"};

  test("a few means keep their size, and crush no dot", () => {
    const means = Plot.dot(
      weather,
      unfold(Plot.groupZ({x: "mean", y: "mean"}, {...RAIN, z: "weather", fill: "red", r: 6}))
    );
    const [alone, beside] = [null, means].map((marks) => lay(weather, RAIN, marks));
    expect(quantile(beside, 0.01, (d) => d.r) / quantile(alone, 0.01, (d) => d.r)).toBeGreaterThan(0.6);
    expect(min(beside.chart.querySelectorAll("circle"), (circle) => +circle.getAttribute("r"))).toBeGreaterThan(5.7);
  });

  test("words that push dots far say so", () => {
    lay(rows, XY, Plot.text([[LINE, median(rows, (d) => d.y)]], unfold({text: () => "a few long words"})));
    expect(takeWarnings()).toEqual([expect.stringMatching(/pushed some dots \d+ px/)]);
  });

  test("a few means in a roomy frame give no warning", () => {
    const [cars, power] = [dataset("cars.json"), {x: "Horsepower", y: "Miles_per_Gallon"}];
    lay(cars, power, Plot.dot(cars, unfold(Plot.groupZ({x: "mean", y: "mean"}, {...power, z: "Origin", r: 6}))));
    expect(takeWarnings()).toEqual([]);
  });
});

describe("swarms", () => {
  test("of a given size fill their band before they leave their values", () => {
    const rounded = rows.slice(0, 500).map((d) => ({x: Math.round(12 * d.x), y: "all"}));
    const dots = lay(rounded, {...XY, r: 1.9, shrink: false}, null, {height: 160, x: {domain: [-60, 60]}});
    expect(shiftAlong(dots, "x")).toBeLessThan(5);
  });

  test("with opposite anchors stand back to back, and keep their values", () => {
    const lower = [];
    const options = {x: "x", y: "group"};
    const upper = lay(
      rows.slice(0, 200),
      {...options, anchor: "bottom"},
      watched(rows.slice(200, 400), {...options, anchor: "top"}, lower),
      {height: 400}
    );
    expect(max(upper, (d) => d.y + d.r - d.home.y)).toBeLessThan(1e-3);
    expect(min(lower, (d) => d.y - d.r - d.home.y)).toBeGreaterThan(-1e-3);
    const all = [...upper, ...lower];
    expect(shiftAlong(all, "x")).toBe(0);
    expect(findOverlap(...["x", "y", "r"].map((name) => all.map((d) => d[name])))).toBeNull();
  });

  test("with dy keep their flat base", () => {
    const dots = lay(rows.slice(0, 300), {x: "x", anchor: "bottom", dy: -30}, null, {height: 200, marginBottom: 30});
    expect(max(dots, (d) => d.y)).toBeCloseTo(170, 3);
  });
});
