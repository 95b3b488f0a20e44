import * as Plot from "@observablehq/plot";
import {Float64, Int64, Table, TimestampMillisecond, vectorFromArray} from "apache-arrow";
import {extent, range} from "d3";
import * as OtherPlot from "plot-oldest";
import {describe, expect, test} from "vitest";
import {unfold} from "../../src/index.js";
import {XY, cloud, compare, document, expectApart, glyphs, labelled, places, plot} from "../support/charts.js";

const data = cloud(900);

describe("after other transforms", () => {
  const features = data.map((d) => ({type: "Point", coordinates: [20 * d.x, 20 * d.y]}));
  test.each([
    ["filter", data, () => ({...XY, filter: (d) => d.weight > 4})],
    ["Plot.filter", data, () => Plot.filter((d) => d.weight > 4, XY)],
    ["group", data, () => Plot.group({r: "count"}, {x: (d) => Math.round(d.x), y: "group", fill: "weight"})],
    ["bin", data, () => Plot.bin({r: "count"}, {x: "x", y: "y", fill: "group"})],
    ["centroid", features, () => Plot.centroid({fill: "red"}), {projection: "equal-earth"}],
    ["hexbin", data, () => Plot.hexbin({fill: "count"}, {x: "x", y: "y", symbol: "circle", r: 14})],
    [
      "hexbin with a radius",
      data,
      () => Plot.hexbin({r: "count"}, {x: "x", y: "y", stroke: "group", symbol: "circle"}),
      {r: {range: [0, 15]}}
    ],
    ["dodge", data, () => Plot.dodgeY({x: "x", r: 2})]
  ])("%s", (_, rows, options, plotOptions) => {
    const [before, after] = [options(), unfold(options())].map((o) =>
      glyphs(plot(Plot.dot(rows, o), {height: 400, ...plotOptions}))
    );
    expect(after.length).toBe(before.length);
    expect(after.every((d) => d.r > 0)).toBe(true);
    expectApart(after);
  });

  test("hexbin's radii go through their scale", () => {
    const radii = (wrap) =>
      glyphs(plot(Plot.dot(data, wrap(Plot.hexbin({r: "count"}, {...XY, symbol: "circle"}))), {r: {range: [0, 7]}}))
        .map((d) => d.r)
        .sort();
    expect(radii(unfold)).toEqual(radii((options) => options));
  });
});

describe("drawing order", () => {
  const order = (options) => glyphs(plot(Plot.dot(data, options))).map((d) => d.row);
  test.each([
    {},
    {sort: "weight"},
    {reverse: true},
    {sort: "x", reverse: true},
    {sort: {channel: "-y"}},
    {r: "weight", sort: {channel: "r"}}
  ])("%o", (options) => {
    expect(order(unfold(labelled({...XY, ...options})))).toEqual(order(labelled({...XY, ...options})));
  });

  test("a sort moves no dot", () =>
    expect(places(compare(data, {...XY, sort: "x"}).after)).toEqual(places(compare(data, XY).after)));

  test("a domain sort survives", () => {
    const domain = (wrap) => plot(Plot.dot(data, wrap({x: "group", y: "weight", sort: {x: "-y"}}))).scale("x").domain;
    expect(domain(unfold)).toEqual(["c", "b", "a"]);
  });
});

test("clip, href, title, className and a user's own render all apply", () => {
  const render = (index, scales, values, dimensions, context, next) => {
    const node = next(index, scales, values, dimensions, context);
    node.setAttribute("data-first", values.x[index[0]]);
    return node;
  };
  const chart = plot(
    Plot.dot(
      data,
      unfold({...XY, clip: true, href: (d) => `/${d.group}`, title: () => "<b>", className: "mine", render})
    )
  );
  const first = chart.querySelector("[clip-path] > .mine > a > circle");
  expect(first.querySelector("title").textContent).toBe("<b>");
  expect(chart.querySelector("[data-first]").getAttribute("data-first")).toBe(first.getAttribute("cx"));
  expectApart(glyphs(chart));
});

