/* global Plot, d3, chart, legend */
import {PNG} from "pngjs";
import {afterAll, beforeAll, describe, expect, test} from "vitest";
import {firefox, webkit} from "../support/engines.js";
import {SCRIPTS, serve} from "../support/server.js";

const ENGINES = {
  Firefox: firefox,
  "Firefox, resisting fingerprinting": () => firefox({"privacy.resistFingerprinting": true}),
  WebKit: webkit
};
const PATIENT = {timeout: 30_000};

describe.each(Object.keys(ENGINES))("%s", (name) => {
  let browser, server;
  beforeAll(async () => {
    server = await serve();
    browser = await ENGINES[name]();
  });
  afterAll(async () => {
    server?.close();
    await browser?.close();
  });

  /** Draws a Gaussian crowd at (200, 200) and a lone row at (500, 330), in pixels. */
  async function draw(mark, options) {
    await browser.goto(`${server.url}/blank`);
    for (const src of [SCRIPTS.d3, SCRIPTS.plot, SCRIPTS.unfold])
      await browser.evaluate(
        (src) =>
          new Promise((resolve) =>
            document.head.append(Object.assign(document.createElement("script"), {src, onload: () => resolve()}))
          ),
        src
      );
    await browser.evaluate(
      (mark, options) => {
        const normal = d3.randomNormal.source(d3.randomLcg(0.3))(200, 30);
        const rows = d3
          .range(12_000)
          .map((id) => ({id, x: id ? normal() : 500, y: id ? normal() : 330, c: `#00000${id % 3}`}));
        const all = {x: "x", y: "y", ...options};
        const dots = mark === "dot" ? Plot.dot(rows, Plot.unfold(all)) : Plot.unfoldDot(rows, all);
        window.warnings = [];
        console.warn = (message) => window.warnings.push(message);
        window.legend = Plot.radiusLegend(dots);
        window.chart = document.body.appendChild(
          Plot.plot({height: 400, x: {type: "identity"}, y: {type: "identity"}, axis: null, marks: [dots, legend]})
        );
      },
      mark,
      options
    );
    await rest();
  }

  const rest = () => expect.poll(() => browser.evaluate(() => chart.hasAttribute("aria-busy")), PATIENT).toBe(false);

  /** The inked share of a 16 px square about each of some points. */
  async function tones(...points) {
    const {data, width} = PNG.sync.read(await browser.screenshot());
    const scale = width / (await browser.evaluate(() => innerWidth));
    return points.map((point) => {
      const [left, top, side] = [point[0] - 8, point[1] - 8, 16].map((length) => Math.round(length * scale));
      let sum = 0;
      for (let k = 0; k < side * side; ++k)
        sum += 1 - data[4 * ((top + Math.floor(k / side)) * width + left + (k % side))] / 255;
      return sum / side ** 2;
    });
  }

  test.each([
    ["dot", {}],
    ["dot", {fill: "c"}],
    ["unfoldDot", {}],
    ["unfoldDot", {fill: "c"}]
  ])("%s with %o: denser is darker, a lone dot shows, and the rest is clear", async (mark, options) => {
    await draw(mark, options);
    await expect.poll(async () => (await tones([200, 200]))[0], PATIENT).toBeGreaterThan(0.62);
    const [core, body, lone, empty] = await tones([200, 200], [255, 200], [500, 330], [400, 330]);
    // A lone dot of 1.3 px has 5.3 px² of ink.
    expect(core - body).toBeGreaterThan(0.08);
    expect(body).toBeGreaterThan(0.38);
    expect(lone).toBeGreaterThan(4.5 / 256);
    expect(empty).toEqual(0);
  });

  test("when a zoom ends, the canvas stays until the image that replaces it has loaded", async () => {
    await draw("unfoldDot", {zoom: true});
    await browser.evaluate(() => {
      const image = chart.querySelector("image");
      let loaded = image.getAttribute("href");
      window.gaps = 0;
      chart.addEventListener("load", () => (loaded = image.getAttribute("href")), true);
      const check = () => (window.gaps += !chart.querySelector("canvas") && loaded !== image.getAttribute("href"));
      new MutationObserver(check).observe(chart, {subtree: true, childList: true, attributes: true});
      chart.dispatchEvent(new KeyboardEvent("keydown", {key: "+"}));
    });
    await rest();
    const canvases = /resisting/.test(name) ? 1 : 0;
    await expect.poll(() => browser.evaluate(() => chart.querySelectorAll("canvas").length), PATIENT).toBe(canvases);
    expect(await browser.evaluate(() => window.gaps)).toBe(0);
    // The core has moved away from the frame's centre, by half as much again.
    const [core, was] = await tones([140, 200], [250, 200]);
    expect(core).toBeGreaterThan(0.6);
    expect(was).toBeLessThan(0.45);
  });

  test("a worker lays out the dots, a tip finds them, and the legend resizes them", async () => {
    await draw("unfoldDot", {worker: true, tip: true});
    expect(await browser.evaluate(() => window.warnings)).toEqual([]);
    await browser.move(499, 329);
    await expect.poll(() => browser.evaluate(() => chart.value?.id), PATIENT).toBe(0);
    await browser.move(20, 390);
    const [before] = await tones([255, 200]);
    const [x, y] = await browser.evaluate(() => {
      const {x, y, width, height} = chart.querySelector("[aria-label='Size of crowded dots']").getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    });
    await browser.drag([x, y], [x + 40, y]);
    await expect.poll(async () => (await tones([255, 200]))[0], PATIENT).toBeLessThan(0.9 * before);
  });
});
