// Whether the legend's words are true at the settings that its handles reach.
import * as Plot from "@observablehq/plot";
import {bin, max, mean, median, min, pairs, randomLcg, randomNormal, range, rollup} from "d3";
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

  test("at any setting, lone and crowded dots are as large as it says, and its handles are on its curve", () => {
    const {input, sliders, press, said} = mount(dots);
    const random = randomLcg(0.7);
    const keys = ["PageUp", "PageDown", "ArrowLeft", "ArrowRight", "Home", "End"];
    for (let turn = 0; turn < 60; ++turn) {
      const [k, before] = [Math.floor(2 * random()), said()];
      press(k, keys[Math.floor(keys.length * random())]);
      if (k) expect(said()[0]).toBe(before[0]);
      expect(input.radii[0] / radiusIn(said()[0])).toBeCloseTo(1, 1);
      expect(min(input.radii) / radiusIn(said()[1])).toBeNear(1, 0.05);
      const curve = Array.from(input.querySelectorAll("path[stroke=currentColor][d*=L]"), (path) =>
        path.getAttribute("d")
      ).join("");
      const points = curve
        .slice(1)
        .split(/[LM]/)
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
  const touching = range(X.length).filter((i) => Math.abs(dots.density[i] / dots.model.hd - 1) < 0.02);
  press(1, "End");
  expect(median(touching, (i) => input.radii[i] / dots.r[i])).toBeLessThan(0.85);
});

test("a handle that can change no dot is not offered, and the other still shrinks them", () => {
  const dots = layout(X.slice(0, 60), X.slice(0, 60).fill(100), {bandwidth: [0, 100]});
  const {input, sliders, press} = mount(dots);
  expect(sliders.map((slider) => slider.getAttribute("aria-label"))).toEqual(["Size of lone dots"]);
  press(0, "PageDown");
  expect(max(input.radii)).toBeLessThan(0.9 * max(dots.r));
});

test("the brush picks dots by the count of those drawn in the square about each", () => {
  // A tight knot in a sparse chart is far fuller than the wide window that sizes follow.
  const random = randomLcg(0.1);
  const [x, y] = [0, 0].map(() => range(1500).map((i) => (i < 16 ? 200 + 4 * random() : 400 * random())));
  const dots = layout(x, y);
  const counts = x.map(
    (_, i) => x.filter((_, j) => [dots.x, dots.y].every((at) => Math.abs(at[i] - at[j]) < 5)).length
  );
  const {input} = mount(dots);
  const track = input.querySelector("[role=application]");
  const picked = range(8).map(() => {
    track.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
    return counts.filter((_, i) => input.highlighted[i]);
  });
  const [sparsest, fullest] = [0, -1].map((at) => picked.filter(({length}) => length).at(at));
  expect(picked.flat().length).toBeGreaterThanOrEqual(1500);
  expect(mean(sparsest)).toBeLessThan(1.5);
  // The brush counts to the nearest pixel.
  expect(mean(fullest)).toBeGreaterThan(0.6 * max(counts));
});

describe("its place", () => {
  function plotWith(own, options) {
    const dots = Plot.dot(X.slice(0, 3000), unfold({x: X, y: Y}));
    const legends = [own].flat().map((each) => radiusLegend(dots, {...each, className: "key"}));
    const chart = Plot.plot({document, ...options, marks: [dots, legends]});
    const boxes = [...chart.querySelectorAll(".key")].map((node) => {
      const [left, top] = node
        .getAttribute("transform")
        .match(/[\d.]+/g)
        .map(Number);
      const [width, height] = ["width", "height"].map((name) => +node.querySelector("rect").getAttribute(name));
      return {left, top, right: left + width, bottom: top + height};
    });
    return {chart, height: +chart.getAttribute("height"), boxes};
  }

  test.each([[{}], [{width: 360}], [{height: 250}], [{marginBottom: 50}], [{margin: 40, height: 160}]])(
    "is under a chart with %o, which grows",
    (options) => {
      const {chart, height, boxes} = plotWith([{}, {}], options);
      const plain = Plot.plot({document, ...options, marks: [Plot.dot(X, {x: X, y: Y})]});
      expect(chart.scale("y").range).toEqual(plain.scale("y").range);
      expect(boxes[0].top).toBeGreaterThan(+plain.getAttribute("height"));
      expect(boxes[1].top).toBeGreaterThan(boxes[0].bottom);
      expect(boxes[1].bottom).toBeLessThan(height);
      expect(boxes[1].right).toBeLessThan(options.width ?? 640);
      expect(chart.getAttribute("viewBox")).toBe(`0 0 ${options.width ?? 640} ${height}`);
    }
  );

  test("is under tick labels that hang past the chart's foot", () => {
    const {boxes} = plotWith({}, {height: 400, x: {tickRotate: -90, tickFormat: ".20f"}});
    expect(boxes[0].top).toBeGreaterThan(370 + 24 * 5.5);
  });

  test("adds its given height and 12 px to the chart's", () =>
    expect([false, true].map((control) => plotWith({height: 130, control}, {height: 258}).height)).toEqual([400, 400]));

  test.each([
    [640, {frameAnchor: "top"}, 250],
    [360, {dx: 5}, 250],
    [360, {width: 300}, 300]
  ])("in a chart %i px wide, with %o, is %i px wide", (width, options, expected) => {
    const [{left, right}] = plotWith(options, {width}).boxes;
    expect(right - left).toBe(expected);
  });
});

test("the control's axis has a title, and ends at the count in the fullest square", () => {
  const dots = layout(X.slice(0, 1500), Y.slice(0, 1500));
  const input = radiusInput(dots, {document, noun: "day"});
  const squares = rollup(
    dots.x,
    ({length}) => length,
    (x, i) => `${Math.floor(x / 10)} ${Math.floor(dots.y[i] / 10)}`
  );
  const texts = Array.from(input.querySelectorAll(".unfold-key ~ g text"), (node) => node.textContent);
  expect(max(texts, Number)).toBe(max(squares.values()));
  expect(texts).toContain("Days drawn in a 10 px square");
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
  expect(sized.factor).toBeLessThan(1);
  expect(radiusInput(sized, {document}).factor).toEqual(sized.factor);
});
