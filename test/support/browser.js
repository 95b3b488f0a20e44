import {afterAll, afterEach, beforeAll, expect} from "vitest";
import {launch} from "./chromium.js";
import {loadScripts, serve} from "./server.js";

export * from "./page.js";

const VIEWPORT = {width: 800, height: 700};

/**
 * Gives a test file a browser, and a server for a folder. Returns a function that opens a page: at `path`, or else
 * blank with `scripts` loaded, and with `webgl` only if it asks. An error on the console fails the test unless it is
 * `expected`, and so does a request for any other server.
 */
export function useBrowser(folder) {
  let server;
  const browsers = {};
  const [used, spare, faults] = [[], [], []];
  beforeAll(async () => void (server = await serve(folder)));
  afterAll(async () => {
    server?.close();
    for (const browser of Object.values(browsers)) await (await browser).close();
  });
  // A new tab takes longer than most tests, so tabs are emptied and used again. A failed test may have left a key down.
  afterEach(async ({task}) => {
    for (const tab of used.splice(0)) {
      tab.page.removeAllListeners("request");
      if (task.result.state === "fail" || tab.kind.includes("hasTouch")) await tab.page.close();
      else spare.push(await empty(tab));
    }
    expect(faults.splice(0)).toEqual([]);
  });

  async function empty(tab) {
    await tab.page.mouse.move(-10, -10);
    await loadScripts(tab.page, server.url, folder && []);
    return tab;
  }

  async function create(kind, webgl, options) {
    const page = await (await (browsers[webgl] ??= launch({webgl}))).newPage(options);
    const tab = {page, kind};
    page.setDefaultTimeout(90_000);
    page.on("pageerror", (error) => faults.push(error.stack ?? error));
    page.on("console", (message) => {
      const text = message.text();
      if ((message.type() === "error" || /^unfold:/.test(text)) && !tab.expected.test(text)) faults.push(text);
    });
    page.context().on("request", (request) => {
      const url = new URL(request.url());
      if (/^http/.test(url.protocol) && url.origin !== server.url) faults.push(`request for ${url}`);
    });
    return tab;
  }

  return async ({path, scripts, expected = /^$/, viewport = VIEWPORT, webgl = false, ...options} = {}) => {
    const kind = JSON.stringify({webgl, deviceScaleFactor: 1, ...options});
    const at = spare.findIndex((tab) => tab.kind === kind);
    const tab = at < 0 ? await create(kind, webgl, options) : spare.splice(at, 1)[0];
    const {page} = Object.assign(tab, {expected});
    used.push(tab);
    await page.setViewportSize(viewport);
    // An emptied tab has the usual scripts already.
    if (path) await page.goto(`${server.url}/${path}`);
    else if (scripts || at < 0) await loadScripts(page, server.url, scripts);
    return page;
  };
}
