// What each row's dot is painted with, as far as that can be read from the SVG.
import * as Plot from "@observablehq/plot";
import {max, median, rgb} from "d3";
import {describe, expect, test} from "vitest";
import {radiusLegend, unfold, unfoldDot} from "../../src/index.js";
import {XY, cloud, expectApart, glyphs, labelled, plot} from "../support/charts.js";

const data = cloud(4000).map((d, i) => ({...d, share: ((i * 37) % 100) / 100 + 0.01, kind: `k${i % 10}`}));
const draw = (options) => plot(Plot.dot(data, unfold({x: "x", y: "y", ...options})), {width: 400, height: 300});
const pathsOf = (chart) => [...chart.querySelectorAll(".unfold-specks path:not(.unfold-coats *)")];

/** Each speck's centre, with the paint of its path. */
function specksOf(chart) {
  return pathsOf(chart).flatMap((path) => {
    let [x, y] = [0, 0];
    return Array.from(
      path.getAttribute("d").matchAll(/m(-?\d+) (-?\d+)v(\d+)l(\d+) (\d+)/g),
      ([, dx, dy, a, c, b]) => ({
        x: ((x += +dx) + a / 2 + +b + +c) / 1000,
        y: ((y += +dy) + a / 2) / 1000,
        fill: path.getAttribute("fill"),
        opacity: +path.getAttribute("fill-opacity")
      })
    );
  });
}

/** Each speck, with the row whose circle is at its place. */
function paintedRows(chart) {
  const circles = Array.from(chart.querySelectorAll("circle[fill-opacity='0']"), (c) => ({
    row: data[c.__data__],
    x: +c.getAttribute("cx"),
    y: +c.getAttribute("cy")
  }));
  const specks = specksOf(chart);
  expect(specks.length).toBe(circles.length);
  expect(specks.length).toBeGreaterThan(1000);
  return specks.map((d) => ({...d, row: circles.find((c) => Math.abs(c.x - d.x) + Math.abs(c.y - d.y) < 0.01).row}));
}

test.each([
  [{fill: "steelblue", stroke: "white"}, "steelblue", 1],
  [{fill: "white", stroke: "steelblue"}, "steelblue", 1],
  [{fill: "var(--background)", stroke: "currentColor"}, "currentColor", 1],
  [{fill: "none", stroke: "black", strokeOpacity: 0.5}, "black", 0.5],
  [{fill: "transparent", stroke: "white"}, "white", 1],
  [{fill: "white", stroke: "black"}, "rgb(128, 128, 128)", 1],
  [{fill: "var(--paper)", stroke: "black"}, "color-mix(in srgb, var(--paper), black)", 1],
  [{fill: "red", stroke: "black", fillOpacity: 0.2}, "red", 0.6],
  [{fill: () => "teal", stroke: () => "teal", fillOpacity: 0.1}, "teal", 1],
  [{fill: () => "teal", stroke: "black"}, "teal", 1],
  [{fill: "red", stroke: () => "teal"}, "teal", 1]
])("with %o, small dots are %s at an opacity of %s", (options, fill, opacity) => {
  const chart = draw(options);
  expect(pathsOf(chart).map((path) => [path.getAttribute("fill"), +path.getAttribute("fill-opacity")])).toEqual([
    [fill, expect.closeTo(opacity)]
  ]);
  const solid = chart.querySelector("circle[stroke-width='0']:not([fill-opacity='0'])");
  expect(solid.getAttribute("fill")).toBe(fill);
});

test("a speck has its own category's colour, and nearly its own opacity", () => {
  const chart = draw({fill: "kind", fillOpacity: "share"});
  const specks = paintedRows(chart);
  expect(specks.filter(({fill, row}) => fill !== chart.scale("color").apply(row.kind))).toEqual([]);
  expect(max(specks, ({opacity, row}) => Math.abs(opacity - row.share))).toBeLessThan(0.025);
});

