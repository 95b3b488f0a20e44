import {execFileSync, execSync} from "node:child_process";
import {cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {dirname, join} from "node:path";
import {buildSync} from "esbuild";
import {build, createServer, preview} from "vite";
import {afterAll, beforeAll, describe, expect, test} from "vitest";
import {launch} from "../support/chromium.js";
import {ROOT} from "../support/server.js";

const scratch = mkdtempSync(join(tmpdir(), "plot-unfold-"));
const shell = (command, cwd = ROOT) => execSync(command, {cwd, encoding: "utf8", stdio: "pipe"});
let tarball;

beforeAll(() => {
  // Packing in place would build again, under the feet of the other tests.
  const stage = join(scratch, "stage");
  for (const name of ["dist", "package.json", "README.md", "LICENSE"])
    cpSync(join(ROOT, name), join(stage, name), {recursive: true});
  shell("npm pkg delete scripts", stage);
  tarball = join(stage, JSON.parse(shell("npm pack --json", stage))[0].filename);
});
afterAll(() => rmSync(scratch, {recursive: true}));

/** A user's project, with the packed package and a version of Plot, or none. */
function install(name, plot) {
  const folder = join(scratch, name);
  cpSync(join(ROOT, "test/package/consumer"), folder, {recursive: true});
  mkdirSync(join(folder, "node_modules/plot-unfold"), {recursive: true});
  shell(`tar -xzf "${tarball}" --strip-components 1 -C node_modules/plot-unfold`, folder);
  for (const [to, from] of [
    ["d3", "d3"],
    ["d3-delaunay", "d3-delaunay"],
    ["d3-random", "d3-random"],
    ["@types", "@types"],
    ...(plot ? [["@observablehq/plot", plot]] : [])
  ]) {
    mkdirSync(dirname(join(folder, "node_modules", to)), {recursive: true});
    symlinkSync(join(ROOT, "node_modules", from), join(folder, "node_modules", to), "junction");
  }
  writeFileSync(join(folder, "package.json"), JSON.stringify({type: "module"}));
  return folder;
}

const node = (cwd, ...args) => execFileSync(process.execPath, args, {cwd, encoding: "utf8"});
const namesOf = (folder, entry, beside) =>
  JSON.parse(
    node(
      folder,
      "--input-type=module",
      "-e",
      `const host = ${beside ? `await import("${beside}")` : "{}"}; console.log(JSON.stringify(Object.keys(await import("${entry}")).filter((name) => !(name in host))))`
    )
  );

test("each entry exports what is promised and no more, and only two need Plot", () => {
  const [full, bare] = [install("full", "@observablehq/plot"), install("bare")];
  const plotNames = ["radiusInput", "radiusLegend", "samplePath", "unfold", "unfoldDot", "unfoldLabel"];
  expect(namesOf(full, "plot-unfold")).toEqual(["overlapFree", ...plotNames]);
  expect(namesOf(full, "plot-unfold/plot", "@observablehq/plot")).toEqual(plotNames);
  expect(namesOf(bare, "plot-unfold/d3", "d3")).toEqual(["dotRenderer", "overlapFree", "radiusInput"]);
  expect(namesOf(bare, "plot-unfold/core")).toEqual(["drawRadii", "layout", "polarPack", "settle", "transcribe"]);
  expect(namesOf(bare, "plot-unfold/worker")).toEqual(["layoutAsync"]);
  expect(namesOf(bare, "plot-unfold/metrics")).toEqual([
    "countOverlaps",
    "densityPreservation",
    "displacement",
    "evaluate",
    "knnPreservation",
    "overallSimilarity",
    "shapePreservation"
  ]);
  expect(
    node(
      bare,
      "--input-type=module",
      "-e",
      'import {layoutAsync} from "plot-unfold/worker"; console.log((await layoutAsync([4], [5])).y[0])'
    )
  ).toBe("5\n");
});

/** What strict TypeScript says of some files of a project. */
function compile(folder, ...args) {
  const flags = "--noEmit --strict --target es2022 --module nodenext --types d3".split(" ");
  try {
    return node(folder, join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, ...args);
  } catch (error) {
    return error.stdout;
  }
}

/** Plot's own declarations don't pass the first of these. */
const EXACT = ["--exactOptionalPropertyTypes", "--skipLibCheck"];

test.each(["@observablehq/plot", "plot-oldest"])("the types and the React component need no casts, with %s", (plot) => {
  const folder = install(`types-${plot.length}`, plot);
  cpSync(join(ROOT, "docs/apps/Scatterplot.tsx"), join(folder, "Scatterplot.tsx"));
  expect(compile(folder, "types.ts")).toBe("");
  expect(compile(folder, "--jsx", "react-jsx", ...EXACT, "types.ts", "Scatterplot.tsx")).toBe("");
});

test("the manual's examples compile", () => {
  const folder = install("manual", "@observablehq/plot");
  const pages = readdirSync(join(ROOT, "docs"), {recursive: true}).filter((name) => /^[^.].*\.md$/.test(name));
  const files = ["../README.md", ...pages].flatMap((page) =>
    Array.from(readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/```js\n([^]*?)```/g), ([, code], k) => {
      const file = `${page.replace(/\W+/g, "-").replace(/^-/, "")}-${k}.ts`;
      writeFileSync(join(folder, file), `${code}export {};`);
      return file;
    })
  );
  expect(files.length).toBeGreaterThan(15);
  // The examples are JavaScript, so their own parameters have no types.
  expect(compile(folder, "--noImplicitAny", "false", ...EXACT, "manual.d.ts", ...files)).toBe("");
});

