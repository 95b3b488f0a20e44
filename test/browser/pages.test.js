/* global Plot, cloud, show, chart, dots, errors */
import {PNG} from "pngjs";
import {expect, test} from "vitest";
import {idle, tipText, useBrowser} from "../support/browser.js";

const open = useBrowser();

/** `others` is the code of the marks under the dots. */
async function draw(options, {n = 300, others = "null", plot, ...settings} = {}) {
  const page = await open(settings);
  await page.evaluate(
    ([options, n, others, plot]) => {
      const rows = cloud(n);
      window.dots = Plot.unfoldDot(rows, {x: "x", y: "y", ...options});
      show({...plot, marks: [new Function("rows", `return ${others}`)(rows), dots]});
    },
    [options, n, others, plot]
  );
  return page;
}

/** The share of the chart's pixels that are about this colour. */
async function shareOf(page, color) {
  const {data} = PNG.sync.read(await page.screenshot({clip: {x: 45, y: 25, width: 570, height: 340}}));
  let count = 0;
  for (let at = 0; at < data.length; at += 4) count += color.every((level, k) => Math.abs(data[at + k] - level) < 40);
  return (4 * count) / data.length;
}

test("a pinch goes on though the mark that it began on is drawn anew", async () => {
  const others = 'Plot.rect([0], {x1: -2, x2: 10, y1: -2, y2: 3, fill: "#eee"})';
  const page = await draw({zoom: true}, {others, hasTouch: true});
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send("Input.dispatchTouchEvent", {type, touchPoints: xs.map((x, id) => ({x, y: 200, id}))});
  await touch("touchStart", 300, 360);
  for (const step of [30, 60, 90, 120]) await touch("touchMove", 300 - step, 360 + step);
  await touch("touchEnd");
  await expect.poll(() => page.evaluate(() => dots.view?.k)).toBeCloseTo(5);
  await idle(page);
});

test.each([{brush: true}, {zoom: true, view: {x: 3, y: 0, k: 4}}])(
  "with %o, a drag that is let go over a frame has ended",
  async (options) => {
    const page = await draw(options);
    await page.evaluate(async () => {
      const frame = document.body.appendChild(
        Object.assign(document.createElement("iframe"), {srcdoc: "", width: 700})
      );
      await new Promise((resolve) => (frame.onload = resolve));
    });
    await page.mouse.move(200, 100);
    await page.mouse.down();
    await page.mouse.move(400, 470, {steps: 3});
    await page.mouse.up();
    const state = () => page.evaluate(() => JSON.stringify([chart.value?.length, dots.view]));
    const before = await state();
    await page.mouse.move(260, 150, {steps: 3});
    expect(await state()).toBe(before);
  }
);

test("a zoom frees the pin of a crosshair, and tips come back", async () => {
  const page = await draw({zoom: true, tip: true}, {others: 'Plot.crosshair(rows, Plot.unfold({x: "x", y: "y"}))'});
  await page.mouse.move(300, 200);
  await tipText(page);
  await page.mouse.click(300, 200);
  await page.mouse.wheel(0, -300);
  await page.waitForFunction(() => dots.view);
  await idle(page);
  await page.mouse.move(280, 190, {steps: 2});
  expect(await tipText(page)).toMatch(/^x.*y/);
});

const RASTER = {renderer: "canvas"};

test("a raster follows a theme that is switched with transitions off", async () => {
  const page = await draw({...RASTER, fill: "group"}, {plot: {color: {range: ["var(--ink, blue)"]}}});
  await page.addStyleTag({content: "* {transition: none !important} .other {--ink: red}"});
  await expect.poll(() => shareOf(page, [0, 0, 255])).toBeGreaterThan(0.02);
  await page.evaluate(() => document.body.classList.add("other"));
  await expect.poll(() => shareOf(page, [255, 0, 0])).toBeGreaterThan(0.02);
});

test.each([
  [".mine", {}, true],
  ["circle", {fill: "group"}, true],
  [".mine", {fill: "group"}, false]
])("the fill of a rule for %s reaches a raster with %o as it does circles", async (selector, options, reaches) => {
  const page = await open();
  await page.addStyleTag({content: `${selector} {fill: #f0f}`});
  for (const renderer of ["svg", "canvas"]) {
    await page.evaluate(
      (options) => {
        window.chart?.remove();
        show({marks: [Plot.unfoldDot(cloud(300), {x: "x", y: "y", className: "mine", ...options})]});
      },
      {...options, renderer}
    );
    await expect.poll(() => shareOf(page, [255, 255, 255])).toBeLessThan(0.98);
    await expect.poll(async () => (await shareOf(page, [255, 0, 255])) > 0.02).toBe(reaches);
  }
});

test("forced colours leave a raster's series their own", async () => {
  const plot = {color: {range: ["oklch(0.628 0.2577 29.23)"]}};
  const page = await draw({...RASTER, fill: "group"}, {plot, forcedColors: "active"});
  await expect.poll(() => shareOf(page, [255, 0, 0])).toBeGreaterThan(0.02);
});

