import {gzipSync} from "node:zlib";
import {buildSync} from "esbuild";
import {fixed, table} from "./report.js";

const BUNDLES = {
  "`countOverlaps`": 'export {countOverlaps} from "plot-unfold/metrics"',
  "`polarPack`": 'export {polarPack} from "plot-unfold/core"',
  "`unfold`": 'export {unfold} from "plot-unfold"',
  "`unfold` and `unfoldLabel`": 'export {unfold, unfoldLabel} from "plot-unfold"',
  "`overlapFree`": 'export {overlapFree} from "plot-unfold"',
  "all of `plot-unfold`": 'export * from "plot-unfold"',
  "every export of every entry": `export {dotRenderer} from "plot-unfold/d3";${["", "/core", "/metrics", "/worker"].map((entry) => `export * from "plot-unfold${entry}"`).join(";")}`
};

export function size() {
  const row = table("Bundle size", ["import", "kB, minified and gzipped"]);
  for (const [name, contents] of Object.entries(BUNDLES)) {
    const external = ["d3", "d3-delaunay", "d3-random", "@observablehq/plot"];
    const options = {bundle: true, minify: true, splitting: true, outdir: "out", write: false, format: "esm", external};
    const files = buildSync({...options, stdin: {contents, resolveDir: process.cwd()}}).outputFiles;
    const sizeOf = (isWanted) => fixed(gzipSync(files.find(isWanted).contents, {level: 9}).length / 1000, 1);
    row(
      name,
      sizeOf(({path}) => /stdin/.test(path))
    );
    if (name.startsWith("every"))
      row(
        "the worker's script, loaded on first use",
        sizeOf(({path}) => /script/.test(path))
      );
  }
}
