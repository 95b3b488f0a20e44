// Rules, scales, projections and tables are read as Plot draws them.
import * as Plot from "@observablehq/plot";
import {tableFromArrays} from "@uwdata/flechette";
import {geoMercator, max, range, sum, utcDay} from "d3";
import {describe, expect, test} from "vitest";
import {radiusLegend, samplePath, unfold, unfoldDot} from "../../src/index.js";
import {XY, cloud, glyphs, plot} from "../support/charts.js";

const rows = cloud(1200).map((d) => ({...d, x: 5 + 0.25 * d.x, y: 5 + 0.25 * d.y}));
const TEN = {x: {domain: [0, 10]}, y: {domain: [0, 10]}};
const viaJson = (value) => JSON.parse(JSON.stringify(value));

describe("a rule", () => {
  function countAcross(rules, lineIn = () => 5.1, isFirst = true) {
    const dots = Plot.dot(rows, unfold(XY));
    const chart = plot(isFirst ? [rules, dots] : [dots, rules], TEN);
    return sum(chart.querySelectorAll("circle"), (node) => {
      const line = lineIn(node.parentNode.__data__?.x);
      return (rows[node.__data__].x - line) * (node.getAttribute("cx") - chart.scale("x").apply(line)) < 0;
    });
  }

  test.each([
    ["with a filter", () => Plot.ruleX([5.1, 9], {filter: (d) => d < 6})],
    ["that is sorted and reversed", () => Plot.ruleX([5.1, 1], {sort: (d) => d, reverse: true})],
    ["whose ends are the frame's", () => Plot.ruleX([5.1], {y1: 0, y2: 10})],
    ["beside a rug", () => [Plot.ruleX([5.1]), Plot.ruleX(rows, {x: "x", insetTop: 340})]],
    ["beside others that are out of the frame", () => Plot.ruleX([5.1, ...range(100, 120)])]
  ])("%s is a fence, before the dots or after them", (_, rules) =>
    expect([true, false].map((isFirst) => countAcross(rules(), undefined, isFirst))).toEqual([0, 0])
  );

  test.each([
    ["that is filtered out", Plot.ruleX([5.1], {filter: () => false})],
    ["that is short", Plot.ruleX([5.1], {y1: 0, y2: 1})],
    ["of a rug", Plot.ruleX([5.1], {insetTop: 340})]
  ])("%s is none", (_, rules) => expect(countAcross(rules, undefined, false)).toBeGreaterThan(5));

  test("of each facet holds dots that have no facet", () => {
    const lines = {a: 5.1, b: 4.9};
    expect(countAcross(Plot.ruleX(Object.entries(lines), {x: "1", fx: "0"}), (facet) => lines[facet])).toBe(0);
  });

  test("may be given as a BigInt", () => {
    const chart = plot(Plot.dot(rows, unfold({...XY, fences: {x: [5n]}})), TEN);
    const line = chart.scale("x").apply(5);
    const sides = Array.from(chart.querySelectorAll("circle"), (node) => Math.sign(node.getAttribute("cx") - line));
    expect(sides).toEqual(rows.map((d) => Math.sign(d.x - 5)));
  });
});

