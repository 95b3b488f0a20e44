// Draws the README's picture from two examples of the gallery. Run `npm run docs:build` first.
import {fileURLToPath} from "node:url";
import {launch} from "../../test/support/chromium.js";
import {serve} from "../../test/support/server.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const [browser, server] = await Promise.all([launch(), serve(path("../.vitepress/dist"))]);
const page = await browser.newPage({viewport: {width: 1440, height: 1400}, deviceScaleFactor: 1.5});
await page.goto(`${server.url}/gallery/plot.html`);
const content = ".vp-doc > div > :not([data-name=ratings], [data-name=zipcodes]) {display: none} .example {margin: 0}";
await page.addStyleTag({content});
for (const name of ["ratings", "zipcodes"]) await page.locator(`[data-name=${name}]:not([aria-busy])`).waitFor();
await page.locator(".vp-doc").screenshot({path: path("../public/before-after.png")});
await browser.close();
server.close();
