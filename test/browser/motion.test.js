/* global Plot, cloud, show, chart, dots, rows */
import {max, mean} from "d3";
import {expect, test} from "vitest";
import {circlesOf, idle, inkOnScreen, useBrowser} from "../support/browser.js";
import {findOverlap} from "../support/geometry.js";

const open = useBrowser();
const FRAME = {x: 40, y: 20, width: 580, height: 350};
const inFrame = ({x, y}) => x > 40 && x < 621 && y > 20 && y < 371;

async function draw(options, n = 3000) {
  const page = await open();
  await page.evaluate(
    ([options, n]) => {
      window.dots = Plot.unfoldDot((window.rows = cloud(n)), {x: "x", y: "y", ...options});
      show({marks: [dots, Plot.dot(rows.slice(0, 40), {x: "x", y: "y", r: 1e-3, className: "true"})]});
    },
    [options, n]
  );
  return page;
}

async function press(page, ...keys) {
  for (const key of keys) await page.locator("svg").press(key);
  await idle(page);
}

const unfolded = (page) => circlesOf(page, ".unfold-dots circle");

test("a zoom unfolds anew: dots keep their usual size, go home, and come back", async () => {
  const page = await draw({zoom: true});
  const first = await unfolded(page);
  const shift = async () => {
    const [dots, homes] = [await unfolded(page), await circlesOf(page, ".true circle")];
    return mean(homes, (home, i) => (inFrame(home) ? Math.hypot(home.x - dots[i].x, home.y - dots[i].y) : null));
  };
  const before = await shift();
  await press(page, "+", "+", "+", "+");
  const zoomed = (await unfolded(page)).filter(inFrame);
  expect(max(zoomed, (d) => d.r)).toBe(3);
  expect(findOverlap(...["x", "y", "r"].map((name) => zoomed.map((d) => d[name])), 0, 1e-4)).toBeNull();
  expect(await shift()).toBeLessThan(before / 2);
  await press(page, "ArrowLeft");
  await press(page, "ArrowRight");
  (await unfolded(page))
    .filter(inFrame)
    .forEach((d, i) => expect(Math.hypot(d.x - zoomed[i].x, d.y - zoomed[i].y)).toBeLessThan(1e-3));
  await press(page, "0");
  expect(await unfolded(page)).toEqual(first);
});

test("a large raster follows a gesture at once, and is laid out anew in a worker", async () => {
  const page = await draw({zoom: true, tip: true}, 150_000);
  const before = await inkOnScreen(page, FRAME);
  await page.mouse.move(250, 200);
  const [stretched] = await Promise.all([
    page.evaluate(
      () =>
        new Promise((resolve) =>
          chart.addEventListener("wheel", () => setTimeout(() => resolve(!!chart.querySelector("canvas"))), true)
        )
    ),
    page.waitForEvent("worker"),
    page.mouse.wheel(0, -700)
  ]);
  await idle(page);
  expect(stretched).toBe(true);
  expect(await inkOnScreen(page, FRAME)).toBeGreaterThan(1.5 * before);
  await page.mouse.move(251, 200);
  await page.waitForFunction(() => chart.value);
  const x = await page.evaluate(() => chart.scale("x").apply(chart.value.x));
  expect(Math.abs(x - 250)).toBeLessThan(2);
});

test("under a zoom the legend resizes the dots in view", async () => {
  const page = await draw({zoom: true});
  await press(page, "+");
  const before = max((await unfolded(page)).filter(inFrame), (d) => d.r);
  await page.evaluate(() => {
    const input = Plot.radiusInput(chart);
    input.value = {hd: 3 * input.value.hd, ld: {density: 0, r: 0}};
  });
  expect(max((await unfolded(page)).filter(inFrame), (d) => d.r)).toBeLessThan(0.7 * before);
});

test("a lasso selects the dots within its outline, and Escape clears it", async () => {
  const page = await draw({brush: "lasso"});
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(300, 100);
  await page.mouse.move(100, 300);
  await page.mouse.up();
  const expected = (await unfolded(page)).filter(({x, y}) => x > 100 && y > 100 && x + y < 400).map((d) => d.row);
  expect(expected.length).toBeGreaterThan(100);
  expect(await page.evaluate(() => chart.value.map((d) => d.id))).toEqual(expected);
  await press(page, "Escape");
  expect(await page.evaluate(() => [chart.value, chart.querySelector("[aria-label=brush] path[d]")])).toEqual([
    [],
    null
  ]);
});

test("a program sets the selection, with no event and no new layout", async () => {
  const page = await draw({brush: true});
  const before = await unfolded(page);
  const seen = await page.evaluate(() => {
    let events = 0;
    chart.addEventListener("input", () => ++events);
    return [rows.slice(0, 7), (d) => d.id % 100 === 0, null].map((chosen) => {
      dots.select(chosen);
      return [
        chart.value.length,
        [...chart.querySelectorAll(".unfold-dots circle")].filter((c) => !c.style.opacity).length,
        events
      ];
    });
  });
  expect(seen).toEqual([
    [7, 7, 0],
    [30, 30, 0],
    [0, 3000, 0]
  ]);
  expect(await unfolded(page)).toEqual(before);
});

test("with previous and animate, dots start where they were, and rows enter and leave", async () => {
  const page = await draw({}, 300);
  const before = await unfolded(page);
  const start = await page.evaluate(() => {
    const old = chart;
    const options = {x: "y", y: "x", previous: old, animate: true};
    old.replaceWith(show({marks: [Plot.unfoldDot([...rows.slice(0, 250), {x: 0, y: 0}], options)]}));
    const circles = [...chart.querySelectorAll("circle")];
    return [
      +circles[9].getAttribute("cx"),
      +circles[250].getAttribute("r"),
      chart.querySelector(".unfold-leaving path").getAttribute("d").match(/m/gi).length
    ];
  });
  expect(start).toEqual([expect.closeTo(before[9].x - 0.5, 3), 0, 50]);
  await page.locator(".unfold-leaving").waitFor({state: "detached"});
  expect((await unfolded(page))[250].r).toBe(3);
});

test("a previous chart whose worker has not finished passes on the places that it was given", async () => {
  const page = await draw({});
  const before = await unfolded(page);
  await page.evaluate(() => {
    const next = (previous, worker) =>
      Plot.unfoldDot([...rows].reverse(), {x: "x", y: "y", previous, worker}).plot({height: 400});
    chart.replaceWith(next(next(chart, true), false));
  });
  expect((await unfolded(page)).map((d) => d.x).reverse()).toEqual(before.map((d) => d.x));
});

test.each([{r: 3}, {r: "size"}])("under animate, a dot that shrinks to %o does so by degrees", async (options) => {
  const page = await open();
  const radii = await page.evaluate(async (options) => {
    const rows = cloud(9).map((d) => ({...d, size: 3}));
    const previous = Plot.unfoldDot(rows, {x: "x", y: "y", r: 9}).plot();
    const dots = Plot.unfoldDot(rows, {x: "x", y: "y", previous, animate: true, ...options});
    const radius = () => +chart.querySelector("circle").getAttribute("r");
    show({r: {type: "identity"}, marks: [dots]});
    return [radius(), await dots.settled().then(radius)];
  }, options);
  expect(radii).toEqual([9, 3]);
});
