/* global Plot, cloud, show, chart, dots, rows, heard */
import {expect, test} from "vitest";
import {centreOf, circlesOf, drag, idle, tipText, useBrowser} from "../support/browser.js";

const open = useBrowser();

async function draw(options, device) {
  const page = await open(device);
  await page.evaluate((options) => {
    window.dots = Plot.unfoldDot((window.rows = cloud(300)), {x: "x", y: "y", ...options});
    show({marks: [dots]});
    window.heard = [];
    for (const type of ["input", "dotclick"]) chart.addEventListener(type, ({detail}) => heard.push(detail ?? type));
  }, options);
  return page;
}

const unfaded = (page) =>
  page.$$eval("circle", (nodes) => nodes.filter((c) => !c.style.opacity).map((c) => c.__data__));

test.each([true, "lasso"])(
  "with a brush of %s, a click on a dot names it and keeps the selection, and one beside it clears",
  async (brush) => {
    const page = await draw({brush, tip: {maxRadius: 5}, zoom: true, fx: "group"});
    await page.evaluate(() => dots.select(rows.slice(0, 9)));
    const {x, y, row} = (await circlesOf(page))[250];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 1, y);
    await page.mouse.up();
    const seen = await page.evaluate(
      ([x, y]) => [heard, chart.value.length, dots.find(x, y).index, dots.find(45, 35)],
      [x, y]
    );
    expect(seen).toEqual([[{index: row, datum: expect.objectContaining({id: row})}], 9, row, null]);
    await page.mouse.click(45, 35);
    await idle(page);
    expect(await page.evaluate(() => [heard.slice(1), chart.value])).toEqual([["input"], []]);
  }
);

test("a click on a dot keeps a box that the reader has drawn, and a drag from one is no click", async () => {
  const page = await draw({brush: true});
  const circles = await circlesOf(page);
  await drag(page, [circles[0].x, circles[0].y], [circles[0].x + 60, circles[0].y + 60]);
  const box = await page.locator(".selection").boundingBox();
  const outside = circles.find(({x}) => x > box.x + 100);
  const count = await page.evaluate(() => chart.value.length);
  await page.mouse.click(outside.x, outside.y);
  expect(await page.locator(".selection").boundingBox()).toEqual(box);
  expect(await page.evaluate(() => [chart.value.length, heard.filter((d) => d.datum).map((d) => d.index)])).toEqual([
    count,
    [outside.row]
  ]);
});

test("a highlight stands out beside the selection, with a ring, and leaves it alone", async () => {
  const page = await draw({brush: true});
  await page.evaluate(() => (dots.select(rows.slice(0, 3)), dots.highlight((d) => d.id === 99)));
  const {x, y} = (await circlesOf(page))[99];
  expect(await centreOf(page.locator(".unfold-highlight"))).toEqual([expect.closeTo(x, 1), expect.closeTo(y, 1)]);
  expect(await unfaded(page)).toEqual([0, 1, 2, 99]);
  await page.evaluate(() => dots.highlight(null));
  expect([await unfaded(page), await page.locator(".unfold-highlight").count()]).toEqual([[0, 1, 2], 0]);
  expect(await page.evaluate(() => [chart.value.length, heard])).toEqual([3, []]);
});

test("with a worker, the value is there from the start, and no input is sent", async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    const selected = cloud(300).slice(0, 5);
    show({
      title: "A figure",
      marks: [Plot.unfoldDot(cloud(300), {x: "x", y: "y", key: "id", brush: true, worker: true, selected})]
    });
    const lengths = [chart.value.length];
    chart.addEventListener("input", () => lengths.push("input"));
    await new Promise((resolve) => chart.addEventListener("unfold", resolve));
    return [...lengths, chart.value.length];
  });
  expect([seen, await unfaded(page)]).toEqual([
    [5, 5],
    [0, 1, 2, 3, 4]
  ]);
});

test("a highlight of too many rows for rings looks different from a selection, alone and beside one", async () => {
  const page = await draw({brush: true});
  const opacities = () => page.$$eval("circle", (all) => [299, 0, 50].map((i) => +getComputedStyle(all[i]).opacity));
  await page.evaluate(() => dots.highlight((d) => d.id > 150));
  expect(await opacities()).toEqual([1, 0.45, 0.45]);
  await page.evaluate(() => dots.select(rows.slice(0, 3)));
  expect(await opacities()).toEqual([1, 0.45, 0.2]);
});

