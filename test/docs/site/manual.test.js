import {readFileSync, readdirSync, writeFileSync} from "node:fs";
import {max, mean} from "d3";
import {PNG} from "pngjs";
import {expect, test} from "vitest";
import {DATA} from "../../../docs/examples/index.js";
import {centreOf, drag, inkOnScreen, useBrowser} from "../../support/browser.js";
import {findOverlap} from "../../support/geometry.js";

const SITE = "docs/.vitepress/dist";
const PHONE = {width: 390, height: 800};
const open = useBrowser(SITE);
const pages = readdirSync(SITE, {recursive: true})
  .filter((name) => name.endsWith(".html"))
  .map((name) => name.replaceAll("\\", "/"));

/** Snapshots are averaged over squares of this many pixels. That passes over rounding, which differs between browsers. */
const BLOCK = 8;

/** Fonts differ between machines, so text is hidden, and whatever it could push around is given a fixed place. */
const STILL = `.example text, .example [class*=swatches], .example table, [data-name=d3Categories] label, .explorer > p, [data-name=timeline] :is(p, button), [data-name=crossfilter] p, [data-name=news] :is(h2, h3, figcaption) {display: none !important}
  .example .chart.pinned {position: fixed; inset: 0 auto auto 0; z-index: 99; width: 640px; height: 760px; background: white}
  .example .chart.plain.pinned {left: 640px}`;

function shrink({data, width, height}) {
  const small = new PNG({width: width / BLOCK, height: height / BLOCK});
  const sums = new Float64Array(small.data.length);
  for (let y = 0, at = 0; y < height; ++y)
    for (let x = 0; x < width; ++x) {
      const block = 4 * (Math.floor(y / BLOCK) * small.width + Math.floor(x / BLOCK));
      for (let part = 0; part < 4; ++part) sums[block + part] += data[at++];
    }
  sums.forEach((sum, at) => (small.data[at] = Math.round(sum / BLOCK ** 2)));
  return small;
}

/** Shows an example's two charts at the top left of the screen. Returns the box of the plain one, if it has one. */
function pin(example) {
  example.querySelector(".unfolded").classList.add("pinned");
  const plain = example.querySelector(".plain");
  plain?.classList.add("pinned");
  return plain?.getBoundingClientRect().toJSON();
}

async function expectSnapshot(page, name) {
  // An example may draw itself anew for its new width.
  if (name === "explorer") await page.waitForTimeout(1500);
  const actual = shrink(PNG.sync.read(await page.screenshot({clip: {x: 0, y: 0, width: 640, height: 760}})));
  const file = new URL(`../snapshots/${name}.png`, import.meta.url);
  if (process.env.UPDATE) writeFileSync(file, PNG.sync.write(actual));
  const errors = Array.from(PNG.sync.read(readFileSync(file)).data, (value, at) => Math.abs(value - actual.data[at]));
  const inked = actual.data.filter((value) => value < 250).length;
  expect(inked, `${name} is blank`).toBeGreaterThan(200);
  expect((mean(errors) * errors.length) / inked, `${name} differs on average`).toBeLessThan(6);
  expect(max(errors), `${name} differs in one place`).toBeLessThan(110);
}

test("the gallery shows every example", () => {
  const html = pages
    .filter((name) => name.startsWith("gallery"))
    .map((name) => readFileSync(`${SITE}/${name}`, "utf8"))
    .join();
  expect([...html.matchAll(/data-name="(\w+)"/g)].map(([, name]) => name).sort()).toEqual(Object.keys(DATA).sort());
});

