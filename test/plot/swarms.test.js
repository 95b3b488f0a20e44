// What Plot adds to a swarm: its room, its bound, and what its reader is told.
import * as Plot from "@observablehq/plot";
import {extent, max, min, range} from "d3";
import {expect, test} from "vitest";
import {radiusLegend, unfold} from "../../src/index.js";
import {cloud, compare, expectApart, glyphs, labelled, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

const rows = cloud(3000);
const draw = (data, options, more) => glyphs(plot(Plot.dot(data, unfold(labelled({fill: "black", ...options}))), more));
const widthOf = (dots) => max(dots, (d) => d.y + d.r) - min(dots, (d) => d.y - d.r);

test.each([
  ["a category", {y: () => "one"}],
  ["no channel", {}],
  ["a constant", {y: () => 3}]
])("bandwidth is the room of a swarm on %s", (_, options) => {
  const dots = draw(rows, {x: "x", bandwidth: [0, 50], ...options}, {height: 300});
  expect(widthOf(dots)).toBeNear(46, 4.6);
  expectApart(dots);
});

test("half a swarm has the whole bandwidth on its own side", () => {
  const dots = draw(rows, {x: "x", y: () => "one", anchor: "top", bandwidth: [0, 50]}, {height: 300});
  const [line] = glyphs(plot(Plot.dot([0], {x: (d) => d, y: () => "one"}), {height: 300}));
  const [top, bottom] = extent(dots, (d) => d.y - line.y);
  expect(top).toBeNear(1, 1);
  expect(bottom).toBeNear(45, 5);
});

test("a bound of 0 keeps that axis exact, and the tightest of several marks holds", () => {
  const rounded = rows.slice(0, 600).map((d) => ({...d, x: Math.round(10 * d.x)}));
  const {before, after} = compare(
    rounded,
    {x: "x", y: "group", fill: "black"},
    {height: 400},
    {
      reach: 60,
      wrap: (options) => unfold({...options, maxShift: {x: 0}})
    }
  );
  expect(max(after, (d, i) => Math.abs(d.x - before[i].x))).toBe(0);

  const halves = [rows.slice(0, 1500), rows.slice(1500)];
  const marks = (wrap) => halves.map((half, k) => Plot.dot(half, wrap({x: "x", y: "y", fill: "black"}, k)));
  const bounds = [{x: 0.5}, {x: 4, y: 2}];
  const plain = glyphs(plot(marks((options) => options)));
  const held = glyphs(plot(marks((options, k) => unfold({...options, maxShift: bounds[k]}))));
  expect(max(held, (d, i) => Math.abs(d.x - plain[i].x))).toBeNear(0.5, 1e-3);
  expect(max(held, (d, i) => Math.abs(d.y - plain[i].y))).toBeNear(1.5, 0.501);
});

test.each([
  [{symbol: "group"}, 1],
  [{symbol: "group", fill: "group"}, 0]
])("symbols that are too small to read warn, unless a colour says the same: %j", (options, count) => {
  plot(Plot.dot(cloud(9000), unfold({x: "x", fill: "black", ...options})));
  expect(takeWarnings().filter((text) => /too small to tell apart/.test(text))).toHaveLength(count);
});

test.each([
  [{}, true],
  [{contrast: 1}, false]
])("the note says whether swarms have scales of their own: %j", (options, says) => {
  const uneven = cloud(12_000).map((d, i) => ({...d, group: i % 40 ? "many" : "few"}));
  const dots = Plot.dot(uneven, unfold({x: "x", y: "group", fill: "black", ...options}));
  expect(/each swarm has a scale\s+of its own/.test(plot([dots, radiusLegend(dots)]).textContent)).toBe(says);
});

test("bubbles on two axes of whole numbers make discs, however large they would be", () => {
  const scores = range(3000).map((i) => ({x: i % 3 ? 1 : i % 10, y: i % 4 ? 1 : i % 11, r: 1 + (i % 5)}));
  const dots = draw(scores, {x: "x", y: "y", r: "r"}, {r: {range: [0, 12]}});
  expect(max(dots, (d) => d.r)).toBeGreaterThan(0.3);
  expectApart(dots);
});
