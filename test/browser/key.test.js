/* global Plot, d3, show, chart, dots */
import {expect, test} from "vitest";
import {idle, inkOnScreen, useBrowser} from "../support/browser.js";

const open = useBrowser();

/** The rows in 100 px² of each block. The blocks are squares of 80 px, in a line. */
const COUNTS = [3, 10, 30, 100, 300];
const centreOfBlock = (rows) => [70 + 110 * COUNTS.indexOf(rows), 260];

async function draw(mark, options = {}) {
  const page = await open();
  await page.evaluate(
    ([mark, options, counts]) => {
      const random = d3.randomLcg(0.2);
      const rows = counts.flatMap((count, k) =>
        d3.range(64 * count).map(() => ({x: 30 + 110 * k + 80 * random(), y: 220 + 80 * random()}))
      );
      const all = {x: "x", y: "y", fill: "black", ...options};
      window.dots = mark === "dot" ? Plot.dot(rows, Plot.unfold(all)) : Plot.unfoldDot(rows, all);
      const [x, y] = [{domain: [0, 640]}, {domain: [400, 0]}];
      show({
        x,
        y,
        margin: 0,
        axis: null,
        marks: [dots, Plot.radiusLegend(dots, {frameAnchor: "top-left", width: 400})]
      });
    },
    [mark, options, COUNTS]
  );
  return page;
}

async function toneIn(page, clip) {
  return (await inkOnScreen(page, clip)) / (clip.width * clip.height);
}

const toneAround = (page, [x, y]) => toneIn(page, {x: x - 25, y: y - 25, width: 50, height: 50});

/** The tone of the swatch over a count, between two of them if it has none of its own. */
async function toneInKey(page, rows) {
  const swatches = await page.$$eval(".unfold-key g > g + text", (labels) =>
    labels.map((label) => {
      const outline = label.previousSibling.lastChild;
      outline.setAttribute("stroke", "none");
      return [parseInt(label.textContent), outline.getBoundingClientRect().toJSON()];
    })
  );
  const toneOf = ([, {x, y, width, height}]) =>
    toneIn(page, {x: Math.round(x), y: Math.round(y), width: Math.round(width), height: Math.round(height)});
  const [below, above] = [swatches.findLast(([own]) => own <= rows), swatches.find(([own]) => own >= rows)];
  const share = above && above !== below ? Math.log(rows / below[0]) / Math.log(above[0] / below[0]) : 0;
  return (await toneOf(below)) ** (1 - share) * (share ? (await toneOf(above)) ** share : 1);
}

const expectSameTone = (key, drawn) =>
  expect(Math.abs(Math.log(key / drawn)), `${key} for ${drawn}`).toBeLessThan(0.25);

test.each([
  ["dot", {}],
  ["unfoldDot", {}],
  ["unfoldDot", {contrast: 1}],
  ["unfoldDot", {fillOpacity: 0.5}]
])("in %s with %o, the key has the tones of blocks of known density", async (mark, options) => {
  const page = await draw(mark, options);
  for (const rows of COUNTS) expectSameTone(await toneInKey(page, rows), await toneAround(page, centreOfBlock(rows)));
});

test("a selection leaves the key as it is", async () => {
  const page = await draw("unfoldDot");
  await page.evaluate(() => dots.zoomTo({x: 320, y: 200, k: 1.2}));
  const before = await page.locator(".unfold-key").innerHTML();
  await page.evaluate(() => (dots.select((_, i) => i % 20 === 0), dots.settled()));
  expect(await page.locator(".unfold-key").innerHTML()).toBe(before);
});

test("the key follows a handle", async () => {
  const page = await draw("unfoldDot");
  const before = await toneInKey(page, 30);
  await page.getByRole("slider", {name: "crowded"}).press("End");
  await idle(page);
  expect(await toneInKey(page, 30)).toBeLessThan(0.8 * before);
  expectSameTone(await toneInKey(page, 30), await toneAround(page, centreOfBlock(30)));
});

test.each([true, "magnify"])(
  "with zoom: %s, the key and the pointer count the rows that are on screen",
  async (zoom) => {
    const page = await draw("unfoldDot", {zoom});
    const countAt = async (point) => {
      await page.mouse.move(...point);
      return parseInt(await page.getByText("at the pointer").textContent());
    };
    expect((await countAt(centreOfBlock(100))) / 100).toBeNear(1, 0.25);
    // The block of 100 goes to (320, 300), with four times its area.
    await page.evaluate(() => dots.zoomTo({x: 400, y: 210, k: 2}));
    await idle(page);
    expect((await countAt([320, 300])) / 25).toBeNear(1, 0.4);
    expectSameTone(await toneInKey(page, 25), await toneAround(page, [320, 300]));
    expect(await page.getByText("Lone dots").textContent()).toBe(`Lone dots: ${zoom === true ? 1.3 : 2.6} px`);
    await page.mouse.move(700, 500);
    expect(await page.getByText("at the pointer").count()).toBe(0);
  }
);

test("in facets, the pointer counts the rows of the facet that it is in", async () => {
  const page = await open();
  const centres = await page.evaluate(() => {
    const random = d3.randomLcg(0.2);
    const rows = d3.range(33_000).map((i) => ({x: random(), y: random(), facet: i % 11 ? "b" : "a"}));
    const dots = Plot.unfoldDot(rows, {x: "x", y: "y", fx: "facet"});
    document.body.append(Plot.radiusInput(show({width: 300, height: 150, marks: [dots]})));
    const {apply, bandwidth} = chart.scale("fx");
    return ["a", "b"].map((facet) => [apply(facet) + bandwidth / 2, 75]);
  });
  const counts = [];
  for (const centre of centres) {
    await page.mouse.move(...centre);
    counts.push(parseInt(await page.getByText("at the pointer").textContent()));
  }
  expect(Math.log10(counts[1] / counts[0])).toBeNear(1, 0.25);
});

test("exported or printed, it is the key alone", async () => {
  const page = await draw("unfoldDot");
  const inks = async () => [
    await inkOnScreen(page, {x: 4, y: 4, width: 390, height: 70}),
    await inkOnScreen(page, {x: 0, y: 86, width: 410, height: 100})
  ];
  const [key, controls] = await inks();
  expect(controls).toBeGreaterThan(300);
  await page.emulateMedia({media: "print"});
  const printed = await inks();
  await page.emulateMedia({media: "screen"});
  await page.evaluate(async () => {
    const blob = new Blob([new XMLSerializer().serializeToString(chart)], {type: "image/svg+xml"});
    const image = Object.assign(new Image(), {src: URL.createObjectURL(blob)});
    await image.decode();
    chart.replaceWith(image);
  });
  for (const [own, rest] of [printed, await inks()]) {
    expect(Math.abs(own / key - 1)).toBeLessThan(0.1);
    expect(rest).toEqual(0);
  }
});