test("a continuous colour is not visibly changed", () => {
  const chart = draw({fill: "x"});
  const error = ({fill, row}) => max("rgb", (k) => Math.abs(rgb(fill)[k] - rgb(chart.scale("color").apply(row.x))[k]));
  expect(max(paintedRows(chart), error)).toBeLessThanOrEqual(6);
});

test.each([{specks: false, fill: "red"}, {fill: "url(#glow)"}])("with %o, each dot paints itself", (options) => {
  const chart = draw(options);
  expect([pathsOf(chart).length, chart.querySelectorAll("circle:not([fill-opacity])").length]).toEqual([0, 4000]);
  expect(median(glyphs(chart), (d) => d.r)).toBeLessThan(1.5);
});

test("the circles of specks are short to write, and still apart", () => {
  const chart = draw({fill: "red"});
  expectApart(glyphs(chart));
  expect(median(chart.querySelectorAll("circle[fill-opacity='0']"), (c) => c.outerHTML.length)).toBeLessThan(75);
});

test("unfoldDot paints a channel of symbols that are lines", () => {
  const chart = plot(
    unfoldDot(data.slice(0, 60), {x: "x", y: "y", symbol: (_, i) => ["plus", "times", "square"][i % 3]})
  );
  const strokes = Array.from(chart.querySelectorAll("[aria-label=dot] path"), (path) => path.getAttribute("stroke"));
  expect(strokes).toEqual(data.slice(0, 60).map((_, i) => (i % 3 < 2 ? "currentColor" : null)));
});

describe("emphasis", () => {
  const many = cloud(12_000);
  const isRare = (_, i) => i % 600 === 0;
  const rareRadius = (marks) =>
    median(
      glyphs(plot(marks, {width: 320, height: 200})).filter((d) => isRare(d, d.row)),
      (d) => d.r
    );
  const dots = (options) => Plot.dot(many, unfold(labelled({...XY, ...options})));

  test.each([
    [{emphasis: isRare}, true],
    [{fill: isRare}, true],
    [{z: isRare}, true],
    [{fill: isRare, emphasis: null}, false],
    [{fill: (d, i) => +isRare(d, i)}, false]
  ])("with %o, it enlarges the rare rows: %s", (options, grows) => expect(rareRadius(dots(options)) > 1.5).toBe(grows));

  test("is not shown in a tip", () => {
    const chart = plot(Plot.tip([{a: 7, b: 9}], unfold({x: "a", y: "b", emphasis: () => 5})));
    expect(chart.querySelector("[aria-label=tip]").textContent.replace(/[\s\u200b]/g, "")).toBe("a7b9");
  });
});

test("a bad specks or pixelRatio is refused by name, and so is a raster too large for a canvas", () => {
  expect(() => unfold({specks: "no"})).toThrow('invalid specks: "no"');
  expect(() => unfoldDot(data, {pixelRatio: 0})).toThrow("invalid pixelRatio: 0");
  expect(() => plot(unfoldDot(data, {...XY, pixelRatio: 20}))).toThrow(/pixelRatio 20 .*12800 × 8000.* 8.09 at most/);
});

test("a legend stands at the frame's top right if it is given an offset", () => {
  const dots = Plot.dot(data, unfold(XY));
  const chart = plot([dots, radiusLegend(dots, {dx: 5})], {width: 640, height: 400, margin: 20});
  expect(chart.querySelector("[aria-label^='dot size']").getAttribute("transform")).toBe("translate(375,20)");
});

test("under a continuous colour scale the contrast is low, unless it is given", () => {
  const radii = (options) => glyphs(plot(Plot.dot(cloud(5000), unfold({...XY, ...options})))).map((d) => d.r);
  expect(radii({fill: "weight"})).toEqual(radii({fill: "weight", contrast: 0.25}));
  expect(radii({fill: "weight"})).not.toEqual(radii({fill: "weight", contrast: "0.5"}));
  expect(radii({fill: "group"})).toEqual(radii({fill: "group", contrast: 0.4}));
  expect(radii({fill: "group", z: null})).toEqual(radii({fill: "red", contrast: 0.5}));
});
