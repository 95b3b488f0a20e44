/* global Plot, d3, cloud, show, chart, dots, rows, log */
import {expect, test} from "vitest";
import {centreOf, circlesOf, drag, inkOnScreen, tipText, useBrowser} from "../support/browser.js";

const open = useBrowser();

async function draw(options, n = 1500, plotOptions = {}) {
  const page = await open();
  await page.evaluate(
    ([options, n, plotOptions]) => {
      window.log = [];
      for (const type of ["input", "unfold"]) document.addEventListener(type, () => log.push(type));
      window.dots = Plot.unfoldDot((window.rows = cloud(n)), {x: "x", y: "y", ...options});
      show({...plotOptions, marks: [dots]});
    },
    [options, n, plotOptions]
  );
  return page;
}

const selected = (page) => page.evaluate(() => chart.value.map((row) => rows.indexOf(row)));
const within = (all, [x0, y0], [x1, y1]) =>
  all.filter((d) => d.x >= x0 && d.x <= x1 && d.y >= y0 && d.y <= y1).map((d) => d.row);

test("a raster zooms until single dots can be told apart, and pans", async () => {
  const page = await draw({zoom: "magnify", tip: true}, 200_000);
  await page.mouse.move(200, 200);
  for (let k = 0; k < 8; ++k) await page.mouse.wheel(0, -1000);
  const ticks = () => page.locator("[aria-label='x-axis tick label'] text").allTextContents();
  await expect.poll(async () => (await ticks())[0]).toMatch(/\.\d\d/);
  await page.locator("foreignObject").waitFor({state: "detached"});
  const solid = await page.$eval("image", async (node) => {
    const context = new OffscreenCanvas(640, 400).getContext("2d");
    context.drawImage(await createImageBitmap(await (await fetch(node.href.baseVal)).blob()), 0, 0);
    const alphas = context.getImageData(100, 100, 200, 200).data.filter((_, at) => at % 4 === 3);
    return alphas.filter((alpha) => alpha === 0 || alpha === 255).length / alphas.length;
  });
  expect(solid).toBeGreaterThan(0.7);
  const before = await ticks();
  await drag(page, [500, 200], [100, 200]);
  expect(await ticks()).not.toEqual(before);
});

test("a zoom keeps the categories of a band axis under their dots", async () => {
  const page = await draw({x: "group", zoom: true}, 3, {x: {type: "band"}});
  await page.mouse.move(300, 200);
  await page.mouse.wheel(0, -1000);
  await expect.poll(() => page.locator("[aria-label='x-axis tick label'] text").allTextContents()).toEqual(["b"]);
  const [x] = await centreOf(page.locator("[aria-label='x-axis tick'] path"));
  expect(Math.abs(x - (await circlesOf(page))[1].x)).toBeLessThan(2.5);
});

test.each([{}, {fx: "group"}])(
  "a brush selects dots where they are drawn, and gives their rows: %o",
  async (options) => {
    const page = await draw({...options, brush: true, tip: {maxRadius: 5}});
    const all = await circlesOf(page);
    expect(await selected(page)).toEqual([]);
    for (const box of [
      [
        [70, 150],
        [130, 260]
      ],
      [
        [290, 120],
        [380, 220]
      ]
    ]) {
      await drag(page, ...box);
      expect(within(all, ...box).length).toBeGreaterThan(10);
      expect(await selected(page)).toEqual(within(all, ...box));
    }
    expect(await page.evaluate(() => log)).toContain("input");
    await page.mouse.click(400, 340);
    expect(await selected(page)).toEqual([]);
  }
);

test("beside a zoom, a drag brushes and a drag with Shift pans", async () => {
  const page = await draw({brush: true, zoom: "magnify"});
  await page.mouse.move(300, 200);
  await page.mouse.wheel(0, -500);
  await page.waitForFunction(() => chart.querySelector("[clip-path]"));
  const [{x}] = await circlesOf(page);
  await page.keyboard.down("Shift");
  await drag(page, [300, 200], [340, 200]);
  await page.keyboard.up("Shift");
  const all = await circlesOf(page);
  expect(all[0].x - x).toBeCloseTo(40, 1);
  await drag(page, [200, 150], [300, 250]);
  expect(await selected(page)).toEqual(within(all, [200, 150], [300, 250]));
});

