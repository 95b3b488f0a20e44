import {PNG} from "pngjs";
import {afterAll, afterEach, beforeAll, expect} from "vitest";
import {launch} from "./chromium.js";
import {loadScripts, serve} from "./server.js";

/**
 * Gives a test file a browser, with `webgl` if it asks, and a server for a `folder`. Returns a function that opens a page: at `path`, or else blank with
 * `scripts` loaded. An error on the console fails the test unless it is `expected`, and so does a request for any other server, which is stopped.
 */
export function useBrowser({folder, webgl = false} = {}) {
  let browser, server;
  const [pages, faults] = [[], []];
  beforeAll(async () => void ([browser, server] = await Promise.all([launch({webgl}), serve(folder)])));
  afterAll(async () => {
    server?.close();
    await browser?.close();
  });
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  return async ({path, scripts, expected = /^$/, ...options} = {}) => {
    const page = await browser.newPage({viewport: {width: 800, height: 700}, ...options});
    pages.push(page);
    page.setDefaultTimeout(90_000);
    page.on("pageerror", (error) => faults.push(error.stack ?? error));
    page.on(
      "console",
      (message) =>
        (message.type() === "error" || /^unfold:/.test(message.text())) &&
        !expected.test(message.text()) &&
        faults.push(message.text())
    );
    await page.route(
      (url) => /^http/.test(url.protocol) && url.origin !== server.url,
      (route) => (faults.push(`request for ${route.request().url()}`), route.abort())
    );
    await (path ? page.goto(`${server.url}/${path}`) : loadScripts(page, server.url, scripts));
    return page;
  };
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, {steps: 3});
  await page.mouse.up();
}

export async function centreOf(locator) {
  const {x, y, width, height} = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Each circle's row, and its centre and radius on screen. */
export function circlesOf(page, selector = "[aria-label=dot] circle") {
  return page.$$eval(selector, (nodes) =>
    nodes.map((node) => {
      const {a, e, f} = node.getScreenCTM();
      const [x, y, r] = ["cx", "cy", "r"].map((name) => +node.getAttribute(name));
      return {row: node.__data__, x: a * x + e, y: a * y + f, r: a * r};
    })
  );
}

/** The ink on screen in a box, in CSS px², for black dots on white. */
export async function inkOnScreen(page, clip) {
  const {data, width} = PNG.sync.read(await page.screenshot({clip}));
  let sum = 0;
  for (let at = 0; at < data.length; at += 4) sum += 1 - data[at] / 255;
  return sum * (clip.width / width) ** 2;
}

/** The text of the tip, once it has one. */
export async function tipText(page) {
  const tip = page.locator("[aria-label=tip] text");
  await tip.waitFor();
  return (await tip.textContent()).replace(/[\s\u200b]/g, "");
}
