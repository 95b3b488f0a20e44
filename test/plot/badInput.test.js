import * as Plot from "@observablehq/plot";
import {tableFromArrays} from "apache-arrow";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {unfold} from "../../src/index.js";
import {XY, cloud, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

const count = (chart) => chart.querySelectorAll("circle").length;

test("a mark whose accessor threw reads its rows anew", () => {
  const rows = cloud(2);
  const mark = Plot.dot(rows, unfold({...XY, channels: {third: () => rows[2].x}}));
  expect(() => plot(mark)).toThrow(TypeError);
  rows.push({x: 5, y: 5});
  expect(count(plot(mark))).toBe(3);
});

test("a stroke width that is no number is read as SVG reads it", () => {
  const chart = plot(
    Plot.dot([1, 2, 3], unfold({x: (d) => d, y: (d) => d, stroke: "red", r: 6, strokeWidth: [3, "n/a", "2px"]}))
  );
  expect(Array.from(chart.querySelectorAll("circle"), (node) => node.getAttribute("stroke-width"))).toEqual([
    "3",
    "1",
    "2"
  ]);
});

test.each(["key", "emphasis", "z"])("a misspelt %s is named", (option) => {
  expect(count(plot(Plot.dot(cloud(20), unfold({...XY, [option]: "wieght"}))))).toBe(20);
  expect(takeWarnings()).toEqual([`unfold: no row has a value for the ${option} "wieght"; is it misspelt?`]);
});

test.each(["width", "height", "marginLeft"])("a %s that is no number is blamed", (name) => {
  expect(() => plot(Plot.dot(cloud(20), unfold(XY)), {[name]: "100%"})).toThrow(`invalid ${name}: "100%"`);
});

test("layout reads Arrow's vectors as it does arrays", () => {
  const columns = {x: [1, 1, 1, 9], y: [2, 2, 2, 2], r: [3, 2, 1, 4], z: ["a", "b", "a", "b"]};
  const table = tableFromArrays(columns);
  const run = (read) => layout(read("x"), read("y"), {r: read("r"), z: read("z")}).x;
  expect(run((name) => table.getChild(name))).toEqual(run((name) => columns[name]));
});
