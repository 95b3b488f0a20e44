import {readFileSync} from "node:fs";
import {autoType, csvParse, extent, lab, range} from "d3";
import {JSDOM} from "jsdom";
import {PNG} from "pngjs";
import {expect, test} from "vitest";
import {centreOf, idle, useBrowser} from "../../support/browser.js";
import {findOverlap} from "../../support/geometry.js";
import {SCRIPTS} from "../../support/server.js";

const open = useBrowser("docs/.vitepress/dist");

/** Opens the playground, and drops a file on it. From then on, any request fails the test. */
async function drop(contents, width = 1440) {
  const page = await open({path: "playground.html", viewport: {width, height: 1200}});
  await page.locator("input[type=file]").waitFor();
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
  await idle(page);
  return page;
}

async function pick(page, text) {
  await page.setInputFiles("input[type=file]", {name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(text)});
  await idle(page);
}

async function save(page, kind) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", {name: `Save ${kind}`}).click()
  ]);
  return readFileSync(await download.path());
}

async function choose(page, menus) {
  for (const [label, item] of Object.entries(menus)) await page.getByLabel(label, {exact: true}).selectOption(item);
  await idle(page);
}

const CHART = "svg:has(> [aria-label=dot])";

async function zoomIn(page) {
  await page.locator(CHART).scrollIntoViewIfNeeded();
  await page.mouse.move(...(await centreOf(page.locator(CHART))));
  await page.mouse.wheel(0, -600);
  await expect.poll(() => page.locator(".playground code").textContent()).toContain("view: ");
  await idle(page);
}

/** Runs the page's code in an empty page, beside the CSV that it saves. */
async function runOffered(page) {
  const [body, code] = [await save(page, "CSV"), await page.locator(".playground code").textContent()];
  const other = await open({scripts: []});
  for (const name of ["d3", "plot", "unfold"]) await other.addScriptTag({path: `.${SCRIPTS[name]}`});
  await other.route("**/layout.csv", (route) => route.fulfill({body}), {times: 1});
  await other.evaluate(`(async () => {${code.replace(/^import .*/gm, "")} await dots.settled();})()`);
  return other;
}

/** A chart's size, its words and their places, and its dots to a hundredth of a pixel. */
function describeChart(page) {
  return page.locator(CHART).evaluate((svg) => ({
    size: svg.getAttribute("viewBox"),
    colors: Array.from(svg.parentNode.querySelectorAll("figure span"), (node) => node.textContent),
    words: Array.from(svg.querySelectorAll("[aria-label*=axis] text"), (node) => node.outerHTML),
    dots: Array.from(svg.querySelectorAll("[aria-label=dot] circle"), (node) =>
      [...[node.cx, node.cy, node.r].map(({baseVal}) => baseVal.value.toFixed(2)), node.getAttribute("fill")].join()
    )
  }));
}

/** The texts that leave their picture or touch another, and whether the legend is under every dot. This runs in a page. */
function findClashes(root) {
  const boxOf = (node) => node.getBoundingClientRect();
  const texts = [...root.querySelectorAll("text")].filter(
    (node) => !node.closest(".unfold-controls, [aria-label=tip]")
  );
  // A text's box has space above and below its letters.
  const boxes = texts.map(boxOf).map(({left, right, top, bottom}) => ({left, right, top: top + 2, bottom: bottom - 2}));
  const touch = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const isIn = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
  const legendTop = boxOf(root.querySelector(".unfold-key")).top;
  return {
    clashes: texts
      .filter(
        (node, k) =>
          !isIn(boxes[k], boxOf(root.closest("svg") ?? node.ownerSVGElement)) ||
          boxes.some((box) => touch(box, boxes[k]))
      )
      .map((node) => node.textContent),
    isLegendClear: [...root.querySelectorAll("[aria-label=dot] circle")].every(
      (node) => boxOf(node).bottom < legendTop
    ),
    letters: root.textContent.replace(/\s/g, "")
  };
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
  expect(rows.columns).toEqual([
    "'=a",
    'b"</script>',
    "red",
    "plot_x",
    "plot_y",
    "plot_color",
    "dot_x",
    "dot_y",
    "dot_r",
    "no_dot",
    "unread"
  ]);
  expect([rows[1].red, rows[40].red, rows[40]["'=a"], rows[40].plot_x, rows[41].dot_x]).toEqual([
    "'=1+1",
    "'@x",
    "-3,25",
    -3.25,
    null
  ]);
  expect(findOverlap(...["dot_x", "dot_y", "dot_r"].map((name) => rows.slice(0, 41).map((d) => d[name])))).toBeNull();

  const svg = new JSDOM(await save(page, "SVG"), {contentType: "image/svg+xml"}).window.document;
  expect([
    svg.querySelectorAll("[aria-label=dot] circle").length,
    svg.documentElement.textContent.includes(HOSTILE)
  ]).toEqual([41, true]);
  expect(PNG.sync.read(await save(page, "PNG")).data.filter((value) => value < 200).length).toBeGreaterThan(3000);

  expect(await page.locator(".playground code").textContent()).not.toContain("</script>");
  const shown = await describeChart(page);
  expect(shown.colors).toEqual([HOSTILE, "=1+1", "@x"]);
  expect(await describeChart(await runOffered(page))).toEqual(shown);
  expect(page.requests).toEqual([]);
});

