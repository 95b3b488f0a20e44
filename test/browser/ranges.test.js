/* global Plot, d3, cloud, show, chart, dots, rows */
import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {drag, idle, inkOnScreen, useBrowser} from "../support/browser.js";

const open = useBrowser();

/** The rows have steps of a tenth in x, so many stand off their values. */
async function draw(options, plot, settings) {
  const page = await open(settings);
  await page.evaluate(
    ([options, plot]) => {
      window.rows = cloud(1500).map((d) => ({...d, x: Math.round(10 * d.x) / 10}));
      window.dots = Plot.unfoldDot(rows, {x: "x", y: "y", ...options});
      show({...plot, marks: [dots]});
    },
    [options, plot]
  );
  return page;
}

const read = (page, name) => page.evaluate((name) => dots[name], name);
const lengthOf = ([from, to]) => to - from;

test.each(["x", "y"])("the wheel, a drag, a pinch and keys zoom along %s alone", async (zoom) => {
  const page = await draw({zoom}, {}, {hasTouch: true});
  const [other, session] = [zoom === "x" ? "y" : "x", await page.context().newCDPSession(page)];
  const touch = (type, by) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: by ? [-by, by].map((each, id) => ({x: 300 + each, y: 200 + each, id})) : []
    });
  const gestures = [
    () => page.mouse.move(300, 200).then(() => page.mouse.wheel(0, -400)),
    () => drag(page, [300, 200], [330, 230]),
    async () => (await touch("touchStart", 20), await touch("touchMove", 40), touch("touchEnd")),
    () => page.locator("svg").press("+"),
    () => page.locator("svg").press(zoom === "x" ? "ArrowLeft" : "ArrowUp")
  ];
  const whole = await read(page, "domains");
  for (const gesture of gestures) {
    const before = await read(page, "domains");
    await gesture();
    await expect.poll(async () => (await read(page, "domains"))[zoom]).not.toEqual(before[zoom]);
    await idle(page);
    expect((await read(page, "domains"))[other]).toEqual(whole[other]);
  }
  const [{k}, domains] = [await read(page, "view"), await read(page, "domains")];
  expect(lengthOf(whole[zoom]) / lengthOf(domains[zoom])).toBeCloseTo(k);
});

test.each([
  [{brush: "x"}, {}, ["x"]],
  [{brush: "y"}, {y: {reverse: true}}, ["y"]],
  [{brush: "xy", zoom: "x", view: {x: [0, 4]}}, {}, ["x", "y"]],
  [{brush: "xy", fx: "group"}, {y: {percent: true}}, ["x", "fx", "y"]]
])("%o with %o selects just the rows within its ranges", async (options, plot, names) => {
  const page = await draw(options, plot);
  await idle(page);
  await drag(page, [380, 260], [300, 150]);
  const [[box], data] = [await read(page, "brushed"), await page.evaluate(() => rows)];
  const isWithin = (value, range) => !range || (value >= range[0] && value <= range[1]);
  const wanted = data.filter((d) => isWithin(d.x, box.x) && isWithin(d.y, box.y) && d.group === (box.fx ?? d.group));
  expect(Object.keys(box)).toEqual(names);
  expect(wanted.length).toBeGreaterThan(20);
  expect(await read(page, "indices")).toEqual(wanted.map(({id}) => id));
  expect(await page.evaluate(() => chart.value)).toEqual(wanted);
});

test("a brush takes whole categories, and keeps their number as it is moved", async () => {
  const page = await draw({x: "group", brush: "x"});
  await drag(page, [140, 200], [300, 200]);
  expect([await read(page, "brushed"), (await read(page, "indices")).length]).toEqual([[{x: ["a", "b"]}], 1000]);
  await drag(page, [200, 200], [400, 200]);
  expect(await read(page, "brushed")).toEqual([{x: ["b", "c"]}]);
});

test("an empty box is told from none", async () => {
  const page = await draw({brush: "xy"}, {x: {domain: [-40, 15]}});
  await drag(page, [60, 50], [120, 100]);
  expect([(await read(page, "brushed")).length, await read(page, "indices")]).toEqual([1, []]);
  await page.mouse.click(200, 300);
  expect(await read(page, "brushed")).toBe(null);
});

test("select keeps the reader's outline from an input listener, and from nowhere else", async () => {
  const page = await draw({brush: "x"});
  await page.evaluate(() => chart.addEventListener("input", () => dots.select(chart.value.slice(0, 5))));
  await drag(page, [200, 200], [300, 200]);
  expect([await page.locator(".selection").count(), (await read(page, "indices")).length]).toEqual([1, 5]);
  await page.evaluate(() => dots.select([rows[0]]));
  expect(await page.locator(".selection").count()).toBe(0);
});

