import {readFileSync, readdirSync} from "node:fs";
import {join} from "node:path";
import {buildSync} from "esbuild";
import {expect, test} from "vitest";

const files = readdirSync("src", {recursive: true})
  .filter((name) => /(?<!\.d)\.ts$/.test(name))
  .map((name) => join("src", name));

const importsOf = (file) =>
  Array.from(readFileSync(file, "utf8").matchAll(/from "(\.[^"]+)\.js"/g), ([, path]) =>
    join(file, "..", `${path}.ts`)
  );

test("no files import each other in a circle, not even for types", () => {
  const done = new Set();
  const visit = (file, trail) => {
    expect(trail.includes(file) && [...trail, file].join(" → ")).toBe(false);
    if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  expect(done.size).toBeGreaterThan(50);
});

test("no two folders of the core import each other", () => {
  const folderOf = (file) => /core[\\/](\w+)[\\/]/.exec(file)?.[1];
  const uses = new Set(
    files.filter(folderOf).flatMap((file) =>
      importsOf(file)
        .filter(folderOf)
        .map((other) => `${folderOf(file)} ${folderOf(other)}`)
    )
  );
  const mutual = [...uses].map((pair) => pair.split(" ")).filter(([a, b]) => a < b && uses.has(`${b} ${a}`));
  expect(uses.size).toBeGreaterThan(10);
  expect(mutual).toEqual([]);
});

test("a stage imports only from those before it", () => {
  const order = ["constrain", "size", "seed", "separate", "assign"];
  const rankOf = (file) => order.indexOf(/core[\\/](\w+)[\\/]/.exec(file)?.[1]);
  const staged = files.filter((file) => rankOf(file) >= 0);
  expect(new Set(staged.map(rankOf)).size).toBe(order.length);
  expect(staged.filter((file) => importsOf(file).some((other) => rankOf(other) > rankOf(file)))).toEqual([]);
});

// An installed copy may find Plot in a folder above it, so this asks the source.
test.each(["d3", "core", "metrics", "worker"])("the %s entry imports nothing that loads Plot", (entry) => {
  const options = {bundle: true, write: false, metafile: true, format: "esm", packages: "external"};
  const {metafile} = buildSync({...options, entryPoints: [`src/${entry}/index.ts`], external: ["plot-unfold/*"]});
  const loadsPlot = ({imports}) => imports.some(({path}) => path === "@observablehq/plot");
  expect(Object.keys(metafile.inputs).filter((file) => loadsPlot(metafile.inputs[file]))).toEqual([]);
});

test("the folders of the plugin import one way", () => {
  const order = ["read", "chart", "draw", "state", "input", "dot"];
  const rankOf = (file) => order.indexOf(/plot[\\/](\w+)[\\/]/.exec(file)?.[1]);
  const ranked = files.filter((file) => rankOf(file) >= 0);
  expect(new Set(ranked.map(rankOf)).size).toBe(order.length);
  expect(ranked.filter((file) => importsOf(file).some((other) => rankOf(other) > rankOf(file)))).toEqual([]);
});

test("one file changes a chart's state", () => {
  const writers = files.filter((file) => /plot/.test(file) && /\.state = /.test(readFileSync(file, "utf8")));
  expect(writers).toEqual([join("src/plot/state/show.ts")]);
});

test("no two types share a name", () => {
  const declared = /^(?:export )?(?:type|interface|class) (\w+)/gm;
  const names = files.flatMap((file) => Array.from(readFileSync(file, "utf8").matchAll(declared), ([, name]) => name));
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name, k) => names.indexOf(name) < k)).toEqual([]);
});
