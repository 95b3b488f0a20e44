import * as Plot from "@observablehq/plot";
import {extent, max, min, range} from "d3";
import {describe, expect, test} from "vitest";
import {unfold} from "../../src/index.js";
import {XY, cloud, compare, expectApart, glyphs, labelled, places, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

const data = cloud(1500);
const SYMBOLS = [
  "asterisk",
  "circle",
  "cross",
  "diamond",
  "diamond2",
  "hexagon",
  "plus",
  "square",
  "square2",
  "star",
  "times",
  "triangle",
  "triangle2",
  "wye"
];

/** The furthest that a path's vertices and arcs lie from its origin. */
function reachOf(path) {
  let [x, y, reach] = [0, 0, 0];
  for (const [, command, text] of path.matchAll(/([MLAhv])([^A-Zhv]*)/g)) {
    const numbers = text.split(",").map(Number);
    [x, y] = command === "h" ? [x + numbers[0], y] : command === "v" ? [x, y + numbers[0]] : numbers.slice(-2);
    reach = Math.max(reach, Math.hypot(x, y));
  }
  return reach;
}

function symbols(mark) {
  const dots = glyphs(plot(mark, {axis: null}), "[aria-label=dot] > path");
  expect(dots.length).toBe(data.length);
  // Paths are rounded to a thousandth of a pixel. A square's far corner is the sum of two such numbers on each axis.
  return dots.map((d) => ({...d, outer: d.outer + reachOf(d.node.getAttribute("d")) - Math.SQRT2 * 1e-3}));
}

describe("symbols", () => {
  test.each(SYMBOLS.filter((name) => name !== "circle"))("%s takes the room that its corners need", (symbol) => {
    expectApart(symbols(Plot.dot(data, unfold({...XY, symbol}))));
    expectApart(symbols(Plot.dot(data, unfold({x: "x", y: "y", symbol}))));
  });

  test("a symbol channel, scaled or literal", () => {
    expectApart(symbols(Plot.dot(data, unfold({...XY, symbol: "weight"}))));
    expectApart(symbols(Plot.dot(data, unfold({...XY, symbol: (_, i) => SYMBOLS[i % 14], r: "weight"}))));
  });

  test("the hexagon and circle marks", () => {
    expectApart(symbols(Plot.hexagon(data, unfold(XY))));
    expectApart(glyphs(plot(Plot.circle(data, unfold(XY)))));
  });

  test("a lone symbol is drawn as Plot draws it", () => {
    const path = (wrap) =>
      glyphs(
        plot(Plot.dot([{x: 1, y: 1}], wrap({x: "x", y: "y", symbol: () => "star"})), {axis: null}),
        "path"
      )[0].node.getAttribute("d");
    expect(path(unfold)).toBe(path((options) => options));
  });
});

describe("strokes", () => {
  test.each([
    ["the default", {}],
    ["a wide one", {stroke: "red", strokeWidth: 6, fill: "blue"}],
    ["a colour channel", {stroke: "group"}],
    ["a width channel", {strokeWidth: "weight"}],
    ["with an r channel", {r: "weight"}]
  ])("%s shrinks with its dot", (_, options) => {
    const {before, after} = compare(cloud(3000), {x: "x", y: "y", ...options});
    expect(min(after, (d, i) => d.outer / before[i].outer)).toBeLessThan(0.8);
  });

  test("a width with no stroke takes no room", () => {
    expect(places(compare(data, {...XY, strokeWidth: 9}).after)).toEqual(places(compare(data, XY).after));
  });
});

describe("sizes", () => {
  test("a constant r is the largest, in either call form", () => {
    expect(max(compare(data, {...XY, r: 5}).after, (d) => d.r)).toBe(5);
    expect(max(compare(data, XY, {}, {wrap: (options) => unfold({r: 2, padding: 1}, options)}).after, (d) => d.r)).toBe(
      2
    );
  });

  test("radii that differ a millionfold keep their proportions", () => {
    const {before, after} = compare(
      data,
      {...XY, r: (_, i) => 30 * 10 ** -(i % 50 ? 1 + (i % 6) : 0)},
      {r: {type: "identity"}},
      {reach: 80}
    );
    const [least, most] = extent(after, (d, i) => d.r / before[i].r);
    expect(most / least).toBeCloseTo(1, 9);
  });

  test("rows whose r is zero, below zero or NaN are not drawn", () => {
    expect(compare(data, {x: "x", y: "y", r: (_, i) => [0, -1, NaN, 2][i % 4]}).after.length).toBe(375);
  });

  test.each([0, -1, NaN])("a constant r of %s paints nothing", (r) => {
    expect(glyphs(plot(Plot.dot(data, unfold({...XY, r})))).filter((d) => d.r > 0)).toEqual([]);
  });

  test("shrink: false keeps radius and stroke", () => {
    const {after} = compare(
      cloud(500),
      {x: "x", y: "y", r: 5},
      {},
      {reach: 90, wrap: (options) => unfold({shrink: false}, options)}
    );
    expect(extent(after, (d) => d.outer)).toEqual([5.75, 5.75]);
    expect(takeWarnings()).toEqual([
      expect.stringMatching(/shrink: false, some dots stand \d+ px from their y, where 19.2 px/)
    ]);
  });
});

describe("images", () => {
  const images = (options) =>
    glyphs(plot(Plot.image(cloud(300), unfold({x: "x", y: "y", src: "./a.png", ...options}))), "image").map(
      ({node}) => {
        const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => +node.getAttribute(name));
        const clip = /circle\((.*)px/.exec(node.getAttribute("clip-path"))?.[1] ?? Infinity;
        return {
          x: x + width / 2,
          y: y + height / 2,
          width,
          height,
          outer: Math.min(clip, Math.hypot(width, height) / 2)
        };
      }
    );

  test.each([{}, {width: 30, height: 10}, {r: 9}, {r: "weight"}, {width: (d) => 3 * d.weight}])("%o", (options) => {
    const drawn = images(options);
    expect(drawn.length).toBe(300);
    expectApart(drawn);
    for (const ratio of extent(drawn, (d) => d.width / d.height)) expect(ratio).toBeCloseTo(options.height ? 3 : 1, 9);
  });

  test("with shrink off they keep their size", () => {
    expect(extent(images({width: 12, shrink: false}), (d) => d.width)).toEqual([12, 12]);
    expect(takeWarnings().length).toBe(1);
  });
});

describe("text", () => {
  const rows = cloud(80);
  test("longer labels take more room, and a lone one keeps its font size", () => {
    const gap = (text) => {
      const [a, b] = glyphs(
        plot(Plot.text([0, 0], unfold({x: Plot.identity, y: Plot.identity, text: () => text, fontSize: 14})), {
          axis: null
        }),
        "text"
      );
      expect(a.node.getAttribute("font-size")).toBe("14");
      return Math.hypot(a.x - b.x, a.y - b.y);
    };
    expect(gap("a")).toBeGreaterThan(14);
    expect(gap("a long label")).toBeGreaterThan(70);
  });

  test("labels of the same rows as a dot mark sit on its dots", () => {
    const chart = plot(
      [Plot.dot(rows, unfold({...XY, r: 9})), Plot.text(rows, unfold(labelled({x: "x", y: "y", text: "group"})))],
      {axis: null}
    );
    expect(glyphs(chart, "text").map(({x, y}) => [x, y])).toEqual(glyphs(chart).map(({x, y}) => [x, y]));
  });
});

test("a tip shows the row's own values, and nothing of the layout", () => {
  const chart = plot(
    Plot.tip(
      range(2).map(() => ({a: 7, b: 9})),
      unfold({x: "a", y: "b"})
    )
  );
  const tips = glyphs(chart, "[aria-label=tip] > g");
  expect(tips.map(({node}) => node.textContent.replace(/[\s\u200b]/g, ""))).toEqual(["a7b9", "a7b9"]);
  expect(Math.hypot(tips[0].x - tips[1].x, tips[0].y - tips[1].y)).toBeGreaterThanOrEqual(6);
});

test("the points of a geo mark take the room of their strokes", () => {
  const features = cloud(60).map(({x, y}) => ({type: "Point", coordinates: [100 + 36 * x, 100 + 36 * y]}));
  const widthOf = (stroke) => {
    const chart = plot(Plot.geo(features, unfold({r: 3, shrink: false, fill: "red", stroke, strokeWidth: 6})), {
      projection: "identity"
    });
    const centres = Array.from(chart.querySelectorAll("path"), (node) =>
      /M([^,]+),([^m]+)/.exec(node.getAttribute("d"))
    );
    return min(centres, (a, i) => min(centres.slice(0, i), (b) => Math.hypot(a[1] - b[1], a[2] - b[2])));
  };
  expect(widthOf("none")).toBeLessThan(7);
  expect(widthOf("black")).toBeGreaterThan(11.99);
});
