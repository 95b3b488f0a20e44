import {median} from "d3";
import {centreOf, idle} from "../support/page.js";
import {launch} from "../support/chromium.js";
import {loadScripts, serve} from "../support/server.js";
import {fixed, table, whole} from "./report.js";

export async function browser() {
  const [chromium, server] = await Promise.all([launch({webgl: false}), serve()]);
  const inPage = async (work) => {
    const page = await chromium.newPage({viewport: {width: 900, height: 400}});
    page.setDefaultTimeout(300_000);
    await loadScripts(page, server.url);
    return work(page).finally(() => page.close());
  };
  const row = table(`Chromium ${chromium.version()}, software rendering`, [
    "chart",
    "plain, ms",
    "unfolded, ms",
    "ratio"
  ]);
  const race = async (name, runs, time) => {
    const times = [[], []];
    for (let run = 0; run < runs; ++run) for (const k of [0, 1]) times[k].push(await inPage((page) => time(page, !!k)));
    const [plain, ours] = times.map((list) => median(list));
    row(name, whole(plain), whole(ours), fixed(ours / plain, 2));
  };
  try {
    for (const n of [300, 3000, 20_000])
      await race(`${whole(n)} rows, \`unfold\``, 7, (page, unfolds) => fewRows(page, n, unfolds));
    await race("200,000 flights, `unfoldDot`", 3, (page, unfolds) => flights(page, unfolds ? "unfoldDot" : "dot"));
    await inPage(million);
  } finally {
    server.close();
    await chromium.close();
  }
}

/** From the call to Plot until the next frame. */
function fewRows(page, n, unfolds) {
  return page.evaluate(
    async ([n, unfolds]) => {
      const {Plot, show, cloud} = window;
      const [rows, options] = [cloud(n), {x: "x", y: "y", fill: "group"}];
      const start = performance.now();
      show({marks: [Plot.dot(rows, unfolds ? Plot.unfold(options) : options)]});
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      return performance.now() - start;
    },
    [n, unfolds]
  );
}

/** From the call to Plot until a screenshot of the chart is in hand. */
async function flights(page, mark) {
  await page.evaluate(
    async () => void (window.rows = await window.d3.json("/node_modules/vega-datasets/data/flights-200k.json"))
  );
  const start = performance.now();
  await page.evaluate(async (mark) => {
    const chart = window.show({
      marks: [window.Plot[mark](window.rows, {x: "distance", y: "delay", fill: "steelblue"})]
    });
    await chart.querySelector("image")?.decode();
  }, mark);
  await page.screenshot();
  return performance.now() - start;
}

/** A reader's visit to a million dots: how long each step takes to its exact picture, and its longest task. */
async function million(page) {
  const row = table("A million dots", ["step", "until it is done, ms", "longest task, ms"]);
  const first = await page.evaluate(async () => {
    const {Plot, show, cloud} = window;
    const rows = cloud(1e6);
    const start = performance.now();
    const dots = Plot.unfoldDot(rows, {
      x: "x",
      y: "y",
      fill: "group",
      worker: true,
      zoom: true,
      brush: true,
      tip: true
    });
    show({width: 900, marginRight: 270, marks: [dots, Plot.radiusLegend(dots, {dx: 260})]});
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    window.tasks = [];
    new PerformanceObserver((list) => window.tasks.push(...list.getEntries())).observe({type: "longtask"});
    return performance.now() - start;
  });
  row("The first picture, of a sample", whole(first));
  const step = async (name, action) => {
    const start = performance.now();
    await action();
    await idle(page);
    const ms = performance.now() - start;
    await page.waitForTimeout(500);
    const longest = await page.evaluate(() => Math.max(...window.tasks.splice(0).map(({duration}) => duration)));
    row(name, whole(ms), longest > 0 ? whole(longest) : "under 50");
  };
  const {mouse} = page;
  await step("The layout, after that", () => {});
  await step("The first tip", () => mouse.move(300, 220));
  const [x, y] = await centreOf(page.locator("[role=slider][aria-label*=lone]"));
  await mouse.move(x, y);
  await mouse.down();
  await step("The first move of a legend's handle", () => mouse.move(x, y - 30));
  await step("Its release", () => mouse.up());
  await mouse.move(150, 150);
  await mouse.down();
  await step("A box around the middle of the crowd", () => mouse.move(330, 260).then(() => mouse.up()));
  await step("Clearing it", () => mouse.click(600, 30));
  await mouse.move(300, 200);
  await step("A turn of the wheel, and a new layout", () =>
    mouse.wheel(0, -200).then(() => page.waitForSelector("[aria-busy]"))
  );
}
