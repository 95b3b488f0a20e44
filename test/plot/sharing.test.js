import * as Plot from "@observablehq/plot";
import {max} from "d3";
import {expect, test} from "vitest";
import {unfold} from "../../src/index.js";
import {XY, axesOf, cloud, expectApart, glyphs, labelled, places, plot} from "../support/charts.js";

const data = cloud(300).map((d, id) => ({...d, id, x: Math.round(d.x), y: Math.round(d.y)}));
const dots = () => Plot.dot(data, unfold({...XY, className: "dots"}));
const draw = (marks, selector, options) => glyphs(plot(marks, {axis: null, ...options}), selector);
const alone = places(draw(dots()));
const centres = (list) => list.map(({x, y}) => [x, y]);

test.each([
  ["a highlight", () => Plot.dot(data, Plot.pointer(unfold({...XY, r: 12})))],
  ["labels", () => Plot.text(data, unfold({x: "x", y: "y", text: "group"}))],
  ["a crosshair", () => Plot.crosshair(data, unfold({x: "x", y: "y"}))]
])("%s, before or after the dots, changes no dot", (_, other) => {
  expect(places(draw([other(), dots()], ".dots circle"))).toEqual(alone);
  expect(places(draw([dots(), other()], ".dots circle"))).toEqual(alone);
});

test("labels for some rows sit on their dots, at their own size", () => {
  const labels = draw(
    [dots(), Plot.text(data, unfold(labelled({x: "x", y: "y", text: (d) => (d.id % 30 ? null : "A long label")})))],
    "text"
  );
  expect(centres(labels)).toEqual(labels.map(({row}) => alone[row].slice(0, 2)));
  expect(labels.map(({node}) => node.getAttribute("font-size"))).toEqual(new Array(10).fill("10"));
});

test("rings for some rows sit on their dots, and shrink only if they would overlap", () => {
  const rings = (filter) =>
    draw(
      [dots(), Plot.dot(data, unfold(labelled({x: "x", y: "y", r: 8, filter, className: "rings"})))],
      ".rings circle"
    );
  const [one] = rings((d) => d.id === 77);
  expect([one.x, one.y, one.r]).toEqual([...alone[77].slice(0, 2), 8]);
  const many = rings((d) => d.id % 2);
  expect(centres(many)).toEqual(many.map(({row}) => alone[row].slice(0, 2)));
  expectApart(many);
});

test("labels on hexagonal bins leave the bubbles their size", () => {
  const bubbles = () => Plot.dot(data, unfold(Plot.hexbin({r: "count"}, {...XY, symbol: "circle", binWidth: 80})));
  const labels = Plot.text(data, unfold(Plot.hexbin({text: "count"}, {x: "x", y: "y", binWidth: 80})));
  expect(max(draw([bubbles(), labels]), (d) => d.r)).toBe(max(draw(bubbles()), (d) => d.r));
});

test("a layout option of one mark holds for the whole chart", () => {
  const halves = [0, 1].map((k) => Plot.dot(data, unfold({...XY, filter: (d) => d.id % 2 === k, padding: 2 * k})));
  expectApart(draw(halves).map((d) => ({...d, outer: d.outer + 1})));
});

test.each([{fontSize: "20px"}, "font: bold 20px serif"])("labels take the chart's font size from %o", (style) => {
  const [label] = draw(Plot.text([[1, 1]], unfold({text: () => "a"})), "text", {style});
  expect(label.node.getAttribute("font-size")).toBe("20");
});

test("dodge's anchor says where a swarm stands", () => {
  for (const options of [unfold("bottom", {x: "x"}), unfold({anchor: "bottom", x: "x"})]) {
    expect(draw(Plot.dot([{x: 1}], options), "circle", {height: 200, margin: 10})[0].y).toBe(190);
  }
});

test("a row with no dot leaves the other labels on theirs, and its own at its true place", () => {
  const options = {x: "x", y: "y", text: "group"};
  const chart = plot([Plot.dot(data, unfold({...XY, fill: (d) => d.id || null})), Plot.text(data, unfold(options))], {
    axis: null
  });
  const [first, ...rest] = centres(glyphs(chart, "text"));
  expect(rest).toEqual(centres(glyphs(chart)));
  expect(first).toEqual(centres(draw(Plot.text(data, options), "text", axesOf(chart)))[0]);
});

test.each([
  ["small", 13],
  ["larger", 12],
  ["inherit", 10],
  ["1.5em", 15],
  ["12pt", 16]
])("the font size %s is kept", (fontSize, pixels) => {
  expect(
    +draw(Plot.text([[1, 1]], unfold({text: () => "a", fontSize})), "text")[0].node.getAttribute("font-size")
  ).toBe(pixels);
});

test("dodge's anchor works with a mark's default channel, and a bad one is named", () => {
  expect(draw(Plot.dotX([1], unfold({anchor: "top"})), "circle", {height: 200, margin: 10})[0].y).toBe(10);
  expect(() => unfold({anchor: "foo"})).toThrow('invalid anchor: "foo"');
});

test("marks with different offsets keep them, and are apart where they are drawn", () => {
  const [before, after] = [(options) => options, unfold].map((wrap) => {
    const marks = [0, 20].map((dx, k) => Plot.dot(cloud(300, 0.1 + k / 2), wrap({...XY, dx, dy: -dx})));
    return glyphs(plot(marks, {width: 240, height: 200, inset: 20}));
  });
  expect(max(after, (d, i) => Math.hypot(d.x - before[i].x, d.y - before[i].y))).toBeLessThan(8);
  expectApart(after);
});
