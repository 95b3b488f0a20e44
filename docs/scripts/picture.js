// Draws the README's picture. Run `npm run build` first.
/* global Plot, d3 */
import {fileURLToPath} from "node:url";
import {launch} from "../../test/support/chromium.js";
import {dataset} from "../../test/support/data.js";
import {loadScripts, serve} from "../../test/support/server.js";

const charts = [
  {
    rows: dataset("zipcodes.csv").map(({longitude: x, latitude: y}) => ({x, y})),
    plot: {projection: "albers-usa", height: 350},
    opacity: 0.3
  },
  {
    rows: dataset("flights-20k.json").map(({distance: x, delay: y}) => ({x, y})),
    plot: {x: {label: "Distance (miles)", ticks: 4}, y: {label: "Delay (minutes)", ticks: 5}, height: 300},
    opacity: 0.3
  }
];

const [browser, server] = await Promise.all([launch(), serve()]);
const page = await browser.newPage({viewport: {width: 1700, height: 720}});
await loadScripts(page, server.url);
await page.evaluate((text) => {
  const grid = d3.select("body").append("main");
  grid.attr("style", "display: grid; grid-template-columns: repeat(3, 560px); padding: 10px; font: 24px system-ui");
  for (const title of ["Plain", "Plain, with tuned opacity", "Unfolded, with no options"])
    grid.append("b").style("text-align", "center").text(title);
  const xy = {x: "x", y: "y", fill: "#14337d"};
  for (const {rows, plot, opacity} of JSON.parse(text))
    for (const options of [xy, {...xy, r: 1, fillOpacity: opacity}, Plot.unfold(xy)])
      grid.append(() => Plot.dot(rows, options).plot({width: 560, ...plot}));
}, JSON.stringify(charts));
await page.locator("main").screenshot({path: fileURLToPath(new URL("../public/before-after.png", import.meta.url))});
await browser.close();
server.close();
