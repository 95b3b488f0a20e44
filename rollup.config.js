import {resolve} from "node:path";
import {fileURLToPath} from "node:url";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";
import {buildSync} from "esbuild";

const peers = ["@observablehq/plot", "d3"];
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Turns src/core/kernel.ts into one self-contained function, and exports what that returns. */
export function wrapKernel() {
  const entry = path("src/core/kernel.ts");
  return {
    name: "wrap-kernel",
    enforce: "pre",
    load(id) {
      if (resolve(id) !== entry) return null;
      const {text} = buildSync({entryPoints: [entry], bundle: true, write: false, format: "esm", target: "es2022"})
        .outputFiles[0];
      const [, body, names] = /^([^]*)^export \{([^}]*)\};\s*$/m.exec(text);
      return `export function kernel() {\n${body}return {${names}};\n}\nexport const {${names}} = /* @__PURE__ */ kernel();\n`;
    }
  };
}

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
    external: peers,
    output: {dir: "dist", format: "es", preserveModules: true, preserveModulesRoot: "src"},
    plugins: [wrapKernel(), typescript({declaration: true, outDir: "dist", rootDir: "src", noEmitOnError: true})]
  },
  {
    input: "src/umd.ts",
    external: peers,
    output: {
      file: "dist/plot-unfold.umd.min.js",
      format: "iife",
      name: "names",
      globals: {"@observablehq/plot": "Plot", d3: "d3"},
      banner,
      footer: "return names;\n});"
    },
    plugins: [wrapKernel(), typescript({outDir: "dist"}), terser()]
  }
];
