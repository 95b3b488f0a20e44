// Whether the legend's key tells readers what a dot is, how far dots were moved, and what their sizes mean.
import * as Plot from "@observablehq/plot";
import {geoDistance, geoMercator, max, randomLcg, randomNormal, range} from "d3";
import {JSDOM} from "jsdom";
import {expect, test} from "vitest";
import {radiusLegend, unfold, unfoldDot} from "../../src/index.js";

const {document} = new JSDOM("").window;
const normal = randomNormal.source(randomLcg(0.3))();
const cloud = range(12_000).map((i) => ({a: 50 + 8 * normal(), b: 20 + 3 * normal(), i}));
const few = cloud.slice(0, 1500);

function draw(rows, options, own, plotOptions, mark = (...args) => Plot.dot(args[0], unfold(args[1]))) {
  const dots = mark(rows, {fill: "black", className: "dots", ...options});
  const legend = radiusLegend(dots, {...own, className: "key"});
  const chart = Plot.plot({document, ...plotOptions, marks: [dots, legend]});
  const circles = () =>
    Array.from(chart.querySelectorAll(".dots circle"), (node) => ({
      row: rows[node.__data__],
      x: +node.getAttribute("cx"),
      y: +node.getAttribute("cy"),
      r: +node.getAttribute("r")
    }));
  return {dots, legend, chart, circles, key: chart.querySelector(".key")};
}

/** A note may round up, by half at most. */
function expectToCover(note, pattern, worst) {
  const said = +pattern.exec(note)[1].replaceAll(",", "");
  expect(said, note).toBeGreaterThanOrEqual(worst);
  expect(said, note).toBeLessThanOrEqual(1.6 * worst);
}

test.each(["linear", "sqrt", "symlog"])("the note has the furthest move along a %s axis, in its units", (type) => {
  const {legend, chart, circles, key} = draw(few, {x: "a", y: "b"}, {noun: "film"}, {x: {type}, y: {label: "↑ Score"}});
  expect(legend.note).toMatch(/^Each dot is one film, moved by at most [\d.]+ in a and [\d.]+ in Score\.$/);
  const worst = (axis, name) => max(circles(), (d) => Math.abs(chart.scale(axis).invert(d[axis]) - d.row[name]));
  expectToCover(legend.note, /([\d.]+) in a/, worst("x", "a"));
  expectToCover(legend.note, /([\d.]+) in Score/, worst("y", "b"));
  expect(key.textContent).toBe(legend.note);
});

test("on a log axis it is a percentage, and on a time axis a duration", () => {
  const rows = few.map(({a, b}) => ({day: new Date(864e5 * 10 * a), cost: Math.exp(b)}));
  const {legend, chart, circles} = draw(rows, {x: "day", y: "cost"}, {}, {y: {type: "log"}});
  const [x, y] = ["x", "y"].map((name) => chart.scale(name).invert);
  expectToCover(
    legend.note,
    /([\d.]+) days in day/,
    max(circles(), (d) => Math.abs(x(d.x) - d.row.day) / 864e5)
  );
  expectToCover(legend.note, /([\d.]+)% in cost/, 100 * max(circles(), (d) => Math.abs(y(d.y) / d.row.cost - 1)));
});

test("on a map it is a distance, and on a plane it is in the plane's units", () => {
  const projection = geoMercator().center([20, 50]).scale(250).translate([320, 200]);
  const onMap = draw(few, {x: "b", y: "a"}, {}, {projection, height: 400});
  const worst = max(onMap.circles(), (d) => 6371 * geoDistance(projection.invert([d.x, d.y]), [d.row.b, d.row.a]));
  expectToCover(onMap.legend.note, /most ([\d.]+) km\./, worst);
  const domain = {
    type: "MultiPoint",
    coordinates: [
      [0, 0],
      [100, 100]
    ]
  };
  const onPlane = draw(
    few,
    {x: "b", y: "a"},
    {},
    {projection: {type: "identity", domain}, width: 400, height: 400, margin: 0}
  );
  const furthest = max(onPlane.circles(), (d) => Math.hypot(d.x / 4 - d.row.b, d.y / 4 - d.row.a));
  expectToCover(onPlane.legend.note, /most ([\d.]*\d)\.( |$)/, furthest);
});

test("under a zoom it is of the dots in view", async () => {
  const {dots, legend, chart, circles} = draw(few, {x: "a", y: "b", zoom: true}, {}, {}, unfoldDot);
  const [before, height] = [legend.note, chart.getAttribute("height")];
  await dots.zoomTo({x: 50, y: 20, k: 3});
  await dots.settled();
  const {apply, invert} = chart.scale("x");
  const inView = circles().filter(({x, y}) => x > 40 && x < 620 && y > 20 && y < 370);
  expectToCover(
    legend.note,
    /([\d.]+) in a/,
    max(inView, (d) => Math.abs(invert(apply(50) + (d.x - 330) / 3) - d.row.a))
  );
  expect([legend.note === before, chart.getAttribute("height")]).toEqual([false, height]);
});

