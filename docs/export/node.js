import {writeFile} from "node:fs/promises";
import {JSDOM} from "jsdom";
import * as Plot from "plot-unfold/plot";

/** Writes name.svg, name.png at 300 dpi, and name.pdf. `browser` is Playwright's `await chromium.launch()`. */
export async function save(rows, name, browser) {
  const {document, XMLSerializer} = new JSDOM("").window;
  const [width, height] = [640, 400];
  const chart = Plot.dot(rows, Plot.unfold({x: "x", y: "y", fill: "group"})).plot({document, width, height});
  const svg = new XMLSerializer().serializeToString(chart);
  await writeFile(`${name}.svg`, svg);

  const page = await browser.newPage({viewport: {width, height}, deviceScaleFactor: 300 / 96});
  await page.setContent(`<body style="margin: 0">${svg}`);
  await page.screenshot({path: `${name}.png`});
  await page.pdf({path: `${name}.pdf`, width, height, pageRanges: "1"});
  await page.close();
}