test("each link to a heading finds it", () => {
  const read = (path) => readFileSync(`${SITE}/${path.replace(/\/$/, "/index.html")}`, "utf8");
  const links = pages.flatMap((path) =>
    Array.from(read(path).matchAll(/<a [^>]*href="([^":]*#[^"]+)"/g), ([, href]) => new URL(href, `file:///${path}`))
  );
  expect(links.length).toBeGreaterThan(50);
  expect(
    links.filter(({pathname, hash}) => !read(pathname).includes(`id="${decodeURI(hash.slice(1))}"`)).map(String)
  ).toEqual([]);
});

test.each(pages)("%s draws its charts, and they match their snapshots", async (path) => {
  const page = await open({path, viewport: {width: 1440, height: 900}});
  await page.addStyleTag({content: STILL});
  await expect.poll(() => page.locator("h1").count(), {timeout: 30_000}).toBe(1);
  for (const live of await page.$$(".example, .live")) {
    const name = await live.evaluate((node) => (node.scrollIntoView(), node.dataset.name));
    await page.waitForFunction((node) => !node.matches("[aria-busy]") && !node.querySelector("[aria-busy]"), live);
    if (!name) expect(await live.$("circle, input[type=file]")).not.toBeNull();
    else {
      const plain = await live.evaluate(pin);
      if (plain) expect(await inkOnScreen(page, plain)).toBeGreaterThan(300);
      await expectSnapshot(page, name);
      // Each chart that is left in view slows every later frame.
      await live.evaluate((node) => (node.style.display = "none"));
    }
  }
  const ids = await page.$$eval("[id]", (nodes) => nodes.map(({id}) => id));
  expect(ids.filter((id, k) => ids.indexOf(id) < k)).toEqual([]);
  expect(await page.$$eval("main img", (images) => images.filter((image) => !image.naturalWidth).length)).toBe(0);
  await page.setViewportSize(PHONE);
  // Charts take their width when they are drawn.
  if (await page.$(".example, .live")) await page.reload();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the lasso fills its table", async () => {
  const page = await open({path: "gallery/plot.html"});
  await page.locator("[data-name=table]").scrollIntoViewIfNeeded();
  const brush = page.locator("[data-name=table] .unfolded [aria-label=brush] rect");
  await brush.scrollIntoViewIfNeeded();
  const {x, y, width} = await brush.boundingBox();
  await page.mouse.move(x + width / 2, y + 1);
  await page.mouse.down();
  for (const corner of [
    [width - 1, 1],
    [width - 1, 150]
  ])
    await page.mouse.move(x + corner[0], y + corner[1]);
  await page.mouse.up();
  expect(await page.locator("[data-name=table] .unfolded td").first().textContent()).toBe("The Shawshank Redemption");
});

test("the menu of the D3 swarms moves each dot to its new category, and leaves them apart", async () => {
  const page = await open({path: "gallery/d3.html"});
  await page.locator("[data-name=d3Categories]").scrollIntoViewIfNeeded();
  const chart = page.locator("[data-name=d3Categories] .unfolded");
  await chart.locator("select").selectOption("Island");
  const read = () =>
    chart.locator("circle").evaluateAll((nodes) =>
      nodes.map(({cx, cy, r, __data__: node}) => ({
        isThere: Math.abs(cy.baseVal.value - node.y) < 1e-3,
        island: `${node.data.Island} ${Math.floor((node.y - 10) / (286 / 3))}`,
        circle: [cx, cy, r].map(({baseVal}) => baseVal.value)
      }))
    );
  await expect.poll(async () => (await read()).every(({isThere}) => isThere)).toBe(true);
  const dots = await read();
  expect([...new Set(dots.map(({island}) => island))].sort()).toEqual(["Biscoe 0", "Dream 1", "Torgersen 2"]);
  expect(findOverlap(...[0, 1, 2].map((k) => dots.map(({circle}) => circle[k])), 0, 1e-4)).toBeNull();
});

test("the explorer keeps its view and its selection through a new colour and a new width, until a reset", async () => {
  const page = await open({path: "gallery/apps.html", viewport: {width: 1440, height: 900}});
  const explorer = page.locator(".explorer");
  await page.locator("[data-name=explorer]").scrollIntoViewIfNeeded();
  const figure = explorer.locator("figure");
  const {x, y, width, height} = await explorer.locator("figure > svg").boundingBox();
  await page.mouse.move(x + 5 + width / 2, y + 20);
  await page.mouse.down();
  for (const corner of [
    [width - 20, 20],
    [width - 20, height / 2],
    [width / 2, height / 2]
  ])
    await page.mouse.move(x + corner[0], y + corner[1]);
  await page.mouse.up();
  const count = await figure.evaluate((node) => node.value.length);
  expect(count).toBeGreaterThan(100);
  expect(await explorer.locator("caption").textContent()).toEqual(
    `Showing 5 of ${count.toLocaleString("en-US")} selected`
  );

  const [id, kind] = await explorer.locator("tr").first().locator("td").allTextContents();
  await explorer.locator("tr button").first().press("Enter");
  const offCentre = async () => {
    await page.waitForFunction(() => !document.querySelector(".explorer [aria-busy]"));
    const [ring, svg] = await Promise.all(
      [".unfold-highlight", "figure > svg"].map((part) => explorer.locator(part).boundingBox())
    );
    return Math.abs(ring.x + ring.width / 2 - svg.x - svg.width / 2);
  };
  await expect.poll(offCentre).toBeLessThan(11);
  await explorer.locator("select").selectOption("Department");
  await explorer.locator("> div").evaluate((box) => (box.style.width = "500px"));
  await expect.poll(() => explorer.locator("figure > svg").getAttribute("width")).toBe("500");
  expect(await offCentre()).toBeLessThan(11);
  expect(await figure.evaluate((node) => node.value.length)).toEqual(count);

  await explorer.locator("img").evaluate((image) => (image.alt = ""));
  const ring = await explorer.locator(".unfold-highlight").boundingBox();
  await page.mouse.click(ring.x + ring.width / 2, ring.y + ring.height / 2);
  expect(await explorer.locator("img").getAttribute("alt")).toBe(`${kind} ${id}`);

  await explorer.locator("input").fill("4321");
  await expect.poll(offCentre).toBeLessThan(11);
  const found = explorer.getByRole("status");
  expect(await found.textContent()).toBe("1 of 6,400 found");
  await explorer.getByRole("button", {name: "Reset"}).click();
  await expect.poll(() => explorer.locator(".unfold-highlight").count()).toBe(0);
  expect([
    await figure.evaluate((node) => node.value.length),
    await explorer.locator("input").inputValue(),
    await found.textContent(),
    await explorer.locator("tr").count()
  ]).toEqual([0, "", "", 0]);

  await explorer.locator("select").focus();
  const rings = [];
  for (const key of ["Tab", "Tab", "Shift+Tab", "Shift+Tab"]) {
    await page.keyboard.press(key);
    rings.push(
      await page
        .locator(":focus")
        .evaluate(
          (node) => `${node.localName} ${getComputedStyle(node).outlineWidth} ${getComputedStyle(node).outlineStyle}`
        )
    );
  }
  expect(rings).toEqual(["input", "button", "input", "select"].map((name) => `${name} 2px solid`));
});

test("the timeline's histogram follows its zoom and its box", async () => {
  const page = await open({path: "gallery/apps.html"});
  const charts = page.locator("[data-name=timeline] .unfolded svg");
  await page.locator("[data-name=timeline]").scrollIntoViewIfNeeded();
  await charts.first().scrollIntoViewIfNeeded();
  const caption = () => page.locator("[data-name=timeline] [role=status]").textContent();
  const whole = await caption();
  expect(whole).toMatch(/^1707 in view, from \w+ \d+, \d\d:\d\d to/);
  const [x, y] = await centreOf(charts.first());
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -800);
  await expect.poll(caption).toMatch(/^\d{3} in view/);
  await drag(page, [x - 60, y], [x + 60, y + 80]);
  await expect.poll(caption).toMatch(/ [1-9]\d+ selected: \w+ \d+, \d\d:\d\d to .*, of magnitude/);
  await page.getByRole("button", {name: "Show the whole week"}).click();
  await expect.poll(caption).toContain(whole);
});

