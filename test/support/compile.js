// Vitest's own loader reaches every import through a getter, which makes the layout's loops several times slower. So
// the source is compiled beforehand, once for each version of Plot, and the tests import that.
import {mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync} from "node:fs";
import {dirname, join, relative, resolve} from "node:path";
import {transformSync} from "esbuild";
import {workerModule} from "../../rollup.config.js";
import {ROOT} from "./server.js";

const SOURCE = join(ROOT, "src");
export const COMPILED = join(ROOT, "out/compiled");
const PLOTS = {newest: "@observablehq/plot", oldest: "plot-oldest"};

function write(file, code) {
  for (const [version, plot] of Object.entries(PLOTS)) {
    const path = join(COMPILED, version, file);
    mkdirSync(dirname(path), {recursive: true});
    writeFileSync(path, code.replaceAll('from "@observablehq/plot"', `from "${plot}"`));
  }
}

export function setup() {
  rmSync(COMPILED, {recursive: true, force: true});
  const tsconfigRaw = readFileSync(join(ROOT, "tsconfig.json"), "utf8");
  for (const file of readdirSync(SOURCE, {recursive: true}).filter((name) => /(?<!\.d)\.ts$/.test(name))) {
    const sourcefile = join(SOURCE, file);
    const options = {loader: "ts", target: "es2022", sourcemap: "inline", sourcefile, tsconfigRaw};
    const {code} = transformSync(readFileSync(sourcefile, "utf8"), options);
    write(file.replace(/ts$/, "js"), code.replace("plot-unfold/worker-script", "./script.js"));
  }
  write("worker/script.js", workerModule());
}

/** A plugin that leads imports of the source to its compiled copy for the "newest" or the "oldest" Plot. */
export function useCompiled(version) {
  return {
    name: "compiled-source",
    enforce: "pre",
    config: () => ({
      test: {alias: {"@observablehq/plot": PLOTS[version]}, server: {deps: {external: [/out[\\/]compiled/]}}}
    }),
    resolveId(source, importer) {
      if (!importer || !source.startsWith(".")) return null;
      const file = relative(SOURCE, resolve(importer, "..", source));
      return file.startsWith("..") ? null : join(COMPILED, version, file);
    }
  };
}
