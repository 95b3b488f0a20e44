// Whether a mixed crowd keeps its legend's colours, and what that costs.
/* global Plot */
import {lab, mean, median, min, minIndex, randomLcg, range, rgb, shuffler, sum} from "d3";
import {PNG} from "pngjs";
import {layout} from "plot-unfold/core";
import {launch} from "../support/chromium.js";
import {dataset} from "../support/data.js";
import {loadScripts, serve} from "../support/server.js";
import {SQUARE as extent, points} from "../support/shapes.js";
import {table, time, whole} from "./report.js";

const [WIDTH, HEIGHT, SIDE] = [640, 400, 12];
const COLORS = ["#4269d0", "#efb118", "#ff725c", "#3ca951"];
const PALETTE = COLORS.map((color) => lab(color));

const percent = (share) => `${whole(100 * share)}%`;

/** The ink of a block of 2 by 2 pixels, and how far its colour is from each of the legend's. */
function readBlock(data, left, top) {
  const pixels = range(4).map((k) => 4 * ((top + (k >> 1)) * WIDTH + left + (k & 1)));
  const ink = sum(pixels, (at) => data[at + 3]);
  const seen = lab(rgb(...range(3).map((part) => sum(pixels, (at) => data[at + part] * data[at + 3]) / ink)));
  return {ink, gaps: PALETTE.map(({l, a, b}) => Math.hypot(l - seen.l, a - seen.a, b - seen.b))};
}

/** Means over the rows of the squares that hold 40 or more. */
function score(data, rows) {
  const squares = new Map();
  for (const [x, y, series] of rows) {
    const key = Math.floor(x / SIDE) * HEIGHT + Math.floor(y / SIDE);
    (squares.get(key) ?? squares.set(key, []).get(key)).push(series);
  }
  const scores = [...squares]
    .filter(([, series]) => series.length >= 40)
    .map(([key, series]) => {
      const [left, top] = [Math.floor(key / HEIGHT) * SIDE, (key % HEIGHT) * SIDE];
      const blocks = range(36)
        .map((k) => readBlock(data, left + 2 * (k % 6), top + 2 * Math.floor(k / 6)))
        .filter(({ink}) => ink);
      const shareOf = (test) => sum(blocks, ({ink, gaps}) => ink * test(gaps)) / sum(blocks, ({ink}) => ink);
      const errors = COLORS.map((_, k) =>
        Math.abs(shareOf((gaps) => minIndex(gaps) === k) - mean(series, (own) => +(own === k)))
      );
      return {rows: series.length, pure: shareOf((gaps) => min(gaps) < 12), wrong: sum(errors) / 2};
    });
  return ["pure", "wrong"].map((name) => sum(scores, (d) => d.rows * d[name]) / sum(scores, (d) => d.rows));
}

async function pictures() {
  const [chromium, server] = await Promise.all([launch({webgl: false}), serve()]);
  const row = table("Colours", ["dots", "ink in a legend's colour", "ink read as the wrong series"]);
  const flights = dataset("flights-200k.json").filter((d) => d.delay < 300);
  const rows = shuffler(randomLcg(0.1))(
    flights.map((d) => [30 + d.distance / 8.5, 310 - 0.9 * d.delay, Math.floor(d.time / 6) % 4])
  );
  try {
    const page = await chromium.newPage();
    page.setDefaultTimeout(300_000);
    await loadScripts(page, server.url);
    await page.evaluate((text) => void (window.rows = JSON.parse(text)), JSON.stringify(rows));
    for (const [name, mark, options] of [
      ["opacity 0.3", "dot", {r: 1, fillOpacity: 0.3}],
      ["opaque", "dot", {r: 1}],
      ["unfolded, `z: null`", "unfoldDot", {z: null}],
      ["unfolded", "unfoldDot", {}]
    ]) {
      await page.evaluate(
        ([mark, options, range]) => {
          const dots = Plot[mark](window.rows, {...options, fill: (d) => d[2]});
          const [x, y] = [{type: "identity"}, {type: "identity"}];
          document.body.replaceChildren(
            dots.plot({x, y, axis: null, height: 400, color: {type: "categorical", range}})
          );
        },
        [mark, options, COLORS]
      );
      const {data} = PNG.sync.read(await page.locator("body > svg").screenshot({omitBackground: true}));
      row(name, ...score(data, rows).map(percent));
    }
  } finally {
    await chromium.close();
    server.close();
  }
}

function cost() {
  const row = table("The cost of patches", ["series", "warm, ms", "added"]);
  const {x, y} = points("clustered", 1e6);
  const random = randomLcg(0.1);
  const counts = [1, 3, 500];
  const columns = counts.map((count) => (count > 1 ? x.map(() => Math.floor(count * random())) : null));
  const runs = range(7).map(() => columns.map((z) => time(() => layout(x, y, {extent, z}))));
  counts.forEach((count, k) =>
    row(
      whole(count),
      whole(median(runs, (run) => run[k])),
      k ? percent(median(runs, (run) => run[k] / run[0] - 1)) : ""
    )
  );
}

export async function colours() {
  await pictures();
  cost();
}
