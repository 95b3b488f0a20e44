import * as Plot from "@observablehq/plot";
import {describe, expect, test} from "vitest";
import {radiusLegend, unfold, unfoldLabel} from "../../src/index.js";
import {XY, cloud, glyphs, places, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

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

test("no dot moves for the name of a cluster, which has a halo unless it has a stroke", () => {
  const draw = (stroke) => plot([dots(), unfoldLabel([{x: 0, y: 0, name: "Middle"}], {...NAMES, stroke})]);
  expect(places(glyphs(draw()))).toEqual(places(glyphs(plot(dots()))));
  expect([draw(), draw("red")].map((chart) => textsOf(chart)[0].hasAttribute("stroke"))).toEqual([true, false]);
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

const lone = [{x: 0, y: 0, name: "Alone"}];
const labelOf = (options, ...more) =>
  textsOf(plot([Plot.dot(lone, unfold(XY)), more, unfoldLabel(lone, {...NAMES, ...options})], {height: 400}))[0];

test.each([
  [{}, [1, 0]],
  [{dx: -1}, [-1, 0]],
  [{textAnchor: "end"}, [-1, 0]],
  [{dy: -1}, [0, -1]],
  [{lineAnchor: "top"}, [0, 1]]
])("with %o, the side that is tried first is %j", (options, side) => {
  const label = labelOf(options);
  const [dot] = glyphs(label.ownerSVGElement);
  const [{x, y}] = glyphs(label.ownerSVGElement, "[aria-label=text] text");
  expect([x - dot.x, y - dot.y].map((by) => (Math.abs(by) < 3 ? 0 : Math.sign(by)))).toEqual(side);
});

test("a label is rotated as it is told, and keeps clear of a dot on its first side", () => {
  expect(labelOf({rotate: 45}).getAttribute("transform")).toMatch("rotate(45)");
  expect(labelOf({}, Plot.dot(lone, {...XY, dx: 15})).getAttribute("text-anchor")).not.toBe("start");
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
  // Among so many dots, a label would need a leader.
  const blank = plot([dots(), unfoldLabel(rows.slice(0, 10), {...NAMES, text: (_, i) => (i % 2 ? "" : null)})]);
  expect(blank.querySelectorAll("[aria-label=text] :is(text, line, path)").length).toBe(0);
  expect(textsOf(plot([dots(), unfoldLabel([], NAMES)]))).toEqual([]);
});

test("one warning names those of a few labels that are left out, in all the facets", () => {
  const few = rows.slice(0, 3).map((d, i) => ({...d, name: i ? `${i}`.repeat(60) : "fits"}));
  const chart = plot([dots({fx: "group"}), unfoldLabel(few, {...NAMES, fx: "group"})]);
  expect(textsOf(chart).map((text) => text.textContent)).toEqual(["fits"]);
  expect(takeWarnings()).toEqual([expect.stringMatching(/no room for the labels "1+", "2+"; .*height/)]);
});

const centre = {x: 0, y: 0, name: "A label", group: "b"};
const across = [
  {x: -1, y: 0},
  {x: 1, y: 0}
];

describe.each([
  ["after them", (marks) => marks],
  ["before them", (marks) => marks.reverse()]
])("a label that is drawn %s", (_, order) => {
  const heightOf = (other, options) => {
    const own = Plot.dot([centre], unfold({...XY, ...options}));
    const marks = order([other(own), own, unfoldLabel([centre], {...NAMES, ...options, className: "own"})]);
    const chart = plot(marks, {
      height: 400,
      x: {domain: [-1, 1]},
      y: {domain: [-1, 1]},
      fx: options && {domain: ["a", "b"]}
    });
    return +/,(.*)\)/.exec(chart.querySelector(".own text").getAttribute("transform"))[1];
  };
  const isMoved = (other, options) => Math.abs(heightOf(other, options) - heightOf(() => null, options)) > 5;

  test.each([
    ["a rule", () => Plot.ruleY([0])],
    ["a line", () => Plot.line(across, {x: "x", y: "y", curve: "catmull-rom"})],
    ["an unfolded link", () => Plot.link([0], unfold({x1: 0, y1: 0, x2: 1, y2: 0.01}))],
    ["an arrow", () => Plot.arrow([0], {x1: 0, y1: 0, x2: 1, y2: 0})],
    ["a regression", () => Plot.linearRegressionY([...across, centre], {x: "x", y: "y"})],
    ["a text", () => Plot.text([centre], {...NAMES, text: () => "A text on both sides of it"})],
    ["the legend", (own) => radiusLegend(own, {frameAnchor: "middle"})]
  ])("keeps clear of %s", (_, other) => expect(isMoved(other)).toBe(true));

  test("keeps clear of a rule only in that rule's facet", () => {
    const sides = ["a", "b"].map((group) =>
      isMoved(() => Plot.ruleY([{...centre, group}], {y: "y", fx: "group"}), {fx: "group"})
    );
    expect(sides).toEqual([false, true]);
  });

  test.each([
    ["a grid", () => Plot.gridY([0])],
    ["a filled area", () => Plot.areaY(across, {x: "x", y: 1, y1: -1})],
    ["a rule at the pointer", () => Plot.ruleY([centre], Plot.pointerY({y: "y"}))]
  ])("lies on %s", (_, other) => expect(isMoved(other)).toBe(false));
});

test.each([
  ["the frame", true, [5, 10.03]],
  [
    "a shape",
    {
      type: "Polygon",
      coordinates: [
        [
          [0, 0],
          [0, 10],
          [6, 10],
          [6, 0],
          [0, 0]
        ]
      ]
    },
    [5, 8]
  ]
])("a row that is clipped by %s has no label", (_, clip, values) => {
  const rows = values.map((x) => ({x, y: 5}));
  const marks = [
    Plot.dot(rows, {x: "x", y: "y", clip}),
    unfoldLabel(rows, {x: "x", y: "y", text: "x", className: "names"})
  ];
  const chart = plot(marks, {x: {domain: [0, 10]}, y: {domain: [0, 10]}});
  expect(Array.from(chart.querySelectorAll(".names text"), (node) => node.textContent)).toEqual(["5"]);
});

test("a name that fits its bubble stands in it, in a colour that shows there", () => {
  const rows = [
    {x: 2, r: 30, fill: "navy", name: "Dark"},
    {x: 5, r: 30, fill: "gold", name: "Light"},
    {x: 8, r: 8, fill: "navy", name: "Too long"}
  ];
  const marks = [
    Plot.dot(rows, unfold({x: "x", y: "x", r: "r", fill: "fill"})),
    unfoldLabel(rows, {x: "x", y: "x", text: "name", className: "names"})
  ];
  const chart = plot(marks, {x: {domain: [0, 10]}, y: {domain: [0, 10]}, r: {type: "identity"}});
  const texts = [...chart.querySelectorAll(".names text")];
  expect(texts.map((node) => node.getAttribute("fill"))).toEqual(["white", "black", null]);
  expect(texts[0].getAttribute("transform")).toBe("translate(156,300)");
});

test.each([
  ["an empty margin", {}, [], 540, 640],
  ["no margin that has an axis", {y: {axis: "right"}}, [], 0, 545],
  ["no margin that has an axis mark", {}, [Plot.axisY({anchor: "right"})], 0, 545],
  ["no margin that would clip them", {clip: true}, [], 0, 545]
])("names at the ends of lines stand in %s", (_, options, more, least, most) => {
  const ends = [0, 0.01, 0.5, 1].map((y, k) => ({x: 1, y, name: `Line ${k}`}));
  const marks = [
    Plot.link(ends, {x1: 0, y1: 0.5, x2: "x", y2: "y"}),
    more,
    unfoldLabel(ends, {...NAMES, textAnchor: "start"})
  ];
  const xs = glyphs(plot(marks, {marginRight: 100, ...options}), "[aria-label=text] text").map(({x}) => x);
  expect(xs.length).toBe(4);
  expect(Math.min(...xs)).toBeGreaterThanOrEqual(least);
  expect(Math.max(...xs)).toBeLessThanOrEqual(most);
});

test.each([-1, NaN, "far"])("a reach of %s is refused", (reach) =>
  expect(() => unfoldLabel(rows, {...NAMES, reach})).toThrow(/reach/)
);
