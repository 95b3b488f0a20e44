import * as Plot from "@observablehq/plot";
import {describe, expect, test} from "vitest";
import {radiusInput, radiusLegend, unfold, unfoldDot} from "../../src/index.js";
import {XY, cloud, compare, document, glyphs, places, plot} from "../support/charts.js";

const data = cloud(1200);
const bare = document.implementation.createHTMLDocument();

describe.each([
  ["jsdom", document],
  ["a document with no window", bare]
])("on a server, with %s", (_, document) => {
  test("unfoldDot draws filled SVG dots, whatever it is asked to do in a browser", () => {
    const options = {
      x: "x",
      y: "y",
      tip: true,
      zoom: true,
      brush: true,
      worker: true,
      animate: true,
      renderer: "webgl"
    };
    const chart = plot(unfoldDot(data, options), {document});
    expect(places(glyphs(chart))).toEqual(places(compare(data, XY).after));
    expect(chart.querySelector("[aria-label=dot]").getAttribute("stroke")).toBeNull();
  });

  test("the legend is drawn once over facets, as a key with no controls", () => {
    const dots = Plot.dot(data, unfold({...XY, fx: "group"}));
    const legends = plot([dots, radiusLegend(dots, {frameAnchor: "bottom-left"})], {
      document,
      height: 400
    }).querySelectorAll("[aria-label^='dot size']");
    expect(legends.length).toBe(1);
    const height = +legends[0].querySelector("rect").getAttribute("height");
    expect(legends[0].getAttribute("transform")).toBe(`translate(40,${370 - height})`);
    expect(legends[0].querySelectorAll("[role=slider],[tabindex]").length).toBe(0);
    expect(legends[0].textContent).toMatch(/^Each dot is one row, moved by at most/);
    expect(legends[0].outerHTML).not.toMatch(/NaN|Infinity|undefined/);
  });
});

test.each([0, 1, 3, 40])("a legend for %i rows is sound, by either method", (n) => {
  for (const method of ["auto", "paper"]) {
    const dots = unfoldDot(cloud(n), {...XY, method});
    expect(plot([dots, radiusLegend(dots)]).querySelector("[aria-label^='dot size']").outerHTML).not.toMatch(
      /NaN|Infinity|undefined/
    );
  }
});

test("bad options and marks are named", () => {
  expect(() => unfoldDot(data, {renderer: "gpu"})).toThrow('invalid renderer: "gpu"');
  expect(() => unfoldDot(data, {renderer: "canvas", symbol: "star"})).toThrow("since symbol is given");
  expect(() => unfoldDot(data, {zoom: 2})).toThrow("invalid zoom: 2");
  expect(() => unfoldDot(data, {tip: "z"})).toThrow('invalid tip: "z"');
  const sized = unfoldDot(cloud(9), {...XY, r: "weight"});
  expect(() => radiusLegend(sized, {width: 5})).toThrow("invalid width: 5");
  expect(() => radiusLegend(sized, {frameAnchor: "up"})).toThrow('invalid frameAnchor: "up"');
  expect(() => plot(radiusLegend(sized))).toThrow("in the same chart");
  const fixed = unfoldDot(cloud(9), {...XY, shrink: false});
  expect(plot([fixed, radiusLegend(fixed)]).querySelector("[aria-disabled]").textContent).toMatch("given sizes");
  expect(() => radiusInput([], {document})).toThrow("invalid dots: []");
});