test("a render that draws only some rows, or none, is obeyed", () => {
  const count = (render) => glyphs(plot(Plot.dot(data, unfold({...XY, render})))).length;
  expect([count((index, s, v, d, c, next) => next(index.slice(0, 5), s, v, d, c)), count(() => null)]).toEqual([5, 0]);
});

describe("data", () => {
  const expected = () => places(compare(data, XY).after);
  const [X, Y] = ["x", "y"].map((name) => Float64Array.from(data, (d) => d[name]));
  const draw = (rows, options, plotOptions) =>
    places(glyphs(plot(Plot.dot(rows, unfold({fill: "black", ...options})), plotOptions)));

  test("pairs", () => expect(draw(data.map((d) => [d.x, d.y]))).toEqual(expected()));
  test("an iterable", () => expect(draw(new Set(data), XY)).toEqual(expected()));
  test("typed columns", () => expect(draw({length: X.length}, {x: X, y: Y})).toEqual(expected()));
  test("numbers as strings", () =>
    expect(
      draw(
        data.map((d) => ({x: `${d.x}`, y: d.y})),
        XY,
        {x: {type: "linear"}}
      )
    ).toEqual(expected()));
  test("no rows", () => expect(draw([], XY)).toEqual([]));

  const table = new Table({
    x: vectorFromArray(
      data.map((d, i) => (i % 10 ? d.x : null)),
      new Float64()
    ),
    y: vectorFromArray(
      data.map((d) => BigInt(Math.round(d.y * 1000))),
      new Int64()
    ),
    time: vectorFromArray(
      data.map((d) => 1.6e12 + Math.round(d.x * 1e9)),
      new TimestampMillisecond()
    ),
    group: vectorFromArray(data.map((d) => d.group))
  });
  test("an Arrow table with nulls and 64-bit integers", () => expect(compare(table, XY).after.length).toBe(810));
  test("Arrow timestamps", () => void compare(table, {...XY, x: "time"}));
  test("an Arrow table in facets that share rows", () => {
    expect(draw(table, {...XY, facet: "exclude"}, {facet: {data: table, x: "group"}}).length).toBe(1620);
  });

  test.each([
    ["a missing colour", {fill: (_, i) => (i ? null : 1)}],
    ["a colour outside the domain", {fill: (_, i) => (i ? "b" : "a")}, {color: {domain: ["a"]}}],
    ["a missing opacity", {opacity: (_, i) => (i ? NaN : 1)}],
    ["a missing rotation", {rotate: (_, i) => (i ? null : 1)}],
    ["a filter", {filter: (_, i) => !i}]
  ])("rows dropped for %s take no room", (_, options, plotOptions) => {
    compare(
      range(30).map(() => ({x: 1, y: 1})),
      {...XY, ...options},
      plotOptions,
      {reach: 0}
    );
  });

  test("a missing category is drawn", () => {
    expect(compare(data, {...XY, fill: (d, i) => (i % 2 ? null : d.group)}).after.length).toBe(900);
  });
});

describe("hosts", () => {
  test("another copy of Plot", () => {
    const chart = OtherPlot.plot({document, marks: [OtherPlot.dot(data, unfold(XY))]});
    expect(places(glyphs(chart))).toEqual(places(compare(data, XY).after));
  });

  test("a document with no window", () => {
    const bare = document.implementation.createHTMLDocument();
    expect(bare.defaultView).toBeNull();
    expect(extent(glyphs(plot(Plot.dot(data, unfold(XY)), {document: bare})), (d) => d.r)[0]).toBeGreaterThan(1);
  });
});

test.each([
  ["cellSize", 0],
  ["minPerCell", -1],
  ["padding", NaN],
  ["method", "fastest"]
])("a bad %s throws before any chart is drawn", (name, value) => {
  expect(() => unfold({...XY, [name]: value})).toThrow(new RegExp(`invalid ${name}: "?${value}`));
  expect(() => unfold({[name]: value}, XY)).toThrow(name);
});
