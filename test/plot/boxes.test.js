// Boxes that a program sets, and the sizes of the rows that are picked out.
import * as Plot from "@observablehq/plot";
import {max, median, pairs, quantile, range, utcHour} from "d3";
import {describe, expect, test} from "vitest";
import {unfold, unfoldDot} from "../../src/index.js";
import {XY, cloud, expectApart, glyphs, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

const rows = cloud(300).map((d, id) => ({...d, id, x: Math.round(10 * d.x) / 10}));
const viaJson = (value) => JSON.parse(JSON.stringify(value));

function draw(data, options, plotOptions) {
  const dots = unfoldDot(data, {...XY, brush: "xy", ...options});
  return [dots, plot(dots, plotOptions)];
}

test("a box selects the rows within it, ends included, and is read back as it was given", () => {
  const [dots, chart] = draw(rows);
  chart.addEventListener("input", () => expect.unreachable());
  const boxes = [
    {x: [-0.3, 0.7], y: [0, 1]},
    {x: [0.7, 1.1], y: [-1, 0.5]}
  ];
  dots.brushTo(boxes);
  const isIn = (d) => boxes.some(({x, y}) => d.x >= x[0] && d.x <= x[1] && d.y >= y[0] && d.y <= y[1]);
  expect(new Set(chart.value)).toEqual(new Set(rows.filter(isIn)));
  expect(dots.brushed).toEqual(boxes);
  expect(chart.querySelectorAll(".selection")).toHaveLength(2);
  dots.brushTo(null);
  expect([dots.brushed, chart.value]).toEqual([null, []]);
});

const hours = utcHour.range(new Date("2024-01-01"), new Date("2024-01-09")).map((x, i) => ({x, y: i % 7}));

test.each([
  ["dates", hours, {}, {}, {x: [hours[30].x, hours[50].x]}, 21],
  ["a band of days", hours, {}, {x: {type: "band", interval: "day"}}, {x: [hours[30].x, hours[50].x]}, 48],
  ["an axis with an interval", hours, {}, {x: {interval: "day"}}, {x: [hours[20].x, hours[50].x]}, 48],
  ["per cent", rows, {}, {x: {percent: true}}, {x: [0.1, 0.3]}, rows.filter((d) => d.x > 0 && d.x < 0.35).length],
  ["categories", rows, {x: "group"}, {}, {x: ["b", "c"]}, 200],
  ["BigInts", rows, {x: (d) => BigInt(d.id % 3)}, {x: {type: "point"}}, {x: [0n, 1n]}, 200],
  ["a facet", rows, {fx: "group"}, {}, {x: [-9, 9], fx: "b"}, 100]
])("a box on %s comes back through JSON, in a chart of another size", (_, data, options, plotOptions, box, count) => {
  const [first, chart] = draw(data, {...options, brush: "x", brushed: [box]}, plotOptions);
  const [second, next] = draw(
    data,
    {...options, brush: "x", brushed: viaJson(first.brushed)},
    {...plotOptions, width: 300}
  );
  expect(chart.value).toHaveLength(count);
  expect([next.value, second.brushed]).toEqual([chart.value, first.brushed]);
  const [from, to] = first.brushed[0].x;
  if (data === hours) expect(chart.value).toEqual(hours.filter(({x}) => x >= from && x <= to));
});

test("select keeps a box that a program has set, unless it selects nothing", () => {
  const [dots, chart] = draw(rows, {brush: "x", brushed: [{x: [0, 1]}]});
  dots.select([rows[0]]);
  expect([dots.brushed, chart.value]).toEqual([[{x: [0, 1]}], [rows[0]]]);
  dots.select(null);
  expect(dots.brushed).toBeNull();
});

test.each([
  [{}, {x: [0, 1]}, "invalid boxes: {x: [0,1]}"],
  [{}, [{x: 3}], "invalid x of a box: 3"],
  [{}, [{x: [0, 1], y: [0, "tall"]}], 'invalid y of a box: [0,"tall"]'],
  [{brush: "x"}, [{y: [0, 1]}], "the brush leaves y free"],
  [{x: "group"}, [{x: ["a", "z"]}], 'invalid x of a box: ["a","z"]'],
  [{fx: "group"}, [{x: [0, 1]}], "invalid fx of a box"],
  [{brush: "lasso"}, [{x: [0, 1]}], "draws no boxes"]
])("with %j, the boxes %j are an error that says why", (options, boxes, message) =>
  expect(() => draw(rows, options)[0].brushTo(boxes)).toThrow(message)
);

test("a chart starts without a box whose category has gone, and warns", () => {
  const [dots] = draw(rows, {x: "group", brush: "x", brushed: [{x: ["a", "z"]}, {x: ["b", "b"]}]});
  expect(dots.brushed).toEqual([{x: ["b", "b"]}]);
  expect(takeWarnings()).toEqual([expect.stringContaining("no category z")]);
});

describe("picked rows", () => {
  const crowd = cloud(8000);
  const everyNth = (count) => range(count).map((k) => crowd[k * Math.floor(crowd.length / count)]);
  const radiiOf = (chart, selector) => new Map(glyphs(chart, selector).map((d) => [crowd[d.node.__data__], d.r]));
  const [dots, chart] = draw(crowd, {renderer: "svg", specks: false});
  const usual = radiiOf(chart);

  test("share one radius, which falls with their number until they keep their dots", () => {
    const medians = [1, 5, 20, 60, 120].map((count) => {
      dots.select(everyNth(count));
      const all = radiiOf(chart);
      const own = everyNth(count).map((d) => all.get(d));
      expect(quantile(own, 0.8) / quantile(own, 0.3)).toBeLessThan(count > 100 ? 1.3 : 1.01);
      expectApart(glyphs(chart).filter(({node}) => !node.style.opacity));
      return median(own);
    });
    expect(medians[0]).toBe(3);
    expect(max(pairs(medians, (a, b) => b / a))).toBeLessThan(0.95);
    dots.select(everyNth(300));
    expect(radiiOf(chart)).toEqual(usual);
  });

  test.each([
    [20, {}, 1.98],
    [400, {}, undefined],
    [20, {r: 5}, 5]
  ])("%i of them in a mark over the others, with %j, have the radius %s", (count, options, radius) => {
    const picked = new Set(everyNth(count));
    const layer = (own) => Plot.dot(crowd, unfold({...XY, specks: false, ...own}));
    const both = plot([layer({className: "all"}), layer({className: "own", filter: (d) => picked.has(d), ...options})]);
    const [all, own] = [".all circle", ".own circle"].map((selector) => radiiOf(both, selector));
    expect(median(own, ([d, r]) => r - (radius ?? all.get(d)))).toBeNear(0, 0.01);
    expectApart(glyphs(both, ".own circle"));
  });
});
