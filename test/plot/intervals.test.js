// Rules and links that go with a row's dot.
import * as Plot from "@observablehq/plot";
import {describe, expect, test} from "vitest";
import {unfold, unfoldDot} from "../../src/index.js";
import {glyphs, labelled, plot} from "../support/charts.js";

const rows = [4, 5, 5, 5, 6, 6, 6].map((mean, id) => ({id, group: "A", mean, low: mean - 1, high: mean + 1}));

/** The two ends of each rule or link, as {x, y}. */
function endsIn(chart) {
  return Array.from(chart.querySelectorAll("[aria-label=rule] line, [aria-label=link] path"), (node) => {
    const ends = node.getAttribute("d")?.match(/[\d.]+/g) ?? ["x1", "y1", "x2", "y2"].map((a) => node.getAttribute(a));
    return [0, 2].map((k) => ({x: +ends[k], y: +ends[k + 1]}));
  });
}

describe.each([
  ["ruleX", "x", "y"],
  ["ruleY", "y", "x"],
  ["link", "x", "y"],
  ["link", "y", "x"]
])("a %s across %s", (mark, across, along) => {
  function draw(data, wrap = unfold, from = "low") {
    const bars = Plot[mark](data, wrap({[across]: "group", [`${along}1`]: from, [`${along}2`]: "high"}));
    const dots = Plot.dot(rows, unfold(labelled({[across]: "group", [along]: "mean", fill: "red"})));
    const chart = plot([bars, dots], {height: 300, [along]: {domain: [0, 9.3]}});
    return {ends: endsIn(chart), dots: glyphs(chart)};
  }

  test.each([
    ["the same rows", rows],
    ["some of them", rows.slice(2)],
    ["copies with more fields", rows.map((d) => ({...d, more: 1}))],
    ["the same rows, from their means", rows, "mean"]
  ])("of %s goes with its dot, straight, and keeps its values", (_, data, from) => {
    const [{ends, dots}, plain] = [draw(data, unfold, from), draw(data, (options) => options, from)];
    expect(new Set(dots.map((d) => d[across])).size).toBeGreaterThan(2);
    data.forEach(({id}, i) =>
      ends[i].forEach((end, k) => {
        expect(end[across]).toBeCloseTo(+dots[id].node.getAttribute(`c${across}`), 2);
        expect(end[along]).toBeCloseTo(plain.ends[i][k][along], 2);
      })
    );
  });

  test("that can't tell its row stays where plain Plot has it", () => {
    const others = rows.map(({group, low, high}) => ({group, low, high}));
    expect(draw(others).ends).toEqual(draw(others, (options) => options).ends);
  });
});

test("under a zoom, both ends of a rule keep their values", async () => {
  const dots = unfoldDot(rows, {x: "group", y: "mean"});
  const chart = plot([Plot.ruleX(rows, unfold({x: "group", y1: "low", y2: "high"})), dots]);
  const length = () => endsIn(chart)[0].reduce((from, to) => to.y - from.y);
  const before = length();
  await dots.zoomTo({x: "A", y: 5, k: 2});
  expect(length() / before).toBeCloseTo(2);
});