const valueIn = (page) => page.evaluate(() => chart.value.map((d) => d.id).sort((a, b) => a - b));
const rowsIn = (circles, ...boxes) =>
  circles.filter(({x, y}) => boxes.some(([[l, t], [r, b]]) => x >= l && x <= r && y >= t && y <= b)).map((d) => d.row);

async function outline(page, [[left, top], [right, bottom]], brush) {
  await page.mouse.move(left, top);
  await page.mouse.down();
  const corners =
    brush === "lasso"
      ? [
          [right, top],
          [right, bottom],
          [left, bottom]
        ]
      : [[right, bottom]];
  for (const corner of corners) await page.mouse.move(...corner);
  await page.mouse.up();
}

test.each([
  [true, "Shift"],
  ["lasso", "Control"],
  [true, "Meta", true]
])("with a brush of %s, %s adds a second outline", async (brush, key, zoom) => {
  const page = await draw({brush, zoom});
  const boxes = [
    [
      [200, 120],
      [310, 220]
    ],
    [
      [280, 180],
      [420, 260]
    ]
  ];
  await outline(page, boxes[0], brush);
  await page.keyboard.down(key);
  await outline(page, boxes[1], brush);
  await page.keyboard.up(key);
  expect([await valueIn(page), await page.locator(".selection").count()]).toEqual([
    rowsIn(await circlesOf(page), ...boxes),
    2
  ]);
});

test("a box is moved from within, and resized by its edge", async () => {
  const page = await draw({brush: true});
  await drag(page, [300, 220], [200, 120]);
  await drag(page, [250, 170], [290, 190]);
  await drag(page, [340, 190], [400, 100]);
  expect(await valueIn(page)).toEqual(
    rowsIn(await circlesOf(page), [
      [240, 140],
      [400, 240]
    ])
  );
});

test("a click names the row in the tip, however far its dot is", async () => {
  const page = await draw({brush: true, tip: {channels: {id: "id"}}});
  const {x, y, row} = (await circlesOf(page)).reduce((a, b) => (a.y < b.y ? a : b));
  await page.evaluate(() => dots.select(rows.slice(0, 9)));
  await page.mouse.click(x + 12, y);
  expect(await tipText(page)).toMatch(new RegExp(`id${row}(\\D|$)`));
  expect(await page.evaluate(() => [heard.map((d) => d.index), chart.value.length])).toEqual([[row], 9]);
});

test("a double click that zooms keeps the selection", async () => {
  const page = await draw({brush: true, zoom: true});
  await page.evaluate(() => dots.select(rows.slice(0, 9)));
  await page.mouse.dblclick(60, 360);
  await expect.poll(() => page.evaluate(() => dots.view?.k)).toBe(2);
  await idle(page);
  expect(await page.evaluate(() => [chart.value.length, heard])).toEqual([9, []]);
});

test("a click clears the selection, though the wheel follows at once", async () => {
  const page = await draw({brush: true, zoom: true});
  await page.evaluate(() => dots.select(rows.slice(0, 9)));
  await page.mouse.click(60, 360);
  await page.mouse.wheel(0, -300);
  await expect.poll(() => page.evaluate(() => dots.view?.k)).toBeGreaterThan(1);
  await idle(page);
  expect(await page.evaluate(() => [chart.value, heard])).toEqual([[], ["input"]]);
});

test.each([{}, {zoom: true}])(
  "beside a brush and %o, a swipe scrolls, and a press and hold selects",
  async (options) => {
    const page = await draw({brush: true, ...options}, {hasTouch: true});
    await page.evaluate(() => (document.body.style.height = "3000px"));
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...point) =>
      session.send("Input.dispatchTouchEvent", {type, touchPoints: point.length ? [{x: point[0], y: point[1]}] : []});
    const swipe = async (beforeMoving) => {
      await touch("touchStart", 380, 260);
      await beforeMoving?.();
      for (const by of [20, 60, 120, 120]) await touch("touchMove", 380 - by / 2, 260 - by);
      await touch("touchEnd");
    };
    await swipe(() => page.locator(".selection").waitFor({state: "attached"}));
    const selected = rowsIn(await circlesOf(page), [
      [320, 140],
      [380, 260]
    ]);
    expect([await valueIn(page), await page.evaluate(() => scrollY)]).toEqual([selected, 0]);
    await swipe();
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
    expect(await valueIn(page)).toEqual(selected);
  }
);
