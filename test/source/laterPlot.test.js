// Each test changes Plot's code so that one assumption of src/plot/adapter.ts fails. The chart must be right, or warn.
import {mkdirSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {buildSync} from "esbuild";
import {beforeAll, expect, test} from "vitest";
import {XY, cloud, document, expectApart, glyphs, places} from "../support/charts.js";
import {COMPILED} from "../support/compile.js";
import {takeWarnings} from "../support/geometry.js";

const PLOT = readFileSync("node_modules/@observablehq/plot/dist/plot.js", "utf8");
const FOLDER = join(COMPILED, "later");
const rows = cloud(600);
let ours, today;
let count = 0;

beforeAll(async () => {
  const options = {bundle: true, write: false, format: "esm", packages: "external"};
  [{text: ours}] = buildSync({...options, entryPoints: [join(COMPILED, "newest/plot/index.js")]}).outputFiles;
  mkdirSync(FOLDER, {recursive: true});
  today = await changed();
});

/** Plot with our names, after some of its code is replaced. */
async function changed(before = /^/, after = "") {
  expect(after === "" || PLOT.replace(before, after) !== PLOT, `${before} is in Plot's code`).toBe(true);
  const [plot, file] = ["plot", "unfold"].map((name) => join(FOLDER, `${name}${count}.js`));
  writeFileSync(plot, PLOT.replace(before, after));
  writeFileSync(file, ours.replaceAll('"@observablehq/plot"', `"./plot${count++}.js"`));
  return import(pathToFileURL(file));
}

const draw = (Plot, marks, options) => Plot.plot({document, ...options, marks: marks(Plot)});
const dots = (Plot, options, data = rows) => Plot.dot(data, Plot.unfold({...XY, ...options}));
const alone = (Plot) => [dots(Plot)];
const pair = (Plot) => [dots(Plot), dots(Plot, {}, cloud(300, 0.7))];
const overFacets = (Plot) => [dots(Plot, {fx: "group"}), dots(Plot, {}, cloud(50, 0.7))];
const ringed = (Plot) => [dots(Plot), Plot.dot(rows, Plot.pointer(Plot.unfold({...XY, r: 9})))];

function expectAsToday(Plot, marks, options) {
  const [now, later] = [today, Plot].map((each) => glyphs(draw(each, marks, options)));
  expect(now.length).toBeGreaterThan(0);
  expect(places(later)).toEqual(places(now));
}

function expectWarning(text) {
  expect(takeWarnings()).toEqual([expect.stringMatching(new RegExp(`^unfold: with this version of Plot, .*${text}`))]);
}

test("an initializer that a transform assigns is not run: the dots are right, and tips are warned of", async () => {
  const Plot = await changed(
    /if \(this\.transform != null\) (.*);/,
    "const {initializer: kept} = this; if (this.transform != null) $1; this.initializer = kept;"
  );
  expectAsToday(Plot, pair);
  expectWarning("tips point at the true places");
});

test("a transform gets no options: one mark is right, with a warning", async () => {
  const Plot = await changed("this.transform(data, facets, plotOptions)", "this.transform(data, facets)");
  expectAsToday(Plot, alone);
  expectWarning("marks may overlap each other");
});

test("there is no getMarkState: one mark is right, and two are warned of", async () => {
  const Plot = await changed(/getMarkState/g, "stateOfMark");
  expectAsToday(Plot, alone);
  expect(takeWarnings()).toEqual([]);
  expect(glyphs(draw(Plot, pair)).length).toBe(900);
  expectWarning("they may overlap");
});

test("an initializer can't make a mark faceted: the dots are right, and tips are warned of", async () => {
  expectAsToday(await changed("facetStateByMark.set(mark, true)", "0"), overFacets);
  expectWarning("a mark that is in every facet");
});

test("an index does not number its facet: the dots and their labels are right", async () => {
  const Plot = await changed("index.fi = f.i", "0");
  const marks = (each) => [dots(each, {fx: "group"}), each.unfoldLabel(rows.slice(0, 30), {...XY, fx: "group"})];
  expect(draw(Plot, marks).innerHTML).toBe(draw(today, marks).innerHTML);
});

test("the pointer does not show in the context: the dots are apart, with a warning", async () => {
  expectApart(glyphs(draw(await changed(/pointerSticky/g, "isPinned"), ringed)));
  expectWarning("follows the pointer");
});

test.each([
  ["unfold", (Plot) => [dots(Plot, {tip: true})]],
  ["unfoldDot", (Plot) => [Plot.unfoldDot(rows, {...XY, tip: true})]]
])("a tip does not show a channel's source: %s warns", async (_, marks) => {
  expectAsToday(await changed(/channel\.source\b/g, "channel.origin"), marks);
  expectWarning("tips may show pixels");
});

/** A chart with a tip, and a function that touches a row's dot. Without the first pointer, Plot would wait for a frame. */
function touchable(Plot) {
  const mark = Plot.unfoldDot(rows, {...XY, tip: true});
  const chart = draw(Plot, () => [Plot.dot([[0, 0]], Plot.pointer({maxRadius: 0})), mark]);
  const touch = (i) => {
    const circle = [...chart.querySelectorAll(".unfold-dots circle")].find((node) => node.__data__ === i);
    const [clientX, clientY] = ["cx", "cy"].map((name) => +circle.getAttribute(name));
    const event = new document.defaultView.MouseEvent("pointermove", {clientX, clientY});
    chart.dispatchEvent(Object.assign(event, {pointerType: "touch"}));
    return chart.value;
  };
  return {mark, chart, touch};
}

test.each([
  ["the pointer copies its rows", "let i; // currently focused index", "let i; index = Array.from(index);"],
  [
    "a tip's transform is not given the mark",
    "const t = tip(mark.data, tipOptions);",
    "$& t.transform = t.transform?.bind();"
  ],
  ["the context has no dispatchValue", /dispatchValue/g, "setValue"]
])("%s: the tip is for the right row", async (_, before, after) => {
  const {touch} = touchable(await changed(before, after));
  expect([7, 300].map(touch)).toEqual([rows[7], rows[300]]);
});

test("the pointer does not heed our events: a zoom leaves no tip behind", async () => {
  const {mark, chart, touch} = touchable(await changed('svg.addEventListener("pointerleave", pointerleave);', "0;"));
  const tips = () => chart.querySelectorAll("[aria-label=tip] text").length;
  touch(7);
  expect(tips()).toBe(1);
  await mark.zoomTo({x: 0, y: 0, k: 2});
  expect(tips()).toBe(0);
});

test("a mark's render is taken before the initializers: plain marks follow a zoom", async () => {
  const early = (code) =>
    code.startsWith("const")
      ? `${code} for (const m of marks) m.early = m.render;`
      : "(mark.early ?? mark.render).call(mark, ";
  const ruleOf = async (Plot) => {
    const mark = Plot.unfoldDot(rows, XY);
    const chart = draw(Plot, () => [mark, Plot.ruleY([0.1])]);
    await mark.zoomTo({x: 0, y: 0, k: 5});
    return chart.querySelector("[aria-label=rule]").outerHTML;
  };
  const Plot = await changed(/const marks = options\.marks.*|(?<=node = )mark\.render\(/g, early);
  expect(await ruleOf(Plot)).toBe(await ruleOf(today));
});

test("columns are copied: the dots are right, and pointers are warned of", async () => {
  const Plot = await changed("scale == null ? value : ", "scale == null ? Array.from(value) : ");
  expectAsToday(Plot, (each) => [dots(each, {tip: true})]);
  expectWarning("may miss dots that have moved");
});

test("a mark's fields have other names: it warns", async () => {
  draw(await changed(/(mark|this)\.stroke\b/g, "$1.outline"), (Plot) => [dots(Plot, {stroke: "red"})]);
  expectWarning("size of dots can't be read");
});

test("a mark has no project method: dots on a map are right, with a warning", async () => {
  const Plot = await changed(/(this\.|super\.|^ {2})project\(/gm, "$1toPixels(");
  expectAsToday(Plot, alone, {projection: "equirectangular"});
  expectWarning("lines on a map");
});

test("elements are not bound to their rows: a selection and the legend still reach the right dots", async () => {
  const unbound =
    'const drawn = g.node(); for (const node of drawn.querySelectorAll("*")) delete node.__data__; return drawn;';
  const Plot = await changed(
    /(class Dot extends[^]*?render\([^]*?)return (create\("svg:g"[^]*?)\.node\(\);/,
    `$1const g = $2; ${unbound}`
  );
  const [now, later] = [today, Plot].map((each) => {
    const mark = each.unfoldDot(rows, {...XY, reverse: true});
    const chart = draw(each, () => [mark]);
    const first = chart.innerHTML;
    mark.select(rows.slice(0, 20));
    each.radiusInput(chart, {document, hd: 5, ld: {density: 0, r: 0}});
    expect(chart.innerHTML).not.toBe(first);
    return chart;
  });
  expect(later.querySelector("circle").__data__).toBeUndefined();
  expect(later.innerHTML).toBe(now.innerHTML);
});

test("a scale does not say how it interpolates: the dots are right", async () => {
  expectAsToday(await changed("scale.type = type;", "scale.type = type; delete scale.interpolate;"), pair);
});

test("the axes have other labels: a zoom warns", async () => {
  const Plot = await changed(/\$\{(ariaLabel|k)\}( tick|-grid)/g, "${$1} ruler");
  const mark = Plot.unfoldDot(rows, XY);
  draw(Plot, () => [mark]);
  await mark.zoomTo({x: 0, y: 0, k: 2});
  expectWarning("axes don't follow a zoom");
});
