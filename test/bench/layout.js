import {mkdirSync, writeFileSync} from "node:fs";
import * as Plot from "@observablehq/plot";
import {median} from "d3";
import {JSDOM} from "jsdom";
import {datasetsIn, labelOf} from "./datasets.js";
import {SCORE_COLUMNS, fixed, scoreCells, table, trial, whole} from "./report.js";

const OURS = ["auto", "paper"];

export async function speed() {
  const row = table("Speed", ["rows", "method", "first call, ms", "in units", "warm, ms"]);
  for (const [n, repeats] of [
    [3000, 41],
    [100_000, 9],
    [1_000_000, 3]
  ]) {
    // First calls vary most, so they are the median of five, taken in turns.
    const firsts = {Delaunay: [], auto: [], paper: []};
    for (let run = 0; run < 5; ++run)
      for (const method in firsts)
        firsts[method].push(
          await trial({data: ["clustered", n], method, repeats: run || method === "Delaunay" ? 0 : repeats})
        );
    const [unit, ...ours] = Object.values(firsts).map((runs) => ({ms: median(runs, ({ms}) => ms), warm: runs[0].warm}));
    ours.forEach(({ms, warm}, k) => row(whole(n), OURS[k], whole(ms), fixed(ms / unit.ms, 2), whole(warm)));
  }
  for (const method of OURS) row(whole(5e6), method, whole((await trial({data: ["clustered", 5e6], method})).ms));
}

export async function scaling() {
  const row = table("Scaling", ["shape", "method", "100,000 rows, ms", "1,000,000 rows, ms", "step", "bytes a row"]);
  for (const shape of ["clustered", "coincident", "collinear", "middle line", "one pixel"]) {
    for (const method of OURS) {
      const [less, more] = [await trial({data: [shape, 1e5], method}), await trial({data: [shape, 1e6], method})];
      row(shape, method, whole(less.ms), whole(more.ms), `${fixed(more.ms / less.ms, 1)}×`, whole(more.bytes / 1e6));
    }
  }
}

export async function rivals(folder) {
  const results = [];
  for (const data of datasetsIn(folder)) {
    let row;
    for (const method of [...OURS, "auto, fixed r", "forceCollide", "noverlap", "Hilbert", "DGrid"]) {
      const figures = await trial({data, method, score: true});
      row ??= table(`${labelOf(data)}, ${whole(figures?.rows)} rows`, ["method", ...SCORE_COLUMNS]);
      row(method, ...scoreCells(figures));
      if (figures && !OURS.includes(method)) results.push({dataset: labelOf(data), method, ...figures});
    }
  }
  writeChart(results);
}

function writeChart(results) {
  const at = {x: "ms", y: "knn", fx: "dataset"};
  const chart = Plot.plot({
    document: new JSDOM("").window.document,
    width: 900,
    height: 300,
    marginTop: 40,
    style: "background:white;color:black",
    x: {type: "log", label: "time (ms)", ticks: [10, 100, 1e3, 1e4], tickFormat: "~s", domain: [3, 1e5]},
    y: {label: "kNN preservation", domain: [0, 1], grid: true, insetTop: 14},
    fx: {label: null, domain: new Set(results.map((d) => d.dataset))},
    marks: [
      Plot.frame({strokeOpacity: 0.2}),
      Plot.dot(results, {
        ...at,
        r: 4,
        stroke: (d) => (/auto/.test(d.method) ? "#e8710a" : "#555555"),
        fill: (d) => (d.overlaps ? "white" : /auto/.test(d.method) ? "#e8710a" : "#555555")
      }),
      // Labels take turns above and below, since methods with like scores would hide each other's.
      [-10, 11].map((dy) =>
        Plot.text(results, {
          ...at,
          dy,
          filter: (d) => /force|DGrid/.test(d.method) === dy > 0,
          text: (d) => (/auto/.test(d.method) ? "unfold" : d.method)
        })
      )
    ]
  });
  chart.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  mkdirSync("out", {recursive: true});
  writeFileSync("out/benchmarks.svg", chart.outerHTML);
}