test("crossfiltered charts show the rows that pass every range, through a new colour and a reload", async () => {
  const page = await open({path: "gallery/apps.html", viewport: {width: 1440, height: 900}});
  const example = page.locator("[data-name=crossfilter]");
  const read = async () => {
    await example.scrollIntoViewIfNeeded();
    await expect.poll(() => example.locator(".overlay").count()).toBe(3);
    const counts = await example
      .locator(".chart > div > div > *")
      .evaluateAll((all) => all.map(({value}) => value.length));
    return {counts, boxes: await example.locator(".selection").count()};
  };
  await read();
  const passing = [1461];
  for (const k of [0, 1]) {
    await example.locator(".overlay").nth(k).scrollIntoViewIfNeeded();
    const [x, y] = await centreOf(example.locator(".overlay").nth(k));
    await drag(page, [x - 120, y], [x + 60, y]);
    passing.push((await read()).counts[2]);
    expect(passing.at(-1) / passing.at(-2)).toBeNear(0.35, 0.25);
  }
  const wanted = {counts: new Array(3).fill(passing[2]), boxes: 2};
  expect(await read()).toEqual(wanted);
  await example.locator("select").selectOption("Year");
  expect(await read()).toEqual(wanted);
  await page.waitForURL(/temp_max%22%3A%5B/);
  await page.reload();
  expect(await read()).toEqual(wanted);
});

