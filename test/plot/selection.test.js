// What a program can select, which needs no browser.
import * as Plot from "@observablehq/plot";
import {tableFromArrays as flechette} from "@uwdata/flechette";
import {tableFromJSON} from "apache-arrow";
import {table as arquero} from "arquero";
import {describe, expect, test} from "vitest";
import {overlapFree, unfold, unfoldDot} from "../../src/index.js";
import {XY, cloud, glyphs, places, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

const rows = cloud(60).map((d, id) => ({...d, id}));
const ids = (chart) => chart.value.map((d) => d.id);
const draw = (data, options) => {
  const dots = unfoldDot(data, {...XY, brush: true, ...options});
  return [dots, plot(dots)];
};

test.each([
  ["the same objects", {selected: [rows[3], rows[5]]}],
  ["an iterator", {selected: [rows[3], rows[5]].values()}],
  ["a test", {selected: (d, i) => i === 3 || d.id === 5}],
  ["copies, by key", {key: "id", selected: [{id: 5}, {id: 3}, {id: 999}]}],
  ["copies, by a key that is a date", {key: (d) => new Date(d.id), selected: [{id: 5}, {id: 3}]}],
  ["the same objects, beside a key that counts rows", {key: (_, i) => i, selected: [rows[3], rows[5]]}]
])("a chart starts with a selection of %s, each time that it is drawn", (_, options) => {
  const [dots, chart] = draw(rows, options);
  expect([ids(chart), ids(plot(dots))]).toEqual([
    [3, 5],
    [3, 5]
  ]);
  expect(glyphs(chart).filter(({node}) => !node.style.opacity).length).toBe(2);
});

test.each([
  ["no rows", [], {}],
  ["a selection of rows that are gone", rows, {key: "id", selected: [{id: 999}]}],
  ["an empty selection", rows, {selected: []}]
])("with %s, the value is an empty array, and no dot is faded", (_, data, options) => {
  const [, chart] = draw(data, options);
  expect([chart.value, glyphs(chart).filter(({node}) => node.style.opacity)]).toEqual([[], []]);
});

test("the rows of an Arrow table are known across charts and chunks, although some are equal", () => {
  const chunk = () => tableFromJSON(rows.map(({x, y}) => ({x, y})));
  const table = chunk().concat(chunk());
  const [, first] = draw(table, {selected: (_, i) => i === 7 || i === 70});
  const [dots, second] = draw(table);
  dots.select([...first.value, table.get(2)]);
  expect(glyphs(second).flatMap(({node}, i) => (node.style.opacity ? [] : i))).toEqual([2, 7, 70]);
  dots.select([chunk().get(7)]);
  expect(dots.indices).toEqual([7]);
  dots.select([tableFromJSON([{x: 99, y: 99}]).get(0)]);
  expect(takeWarnings()).toEqual([expect.stringMatching(/can't be found.*key/)]);
});

test("selecting on one mark leaves another's selection", () => {
  const [a, b] = [rows.slice(0, 30), rows.slice(30)].map((data) => unfoldDot(data, {...XY, brush: true}));
  const chart = plot([a, b]);
  a.select([rows[1]]);
  b.select([rows[40]]);
  expect(ids(chart)).toEqual([1, 40]);
  a.select(null);
  expect([ids(chart), glyphs(chart).filter(({node}) => !node.style.opacity).length]).toEqual([[40], 31]);
});

test.each([
  ["no rows", [], {}],
  ["no width", rows, {width: 0}]
])("a chart with %s passes its view on", (_, data, options) => {
  const dots = unfoldDot(data, {...XY, view: {x: 1, y: 0.5, k: 4}});
  plot(dots, options);
  expect(dots.view).toEqual({x: 1, y: 0.5, k: 4});
});

test("a view of a category that is gone starts in the middle, with a warning", () => {
  const [dots] = draw(rows, {x: "group", view: {x: "z", y: 0, k: 2}});
  expect([dots.view.x, takeWarnings()]).toEqual(["b", [expect.stringMatching(/category z is not on the x axis/)]]);
});

test("bad rows, and a mark that is not plotted, are refused by name", () => {
  expect(() => unfoldDot(rows, {selected: 3})).toThrow("invalid selected: 3");
  expect(() => draw(rows)[0].highlight("abc")).toThrow('invalid rows: "abc"');
  expect(() => unfoldDot(rows).find(1, 1)).toThrow("find: the mark must be plotted first");
});

test("a key that can't read the rows of a previous chart starts afresh", () => {
  const features = rows.map((d) => ({x: d.y, y: d.x, properties: {id: d.id}}));
  const key = (d) => d.properties.id;
  const chartOf = (previous) => plot(Plot.dot(features, unfold({...XY, key, previous})));
  expect(places(glyphs(chartOf(plot(Plot.dot(rows, unfold(XY))))))).toEqual(places(glyphs(chartOf())));
  const nodesOf = overlapFree()
    .x((d) => d.x)
    .y((d) => d.y);
  const previous = nodesOf(rows);
  expect(nodesOf.key(key).previous(previous)(features)).toEqual(nodesOf.previous(null)(features));
});

const columns = Object.fromEntries(["id", "x", "y"].map((name) => [name, rows.map((d) => d[name])]));

describe.each([
  ["Arrow", () => tableFromJSON(rows), {}],
  ["Arquero", () => arquero(columns), {}],
  ["flechette", () => flechette(columns), {}],
  ["{length}", () => ({length: rows.length}), {x: columns.x, y: columns.y}]
])("with the data of %s", (_, create, options) => {
  const data = create();
  const isChosen = (_, i) => i % 20 === 3;

  test("a selection passes from chart to chart", () => {
    const [[first, {value}], [second]] = [draw(data, {...options, selected: isChosen}), draw(data, options)];
    second.select(value);
    const [third] = draw(data, {...options, selected: value});
    expect([first, second, third].map(({indices}) => indices)).toEqual(Array(3).fill([3, 23, 43]));
  });

  test("two brushed marks list a row once", () => {
    const marks = ["red", "blue"].map((fill) =>
      unfoldDot(data, {...XY, ...options, fill, brush: true, selected: isChosen})
    );
    expect(plot(marks).value.length).toBe(3);
  });
});

test("a row that was handed out is told from its equals, in a copy of the list too", () => {
  const table = arquero({x: [1, 1, 1], y: [2, 2, 2]});
  const [[, {value}], [dots]] = [draw(table, {selected: (_, i) => i === 2}), draw(table)];
  dots.select([...value]);
  expect(dots.indices).toEqual([2]);
});

test("a Set that has changed is not taken for a table", () => {
  const set = new Set(rows);
  const [, {value}] = draw(set, {selected: [rows[0], rows[5]]});
  set.delete(rows[0]);
  expect(ids(draw(set, {selected: value})[1])).toEqual([5]);
});

test("rows that can't be known get a warning", () => {
  draw({length: 2}, {x: [1, 2], y: [1, 2]})[0].select([undefined]);
  expect(takeWarnings()).toEqual([expect.stringMatching(/can't be found/)]);
});
