/* global Plot, cloud, show, chart */
import {expect, test} from "vitest";
import {inkOnScreen, useBrowser} from "../support/browser.js";
import {SCRIPTS} from "../support/server.js";

const open = useBrowser();

test("under default-src 'self' the raster shows, and the layout says why it has no worker", async () => {
  const page = await open({path: "strict", expected: /Content Security Policy|main thread/i});
  for (const name of ["d3", "plot", "unfold"]) await page.addScriptTag({url: SCRIPTS[name]});
  const warned = page.waitForEvent("console", (message) => /main thread.*worker-src blob:/.test(message.text()));
  await page.evaluate(() => {
    const rows = Array.from({length: 8000}, (_, i) => [Math.sin(i) * (i % 97), Math.cos(i) * (i % 89)]);
    document.body.append(Plot.unfoldDot(rows, {worker: true}).plot({axis: null}));
  });
  await warned;
  await page.locator("svg:not([aria-busy]) canvas").waitFor();
  await page.waitForTimeout(500);
  expect(await inkOnScreen(page, {x: 0, y: 0, width: 640, height: 400})).toBeGreaterThan(20_000);
});

test("a finger scrolls the page past a chart that is zoomed out, and pans one that is zoomed in", async () => {
  const page = await open({hasTouch: true});
  await page.evaluate(() => {
    show({marks: [Plot.unfoldDot(cloud(200), {x: "x", y: "y", zoom: true})]});
    document.body.style.height = "3000px";
  });
  const session = await page.context().newCDPSession(page);
  const touch = async (...frames) => {
    for (const [k, points] of frames.entries())
      await session.send("Input.dispatchTouchEvent", {
        type: k ? "touchMove" : "touchStart",
        touchPoints: points.map(([x, y], id) => ({x, y, id}))
      });
    await session.send("Input.dispatchTouchEvent", {type: "touchEnd", touchPoints: []});
    await page.waitForFunction(() => !chart.hasAttribute("aria-busy"));
  };
  const swipe = () => touch(...[300, 280, 240, 200, 200, 200].map((y) => [[300, y]]));
  const ticks = () => page.locator("[aria-label='y-axis tick label']").innerHTML();
  await touch(
    ...[20, 40, 60, 80].map((by) => [
      [300 - by, 200],
      [300 + by, 200]
    ])
  );
  const zoomed = await ticks();
  await swipe();
  expect([(await ticks()) === zoomed, await page.evaluate(() => scrollY)]).toEqual([false, 0]);
  await page.locator("svg").press("0");
  await swipe();
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
});
