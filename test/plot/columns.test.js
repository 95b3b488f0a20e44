// Columns as people have them: text, accessors with a state, and Arrow tables.
import * as Plot from "@observablehq/plot";
import {tableFromJSON} from "apache-arrow";
import {from as arquero} from "arquero";
import {mean} from "d3";
import {expect, test} from "vitest";
import {overlapFree, unfold} from "../../src/index.js";
import {XY, cloud, glyphs, places, plot} from "../support/charts.js";

const rows = cloud(800);

test.each([
  ["utc", (k) => `2024-03-0${k}`, (text) => new Date(text)],
  ["linear", (k) => `${k}`, Number],
  ["log", (k) => `1e${k}`, Number]
])("text on a %s scale gives the chart that its values give", (type, textOf, parse) => {
  const texts = rows.map((_, i) => textOf(1 + (i % 4)));
  const draw = (x) => places(glyphs(plot(Plot.dot(rows, unfold({...XY, x})), {x: {type}})));
  expect(draw(texts)).toEqual(draw(texts.map(parse)));
});

test.each(["x", "y", "r", "fill", "fx", "fy", "z", "key", "emphasis"])(
  "the accessor of %s is called once for each row, with all the data, each time that its mark is drawn",
  (name) => {
    const lengths = [];
    const mark = Plot.dot(rows, unfold({...XY, [name]: (d, i, all) => (lengths.push(all.length), 1 + (i % 3))}));
    for (const times of [1, 2]) {
      plot(mark);
      expect([lengths.length, mean(lengths)]).toEqual([times * rows.length, rows.length]);
    }
  }
);

test("a column that is read ahead keeps its label, and follows a change to the data", () => {
  const own = structuredClone(rows);
  const mark = Plot.dot(own, unfold(XY));
  expect(plot(mark).querySelector("[aria-label='x-axis label']").textContent).toBe("x →");
  own[0].x = 50;
  expect(plot(mark).scale("x").domain[1]).toBe(50);
});

const table = tableFromJSON(rows);
/** The frame is small, so that dots are crowded and another seed gives them other places. */
const crowded = (data, options) =>
  plot(Plot.dot(data, unfold({...XY, maxShift: 20, r: 3, ...options})), {width: 160, height: 130});
const isSame = (before) => (dot, i) => dot.x === before[i].x && dot.y === before[i].y;

test.each([
  ["the same Arrow table keeps its rows' places", table, {}, 1],
  ["another table of those rows does not", tableFromJSON(rows), {}, 0],
  ["unless it has a key", tableFromJSON(rows), {key: "x"}, 1]
])("with previous, %s", (_, next, options, isKept) => {
  const previous = crowded(table);
  const dots = glyphs(crowded(next, {seed: 0.7, previous, ...options}));
  expect(+dots.every(isSame(glyphs(previous)))).toBe(isKept);
});

test("with previous, the same Arquero table keeps its rows' places", () => {
  const data = arquero(rows);
  const previous = crowded(data);
  const dots = glyphs(crowded(data, {seed: 0.7, previous}));
  expect(dots.every(isSame(glyphs(previous)))).toBe(true);
});

test("in D3 too, the same Arrow table keeps its rows' places", () => {
  const dots = overlapFree()
    .x((d) => Math.round(30 * d.x))
    .y((d) => Math.round(30 * d.y));
  const before = dots(table);
  expect(dots.seed(0.7)(table).every(isSame(before))).toBe(false);
  expect(dots.previous(before)(table).every(isSame(before))).toBe(true);
});