test("the code draws the same chart from the saved CSV, with its zoom and its dot sizes", async () => {
  const rows = range(90).map((i) => [`${1 + (i % 28)}.3.2024`, i ? 211 * i : "NA", ["007", "true", ""][i % 3]]);
  const page = await drop(["day,price,code", ",$,", ...rows].join("\n"));
  await choose(page, {Colour: "code"});
  const whole = await describeChart(page);
  expect([whole.dots.length, whole.colors]).toEqual([89, ["(empty)", "007", "true"]]);
  await page.locator(".playground [role=slider]").first().press("PageDown");
  const resized = await describeChart(page);
  expect(resized.dots).not.toEqual(whole.dots);
  await zoomIn(page);
  const shown = await describeChart(page);
  expect(shown.words).not.toEqual(whole.words);
  const saved = csvParse((await save(page, "CSV")).toString(), (d) => (d.no_dot ? null : [d.dot_x, d.dot_y, d.dot_r]));
  expect(saved.map((dot) => dot.map((length) => (+length).toFixed(2)).join())).toEqual(
    resized.dots.map((dot) => dot.replace(/,#.*/, ""))
  );
  expect(await describeChart(await runOffered(page))).toEqual(shown);
});

test.each([1440, 390])("long labels are whole and apart, on a screen of %i px and in the picture", async (width) => {
  const question = "How far do you agree with the following statement about your work in the last twelve months";
  const answers = ["Strongly disagree with the statement as it was put to me", "W".repeat(70), "No"];
  const rows = range(123).map((i) => [1e9 * i, 1e-19 * (i % 17), answers[i % 3], `State number ${i % 41}`]);
  const page = await drop([`revenue,tiny,${question},state`, ...rows].join("\n"), width);
  const viewer = await open({scripts: []});
  for (const [x, y, Colour] of [
    ["revenue", question, "revenue"],
    ["state", "revenue", question],
    [question, "tiny", "none"]
  ]) {
    await choose(page, {x, y, Colour});
    await viewer.setContent((await save(page, "SVG")).toString());
    for (const root of [page.locator(".playground .chart"), viewer.locator("body > svg")]) {
      const {letters, ...found} = await root.evaluate(findClashes);
      expect(found).toEqual({clashes: [], isLegendClear: true});
      for (const text of [question, ...answers, "Each dot is one row"])
        expect(letters).toContain(text.replaceAll(" ", ""));
    }
  }
});

test("a zoom, a colour and the file's settings each outlast a change of the others", async () => {
  const page = await drop("a;b;kind\n1;1;p\n2;4;q\n3;9;p");
  const ticks = async () => (await describeChart(page)).words;
  const whole = await ticks();
  await zoomIn(page);
  const zoomed = await ticks();
  await choose(page, {Colour: "none", "Decimal mark": "comma"});
  expect([await page.getByLabel("Colour").inputValue(), await ticks()]).toEqual(["none", zoomed]);

  await page.getByRole("button", {name: "Reset zoom"}).click();
  await expect.poll(ticks).toEqual(whole);
  expect(await page.locator(".playground code").textContent()).not.toContain("view: ");

  await pick(page, "a;b;kind\n1;1;p\n2;4;q");
  expect([
    await page.getByRole("status").textContent(),
    await page.getByLabel("Decimal mark").inputValue(),
    // Only an empty picker tells of the same file chosen again.
    await page.locator("input[type=file]").inputValue()
  ]).toEqual(["2 of 2 rows are drawn.", "comma", ""]);
});

test("an ambiguous file names the cause, and is drawn once the choice is made", async () => {
  const page = await drop("day,v,w\n01/02/2024,1,5\n03/04/2024,2,6");
  expect(await page.getByRole("alert").textContent()).toMatch("01/02/2024 could have its day or its month first");
  await choose(page, {"Date order": "day first", y: "w"});
  expect(await page.locator("[aria-label='y-axis label']").textContent()).toMatch("w");
  expect(await page.locator(".playground [aria-label=dot] circle").count()).toBe(2);
});

test("a large file is laid out in a worker, and under a zoom is measured and saved whole", async () => {
  const page = await drop(
    `a,b\n${Array.from({length: 50_001}, (_, i) => `${Math.sin(i)},${Math.sin(i * i)}`).join("\n")}`
  );
  await zoomIn(page);
  await page.getByRole("button", {name: "Measure the layout"}).click();
  expect(await page.locator(".playground li").first().textContent()).toBe("Pairs that overlap: 0");
  const [left, right] = extent(csvParse((await save(page, "CSV")).toString()), (d) => +d.dot_x);
  expect(left).toBeGreaterThan(0);
  expect(right).toBeLessThan(760);

  // The raster has a pixel for each of the PNG's.
  const svg = new JSDOM(await save(page, "SVG"), {contentType: "image/svg+xml"}).window.document;
  const image = svg.querySelector("[aria-label=dot] image");
  const raster = PNG.sync.read(Buffer.from(image.getAttribute("href").split(",")[1], "base64"));
  expect([raster.width / image.getAttribute("width"), PNG.sync.read(await save(page, "PNG")).width]).toEqual([2, 1520]);
});

test("a file past the limit is refused, and so is text that no axis can hold", async () => {
  const page = await drop(50_000_001);
  expect(await page.getByRole("alert").textContent()).toBe("The file has 51 MB; the limit is 50 MB.");
  await pick(page, ["a,b", `${"long ".repeat(3000)},1`, ...range(9).map((i) => `k${i},2`)].join("\n"));
  expect(await page.locator(".playground p").allTextContents()).toEqual([
    "The text in “a” is too long to stand along an axis."
  ]);
});

test("a file and its settings are still there after a visit to another page", async () => {
  const page = await drop("a,b,c\n1,2,7\n3,4,9");
  await choose(page, {y: "c"});
  await page.locator("main").getByRole("link", {name: "Export"}).click();
  await page.getByRole("heading", {name: "From a page"}).waitFor();
  // VitePress marks its outline a moment after a scroll, and throws if the page has gone by then.
  await page.waitForTimeout(500);
  await page.goBack();
  await expect.poll(() => page.locator(".playground [aria-label=dot] circle").count()).toBe(2);
  expect(await page.getByLabel("y", {exact: true}).inputValue()).toBe("c");
});

test("times, months and a constant have their own ticks, and a ramp shows on both pages", async () => {
  const page = await drop("at,month,five,rain\n08:00,March,5,0\n12:00,January,5,50\n20:00,April,5,100");
  const ticksOf = (name) => page.locator(`[aria-label='${name}-axis tick label'] text`).allTextContents();
  await choose(page, {x: "month", y: "five", Colour: "rain"});
  expect([await ticksOf("x"), await ticksOf("y")]).toEqual([["January", "March", "April"], ["5"]]);
  const lightness = (await describeChart(page)).dots.map((dot) => lab(dot.split(",").slice(3).join()).l);
  expect(Math.min(...lightness)).toBeGreaterThan(30);
  expect(Math.max(...lightness)).toBeLessThan(80);
  await choose(page, {y: "at"});
  expect(await ticksOf("y")).toContain("12:00");
});

test("after a brush on the legend, the picture is that of the code", async () => {
  const page = await drop(["a,b", ...range(3000).map((i) => [Math.sin(i) ** 9, Math.sin(i * i) ** 9])].join("\n"));
  const brush = page.locator(".playground .unfold-controls [role=application]");
  await brush.press("ArrowRight");
  await page.locator(".playground .chart").getByText("picked out").waitFor();
  await idle(page);
  const faded = /opacity: 0\.\d/;
  expect(await page.locator(CHART).innerHTML()).toMatch(faded);
  expect((await save(page, "SVG")).toString()).not.toMatch(faded);
});

test("ids in JSON keep all their digits", async () => {
  const page = await drop('[{"a": 1, "b": 2, "id": 1234567890123456789}]');
  expect((await save(page, "CSV")).toString()).toContain("1,2,1234567890123456789,");
});
