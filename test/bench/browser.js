import {max, median, min} from "d3";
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
    await inPage(stream);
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

/** Each second, a new chart of 200,000 rows takes the last one's place, with a thousand new rows for its oldest. */
export async function stream(page) {
  const row = table("A stream of 200,000 rows", ["over 15 updates", "median", "worst"]);
  const updates = await page.evaluate(async () => {
    const {Plot, cloud} = window;
    const all = cloud(220_000);
    const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({type: "longtask"});
    const inkOf = async (chart) => {
      const live = chart.querySelector("canvas");
      const shown = live ?? Object.assign(new Image(), {src: chart.querySelector("image").getAttribute("href")});
      await shown.decode?.();
      const context = new OffscreenCanvas(640, 400).getContext("2d", {willReadFrequently: true});
      context.drawImage(shown, 0, 0, 640, 400);
      return context.getImageData(0, 0, 640, 400).data.filter((alpha, at) => at % 4 === 3 && alpha > 25).length;
    };
    const [options, updates] = [{x: "x", y: "y", fill: "group"}, []];
    const frame = {height: 400, x: {domain: [-6, 16]}, y: {domain: [-5, 6]}};
    for (let k = 0, previous, finished; k <= 15; ++k) {
      const rows = all.slice(1000 * k, 200_000 + 1000 * k);
      const start = performance.now();
      const dots = Plot.unfoldDot(rows, {...options, worker: true, previous});
      previous = Plot.plot({...frame, marks: [dots]});
      document.body.replaceChildren(previous);
      const call = performance.now() - start;
      const update = {call};
      // A chart that is replaced before its layout is drawn sends no event.
      previous.addEventListener("unfold", () => (update.done = performance.now() - start));
      await wait(50);
      const first = await inkOf(previous);
      await (k ? wait(start + 1000 - performance.now()) : dots.settled().then(() => wait(100)));
      const later = tasks.splice(0).filter(({startTime}) => startTime > start + call);
      finished ??= await inkOf(previous);
      update.later = Math.max(0, ...later.map(({duration}) => duration));
      if (k) updates.push(Object.assign(update, {ink: first / finished}));
    }
    document.body.replaceChildren();
    return updates.map((update) => {
      const start = performance.now();
      Plot.plot({...frame, marks: [Plot.dot(all.slice(0, 200_000), {...options, render: () => null})]});
      return {...update, plain: performance.now() - start};
    });
  });
  const report = (name, read, worst = max) =>
    row(name, ...[median, worst].map((of) => (of(updates, read) ? whole(of(updates, read)) : "under 50")));
  report("The call to Plot, with its first picture, ms", ({call}) => call);
  report("Of that, what Plot takes to read the rows and draw none, ms", ({plain}) => plain);
  report("The longest task after it, ms", ({later}) => later);
  const drawn = updates.filter(({done}) => done).length;
  if (drawn) report("Until the new layout is drawn, ms", ({done}) => done);
  row("Layouts that were drawn before the next update", drawn, "");
  report("Inked pixels of each first picture, % of a finished chart's", ({ink}) => 100 * ink, min);
}
