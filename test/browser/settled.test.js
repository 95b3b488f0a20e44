/* global Plot, cloud, show, chart, dots, workers */
// The promises of a mark, and the work behind them.
import {expect, test} from "vitest";
import {useBrowser} from "../support/browser.js";

const open = useBrowser();

/** A page whose workers are listed. With `fail`, each breaks once it has begun. */
async function withWorkers(fail, options) {
  const page = await open(options);
  await page.evaluate((fail) => {
    window.workers = [];
    window.Worker = class extends Worker {
      postMessage(job) {
        workers.push(this);
        if (fail) setTimeout(() => this.onmessage({data: {error: "out of memory"}}));
        else if (fail === false) super.postMessage(job);
      }
      terminate() {
        this.isStopped = true;
        super.terminate();
      }
    };
  }, fail);
  return page;
}

test.each([
  "dots.zoomTo({x: 0, y: 0, k: 3})",
  "dots.animateTo(0.5, 50)",
  "dots.highlight((d) => d.x > 0), dots.settled()"
])("after %s, an export has the picture that is on screen", async (call) => {
  const page = await open();
  await page.evaluate(() => void show({marks: [(window.dots = Plot.unfoldDot(cloud(6000), {x: "x", y: "y"}))]}));
  const read =
    "[chart.querySelector('image').outerHTML, !!chart.querySelector('canvas'), chart.getAttribute('aria-busy')]";
  const [before] = await page.evaluate(read);
  const [image, ...rest] = await page.evaluate(`(${call}).then(() => ${read})`);
  expect([image === before, /hidden/.test(image), ...rest]).toEqual([false, false, false, null]);
});

test.each([
  [{worker: true}, "settled()"],
  [{worker: true}, "animateTo(0)"],
  [{worker: true}, "zoomTo({x: 0, y: 0, k: 2})"],
  [{}, "zoomTo({x: 0, y: 0, k: 1.1})"]
])("with %o, %s rejects if the worker fails", async (options, call) => {
  const page = await withWorkers(true);
  await page.evaluate((options) => (window.options = options), options);
  const outcome = await page.evaluate(`(async () => {
    show({marks: [(window.dots = Plot.unfoldDot(cloud(20000), {x: "x", y: "y", ...options}))]});
    return [await dots.${call}.catch((error) => error.message), chart.hasAttribute("aria-busy")];
  })()`);
  expect(outcome).toEqual(["out of memory", false]);
});

test("a duration that is no number is an error, and not a wait without end", async () => {
  const page = await open();
  await page.evaluate(() => void show({marks: [(window.dots = Plot.unfoldDot(cloud(9), {x: "x", y: "y"}))]}));
  for (const call of ["animateTo(0, NaN)", "animateTo(0, Infinity)", "zoomTo(null, -1)"])
    await expect(page.evaluate(`dots.${call}`)).rejects.toThrow("invalid duration");
});

test("a chart that leaves the page stops the worker of its zoom, and starts it again on its return", async () => {
  const page = await withWorkers(null);
  await page.evaluate(() => {
    show({marks: [(window.dots = Plot.unfoldDot(cloud(20_000), {x: "x", y: "y"}))]});
    window.zoomed = dots.zoomTo({x: 0, y: 0, k: 1.1});
  });
  const stopped = () => page.evaluate(() => workers.map((worker) => !!worker.isStopped));
  await expect.poll(stopped).toEqual([false]);
  await page.evaluate(() => (chart.remove(), window.zoomed));
  expect(await stopped()).toEqual([true]);
  await page.evaluate(() => document.body.append(chart));
  await expect.poll(stopped).toEqual([true, false]);
});
