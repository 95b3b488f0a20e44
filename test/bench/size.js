import {gzipSync} from "node:zlib";
import {buildSync} from "esbuild";
import {fixed, table} from "./report.js";

const BUNDLES = {
  "`unfold`": 'export {unfold} from "plot-unfold"',
  "`overlapFree`": 'export {overlapFree} from "plot-unfold"',
  "all of `plot-unfold`": 'export * from "plot-unfold"',
  "every export of every entry": `export {dotRenderer} from "plot-unfold/d3";${["", "/core", "/metrics", "/worker"].map((entry) => `export * from "plot-unfold${entry}"`).join(";")}`
};

export function size() {
  const row = table("Bundle size", ["import", "kB, minified and gzipped"]);
  for (const [name, contents] of Object.entries(BUNDLES)) {
    const options = {bundle: true, minify: true, write: false, format: "esm", external: ["d3", "@observablehq/plot"]};
    const [file] = buildSync({...options, stdin: {contents, resolveDir: process.cwd()}}).outputFiles;
    row(name, fixed(gzipSync(file.contents, {level: 9}).length / 1000, 1));
  }
}