test("Windows' software renderer is passed over for the canvas", async () => {
  const page = await open({webgl: true});
  const renderer = await page.evaluate(() => {
    const {getParameter} = WebGL2RenderingContext.prototype;
    const {getContext} = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type) {
      return getContext.call(this, type);
    };
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === 0x9246 ? "ANGLE (Microsoft, Microsoft Basic Render Driver)" : getParameter.call(this, name);
    };
    return show({marks: [Plot.unfoldDot(cloud(5000), {x: "x", y: "y"})]}).querySelector("[data-renderer]").dataset
      .renderer;
  });
  expect(renderer).toBe("canvas");
});

const tickBoxes = (page, axis) =>
  page.$$eval(`[aria-label='${axis}-axis tick label'] text`, (nodes) =>
    nodes.map((node) => node.getBoundingClientRect().toJSON())
  );

test("an SVG that the page has sized keeps its ticks under a zoom", async () => {
  const page = await draw({zoom: true});
  await page.evaluate(() => {
    chart.setAttribute("width", "100%");
    chart.removeAttribute("height");
    return dots.zoomTo({x: 3, y: 0, k: 3});
  });
  const lefts = (await tickBoxes(page, "x")).map(({left}) => left);
  expect(Math.min(...lefts)).toBeLessThan(200);
  expect(Math.max(...lefts)).toBeGreaterThan(600);
});

test.each(["left", "right"])("a deep zoom cuts no label of an axis on the %s", async (axis) => {
  const page = await draw({zoom: true}, {plot: {y: {axis}}});
  await page.evaluate(() => dots.zoomTo({x: 3.12345, y: -1.23456, k: 10_000}));
  const boxes = [...(await tickBoxes(page, "x")), ...(await tickBoxes(page, "y"))];
  expect(boxes.length).toBeGreaterThan(8);
  expect(boxes.filter(({left, right}) => left < -0.5 || right > 640.5)).toEqual([]);
});

test("a busy chart that a ResizeObserver replaces sends the window no error", async () => {
  const page = await open();
  await page.evaluate(async () => {
    window.errors = [];
    addEventListener("error", ({message}) => errors.push(message));
    const box = document.body.appendChild(Object.assign(document.createElement("div"), {style: "height: 400px"}));
    const redraw = ([{contentRect}]) =>
      box.replaceChildren(Plot.unfoldDot(cloud(50), {x: "x", y: "y", animate: true}).plot({width: contentRect.width}));
    new ResizeObserver(redraw).observe(box);
    for (const width of [700, 600, 500]) {
      box.style.width = `${width}px`;
      for (let frame = 0; frame < 3; ++frame) await new Promise(requestAnimationFrame);
    }
  });
  expect(await page.evaluate(() => errors)).toEqual([]);
});

test("the keyboard keeps to the dots that a clip leaves, and says what to press", async () => {
  const page = await draw({tip: true, clip: true}, {n: 40, plot: {x: {domain: [0, 4]}}});
  await page.evaluate(() => (document.body.style.height = "3000px"));
  await page.keyboard.press("Tab");
  expect(await page.locator(".unfold-hint").textContent()).toMatch("Enter");
  for (const key of ["Space", "Space", ...Array(30).fill("ArrowRight")]) await page.keyboard.press(key);
  expect((await page.locator(".unfold-focus").boundingBox()).x).toBeLessThan(620);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.evaluate(() => chart.blur());
  expect(await page.locator(".unfold-hint").count()).toBe(0);
});

test("the keyboard's ring shows in a crowd of its own colour", async () => {
  const page = await open();
  await page.evaluate(() => {
    const rows = Array.from({length: 40_000}, (_, i) => [(i * 0.618034) % 1, (i * 0.754877) % 1]);
    show({width: 200, height: 200, marks: [Plot.unfoldDot(rows, {zoom: true, contrast: 0})]});
  });
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  const {data} = PNG.sync.read(await page.screenshot({clip: await page.locator(".unfold-focus").boundingBox()}));
  expect(data.filter((level, at) => at % 4 === 0 && level > 230).length).toBeGreaterThan(10);
});

test("with no tip, a screen reader hears the day and the number that the axes have", async () => {
  const page = await open({timezoneId: "America/Los_Angeles"});
  await page.evaluate(() =>
    show({
      marks: [Plot.unfoldDot([{day: new Date("2024-03-01"), share: 0.1 + 0.2}], {x: "day", y: "share", zoom: true})]
    })
  );
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  expect(await page.locator("[aria-live]").textContent()).toBe("day 2024-03-01, share 0.3");
});

test("labels leave most of the colour of twelve rows at one place", async () => {
  const shares = [];
  for (const isLabelled of [false, true]) {
    const page = await open({deviceScaleFactor: 2});
    await page.evaluate((isLabelled) => {
      const rows = Array.from({length: 12}, (_, i) => [5, 5, `Sample ${i}`]);
      const marks = [Plot.unfoldDot(rows, {fill: "red"}), isLabelled && Plot.unfoldLabel(rows, {text: "2"})];
      show({x: {domain: [0, 10]}, y: {domain: [0, 10]}, marks: marks.filter(Boolean)});
    }, isLabelled);
    shares.push(await shareOf(page, [255, 0, 0]));
  }
  expect(shares[1] / shares[0]).toBeGreaterThan(0.5);
});