test("dots animate between their true and their unfolded places", async () => {
  const unfolded = await circlesOf(await draw({}));
  const page = await draw({animate: true});
  await expect.poll(() => circlesOf(page), {timeout: 20_000}).toEqual(unfolded);
  const places = await page.evaluate(async () => {
    const seen = new Set();
    const observer = new MutationObserver(() =>
      seen.add(d3.sum(chart.querySelectorAll("circle"), (node) => node.getAttribute("cx")))
    );
    observer.observe(chart, {subtree: true, attributes: true});
    await dots.animateTo(0, 1000);
    observer.disconnect();
    return seen.size;
  });
  expect(places).toBeGreaterThan(2);
  const home = await page.evaluate(() => rows.map((d) => chart.scale("x").apply(d.x) + 0.5));
  expect((await circlesOf(page)).map((d) => d.x)).toEqual(home);
  await page.evaluate(() => dots.animateTo(0.5, 50));
  (await circlesOf(page)).forEach((d, i) => expect(d.x).toBeCloseTo((home[i] + unfolded[i].x) / 2, 9));
});

test("in a worker, it shows progress and then the same dots, with their legend and tip", async () => {
  const expected = await circlesOf(await draw({}));
  const page = await open();
  const early = await page.evaluate(async () => {
    window.dots = Plot.unfoldDot(cloud(1500), {x: "x", y: "y", worker: true, tip: true});
    show({marks: [dots, Plot.radiusLegend(dots)]});
    await null;
    const state = ["[role=progressbar]", "circle", "[role=slider]", "image"].map(
      (selector) => chart.querySelectorAll(selector).length
    );
    await new Promise((resolve) => chart.addEventListener("unfold", resolve));
    return state;
  });
  expect(early).toEqual([1, 0, 0, 1]);
  expect(await circlesOf(page)).toEqual(expected);
  expect([await page.getByRole("progressbar").count(), await page.getByRole("slider").count()]).toEqual([0, 2]);
  await page.mouse.move(expected[0].x, expected[0].y);
  await expect.poll(() => page.evaluate(() => chart.value?.id)).toBe(0);
});

test("while a worker is busy, the rows show at their true places in about their final tone", async () => {
  const page = await open();
  await page.evaluate(() => {
    const {postMessage} = Worker.prototype;
    Worker.prototype.postMessage = function (job) {
      window.go = () => postMessage.call(this, job);
    };
    show({axis: null, marks: [Plot.unfoldDot(cloud(120_000), {x: "x", y: "y", worker: true})]});
  });
  const ink = () => inkOnScreen(page, {x: 0, y: 0, width: 640, height: 400});
  await page.locator("image").waitFor();
  const early = await ink();
  await page.evaluate(() => new Promise((resolve) => (chart.addEventListener("unfold", resolve), window.go())));
  await page.waitForTimeout(300);
  expect(Math.abs(Math.log(early / (await ink())))).toBeLessThan(0.3);
});

test("a worker's many dots are taken in over several tasks, and are painted when the chart says so", async () => {
  const page = await open();
  const {tasks, isSame} = await page.evaluate(async () => {
    const draw = (worker) => show({marks: [Plot.unfoldDot(cloud(120_000), {x: "x", y: "y", fill: "group", worker})]});
    const picture = () => chart.querySelector("image").getAttribute("href");
    const expected = (draw(false), picture());
    // On this clock every step uses up its task.
    let [now, tasks] = [0, 0];
    performance.now = () => (now += 100);
    const {postMessage} = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message) {
      ++tasks;
      postMessage.call(this, message);
    };
    draw(true);
    await new Promise((resolve) => chart.addEventListener("unfold", resolve));
    return {tasks, isSame: picture() === expected};
  });
  expect(isSame).toBe(true);
  expect(tasks).toBeGreaterThan(10);
});

test("a chart that is replaced stops its worker, and one that returns starts again", async () => {
  const page = await open();
  const stopped = await page.evaluate(async () => {
    const calls = [];
    const {terminate} = Worker.prototype;
    Worker.prototype.terminate = function () {
      calls.push(chart.getAttribute("aria-busy"));
      terminate.call(this);
    };
    show({marks: [Plot.unfoldDot(cloud(50_000), {x: "x", y: "y", worker: true})]});
    await new Promise((resolve) => setTimeout(resolve));
    chart.replaceWith("gone");
    await new Promise(requestAnimationFrame);
    const first = calls[0];
    document.body.replaceChildren(chart);
    await new Promise((resolve) => chart.addEventListener("unfold", resolve));
    return first;
  });
  expect(stopped).toBe("true");
  expect(await inkOnScreen(page, {x: 50, y: 30, width: 500, height: 300})).toBeGreaterThan(10_000);
});

async function compose(build, ...args) {
  const page = await open();
  await page.evaluate(
    () => (window.rows = cloud(400).map((d) => ({...d, x: Math.round(2 * d.x), y: Math.round(2 * d.y)})))
  );
  await page.evaluate(build, ...args);
  return page;
}