test("publint and arethetypeswrong find nothing", () => {
  expect(shell(`npx publint run "${tarball}" --strict`)).toMatch("All good");
  expect(() => shell(`npx attw "${tarball}" --profile esm-only`)).not.toThrow();
});

describe("under Vite, with no set-up", () => {
  const servers = {
    development: async (config) => (await createServer(config)).listen(),
    production: async (config) => (await build(config), preview(config))
  };
  test.each(Object.keys(servers))("a chart is laid out in a worker, in %s", async (mode) => {
    const at = {host: "127.0.0.1", port: 0};
    const server = await servers[mode]({
      root: install(mode, "@observablehq/plot"),
      configFile: false,
      logLevel: "silent",
      server: at,
      preview: at
    });
    const browser = await launch({webgl: false});
    try {
      const page = await browser.newPage();
      const messages = [];
      page.on("console", (message) => /warning|error/.test(message.type()) && messages.push(message.text()));
      await Promise.all([
        page.waitForEvent("worker", {timeout: 90_000}),
        page.goto(server.resolvedUrls.local[0], {timeout: 90_000})
      ]);
      await expect.poll(() => page.locator("circle").count(), {timeout: 60_000}).toBe(300);
      expect(messages).toEqual([]);
    } finally {
      await Promise.all([browser.close(), server.close()]);
    }
  });
});

test("npm start writes the page of zip codes, and prints its figures", () => {
  const output = shell("npm start");
  expect(output).toMatch(/dots +41,768 drawn.*\noverlaps +0 pairs.*\nshift +\d.*\ntime +\d/);
  expect(readFileSync(/page +(.*)/.exec(output)[1], "utf8").match(/<circle/g).length).toBe(3 * 41_768);
});

test.each([
  {},
  {minify: true},
  {keepNames: true},
  {minify: true, keepNames: true},
  {target: "es2020"},
  {target: "es2017"}
])("the worker runs in a bundle made with %o", (settings) => {
  const contents = `import {layout} from "plot-unfold/core"; import {layoutAsync} from "plot-unfold/worker";
      const X = Array.from({length: 500}, (_, i) => i % 37), Y = X.map((x, i) => (x * i) % 23);
      console.warn = console.log;
      layoutAsync(X, Y).then(({x}) => console.log(x.join() === layout(X, Y).x.join()));`;
  const outfile = join(scratch, "bundle.mjs");
  buildSync({stdin: {contents, resolveDir: ROOT}, outfile, bundle: true, format: "esm", ...settings});
  expect(node(scratch, outfile)).toBe("true\n");
});

test("the worker's script is a chunk of its own, which only a user of the worker has", () => {
  const chunks = (name) =>
    buildSync({
      stdin: {contents: `export {${name}} from "plot-unfold"`, resolveDir: ROOT},
      outdir: scratch,
      bundle: true,
      splitting: true,
      write: false,
      format: "esm",
      external: ["d3", "@observablehq/plot"]
    }).outputFiles.map(({text}) => /^var script = /m.test(text));
  expect(chunks("unfoldDot").sort()).toEqual([false, true]);
  expect(chunks("unfold")[0]).toBe(false);
});