test("a box in one of the linked charts selects the same flights in the other", async () => {
  const page = await open({path: "gallery/apps.html", viewport: {width: 1440, height: 900}});
  await page.locator("[data-name=linked]").scrollIntoViewIfNeeded();
  const charts = page.locator("[data-name=linked] .unfolded svg");
  const brush = charts.first().locator(".overlay");
  await brush.scrollIntoViewIfNeeded();
  const {x, y} = await brush.boundingBox();
  await drag(page, [x + 20, y + 20], [x + 120, y + 120]);
  const [first, second] = await charts.evaluateAll((nodes) => nodes.map(({value}) => value.length));
  expect(first).toBeGreaterThan(100);
  expect(second).toEqual(first);
});

test("on a phone, one finger on the D3 map scrolls the page, and two zoom the map", async () => {
  const page = await open({path: "gallery/d3.html", viewport: PHONE, hasTouch: true});
  await page.locator("[data-name=d3Canvas]").scrollIntoViewIfNeeded();
  const canvas = page.locator("[data-name=d3Canvas] .unfolded canvas");
  const session = await page.context().newCDPSession(page);
  /** Each finger starts at an offset from the map's centre, and moves by a step five times. */
  const swipe = async (...fingers) => {
    await canvas.evaluate((node) => node.scrollIntoView({block: "center"}));
    const [[x, y], top] = [await centreOf(canvas), await page.evaluate(() => scrollY)];
    for (let k = 0; k <= 5; ++k) {
      const touchPoints = fingers.map(([from, step], id) => ({id, x, y: y + from + k * step}));
      await session.send("Input.dispatchTouchEvent", {type: k ? "touchMove" : "touchStart", touchPoints});
    }
    const moved = await canvas.evaluate((node, top) => ({isScrolled: scrollY !== top, k: node.__zoom.k}), top);
    await session.send("Input.dispatchTouchEvent", {type: "touchCancel", touchPoints: []});
    return moved;
  };
  expect(await swipe([0, 15])).toEqual({isScrolled: true, k: 1});
  expect((await swipe([-20, -12], [20, 12])).k).toBeGreaterThan(2);
});

test("on a dark phone, the comparisons are dark, and each chart has the screen's width", async () => {
  const page = await open({path: "index.html", viewport: PHONE, colorScheme: "dark"});
  const pictures = page.locator("img[src*=beside]");
  expect(await pictures.evaluateAll((nodes) => nodes.map(({width}) => width))).toEqual(new Array(8).fill(780));
  const {data} = PNG.sync.read(await page.locator(".halves").first().screenshot());
  expect(mean(data.filter((_, at) => at % 4 < 3))).toBeLessThan(60);
});

test("an example whose data fails to load says so", async () => {
  const page = await open({path: "gallery/d3.html", expected: /404/});
  await page.route("**/zipcodes*.csv", (route) => route.fulfill({status: 404}), {times: 1});
  const example = page.locator("[data-name=d3Canvas]");
  await example.scrollIntoViewIfNeeded();
  expect(await example.getByRole("alert").textContent()).toMatch("could not be loaded (404");
  expect(await example.getAttribute("aria-busy")).toBeNull();
});
