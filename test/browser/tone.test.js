/* global Plot, d3, show, chart */
import {expect, test} from "vitest";
import {inkOnScreen, inksOnScreen, useBrowser} from "../support/browser.js";

const open = useBrowser();

/** A Gaussian crowd at (200, 200) and a lone row at (500, 100), in pixels. */
async function draw(mark, options, pageOptions) {
  const page = await open(pageOptions);
  await page.evaluate(
    ([mark, options]) => {
      const normal = d3.randomNormal.source(d3.randomLcg(0.3))(200, 30);
      const rows = d3.range(20_000).map((i) => ({x: i ? normal() : 500, y: i ? normal() : 100, c: `#00000${i % 5}`}));
      const all = {x: "x", y: "y", ...options};
      const dots = mark === "dot" ? Plot.dot(rows, Plot.unfold(all)) : Plot.unfoldDot(rows, all);
      show({x: {type: "identity"}, y: {type: "identity"}, axis: null, marks: [dots]});
    },
    [mark, options]
  );
  return page;
}

const tonesAt = async (page, ...xs) =>
  (
    await inksOnScreen(
      page,
      xs.map((x) => ({x: x - 6, y: 188, width: 12, height: 24}))
    )
  ).map((ink) => ink / 288);

test.each([
  ...["dot", "unfoldDot"].flatMap((mark) => [
    [mark, {}, 1],
    [mark, {}, 2],
    [mark, {stroke: "c"}, 1],
    [mark, {fill: "c", stroke: "white"}, 1]
  ]),
  ["unfoldDot", {fill: "c"}, 1],
  ["unfoldDot", {symbol: "plus"}, 1]
])(
  "in %s with %o at a pixel ratio of %s, denser is darker, and a lone dot shows",
  async (mark, options, deviceScaleFactor) => {
    const page = await draw(mark, options, {deviceScaleFactor});
    const [core, body, rim] = await tonesAt(page, 200, 255, 280);
    expect(core).toBeGreaterThan(0.65);
    expect(body).toBeGreaterThan(0.42);
    expect(Math.min(core - body, body - rim)).toBeGreaterThan(0.08);
    expect(await inkOnScreen(page, {x: 490, y: 90, width: 20, height: 20})).toBeGreaterThan(4.5);
  }
);

test.each([
  ["dot", {}],
  ["unfoldDot", {renderer: "canvas"}],
  ["unfoldDot", {renderer: "webgl"}]
])(
  "in %s with %o, a full crowd of specks has its whole colour, and a translucent one no more than its own",
  async (mark, options) => {
    const webgl = options.renderer === "webgl";
    const tone = async (more) =>
      (await tonesAt(await draw(mark, {...options, fill: "black", contrast: 0.1, ...more}, {webgl}), 200))[0];
    expect(await tone({})).toBeGreaterThan(0.85);
    expect(await tone({fillOpacity: 0.5})).toBeLessThan(0.5 * 0.8);
  }
);

test("where a GPU draws the page, a crowd has its whole colour, and further charts don't make it paler", async () => {
  const page = await draw("dot", {fill: "black", contrast: 0.1}, {webgl: true});
  const [alone] = await tonesAt(page, 200);
  expect(alone).toBeGreaterThan(0.85);
  await page.evaluate(() => document.body.append(chart.cloneNode(true), chart.cloneNode(true)));
  expect(await tonesAt(page, 200)).toEqual([expect.closeTo(alone, 2)]);
});

test("an exported SVG has the same tones, and each speck keeps its circle and title", async () => {
  const page = await draw("dot", {fill: "c", title: "c"});
  expect(await page.evaluate(() => chart.querySelectorAll("circle > title").length)).toBe(20_000);
  const live = await tonesAt(page, 200, 255, 280);
  expect(live[0]).toBeGreaterThan(0.65);
  await page.evaluate(async () => {
    const image = Object.assign(new Image(), {
      src: URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(chart)], {type: "image/svg+xml"}))
    });
    await image.decode();
    chart.replaceWith(image);
  });
  expect(await tonesAt(page, 200, 255, 280)).toEqual(live.map((tone) => expect.closeTo(tone, 1)));
});

test("unfoldDot paints stroked dots as a raster", async () => {
  expect(await (await draw("unfoldDot", {stroke: "c"})).locator("circle").count()).toBe(0);
});

test("the legend's text fits at its least size", async () => {
  const page = await open();
  const boxes = await page.evaluate(() => {
    const dots = Plot.unfoldDot(window.cloud(300_000), {x: "x", y: "y"}).plot();
    const input = document.body.appendChild(Plot.radiusInput(dots, {width: 200, height: 120}));
    return Array.from(input.querySelectorAll("text"), (text) => text.getBoundingClientRect().toJSON());
  });
  expect(boxes.filter(({left, right, bottom}) => left < 0 || right > 200 || bottom > 120)).toEqual([]);
  const cross = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => cross(a, b)))).toEqual([]);
});
