import {mkdirSync, writeFileSync} from "node:fs";
import * as Plot from "@observablehq/plot";
import {median} from "d3";
import {JSDOM} from "jsdom";
import {datasetsIn, labelOf} from "./datasets.js";
import {BASELINE, buildBaseline} from "./baseline.js";
import {SCORE_COLUMNS, fixed, scoreCells, table, trial, whole} from "./report.js";

const OURS = ["auto", "paper"];

/** The checkout and the baseline take turns with the unit, so that a busy machine slows them alike. */
export async function speed() {
  const runners = {Delaunay: {}, auto: {}, [`auto, release ${BASELINE.name}`]: {core: buildBaseline()}, paper: {}};
  const row = table("Speed", ["rows", "method", "first call, ms", "in units", "warm, ms"]);
  for (const [n, runs, repeats] of [
    [3000, 15, 41],
    [20_000, 15, 21],
    [100_000, 9, 9],
    [1_000_000, 5, 3]
  ]) {
    const firsts = Object.keys(runners).map(() => []);
    for (let run = 0; run < runs; ++run)
      for (const [k, [name, more]] of Object.entries(runners).entries()) {
        const [method] = name.split(",");
        firsts[k].push(await trial({data: ["clustered", n], method, repeats: run || !k ? 0 : repeats, ...more}));
      }
    Object.keys(runners).forEach((name, k) => {
      const units = median(firsts[k], ({ms}, run) => ms / firsts[0][run].ms);
      if (k) row(whole(n), name, whole(median(firsts[k], ({ms}) => ms)), fixed(units, 2), whole(firsts[k][0].warm));
    });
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
