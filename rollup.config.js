import {readFileSync} from "node:fs";
import {fileURLToPath} from "node:url";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";
import {buildSync} from "esbuild";

const peers = ["@observablehq/plot", "d3"];
// D3 holds these parts, so a page with script tags has them already.
const parts = ["d3-delaunay", "d3-random"];
const external = [...peers, ...parts];
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** The code of src/worker/script.js: the worker's program, bundled on its own and exported as text. */
export function workerModule() {
  const options = {bundle: true, minify: true, write: false, format: "iife", target: "es2022"};
  const [{text}] = buildSync({...options, entryPoints: [path("src/worker/main.ts")]}).outputFiles;
  return `export const script = ${JSON.stringify(text)};`;
}

const SCRIPT = "plot-unfold/worker-script";

/** A plugin that puts that module in a bundle. */
const inlineScript = {
  name: "inline-script",
  resolveId: (source) => (source === SCRIPT ? SCRIPT : null),
  load: (id) => (id === SCRIPT ? workerModule() : null)
};

/** A plugin that writes it as an entry of the package. */
const emitScript = {
  name: "emit-script",
  generateBundle() {
    const files = {"script.js": workerModule(), "script.d.ts": readFileSync(path("src/worker/script.d.ts"), "utf8")};
    for (const [name, source] of Object.entries(files))
      this.emitFile({type: "asset", fileName: `worker/${name}`, source});
  }
};

// Rollup's own UMD wrapper reads the globals as the script loads. This one reads them as they are used,
// so that script tags work in any order, and a page with d3 alone needs no Plot.
const banner = `(function (factory) {
  const late = (name) => new Proxy({}, {get(_, key) {
    if (!globalThis[name]) throw new Error("plot-unfold needs the global " + name + "; load its script too");
    return globalThis[name][key];
  }});
  if (typeof define === "function" && define.amd) define(${JSON.stringify(peers)}, factory);
  else factory(late("Plot"), late("d3"));
})(function (Plot, d3) {`;

export default [
  {
    input: ["", "core/", "d3/", "metrics/", "plot/", "worker/"].map((folder) => `src/${folder}index.ts`),
    external: [...external, SCRIPT],
    treeshake: {moduleSideEffects: false},
    output: {dir: "dist", format: "es", preserveModules: true, preserveModulesRoot: "src"},
    plugins: [emitScript, typescript({declaration: true, outDir: "dist", rootDir: "src", noEmitOnError: true})]
  },
  {
    input: "src/umd.ts",
    external,
    output: {
      file: "dist/plot-unfold.umd.min.js",
      format: "iife",
      name: "names",
      globals: {"@observablehq/plot": "Plot", d3: "d3", ...Object.fromEntries(parts.map((name) => [name, "d3"]))},
      inlineDynamicImports: true,
      banner,
      footer: "return names;\n});"
    },
    plugins: [inlineScript, typescript({outDir: "dist", noCheck: true}), terser()]
  }
];