describe("the note", () => {
  function draw(dots, options, ...marks) {
    const legend = radiusLegend(dots, {className: "key"});
    const chart = plot([dots, legend, marks], options);
    return {note: legend.note, chart};
  }
  const points = rows.map(({x, y}) => ({type: "Point", coordinates: [x - 125, y + 32]}));
  const region = {
    type: "MultiPoint",
    coordinates: [
      [-124, 33],
      [-116, 41]
    ]
  };

  test.each([
    ["geo", () => Plot.geo(points, unfold({fill: "red"}))],
    ["centroid", () => Plot.dot(points, unfold(Plot.centroid({fill: "red"})))]
  ])("on a regional map has the same distance for %s as for dots", (_, mark) => {
    const projection = {type: "mercator", domain: region};
    const dots = Plot.dot(
      points.map(({coordinates}) => coordinates),
      unfold({fill: "red"})
    );
    const [own, usual] = [mark(), dots].map((each) => /at most ([\d.]+) km/.exec(draw(each, {projection}).note)[1]);
    expect(own).toBe(usual);
  });

  test.each([
    ["a regional map", points, {type: "mercator", domain: region}, {x: -120, y: 37, k: 3}],
    [
      "a plane one unit wide",
      rows.map(({x, y}) => ({type: "Point", coordinates: [x / 10, y / 10]})),
      {
        type: "identity",
        domain: {
          type: "MultiPoint",
          coordinates: [
            [0, 0],
            [1, 1]
          ]
        }
      },
      {x: 0.5, y: 0.45, k: 3}
    ]
  ])("and the view are true on %s", async (_, features, projection, view) => {
    const dots = unfoldDot(features, Plot.centroid({zoom: true}));
    expect(draw(dots, {projection, height: 600}).note).toMatch(/moved by at most [\d.]+( km)?\./);
    await dots.zoomTo(view);
    expect(dots.view).toEqual({x: expect.closeTo(view.x, 4), y: expect.closeTo(view.y, 4), k: 3});
  });

  test("says in pixels a move that it can't measure", () => {
    const projection = geoMercator()
      .fitSize([640, 400], region)
      .clipExtent([
        [250, 130],
        [390, 270]
      ]);
    expect(draw(Plot.geo(points, unfold({fill: "red"})), {projection, height: 400}).note).toMatch(/at most \d+ px/);
  });

  test("names an axis and the size key as the chart does", () => {
    const dots = () => Plot.dot(rows, unfold({...XY, r: "weight"}));
    const {note, chart} = draw(dots(), {x: {percent: true}, r: {percent: true}}, Plot.axisY({label: "Height"}));
    expect(note).toMatch(/ in x \(%\) and [\d.]+ in Height\./);
    expect(chart.querySelector(".key").textContent).toContain("weight (%)");
  });

  test.each([
    ["a pow", {type: "pow", exponent: 3, domain: [0, 10]}, (d) => 10 * Math.abs(d.x - 5) + 1],
    ["a clamped", {clamp: true, inset: 10, domain: [4.9, 10]}, (d) => Math.max(4.9, d.x)]
  ])("overstates by half at most on %s axis", (_, x, valueOf) => {
    const {note, chart} = draw(Plot.dot(rows, unfold({...XY, x: valueOf, className: "dots"})), {x: {...x, label: "x"}});
    const {invert} = Plot.scale({x: {...chart.scale("x"), clamp: false}});
    const worst = max(chart.querySelectorAll(".dots circle"), (node) =>
      Math.abs(invert(+node.getAttribute("cx")) - valueOf(rows[node.__data__]))
    );
    expect(/([\d.]+) in x/.exec(note)[1] / worst).toBeNear(1.25, 0.26);
  });

  test("has dates in the key to dates", () => {
    const days = rows.slice(0, 40).map((d, i) => ({...d, day: utcDay.offset(new Date("2024-01-01"), i)}));
    const {chart} = draw(Plot.dot(days, unfold({...XY, r: "day"})));
    expect(chart.querySelector(".key").textContent).toMatch(/2024-01-01.*2024-02-09/);
  });
});

