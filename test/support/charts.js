import * as Plot from "@observablehq/plot";
import {randomLcg, randomNormal, range, sort} from "d3";
import {JSDOM} from "jsdom";
import {expect} from "vitest";
import {unfold} from "../../src/index.js";
import {findOverlap} from "./geometry.js";

export const {document} = new JSDOM("").window;

export const XY = {x: "x", y: "y", fill: "black"};

export function cloud(n, seed = 0.25) {
  const normal = randomNormal.source(randomLcg(seed))();
  return range(n).map((i) => ({x: normal(), y: normal(), group: "abc"[i % 3], weight: 1 + (i % 9)}));
}

export const plot = (marks, options) => Plot.plot({document, ...options, marks: [marks]});

/** The options for another chart with the same x and y scales. An axis with steps may have been widened. */
export const axesOf = (chart) => ({x: chart.scale("x"), y: chart.scale("y")});

/** Labels each element with its row. */
export const labelled = (options) => ({ariaLabel: (_, i) => `${i}`, ...options});

function inherited(node, name) {
  return node && (node.getAttribute(name) ?? inherited(node.parentElement, name));
}

/** The labelled elements of a chart, in drawing order, in the chart's own coordinates. `outer` includes the stroke. */
export function glyphs(chart, selector = "circle") {
  return Array.from(chart.querySelectorAll(selector), (node) => {
    const number = (name) => +node.getAttribute(name);
    const dot = {node, row: number("aria-label"), x: number("cx"), y: number("cy"), r: number("r")};
    for (let ancestor = node; ancestor; ancestor = ancestor.parentElement) {
      const [, x = 0, y = 0] = /translate\(([^,]+),([^)]+)\)/.exec(ancestor.getAttribute("transform")) ?? [];
      dot.x += +x;
      dot.y += +y;
    }
    const stroke = inherited(node, "stroke");
    return {...dot, outer: dot.r + (stroke && stroke !== "none" ? (inherited(node, "stroke-width") ?? 1) / 2 : 0)};
  });
}

export function expectApart(dots, slack) {
  expect(findOverlap(...["x", "y", "outer"].map((name) => dots.map((d) => d[name])), 0, slack)).toBeNull();
}

/** Draws a chart plain and unfolded, and expects the same rows, apart, and each within `reach` of its true place. */
export function compare(data, options, plotOptions, {reach = 25, wrap = unfold} = {}) {
  const draw = (markOptions) => sort(glyphs(plot(Plot.dot(data, markOptions), plotOptions)), (d) => d.row);
  const before = draw(labelled(options));
  const after = draw(wrap(labelled(options)));
  expect(before.length).toBeGreaterThan(0);
  expect(after.map((d) => d.row)).toEqual(before.map((d) => d.row));
  expect(
    after.filter((d, i) => !(d.r > 0 && Math.hypot(d.x - before[i].x, d.y - before[i].y) <= reach)).map((d) => d.row)
  ).toEqual([]);
  expectApart(after);
  return {before, after};
}

export const places = (dots) => dots.map(({x, y, r}) => [x, y, r]);
