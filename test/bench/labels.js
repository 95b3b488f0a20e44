import {median} from "d3";
import {launch} from "../support/chromium.js";
import {loadScripts, serve} from "../support/server.js";
import {table, whole} from "./report.js";

const CASES = [
  {dots: 200, labels: 200, pages: 9},
  {dots: 3000, labels: 200, pages: 9},
  {dots: 1_000_000, labels: 10_000, pages: 5}
];

export async function labels() {
  const [chromium, server] = await Promise.all([launch({webgl: false}), serve()]);
  const row = table("Labels", ["dots", "labels", "shown", "first call, ms", "warm, ms"]);
  try {
    for (const {dots, labels, pages} of CASES) {
      const runs = [];
      while (runs.length < pages) {
        const page = await chromium.newPage();
        await loadScripts(page, server.url);
        runs.push(await page.evaluate(measure, {dots, labels}));
        await page.close();
      }
      const [first, warm] = ["first", "warm"].map((name) => whole(median(runs, (run) => run[name])));
      row(whole(dots), whole(labels), runs[0].shown, first, warm);
    }
  } finally {
    server.close();
    await chromium.close();
  }
}

/** What the labels add to a chart whose dots are warm: the first time that they are drawn, and later. */
function measure({dots, labels}) {
  const {Plot, cloud, d3} = window;
  const rows = cloud(dots);
  const named = rows.slice(0, labels);
  const xy = {x: "x", y: "y"};
  let chart;
  const time = (hasLabels) => {
    const start = performance.now();
    const names = hasLabels ? Plot.unfoldLabel(named, {...xy, text: (d) => `Row ${d.id}`}) : null;
    chart = Plot.plot({height: 400, marks: [Plot.unfoldDot(rows, xy), names]});
    return performance.now() - start;
  };
  d3.range(dots > 1e5 ? 1 : 5).forEach(() => time(false));
  const added = d3.range(dots > 1e5 ? 3 : 8).map(() => -time(false) + time(true));
  const shown = chart.querySelectorAll("[aria-label=text] text").length;
  return {first: added[0], warm: d3.median(added.slice(1)), shown};
}
