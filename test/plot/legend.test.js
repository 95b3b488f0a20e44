// Whether the legend's words are true at the settings that its handles reach.
import * as Plot from "@observablehq/plot";
import {bin, max, mean, minIndex, pairs, randomLcg, randomNormal, range} from "d3";
import {JSDOM} from "jsdom";
import {describe, expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {radiusInput, radiusLegend, unfold} from "../../src/index.js";

const {document, KeyboardEvent} = new JSDOM("").window;
const normal = randomNormal.source(randomLcg(0.4))(200, 22);
const [X, Y] = [500, 60].map((lone) => range(12_000).map((i) => (i ? normal() : lone)));

function mount(dots) {
  const input = radiusInput(dots, {document});
  const sliders = [...input.querySelectorAll("[role=slider]")];
  const press = (k, key) => sliders[k].dispatchEvent(new KeyboardEvent("keydown", {key}));
  const said = () => sliders.map((slider) => slider.getAttribute("aria-valuetext"));
  return {input, sliders, press, said};
}

const radiusIn = (text) => +/[\d.]+/.exec(text)[0];

describe.each(["auto", "paper"])("under %s", (method) => {
  const dots = layout(X, Y, {method});

  test("at any setting, lone dots are as large as it says, and its handles are on its curve", () => {
    const {input, sliders, press, said} = mount(dots);
    const random = randomLcg(0.7);
    const keys = ["PageUp", "PageDown", "ArrowLeft", "ArrowRight", "Home", "End"];
    for (let turn = 0; turn < 60; ++turn) {
      const [k, before] = [Math.floor(2 * random()), said()];
      press(k, keys[Math.floor(keys.length * random())]);
      expect(said()[1 - k]).toBe(before[1 - k]);
      expect(input.radii[0] / radiusIn(said()[0])).toBeCloseTo(1, 1);
      const crowded = input.radii.filter((_, i) => dots.density[i] >= input.value.hd);
      expect(max(crowded) ?? 0).toBeLessThan(1.05 * radiusIn(said()[1]));
      const curve = input.querySelector("path[stroke-width='1.5'][d*=L]").getAttribute("d");
      const points = curve
        .slice(1)
        .split("L")
        .map((point) => point.split(",").map(Number));
      for (const slider of sliders) {
        const [x, y] = slider
          .getAttribute("transform")
          .match(/[\d.]+/g)
          .map(Number);
        expect(Math.min(...points.map((point) => Math.hypot(point[0] - x, point[1] - y)))).toBeLessThan(0.2);
      }
    }
  });

  test("the right and the up arrow never lower a handle's value", () => {
    for (const [k, key] of [0, 1].flatMap((k) => ["ArrowRight", "ArrowUp"].map((key) => [k, key]))) {
      const {sliders, press} = mount(dots);
      const values = range(50).map(() => (press(k, key), +sliders[k].getAttribute("aria-valuenow")));
      expect(pairs(values).filter(([before, after]) => after < before)).toEqual([]);
      if (k || key === "ArrowUp") expect(values.at(-1)).toBeGreaterThan(values[0]);
    }
  });
});

test.each([
  [[1, "Home"]],
  [[1, "End"]],
  [[0, "Home"]],
  [
    [0, "End"],
    [1, "End"]
  ],
  [...Array(25).fill([0, "ArrowRight"]), [1, "End"]]
])("past the lone dots, a denser crowd is never paler: case %#", (...presses) => {
  const dots = layout(X, Y);
  const {input, press} = mount(dots);
  for (const [k, key] of presses) press(k, key);
  const {radii} = input;
  const rings = bin()
    .value((i) => Math.hypot(dots.x[i] - 200, dots.y[i] - 200))
    .domain([0, 64])
    .thresholds(range(8, 64, 8));
  const tones = rings(range(X.length)).map((I) => (I.length * mean(I, (i) => radii[i] ** 2)) / (I.x1 ** 2 - I.x0 ** 2));
  expect(pairs(tones).filter(([inner, outer]) => inner < 0.95 * outer)).toEqual([]);
});

test("to the right, the handle for crowds makes them paler", () => {
  const dots = layout(X, Y);
  const {input, press} = mount(dots);
  const touching = minIndex(dots.density, (density) => Math.abs(density - dots.model.hd));
  press(1, "End");
  expect(input.radii[touching]).toBeLessThan(0.85 * dots.r[touching]);
});

test.each([
  [{x: (i) => X[i], y: (i) => "ab"[i % 2]}, "A swarm’s width shows its rows"],
  [{x: (i) => "abc"[i % 3], y: (i) => "ab"[i % 2]}, "A disc’s area shows its rows"],
  [{x: (i) => i % 50, y: (i) => i / 50}, "Rows in a square this sizeEach dot is one row"]
])("where tone counts nothing, the key has no tones: case %#", (options, words) => {
  const dots = Plot.dot(range(900), unfold(options));
  const chart = Plot.plot({document, height: 400, marks: [dots, radiusLegend(dots)]});
  expect(chart.querySelector("[aria-label^='dot size']").textContent).toBe(words);
});

test.each([
  [640, {}, 250],
  [360, {}, 200],
  [360, {dx: 5}, 250],
  [360, {width: 300}, 300]
])("in a chart %i px wide, with %o, the legend's width is %i", (width, options, expected) => {
  const dots = Plot.dot(X, unfold({x: X, y: Y}));
  const chart = Plot.plot({document, width, marks: [dots, radiusLegend(dots, options)]});
  expect(+chart.querySelector("[aria-label^='dot size'] rect").getAttribute("width")).toBe(expected);
});

test("the legend takes its offset", () => {
  const mark = Plot.dot(X.slice(0, 500), unfold({x: X, y: Y}));
  const legendWith = (options) =>
    Plot.plot({document, marks: [mark, radiusLegend(mark, {frameAnchor: "top-left", ...options})]}).querySelector(
      "[aria-label^='dot size']"
    );
  const [usual, moved] = [{}, {dx: 7, dy: 30}].map((options) =>
    /translate\((.+),(.+)\)/.exec(legendWith(options).getAttribute("transform"))
  );
  expect([moved[1] - usual[1], moved[2] - usual[2]]).toEqual([7, 30]);
});

test("radiusInput takes a size and a value to start from, and gives the factor of given radii", () => {
  const [x, y] = [X, Y].map((column) => column.slice(0, 2000));
  const value = {hd: 0.9, ld: {density: 0.01, r: 1}};
  const input = radiusInput(layout(x, y), {document, width: 300, height: 220, ...value});
  expect([input.getAttribute("viewBox"), input.value]).toEqual(["0 0 300,220", value]);
  const sized = layout(x, y, {r: x.map(() => 9), maxShift: 5});
  expect([sized.factor < 1, radiusInput(sized, {document}).factor]).toEqual([true, sized.factor]);
});