test("under a zoom, crosshairs, labels and fixed tips go with their dots, and notes stay", async () => {
  const page = await compose(() => {
    const xy = {x: "x", y: "y"};
    const one = {...xy, filter: (d) => d.id === 4};
    const others = [
      Plot.crosshair(rows, Plot.unfold(xy)),
      Plot.text(rows, Plot.unfold({...one, text: "group"})),
      Plot.tip(rows, Plot.unfold(one))
    ];
    show({marks: [Plot.unfoldDot(rows, {...xy, zoom: true}), others, Plot.text(["note"], {frameAnchor: "top-left"})]});
  });
  const boxes = () =>
    page.$$eval("[aria-label=text] text", (nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
  const [[label, note], start] = [await boxes(), (await circlesOf(page))[4]];
  await page.mouse.move(start.x + 30, start.y + 30);
  await page.mouse.wheel(0, -1000);
  await page.waitForFunction(() => chart.querySelector("[clip-path]") && !chart.hasAttribute("aria-busy"));
  const dot = (await circlesOf(page))[4];
  await page.mouse.move(dot.x, dot.y);
  await expect.poll(() => page.evaluate(() => chart.value?.id)).toBe(4);
  const [moved, stayed] = await boxes();
  const tip = await page.$eval("[aria-label=tip] > g", (node) => node.getScreenCTM().e);
  expect(stayed).toEqual(note);
  for (const error of [moved.x - label.x - (dot.x - start.x), moved.height - label.height, tip - dot.x])
    expect(Math.abs(error)).toBeLessThan(1.5);
});

test("a crosshair on a chart with only x finds the dot", async () => {
  const page = await compose(() =>
    show({marks: [Plot.dot(rows, Plot.unfold({x: "x"})), Plot.crosshair(rows, Plot.unfold({x: "x"}))]})
  );
  for (const dot of (await circlesOf(page)).slice(0, 5)) {
    await page.mouse.move(dot.x, dot.y);
    await expect.poll(() => page.evaluate(() => chart.value?.id)).toBe(dot.row);
  }
});

test("lines and Voronoi cells go with the dots, after a worker and while they move", async () => {
  const page = await compose(async () => {
    const xy = {x: "x", y: "y"};
    window.dots = Plot.unfoldDot(rows, {...xy, worker: true});
    show({marks: [Plot.voronoi(rows, Plot.unfold(xy)), Plot.line(rows, Plot.unfold(xy)), dots]});
    await new Promise((resolve) => chart.addEventListener("unfold", resolve));
  });
  for (const share of [1, 0.5]) {
    const {miss, astray} = await page.evaluate(async (share) => {
      await dots.animateTo(share, 0);
      const centres = Array.from(chart.querySelectorAll("circle"), (c) => [c.cx.baseVal.value, c.cy.baseVal.value]);
      const line = chart
        .querySelector("[aria-label=line] path")
        .getAttribute("d")
        .match(/[\d.]+/g);
      const cells = [...chart.querySelectorAll("[aria-label=voronoi] path")];
      const inside = ([x, y]) => x > 41 && x < 619 && y > 21 && y < 369;
      return {
        miss: Math.max(...centres.flat().map((at, k) => Math.abs(at - line[k]))),
        astray: cells.filter((cell, i) => inside(centres[i]) && !cell.isPointInFill(new DOMPoint(...centres[i]))).length
      };
    }, share);
    expect(miss).toBeLessThan(0.01);
    expect(astray).toEqual(0);
  }
});

test("a brush keeps its value and its highlight beside a crosshair and a legend", async () => {
  const page = await compose(() => {
    const mark = Plot.unfoldDot(rows, {x: "x", y: "y", brush: true});
    show({marks: [mark, Plot.crosshair(rows, Plot.unfold({x: "x", y: "y"})), Plot.radiusLegend(mark)]});
  });
  await drag(page, [80, 150], [250, 300]);
  const chosen = await selected(page);
  await page.mouse.move(200, 200);
  await page.getByRole("slider").first().press("ArrowUp");
  expect(await selected(page)).toEqual(chosen);
  expect(await page.$$eval("circle", (all) => all.filter((node) => !node.style.opacity).length)).toBe(chosen.length);
});

test("on a raster, a title is a tip, and the page's colours are read from the page", async () => {
  const page = await compose(() => {
    document.body.style.setProperty("--mine", "white");
    show({
      axis: null,
      marks: [Plot.unfoldDot(rows, {x: "x", y: "y", fill: () => "var(--mine)", title: () => "<b>", renderer: "canvas"})]
    });
  });
  await expect.poll(() => inkOnScreen(page, {x: 0, y: 0, width: 640, height: 400})).toBe(0);
  await page.mouse.move(200, 200);
  expect(await tipText(page)).toBe("<b>");
});
