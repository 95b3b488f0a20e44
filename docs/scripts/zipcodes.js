// Unfolds the US zip codes, and writes a page that compares that with plain dots.
import {mkdirSync, writeFileSync, readFileSync} from "node:fs";
import {fileURLToPath} from "node:url";
import {autoType, csvParse} from "d3";
import {JSDOM} from "jsdom";
import {countOverlaps, evaluate} from "plot-unfold/metrics";
import * as Plot from "plot-unfold/plot";

const zips = csvParse(
  readFileSync(new URL("../../node_modules/vega-datasets/data/zipcodes.csv", import.meta.url), "utf8"),
  autoType
);
const {document} = new JSDOM("").window;

/** Draws the map. Returns it with its dots, read back from the SVG, and the time until Plot began to draw them. */
function draw(transform) {
  const start = performance.now();
  let ms;
  const render = (index, scales, values, dimensions, context, next) => {
    ms = performance.now() - start;
    return next(index, scales, values, dimensions, context);
  };
  const mark = Plot.dot(zips, transform({x: "longitude", y: "latitude", fill: "#14337d", render}));
  const chart = mark.plot({document, width: 900, height: 560, projection: "albers-usa"});
  const circles = [...chart.querySelectorAll("circle")];
  const [x, y, r] = ["cx", "cy", "r"].map((name) => circles.map((circle) => +circle.getAttribute(name)));
  return {html: chart.outerHTML, x, y, r, ms};
}

const before = draw((options) => options);
const faint = draw((options) => ({...options, r: 1, fillOpacity: 0.4}));
const after = draw(Plot.unfold);
const {overlaps, shift} = evaluate(before, after);
const plainOverlaps = countOverlaps(before);
const whole = (value) => Math.round(value).toLocaleString("en-US");

const page = new URL("../../out/zipcodes.html", import.meta.url);
mkdirSync(new URL(".", page), {recursive: true});
writeFileSync(
  page,
  `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>US zip codes, before and after plot-unfold</title>
<body style="font: 16px system-ui, sans-serif; margin: 24px">
<main style="display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 520px), 1fr)); gap: 24px">
<section><h2>Plot.dot</h2><p>${whole(before.x.length)} zip codes; ${whole(plainOverlaps)} pairs overlap.</p>${before.html}</section>
<section><h2>With opacity</h2><p>Dots of 1 px, at an opacity of 0.4.</p>${faint.html}</section>
<section><h2>With Plot.unfold</h2><p>${whole(overlaps)} pairs overlap; dots move ${shift.mean.toFixed(1)} px on average.</p>${after.html}</section>
</main>
<p>Data: GeoNames postal codes, CC BY 4.0.</p>
`
);

console.log(`page      ${fileURLToPath(page)}
dots      ${whole(after.x.length)} drawn of ${whole(zips.length)} rows; the projection leaves out the rest, as it does for plain dots
overlaps  ${whole(overlaps)} pairs, down from ${whole(plainOverlaps)}
shift     ${shift.mean.toFixed(2)} px on average, ${shift.p99.toFixed(1)} px at the 99th percentile, ${shift.max.toFixed(1)} px at most
time      ${whole(after.ms)} ms to scale and unfold`);
