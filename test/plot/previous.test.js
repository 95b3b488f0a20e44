import {setFlagsFromString} from "node:v8";
import {runInNewContext} from "node:vm";
import * as Plot from "@observablehq/plot";
import {index, mean, range} from "d3";
import {expect, test} from "vitest";
import {unfold, unfoldDot} from "../../src/index.js";
import {XY, cloud, expectApart, glyphs, plot} from "../support/charts.js";

const data = cloud(1500).map((d, id) => ({...d, id}));
const scales = {x: {domain: [-4, 4]}, y: {domain: [-4, 4]}, fx: {domain: ["a", "b", "c"]}};
const MARKS = {dot: (rows, options) => Plot.dot(rows, unfold(options)), unfoldDot};

test.each([
  ["the rows themselves", (rows) => rows, {}],
  ["a key", (rows) => structuredClone(rows), {key: "id"}],
  ["a key, in facets", (rows) => structuredClone(rows), {key: "id", fx: "group"}]
])("rows known by %s keep their places", (_, copy, options) => {
  const draw = (rows, more) =>
    plot(Plot.dot(copy(rows), unfold({...XY, ...options, ariaLabel: "id", ...more})), {
      ...scales,
      fx: options.fx && scales.fx,
      width: 300,
      height: 200,
      title: "A figure"
    });
  const first = draw(data.slice(10));
  const before = index(glyphs(first), (d) => d.row);
  const [kept, fresh] = [first, null].map((previous) => glyphs(draw(data.slice(0, -10).reverse(), {previous})));
  const moveOf = (dots) =>
    mean(dots, ({row, x, y}) => (before.has(row) ? Math.hypot(x - before.get(row).x, y - before.get(row).y) : null));
  expect(moveOf(kept)).toBeLessThan(Math.min(0.3, moveOf(fresh) / 2));
  expectApart(kept);
});

test("a chart of another size starts afresh, and anything else is refused", () => {
  const draw = (previous, width) => plot(Plot.dot(data, unfold({...XY, previous})), {width});
  expect(draw(draw(null, 300), 500).innerHTML).toBe(draw(null, 500).innerHTML);
  expect(() => draw(plot(Plot.dot(data, XY)))).toThrow(/invalid previous.*a chart with an unfolded mark/);
});

test.each(Object.keys(MARKS))("a chain of charts by %s does not keep its ancestors", async (name) => {
  setFlagsFromString("--expose-gc");
  const references = [];
  const last = range(6).reduce((previous) => {
    const chart = plot(MARKS[name](data.slice(0, 50), {...XY, previous}), scales);
    references.push(new WeakRef(chart));
    return chart;
  }, null);
  const countKept = async () => {
    await new Promise((resolve) => setTimeout(resolve));
    runInNewContext("gc")();
    // The engine may still hold the argument of the last call, and for a moment whatever it is compiling with.
    return references.slice(0, -2).filter((reference) => reference.deref()).length;
  };
  await expect.poll(countKept, {timeout: 5000}).toBe(0);
  expect(references.at(-1).deref()).toBe(last);
});

test("maxShift holds for every mark of the chart, even around a large dot", () => {
  const marks = (wrap) => [Plot.dot(data, wrap({...XY, maxShift: 3})), Plot.dot([{x: 0, y: 0}], wrap({...XY, r: 20}))];
  const [before, after] = [(options) => options, unfold].map((wrap) => glyphs(plot(marks(wrap))));
  expect(after.filter(({x, y}, i) => Math.hypot(x - before[i].x, y - before[i].y) > 3)).toEqual([]);
  expectApart(after);
});

test("a key that is new is read only from the earlier rows of its own mark", () => {
  const pairs = [[0, 0]];
  const draw = (options) =>
    plot([Plot.dot([...data, ...data.slice(0, 9)], unfold({...XY, ...options})), Plot.dot(pairs, unfold())]);
  const previous = draw();
  // On the other mark's row this key throws, and then no row would be matched.
  expect(draw({previous, key: (d) => d.id.toFixed(), spread: false}).innerHTML).toBe(previous.innerHTML);
  expect(draw({spread: false}).innerHTML).not.toBe(previous.innerHTML);
});
