// How well a picture shows where the rows are, beside small plain dots at their best opacity.
/* global Plot */
import {extent, greatest, mean, median, range, scaleLinear} from "d3";
import {PNG} from "pngjs";
import {launch} from "../support/chromium.js";
import {dataset} from "../support/data.js";
import {loadScripts, serve} from "../support/server.js";
import {fixed, table, whole} from "./report.js";

const [WIDTH, HEIGHT, SIDE] = [640, 400, 5];
const ACROSS = WIDTH / SIDE;
const OPACITIES = [0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1];

const CHARTS = {
  "Zip codes": [
    "zipcodes.csv",
    "longitude",
    "latitude",
    (d) => d.longitude > -125 && d.longitude < -66 && d.latitude > 24
  ],
  "Flights, few": ["flights-20k.json", "distance", "delay"],
  "Flights, many": ["flights-200k.json", "distance", "delay"],
  Films: ["movies.json", "IMDB Rating", "IMDB Votes", (d) => d["IMDB Rating"] && d["IMDB Votes"]]
};

const squareAt = (x, y) => Math.floor(y / SIDE) * ACROSS + Math.floor(x / SIDE);
const emptySquares = () => new Float64Array((ACROSS * HEIGHT) / SIDE);
const around = (square, reach) =>
  range(-reach, reach + 1).flatMap((down) => range(-reach, reach + 1).map((right) => square + down * ACROSS + right));

/** Returns a function that scores the tones of a picture's squares, for rows at some places. */
function scorer(places) {
  const rows = emptySquares();
  for (const [x, y] of places) ++rows[squareAt(x, y)];
  const all = range(rows.length);
  const isDouble = (a, b) => Math.abs(Math.log2(rows[a] / rows[b]) - 1) < 0.3;
  const pairs = all.flatMap((a) => (rows[a] < 8 ? [] : around(a, 5).flatMap((b) => (isDouble(a, b) ? [[a, b]] : []))));
  const lone = all.filter((a) => rows[a] === 1 && around(a, 3).every((b) => b === a || !rows[b]));
  return (tones) => ({
    step: median(pairs, ([a, b]) => tones[a] - tones[b]),
    reversed: mean(pairs, ([a, b]) => tones[a] < tones[b]),
    lone: median(lone, (a) => 9 * SIDE ** 2 * mean(around(a, 1), (b) => tones[b]))
  });
}

/** The tone of each square, for plain dots of an opacity, or with none for unfolded ones. */
async function photograph(page, fillOpacity) {
  await page.evaluate((fillOpacity) => {
    const {places} = window;
    const mark = fillOpacity ? Plot.dot(places, {r: 1, fill: "black", fillOpacity}) : Plot.unfoldDot(places);
    document.body.replaceChildren(mark.plot({x: {type: "identity"}, y: {type: "identity"}, axis: null, height: 400}));
  }, fillOpacity);
  const {data} = PNG.sync.read(await page.locator("body > svg").screenshot({omitBackground: true}));
  const tones = emptySquares();
  for (let at = 0; at < WIDTH * HEIGHT; ++at)
    tones[squareAt(at % WIDTH, at / WIDTH)] += data[4 * at + 3] / 255 / SIDE ** 2;
  return tones;
}

export async function opacity() {
  const [chromium, server] = await Promise.all([launch({webgl: false}), serve()]);
  const columns = ["chart", "rows", "dots", "step", "reversed", "a lone row's ink, px²"];
  const row = table("Beside tuned opacity", columns);
  try {
    const page = await chromium.newPage();
    page.setDefaultTimeout(300_000);
    await loadScripts(page, server.url);
    for (const [name, [file, x, y, isKept = () => true]] of Object.entries(CHARTS)) {
      const rows = dataset(file).filter(isKept);
      const scaleOf = (field, ends) =>
        scaleLinear(
          extent(rows, (d) => d[field]),
          ends
        );
      const [across, down] = [scaleOf(x, [30, WIDTH - 30]), scaleOf(y, [HEIGHT - 30, 30])];
      const places = rows.map((d) => [across(d[x]), down(d[y])]);
      await page.evaluate((text) => void (window.places = JSON.parse(text)), JSON.stringify(places));
      const score = scorer(places);
      const plain = [];
      for (const each of OPACITIES) plain.push({dots: `opacity ${each}`, ...score(await photograph(page, each))});
      const ours = {dots: "unfolded", ...score(await photograph(page))};
      for (const {dots, step, reversed, lone} of [greatest(plain, (d) => d.step), ours])
        row(name, whole(rows.length), dots, fixed(step, 2), `${whole(100 * reversed)}%`, lone && fixed(lone, 1));
    }
  } finally {
    await chromium.close();
    server.close();
  }
}