test("until its worker is done, an update shows the earlier dots, outliers and new rows too", async () => {
  const page = await open();
  const clip = {x: 400, y: 30, width: 200, height: 330};
  const update = (extra) =>
    page.evaluate((extra) => {
      window.rows ??= [...cloud(90_000), ...d3.range(50).map((k) => ({x: 30 + (k % 5), y: k / 6 - 4}))];
      const data = rows.concat(d3.range(extra).map((k) => ({x: 37, y: k / 2 - 4})));
      window.dots = Plot.unfoldDot(data, {x: "x", y: "y", worker: true, previous: window.chart});
      window.chart?.remove();
      show({x: {domain: [-5, 40]}, y: {domain: [-6, 6]}, marks: [dots]});
    }, extra);
  await update(0);
  await page.evaluate(async () => {
    await dots.settled();
    window.Worker = class {
      postMessage() {}
      terminate() {}
    };
  });
  const before = await inkOnScreen(page, clip);
  await update(10);
  await page.evaluate(() => chart.querySelector("[role=progressbar]").remove());
  await expect.poll(async () => (await inkOnScreen(page, clip)) / before).toBeCloseTo(60 / 50, 1);
});

test("the manual's recipe isolates a series, and brings the others back", async () => {
  const [, code] = /## Isolating a series[^]*?```js\n([^]*?)```/.exec(readFileSync("docs/apps.md", "utf8"));
  const page = await open();
  await page.evaluate(
    `{const data = cloud(30).map((d) => ({a: d.x, b: d.y, c: d.group})); ${code} document.body.append(chart)}`
  );
  const faded = () => page.locator("circle[style*=opacity]").count();
  await page.getByRole("button", {name: "b"}).click();
  expect(await faded()).toBe(20);
  await page.keyboard.press("Enter");
  expect(await faded()).toBe(0);
});

test("the reader moves a box that a program has set, and an edge that stays keeps its exact value", async () => {
  const page = await draw({brush: "xy", zoom: "x", brushed: [{x: [0.1, 6.3], y: [-1, 1]}], view: {x: [2, 4]}});
  await idle(page);
  const top = await page.evaluate(() => chart.scale("y").apply(1));
  await drag(page, [300, top], [300, top - 30]);
  const [{x, y}] = await read(page, "brushed");
  expect([x, y[0]]).toEqual([[0.1, 6.3], -1]);
  expect(y[1]).toBeGreaterThan(1.3);
  const [count, wanted] = await page.evaluate(
    (to) =>
      [chart.value, rows.filter((d) => d.x >= 0.1 && d.x <= 6.3 && d.y >= -1 && d.y <= to)].map(({length}) => length),
    y[1]
  );
  expect(count).toBe(wanted);
});

test("with a worker, a box around dots selects them once they have their places", async () => {
  const counts = [];
  for (const worker of [false, true]) {
    const page = await draw({brush: true, worker, brushed: [{x: [0, 3], y: [0, 1]}]});
    counts.push(await page.evaluate(async () => (await dots.settled(), chart.value.length)));
  }
  expect(counts[0]).toBeGreaterThan(100);
  expect(counts[1]).toBe(counts[0]);
});

test("on a chart that is zoomed along x, a finger that goes up scrolls the page, and one that goes across pans", async () => {
  const page = await draw({zoom: "x", view: {x: [2, 4]}}, {}, {hasTouch: true});
  await page.evaluate(() => void (document.body.style.height = "3000px"));
  await idle(page);
  const session = await page.context().newCDPSession(page);
  const swipe = async (dx, dy) => {
    for (let k = 0; k <= 5; ++k) {
      const touchPoints = [{x: 300 + k * dx, y: 250 + k * dy}];
      await session.send("Input.dispatchTouchEvent", {type: k ? "touchMove" : "touchStart", touchPoints});
    }
    await session.send("Input.dispatchTouchEvent", {type: "touchCancel", touchPoints: []});
    return page.evaluate(() => ({top: scrollY, from: dots.domains.x[0]}));
  };
  const panned = await swipe(20, 0);
  expect(panned.top).toBe(0);
  expect(panned.from).toBeLessThan(1.8);
  const scrolled = await swipe(2, -20);
  expect(scrolled.top).toBeGreaterThan(30);
  expect(scrolled.from).toBe(panned.from);
});

test("the keyboard's hint says that Space selects", async () => {
  const page = await draw({brush: true});
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  expect(await page.locator(".unfold-hint").textContent()).toContain("Space: select");
});