describe("a view", () => {
  async function draw(data, options, plotOptions, ...marks) {
    const dots = unfoldDot(data, {...XY, zoom: true, ...options});
    const chart = plot([marks, dots], plotOptions);
    await dots.settled();
    return [dots, chart];
  }

  test.each([
    [{clamp: true, inset: 10}, 2, 10],
    [{round: true}, 33.37, 100]
  ])("keeps a dot on its rule, on an axis with %j", async (x, at, k) => {
    const data = [0, at, 100].map((own) => ({x: own, y: 0}));
    const [, chart] = await draw(data, {view: {x: at, y: 0, k}}, {x}, Plot.ruleX([at]));
    const rule = chart.querySelector("[aria-label=rule] line");
    expect(+chart.querySelectorAll("circle")[1].getAttribute("cx")).toBeNear(+rule.getAttribute("x1"), 0.5);
  });

  const years = range(2000, 2021).map((year) => ({x: `${year}`, y: year % 3}));
  const [from, to] = [new Date("2005"), new Date("2008")];

  test.each([[["2005", "2008"]], [[`${+from}`, `${+to}`]], [viaJson([from, to])]])("takes %j for dates", async (x) => {
    const [dots] = await draw(years, {zoom: "x", view: {x}}, {x: {type: "utc"}});
    expect(max(dots.domains.x, (end, k) => Math.abs(end - [from, to][k]))).toBeLessThan(5);
  });

  test("takes a row's own date on a band of days, and names a date that is not there", async () => {
    const data = range(100).map((i) => ({x: new Date(+from + i * 864e4 + 1), y: i % 3}));
    const [dots] = await draw(data, {zoom: "x"}, {x: {type: "band", interval: "day"}});
    await dots.zoomTo({x: data[53].x, k: 4});
    expect(dots.view.x).toEqual(new Date("2005-01-06"));
    await expect(dots.zoomTo({x: to, k: 4})).rejects.toThrow("2008-01-01");
  });

  test("between two categories comes back as it was, and one with no offset centres its category", async () => {
    const options = {x: (_, i) => BigInt(i % 5), zoom: "x"};
    const tickOf = ([, chart]) => glyphs(chart, "[aria-label='x-axis tick label'] text").map(({x}) => Math.round(x));
    const drawAt = (view) => draw(rows.slice(0, 90), {...options, view}, {x: {type: "point"}});
    const between = await drawAt({x: [1n, 2n]});
    expect(between[0].view.k).toBeCloseTo(2.5);
    expect(Math.abs(between[0].view.dx)).toBeCloseTo(0.5);
    expect(tickOf(await drawAt(viaJson(between[0].view)))).toEqual(tickOf(between));
    const earlier = await drawAt({x: "1", y: 5, k: 5});
    expect(tickOf(earlier)).toEqual([expect.closeTo(330, -0.5)]);
    expect(earlier[0].view).toEqual({x: 1n, y: expect.any(Number), k: 5});
  });

  test("of no rows has no domains", async () => expect((await draw([]))[0].domains).toEqual({}));

  test("leaves the other marks as they were", async () => {
    const render = (...args) => args[5](...args.slice(0, 5));
    const marks = [Plot.ruleX([5]), Plot.line(rows, {x: "x", y: "y", fx: "group", render}), Plot.dot([])];
    const before = marks.map((mark) => Object.getOwnPropertyDescriptors(mark));
    await draw(rows.slice(0, 90), {view: {x: 5, y: 5, k: 2}}, {}, marks);
    expect(marks.map((mark) => Object.getOwnPropertyDescriptors(mark))).toEqual(before);
  });
});

describe("in a table", () => {
  const columns = {id: range(60), x: range(60).map((i) => (7 * i) % 60), y: range(60).map((i) => (13 * i) % 60)};
  function picked(data, options, choice) {
    const dots = unfoldDot(data, options);
    plot(dots);
    dots.select(choice);
    return dots.indices;
  }

  test("rows that are proxies can be selected", () => {
    const table = tableFromArrays(columns, {useProxy: true});
    expect(picked(table, XY, [table.get(30), table.get(41)])).toEqual([30, 41]);
  });

  test("the samples of a path have the index of their row", () => {
    const options = samplePath({...XY, step: 30});
    expect(picked(tableFromArrays(columns), options, (d) => d.id === 30)).toEqual([30]);
    expect(picked(tableFromArrays(columns), options, (_, i) => i === 41)).toEqual([41]);
  });
});
