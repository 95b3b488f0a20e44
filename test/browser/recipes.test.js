/* global L, cloud, d3, map, rows */
// The whole programs that the manual gives its readers to copy.
import {buildSync} from "esbuild";
import {PNG} from "pngjs";
import {expect, test} from "vitest";
import {drag, idle, inkOnScreen, useBrowser} from "../support/browser.js";
import {findOverlap} from "../support/geometry.js";
import {ROOT} from "../support/server.js";

const open = useBrowser();

async function run(contents, settings) {
  const options = {bundle: true, write: false, jsx: "automatic", define: {"process.env.NODE_ENV": '"development"'}};
  const [{text}] = buildSync({...options, stdin: {contents, loader: "jsx", resolveDir: ROOT}}).outputFiles;
  const page = await open({scripts: ["d3"], ...settings});
  await page.addScriptTag({content: text});
  return page;
}

test("the React component keeps its view and its box, and is drawn once for a resize", async () => {
  const page = await run(`
    import {StrictMode} from "react";
    import {flushSync} from "react-dom";
    import {createRoot} from "react-dom/client";
    import {Scatterplot} from "./docs/apps/Scatterplot.tsx";
    document.body.innerHTML = "<div style='width: 640px'></div>";
    const root = createRoot(document.body.firstChild);
    window.render = (props) =>
      flushSync(() => root.render(<StrictMode><Scatterplot markRef={(window.markRef ??= {current: null})} onSelect={(rows) => (window.told = rows.length)} {...props} /></StrictMode>));`);
  const unfaded = () => page.$$eval("circle", (all) => all.filter((c) => !c.style.opacity).map((c) => c.__data__));
  const ticks = () => page.locator("[aria-label='x-axis tick label'] text").allTextContents();

  await page.evaluate(() => window.render({rows: cloud(600), fill: "group"}));
  await page.locator("svg").waitFor();
  const whole = await ticks();
  await page.mouse.move(300, 200);
  await page.mouse.wheel(0, -600);
  await expect.poll(ticks).not.toEqual(whole);
  await idle(page);
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(500, 100);
  await page.mouse.move(300, 350);
  await page.mouse.up();
  const before = {ticks: await ticks(), rows: await unfaded()};
  expect(before.rows.length).toBeGreaterThan(20);
  expect(await page.evaluate(() => window.told)).toEqual(before.rows.length);

  await page.evaluate(() => ((window.rows = cloud(600)), window.render({rows, fill: "y", hits: [rows[0]]})));
  const widths = await page.evaluate(async () => {
    const [box, widths] = [document.querySelector("div"), []];
    const note = (node) => widths.push(node.getAttribute("width"));
    new MutationObserver((all) => all.forEach((d) => d.addedNodes.forEach(note))).observe(box.firstChild, {
      childList: true
    });
    // The clock is ours, so that a slow machine makes no pause in the resize.
    const [timers, {setTimeout, clearTimeout}] = [[], window];
    Object.assign(window, {setTimeout: (run) => timers.push(run), clearTimeout: (id) => delete timers[id - 1]});
    for (let width = 636; width >= 620; width -= 4) {
      box.style.width = `${width}px`;
      for (let k = 0; k < 2; ++k) await new Promise(requestAnimationFrame);
    }
    Object.assign(window, {setTimeout, clearTimeout});
    timers.forEach((run) => run());
    while (!widths.includes("620")) await new Promise(requestAnimationFrame);
    return widths;
  });
  expect(widths).toEqual(["620"]);
  await page.locator(".unfold-highlight").waitFor({state: "attached"});
  await idle(page);
  expect(await page.locator("svg").count()).toBe(1);
  expect({ticks: await ticks(), rows: await unfaded()}).toEqual({
    ...before,
    rows: [...new Set([0, ...before.rows])]
  });
  expect(await page.locator(".selection").count()).toBe(1);
  await page.keyboard.press("Escape");
  expect(await page.evaluate(() => window.told)).toBe(0);
  await page.evaluate(() => window.markRef.current.zoomTo(null));
  expect(await ticks()).toEqual(whole);
});

