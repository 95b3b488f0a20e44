/* global dots */
import {cross as pairs} from "d3";
import {expect, test} from "vitest";
import {circlesOf, idle, useBrowser} from "../support/browser.js";

const open = useBrowser();

/** The arguments are code: the options that both marks share, those of each, and the chart's. */
async function draw({n = 120, both = "", dot = "", label = "", plot = "", mark = "unfoldDot"} = {}) {
  const page = await open();
  await page.evaluate(`{
    const rows = cloud(${n});
    const both = {x: "x", y: "y", ${both}};
    window.dots = Plot.${mark}(rows, {...both, ${dot}});
    show({${plot} marks: [dots, Plot.unfoldLabel(rows, {...both, text: (d) => "Row " + d.id, ${label}})]});
  }`);
  await idle(page);
  return page;
}

/**
 * The boxes of some text on screen. In Arial, a line's box is taller than its letters by a pixel at each end. Other
 * fonts add blank space to that, which is taken off too.
 */
function boxesOf(page, selector = "[aria-label=text] text") {
  return page.$$eval(selector, (nodes) =>
    nodes.map((node) => {
      const {left, top, right, bottom} = node.getBoundingClientRect();
      const {fontFamily, fontSize} = getComputedStyle(node);
      const context = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), {font: `${fontSize} ${fontFamily}`});
      const {fontBoundingBoxAscent, fontBoundingBoxDescent} = context.measureText("");
      const [ascent, descent] = [0.905, 0.212].map((ems) => Math.round(ems * parseFloat(fontSize)));
      const [above, below] = [fontBoundingBoxAscent - ascent, fontBoundingBoxDescent - descent];
      return {row: node.__data__, left, top: top + above + 1, right, bottom: bottom - below - 1};
    })
  );
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const gapTo = ({left, top, right, bottom}, {x, y}) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

async function expectClear(page, least) {
  const [boxes, circles] = [await boxesOf(page), await circlesOf(page)];
  const axes = await boxesOf(page, "[aria-label*=axis] text");
  expect(boxes.length).toBeGreaterThanOrEqual(least);
  expect(boxes.filter((box) => box.left < 0 || box.top < 0 || box.right > 640 || box.bottom > 400)).toEqual([]);
  expect(pairs(boxes, [...boxes, ...axes]).filter(([a, b]) => a !== b && overlap(a, b))).toEqual([]);
  expect(pairs(boxes, circles).filter(([box, dot]) => gapTo(box, dot) < dot.r - 0.5)).toEqual([]);
  return boxes;
}

test.each([
  ["a scatterplot", {}],
  ["facets", {both: "fx: 'group'"}],
  ["a swarm", {both: "y: 'group'"}],
  ["a projection", {both: "x: (d) => 12 * d.x, y: (d) => 18 * d.y", plot: "projection: 'equal-earth',"}],
  ["plain dots", {mark: "dot"}],
  ["bubbles", {dot: "r: (d) => d.id % 9 + 1"}],
  ["a worker's dots", {dot: "worker: true"}],
  ["large bold text", {label: "fontSize: 15, fontWeight: 'bold'"}],
  ["several lines and scripts", {label: "text: (d) => ['Москва', 'القاهرة', 'two\\nlines', 'WWW'][d.id % 4]"}]
])("labels keep clear of each other, the dots, the axes and the edge: %s", async (_, options) => {
  await expectClear(await draw(options), 25);
});

test("beside a raster, labels stand where they do beside circles", async () => {
  const boxes = await boxesOf(await draw({dot: "renderer: 'canvas'"}));
  expect(boxes.length).toBeGreaterThan(25);
  expect(boxes).toEqual(await boxesOf(await draw({dot: "renderer: 'svg'"})));
});