test.each([
  [range(50), {x: (i) => i, y: (i) => (i % 7) + i / 50}, "Each dot is one row, drawn at its exact x and y."],
  [
    few.slice(0, 90),
    {x: "a", y: (d) => "ab"[d.i % 2]},
    "Each dot is one row, drawn at its exact a. A swarm’s width shows how many there are."
  ],
  [
    range(900),
    {x: (i) => "abc"[i % 3], y: (i) => "ab"[i % 2]},
    "Each dot is one row. A disc’s area shows how many there are."
  ]
])("where dots have one size, the key is its note alone: case %#", (rows, options, words) => {
  expect(draw(rows, options, {}, {height: 400}).key.textContent).toBe(words);
});

test("where crowded dots are smaller, it says that size shows no value, and has swatches", () => {
  const {legend, key} = draw(cloud, {x: "a", y: "b"}, {noun: ["child", "children"]}, {width: 360});
  expect(legend.note).toMatch(/^Each dot is one child, .* Dot size shows no value/);
  expect(key.textContent).toContain("Children drawn in a 10 px square125");
});

test.each([
  ["city", "Cities"],
  ["day", "Days"],
  ["bus", "Buses"],
  ["<b>&amp;", "<b>&amp;s"]
])("the noun %s stays text, and has the plural %s", (noun, many) => {
  const {key} = draw(cloud, {x: "a", y: "b"}, {noun}, {width: 300});
  expect([key.textContent.includes(`${many} drawn`), /\brows?\b/i.test(key.textContent)]).toEqual([true, false]);
  expect(key.querySelector("b")).toBeNull();
});

test.each([[{noun: ""}], [{noun: 3}], [{noun: ["one"]}], [{control: "no"}]])("%o is an error that names it", (own) => {
  expect(() => draw(few, {x: "a", y: "b"}, own)).toThrow(`invalid ${Object.keys(own)}`);
});

test.each([
  [[1, 2, 3], {}, ["1", "2", "3"]],
  [[5, 50, 500], {type: "threshold", domain: [20, 100], range: [2, 5, 10]}, ["< 20", "20–100", "≥ 100"]],
  [
    ["low", "mid", "high"],
    {type: "ordinal", domain: ["low", "mid", "high", "none"], range: [2, 5, 10, 12]},
    ["low", "mid", "high"]
  ]
])("a size key for %o has the classes that there are, at their drawn sizes", (values, r, texts) => {
  const {key, circles} = draw(few.slice(0, 120), {x: "a", y: "b", r: (d) => values[d.i % 3]}, {}, {r});
  const samples = [...key.querySelectorAll("circle")];
  expect(samples.map((node) => node.nextSibling.textContent)).toEqual(texts);
  for (const {row, r: drawn} of circles()) expect(+samples[row.i % 3].getAttribute("r")).toBeCloseTo(drawn, 6);
});

test.each([
  [(d) => 1 + (d.i % 7), ["1", "3", "7"]],
  [(d) => 900 + d.i, ["900", "1,000"]]
])("a size key for many values has round ones that the data could have: case %#", (r, texts) => {
  const {key} = draw(few.slice(0, 110), {x: "a", y: "b", r});
  expect(Array.from(key.querySelectorAll("circle + text"), (node) => node.textContent)).toEqual(texts);
});

test.each(["linear", "log"])("a function for the note gets the furthest moves in the units of a %s axis", (type) => {
  let got;
  const note = (moves) => ((got = moves), "<b>Eigene</b> Worte");
  const {legend, chart, circles, key} = draw(few, {x: "a", y: "b"}, {note}, {x: {type}});
  const worst = (axis, name) => max(circles(), (d) => Math.abs(chart.scale(axis).invert(d[axis]) - d.row[name]));
  expect(got).toMatchObject({x: expect.closeTo(worst("x", "a"), 2), y: expect.closeTo(worst("y", "b"), 2)});
  expect([legend.note, key.textContent]).toEqual(["<b>Eigene</b> Worte", "<b>Eigene</b> Worte"]);
});

test("on a map, a function for the note gets kilometres", () => {
  const projection = {type: "mercator", domain: {type: "MultiPoint", coordinates: few.map(({a, b}) => [a, b])}};
  const [own, usual] = [({km}) => `${km}`, undefined].map((note) => draw(few, {x: "a", y: "b"}, {note}, {projection}));
  expectToCover(usual.legend.note, /([\d,.]+) km/, +own.legend.note);
});

test.each([
  ["swatches", cloud, {}],
  ["sizes", few, {r: "i"}]
])("a key of %s can be wholly in the user's words", (_, rows, options) => {
  const wordsOf = (own) => draw(rows, {x: "a", y: "b", ...options}, own).key.textContent.match(/\p{L}{2,}/gu);
  expect(wordsOf({note: "Hinweis ", label: "Titel"})).toEqual(["Hinweis", "Titel"]);
  expect(wordsOf({note: null, label: null})).toBeNull();
});

test.each([{note: 3}, {label: {}}])("%o is refused", (own) =>
  expect(() => draw(few, {x: "a", y: "b"}, own)).toThrow(Object.keys(own)[0])
);
