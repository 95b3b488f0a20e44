import {fork} from "node:child_process";
import {format} from "d3";

/** The most seconds that a method may take. */
export const LIMIT = Number(process.env.LIMIT ?? 30);

export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Runs trial.js. Resolves to its figures, or to null if the method passed the time limit. */
export function trial(spec, limit = LIMIT) {
  return new Promise((resolve, reject) => {
    const child = fork(new URL("trial.js", import.meta.url), [JSON.stringify(spec)], {execArgv: ["--expose-gc"]});
    let timer;
    child.on("message", (message) => {
      clearTimeout(timer);
      if (message === "started") timer = setTimeout(() => child.kill(), 1000 * limit);
      else if (message !== "finished") resolve(message);
    });
    child.on("exit", (code) => (code ? reject(new Error(`${spec.method} failed on ${spec.data}`)) : resolve(null)));
  });
}

export const whole = format(",.0f");
export const fixed = (value, digits) => value.toFixed(digits);

export function table(title, columns) {
  const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  row(columns);
  row(columns.map(() => "---"));
  return (...cells) => row(columns.map((_, k) => cells[k] ?? ""));
}

export const SCORE_COLUMNS = ["ms", "overlaps", "r", "mean shift", "worst shift", "kNN", "density"];

export function scoreCells(f) {
  if (!f) return [`over ${whole(1000 * LIMIT)}`];
  const shifts = [fixed(f.shift.mean, 1), whole(f.shift.max)];
  return [whole(f.ms), whole(f.overlaps), fixed(f.r, 2), ...shifts, fixed(f.knn, 3), fixed(f.density, 3)];
}