test("labels that were left out appear as the reader zooms in", async () => {
  const page = await draw({n: 400, dot: "zoom: true"});
  const before = new Set((await boxesOf(page)).map(({row}) => row));
  await page.evaluate(() => dots.zoomTo({x: 3, y: 0.5, k: 5}));
  await idle(page);
  expect((await expectClear(page, 20)).filter(({row}) => !before.has(row)).length).toBeGreaterThan(15);
});

test("during a gesture, labels go along with their dots", async () => {
  const page = await draw({n: 400, dot: "zoom: true, view: {x: 3, y: 0.5, k: 3}"});
  await page.waitForFunction(() => dots.view?.k === 3);
  await idle(page);
  const before = new Map((await boxesOf(page)).map((box) => [box.row, box]));
  await page.mouse.move(300, 200);
  await page.mouse.down();
  await page.mouse.move(320, 210, {steps: 3});
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const during = await boxesOf(page);
  expect(during.length).toBeGreaterThan(0.7 * before.size);
  expect(during.map(({row, left, top}) => [left - before.get(row).left, top - before.get(row).top])).toEqual(
    during.map(() => [expect.toBeNear(20, 0.5), expect.toBeNear(10, 0.5)])
  );
});

test("under a zoom, labels keep clear of a rule, and no warning is repeated", async () => {
  const page = await open({expected: /no room/});
  const warnings = [];
  const listen = (message) => warnings.push(message.text());
  page.on("console", listen);
  await page.evaluate(`{
    const rows = cloud(8);
    window.dots = Plot.unfoldDot(rows, {x: "x", y: "y"});
    const text = (d) => (d.id < 7 ? "Row " + d.id : "long ".repeat(40));
    show({marks: [dots, Plot.ruleY(rows, {y: "y"}), Plot.unfoldLabel(rows, {x: "x", y: "y", text})]});
    dots.zoomTo({x: 3, y: 0, k: 1.3}).then(() => dots.zoomTo(null)).then(() => dots.zoomTo({x: 3, y: 0, k: 1.4}));
  }`);
  page.off("console", listen);
  const rules = await page.$$eval("[aria-label=rule] line", (all) => all.map((line) => line.getBoundingClientRect().y));
  const boxes = await boxesOf(page);
  expect(boxes.length).toBeGreaterThan(1);
  expect(pairs(boxes, rules).filter(([box, y]) => box.top < y && y < box.bottom)).toEqual([]);
  expect(warnings.length).toBe(1);
});

test("labels have the same places on every screen", async () => {
  const places = [];
  for (const deviceScaleFactor of [1, 2]) {
    const page = await open({deviceScaleFactor});
    await page.evaluate(`{
      const rows = cloud(180);
      const label = Plot.unfoldLabel(rows.slice(0, 9), {y: "y", text: (d) => "Country " + d.id});
      show({width: 360, height: 300, marks: [Plot.unfoldDot(rows, {y: "y", r: 5}), label]});
    }`);
    places.push((await boxesOf(page)).flatMap(({left, bottom}) => [left, bottom]));
  }
  expect(places[0].length).toBe(18);
  expect(places[0].filter((at, k) => !(Math.abs(at - places[1][k]) < 1.5))).toEqual([]);
});

test("under animate, a label travels with its dot", async () => {
  const page = await open();
  const [start, end] = await page.evaluate(`(async () => {
    const rows = cloud(30);
    const draw = (y, options) => {
      window.dots = Plot.unfoldDot(rows, {x: "x", y, ...options});
      return show({marks: [dots, Plot.unfoldLabel(rows.slice(0, 1), {x: "x", y, text: "group"})]});
    };
    draw("id", {previous: draw("y"), animate: true});
    const read = () => ["circle", "[aria-label=text] text"].map((name) => chart.querySelector(name).getBoundingClientRect().y);
    return [read(), await dots.settled().then(read)];
  })()`);
  expect(Math.abs(end[0] - start[0])).toBeGreaterThan(20);
  expect(end[1] - start[1]).toBeNear(end[0] - start[0], 0.5);
});
