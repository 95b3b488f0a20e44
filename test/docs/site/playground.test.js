import {readFileSync} from "node:fs";
import {autoType, csvParse} from "d3";
import {JSDOM} from "jsdom";
import {PNG} from "pngjs";
import * as Plot from "plot-unfold/plot";
import {expect, test} from "vitest";
import {useBrowser} from "../../support/browser.js";
import {findOverlap} from "../../support/geometry.js";

const open = useBrowser("docs/.vitepress/dist");

/** Opens the playground, and drops a file on it. From then on, any request fails the test. */
async function drop(contents) {
  const page = await open({path: "playground.html", viewport: {width: 1440, height: 1200}});
  await page.locator("input[type=file]").waitFor();
  await page.waitForLoadState("networkidle");
  page.requests = [];
  page.on(
    "request",
    (request) => /^http/.test(request.url()) && !/\/assets\//.test(request.url()) && page.requests.push(request.url())
  );
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([typeof contents === "number" ? new Uint8Array(contents) : contents], "mine.csv"));
    return transfer;
  }, contents);
  await page.dispatchEvent(".drop", "drop", {dataTransfer});
  return page;
}

async function save(page, kind) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", {name: `Save ${kind}`}).click()
  ]);
  return readFileSync(await download.path());
}

const HOSTILE = '<img src=x onerror="alert(1)">';
const FILE = [
  '=a;"b""</script>";red',
  ...Array.from({length: 40}, (_, i) => `1,5;${i % 2};${i % 3 ? "=1+1" : `"${HOSTILE.replaceAll('"', '""')}"`}`),
  "-3,25;2;@x",
  "oops;1;x"
].join("\n");

test("a file gives a chart, its metrics, its faults and three files, and labels stay text", async () => {
  const page = await drop(FILE);
  expect(await page.getByRole("status").textContent()).toBe("41 of 42 rows are drawn.");
  const text = await page.locator(".playground").textContent();
  for (const part of ["Row 42: “=a” has “oops”, which is not a number.", "Pairs that overlap: 0", HOSTILE])
    expect(text).toContain(part);
  expect(await page.locator(".playground img").count()).toBe(0);

  const csv = (await save(page, "CSV")).toString().slice(1);
  const rows = csvParse(csv, autoType);
  expect(rows.columns).toEqual(["'=a", 'b"</script>', "red", "dot_x", "dot_y", "dot_r"]);
  expect([rows[1].red, rows[40].red, rows[40]["'=a"], rows[41].dot_x]).toEqual(["'=1+1", "'@x", -3.25, null]);
  expect(findOverlap(...["dot_x", "dot_y", "dot_r"].map((name) => rows.slice(0, 41).map((d) => d[name])))).toBeNull();

  const svg = new JSDOM(await save(page, "SVG"), {contentType: "image/svg+xml"}).window.document;
  expect([
    svg.querySelectorAll("[aria-label=dot] circle").length,
    svg.documentElement.textContent.includes(HOSTILE)
  ]).toEqual([41, true]);
  expect(PNG.sync.read(await save(page, "PNG")).data.filter((value) => value < 200).length).toBeGreaterThan(3000);

  // The code, run on the saved CSV, draws the same rows.
  const code = await page.locator(".playground code").textContent();
  expect(code).not.toContain("</script>");
  const {document} = new JSDOM("").window;
  const run = new (async () => {}).constructor("d3", "Plot", "document", code.replace(/^import .*/gm, ""));
  await run({csv: () => rows}, {...Plot, plot: (options) => Plot.plot({...options, document})}, document);
  expect(document.querySelectorAll("[aria-label=dot] circle").length).toBe(41);
  expect(page.requests).toEqual([]);
});

test("an ambiguous file names the cause, and is drawn once the choice is made", async () => {
  const page = await drop("day,v,w\n01/02/2024,1,5\n03/04/2024,2,6");
  expect(await page.getByRole("alert").textContent()).toMatch("01/02/2024 could have its day or its month first");
  await page.getByLabel("Date order").selectOption("day first");
  await page.getByLabel("y", {exact: true}).selectOption("w");
  expect(await page.locator("[aria-label='y-axis label']").textContent()).toMatch("w");
  expect(await page.locator(".playground circle").count()).toBe(2);
});

test("a large file is laid out in a worker, and measured on request", async () => {
  const page = await drop(
    `a,b\n${Array.from({length: 60_000}, (_, i) => `${Math.sin(i)},${Math.sin(i * i)}`).join("\n")}`
  );
  await page.getByRole("button", {name: "Measure the layout"}).click();
  expect(await page.locator(".playground li").first().textContent()).toBe("Pairs that overlap: 0");
});

test("a file past the limit is refused", async () => {
  const page = await drop(50_000_001);
  expect(await page.getByRole("alert").textContent()).toBe("The file has 51 MB; the limit is 50 MB.");
});
