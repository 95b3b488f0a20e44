// One method on one dataset, in a process of its own, so that its first call is a true first call.
import {median} from "d3";
import {evaluate} from "plot-unfold/metrics";
import {load} from "./datasets.js";
import {methodsWith} from "./methods.js";
import {time} from "./report.js";

const {data, method, options, score, repeats, core = "plot-unfold/core"} = JSON.parse(process.argv[2]);
const METHODS = methodsWith(await import(core));
const points = load(data);
globalThis.gc();
const before = process.memoryUsage().rss;
let result;
process.send("started");
const ms = time(() => (result = METHODS[method](points, options)));
process.send("finished");
const figures = {rows: points.x.length, ms, bytes: process.resourceUsage().maxRSS * 1024 - before};
if (repeats) figures.warm = median(Array.from({length: repeats}, () => time(() => METHODS[method](points, options))));
if (score)
  Object.assign(figures, evaluate(points, result, {k: 20}), {r: result.r.length ? median(result.r) : result.r});
process.send(figures, () => process.exit());
