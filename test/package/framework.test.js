import {execFileSync} from "node:child_process";
import {cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {dirname, join} from "node:path";
import {afterAll, beforeAll, expect, test} from "vitest";
import {drag, idle, useBrowser} from "../support/browser.js";
import {ROOT} from "../support/server.js";

const folder = mkdtempSync(join(tmpdir(), "plot-unfold-"));
const open = useBrowser(join(folder, "dist"));

const ROWS = "const data = Array.from({length: 6000}, (_, i) => ({a: (i * 0.618) % 1, b: (i * 0.7549) % 1}));";
const cells = (...codes) => codes.map((code) => `\`\`\`js\n${code}\n\`\`\``).join("\n\n");
const [, recipe] = /## In Observable Framework\n([^]*?)\n## /.exec(readFileSync(join(ROOT, "docs/apps.md"), "utf8"));

const FILES = {
  "package.json": '{"type": "module"}',
  "observablehq.config.js": 'export default {root: "src", globalStylesheets: []};',
  "src/index.md": [cells(ROWS), ...recipe.match(/```js[^]*?```/g), '<p id="count">${selection.length}</p>'].join(
    "\n\n"
  ),
  // Framework would fetch its own optional libraries. These pages use none, so it is told that they are empty.
  "offline.cjs": `const manifest = {version: "1.0.0", "dist-tags": {latest: "1.0.0"}, versions: {"1.0.0": {}}};
    const isCode = (url) => /(\\+esm|\\.(m?js|css))$/.test(url);
    globalThis.fetch = async (url) => new Response(isCode(url) ? "export default {};" : JSON.stringify(manifest));`
};

beforeAll(() => {
  const place = (name) => (mkdirSync(dirname(join(folder, name)), {recursive: true}), join(folder, name));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(place(name), text);
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), place(`node_modules/plot-unfold/${name}`), {recursive: true});
  for (const name of ["d3", "d3-delaunay", "d3-random", "@observablehq/plot"])
    symlinkSync(join(ROOT, "node_modules", name), place(`node_modules/${name}`), "junction");
  const program = join(ROOT, "node_modules/@observablehq/framework/dist/bin/observable.js");
  const env = {...process.env, OBSERVABLE_TELEMETRY_DISABLE: "true"};
  execFileSync(process.execPath, ["--require=./offline.cjs", program, "build"], {cwd: folder, env, stdio: "pipe"});
});
afterAll(() => rmSync(folder, {recursive: true}));

test("the manual's page for Framework lays out in a worker, and keeps its view and selection on a resize", async () => {
  const page = await open({path: "index.html", viewport: {width: 900, height: 700}});
  const settle = async () => (await page.locator("[data-renderer]").waitFor(), idle(page));
  const ticks = () => page.locator("[aria-label='y-axis tick label']").textContent();
  const count = async () => +(await page.locator("#count").textContent());
  await settle();
  const whole = await ticks();
  await page.mouse.move(400, 250);
  await page.mouse.wheel(0, -800);
  await expect.poll(ticks).not.toBe(whole);
  await settle();
  await drag(page, [300, 150], [500, 300]);
  await expect.poll(count).toBeGreaterThan(20);
  const before = [await ticks(), await count()];

  await Promise.all([page.waitForEvent("worker"), page.setViewportSize({width: 700, height: 700})]);
  await settle();
  expect([await ticks(), await count()]).toEqual(before);
  expect(await page.locator(".selection").count()).toBe(1);
});