test("in Mosaic, dots from DuckDB are apart, and a brush fades those outside it", async () => {
  const page = await run(`
    import {AsyncDuckDB, VoidLogger} from "@duckdb/duckdb-wasm";
    import {coordinator, wasmConnector} from "@uwdata/vgplot";
    import {dashboard} from "./docs/apps/mosaic.js";
    const folder = location.origin + "/node_modules/@duckdb/duckdb-wasm/dist";
    const duckdb = new AsyncDuckDB(new VoidLogger(), new Worker(folder + "/duckdb-browser-base.worker.js"));
    duckdb.instantiate(folder + "/duckdb-base.wasm").then(async () => {
      coordinator().databaseConnector(wasmConnector({duckdb}));
      await coordinator().exec("CREATE TABLE t AS SELECT (i * 0.618034 % 1) ** 3 AS x, (i * 0.754878 % 1) ** 3 AS y FROM range(4000) r(i)");
      document.body.append(dashboard("t"));
    });`);
  const read = () =>
    page.$$eval("circle", (all) =>
      all.map((node) => ["cx", "cy", "r", "opacity"].map((name) => +(node.getAttribute(name) ?? 1)))
    );
  await expect.poll(async () => (await read()).length, {timeout: 60_000}).toBe(4000);
  const dots = await read();
  expect(findOverlap(...[0, 1, 2].map((k) => dots.map((dot) => dot[k])))).toBeNull();
  const inks = () => Promise.all([40, 400].map((x) => inkOnScreen(page, {x, y: 400, width: 100, height: 80})));
  const before = await inks();
  await drag(page, [42, 60], [300, 60]);
  await expect.poll(async () => (await read()).some((dot) => dot[3] < 1)).toBe(true);
  const after = await inks();
  expect(after[0] / before[0]).toBeGreaterThan(0.9);
  expect(after[1] / before[1]).toBeLessThan(0.3);
});

async function openMap(zoom) {
  const page = await run(`
    import L from "leaflet";
    import {addDots} from "./docs/apps/leaflet.js";
    Object.assign(window, {L, addDots});`);
  await page.addStyleTag({url: "/node_modules/leaflet/dist/leaflet.css"});
  await page.evaluate((zoom) => {
    const box = d3.select("body").append("div").attr("style", "width: 500px; height: 400px; background: white").node();
    window.map = L.map(box, {zoomControl: false, attributionControl: false}).setView([48, 11], zoom);
    const crowd = cloud(5000).map(({x, y}) => [150 + 50 * x, 200 + 30 * y]);
    const places = [[60, 30], ...crowd].map((point) => map.containerPointToLatLng(point));
    window.rows = places.map(({lat, lng}) => ({latitude: lat, longitude: lng}));
    window.addDots(map, rows, "black");
  }, zoom);
  return page;
}

test.each([5, 18])("on a Leaflet map at zoom %i, dots stay on their ground through a pan and a zoom", async (zoom) => {
  const page = await openMap(zoom);
  const inkAround = (x, y) => inkOnScreen(page, {x: x - 4, y: y - 4, width: 8, height: 8});
  const picture = async (x, y) => PNG.sync.read(await page.screenshot({clip: {x, y, width: 300, height: 200}})).data;
  const before = await picture(100, 100);
  expect(await inkAround(60, 30)).toBeGreaterThan(3.5);

  await page.evaluate(() => void map.panBy([37, -21], {animate: false}));
  const after = await picture(63, 121);
  const changed = before.filter((value, at) => Math.abs(value - after[at]) > 40).length;
  expect(changed / before.filter((value) => value < 128).length).toBeLessThan(0.02);
  expect(await inkAround(23, 51)).toBeGreaterThan(3.5);

  const {x, y} = await page.evaluate(() => {
    map.zoomOut(1, {animate: false});
    return map.latLngToContainerPoint([rows[0].latitude, rows[0].longitude]);
  });
  expect(await inkAround(x, y)).toBeGreaterThan(4.5);
  expect(await inkAround(23, 51)).toEqual(0);

  await page.evaluate(() => void map.panBy([2000, 0], {animate: false}));
  expect(await inkOnScreen(page, {x: 0, y: 0, width: 500, height: 400})).toBe(0);
});
