import * as Plot from "@observablehq/plot";
import {expect, test} from "vitest";
import {unfold, unfoldLabel} from "../../src/index.js";
import {XY, cloud, glyphs, places, plot} from "../support/charts.js";

const rows = cloud(300).map((d, i) => ({...d, name: `Row ${i}`}));
const dots = (options) => Plot.dot(rows, unfold({...XY, ...options}));
const NAMES = {x: "x", y: "y", text: "name"};
const textsOf = (chart) => [...chart.querySelectorAll("[aria-label=text] text")];

test("no dot moves for a label, and the same input gives the same chart", () => {
  const draw = () => plot([dots(), unfoldLabel(rows, NAMES)]);
  expect(textsOf(draw()).length).toBeGreaterThan(40);
  expect(places(glyphs(draw()))).toEqual(places(glyphs(plot(dots()))));
  expect(draw().outerHTML).toBe(draw().outerHTML);
});

test("no dot moves for the name of a cluster, which has a halo", () => {
  const chart = plot([dots(), unfoldLabel([{x: 0, y: 0, name: "Middle"}], NAMES)]);
  expect(places(glyphs(chart))).toEqual(places(glyphs(plot(dots()))));
  expect(textsOf(chart).map((text) => text.getAttribute("paint-order"))).toEqual(["stroke"]);
});

test.each([
  ["alone", {}],
  ["sorted", {sort: (d) => -d.y}],
  ["in facets", {fx: "group"}]
])("each text is bound to its row's index, %s", (_, options) => {
  const texts = textsOf(plot([dots({fx: options.fx}), unfoldLabel(rows, {...NAMES, ...options})]));
  expect(texts.length).toBeGreaterThan(20);
  expect(texts.length).toBeLessThan(rows.length);
  expect(texts.map((text) => text.textContent)).toEqual(texts.map((text) => rows[text.__data__].name));
});

test("sort says who has first choice", () => {
  const pile = ["a", "b"].map((letter) => ({x: 0, y: 0, name: letter.repeat(5)}));
  const right = (sort) =>
    textsOf(plot([Plot.dot(pile.slice(0, 1), XY), unfoldLabel(pile, {...NAMES, sort})])).find(
      (text) => text.getAttribute("text-anchor") === "start"
    ).textContent;
  expect([right((a, b) => (a.name < b.name ? -1 : 1)), right((a, b) => (a.name < b.name ? 1 : -1))]).toEqual([
    "aaaaa",
    "bbbbb"
  ]);
});

test("text stays text, on several lines too", () => {
  const few = [
    {x: 0, y: 0, name: "<b>&amp;</b>"},
    {x: 1, y: 1, name: "two\nlines"}
  ];
  const chart = plot([Plot.dot(few, unfold(XY)), unfoldLabel(few, NAMES)]);
  expect(textsOf(chart).map((text) => [text.textContent, text.children.length])).toEqual([
    ["<b>&amp;</b>", 0],
    ["twolines", 2]
  ]);
});

test("rows with no text or no position get no label and no leader", () => {
  const odd = [
    {x: 0, y: 0, name: null},
    {x: 1, y: 1, name: ""},
    {x: NaN, y: 1, name: "lost"},
    {x: 2, y: 0, name: "kept"}
  ];
  const chart = plot([Plot.dot(odd, unfold(XY)), unfoldLabel(odd, NAMES)]);
  expect(textsOf(chart).map((text) => text.textContent)).toEqual(["kept"]);
  expect(textsOf(plot([dots(), unfoldLabel([], NAMES)]))).toEqual([]);
});
