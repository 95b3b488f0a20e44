/* global Plot, cloud, show, chart, log */
import {describe, expect, test} from "vitest";
import {circlesOf, drag, tipText, useBrowser} from "../support/browser.js";

const open = useBrowser();

async function compose(action, argument, pageOptions) {
  const page = await open(pageOptions);
  await page.evaluate(action, argument);
  return page;
}

const draw = (options, pageOptions) =>
  compose(
    (options) => void show({marks: [Plot.unfoldDot(cloud(1500), {x: "x", y: "y", ...options})]}),
    options,
    pageOptions
  );

const tipsOf = (page) => page.locator("[aria-label=tip] text").count();
const valueOf = (page) => page.evaluate(() => chart.value);
const frames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

test.each([{}, {fx: "group"}])("a tip on a raster finds the dot under the pointer: %o", async (options) => {
  const all = await circlesOf(await draw({...options, renderer: "svg"}));
  const page = await draw({...options, renderer: "canvas", tip: true, channels: {id: "id"}});
  for (const dot of all.filter((_, k) => k % 150 === 0)) {
    await page.mouse.move(dot.x, dot.y);
    await expect.poll(() => tipText(page)).toMatch(`id${dot.row.toLocaleString("en-US")}`);
    expect(await page.evaluate(() => chart.value.id)).toBe(dot.row);
    const anchor = await page.$eval("[aria-label=tip] g:has(> text)", (node) => [
      node.getScreenCTM().e,
      node.getScreenCTM().f
    ]);
    expect(Math.hypot(anchor[0] - dot.x, anchor[1] - dot.y)).toBeLessThan(1.3);
  }
  await page.mouse.move(790, 690);
  expect(await page.evaluate(() => [chart.value, chart.querySelector("[aria-label=tip] text")])).toEqual([null, null]);
});

test("a click pins the tip, whose text can then be selected, and another frees it", async () => {
  const page = await draw({tip: true});
  const [a, b] = await circlesOf(page);
  await page.mouse.move(a.x, a.y);
  await tipText(page);
  await page.mouse.click(a.x, a.y);
  await page.locator("[aria-label=tip] text").dblclick();
  expect(await page.evaluate(() => `${getSelection()}`)).not.toBe("");
  await page.mouse.move(b.x, b.y);
  expect(await page.evaluate(() => chart.value.id)).toBe(a.row);
  await page.mouse.click(b.x, b.y);
  await expect.poll(() => page.evaluate(() => chart.value?.id)).toBe(b.row);
});

test("two marks with tips show one, for the nearer dot", async () => {
  const page = await compose(() =>
    show({
      marks: [0, 1].map((k) => Plot.unfoldDot([{k, x: k, y: 0}], {x: "x", y: "y", tip: true})),
      x: {domain: [-10, 10]}
    })
  );
  for (const [k, dot] of (await circlesOf(page)).entries()) {
    await page.mouse.move(dot.x, dot.y);
    await expect
      .poll(() => page.evaluate(() => [chart.value?.k, chart.querySelectorAll("[aria-label=tip] text").length]))
      .toEqual([k, 1]);
  }
});

test("a tip is Plot's own: its text, its render, and its turn beside another mark's", async () => {
  const results = [];
  for (const name of ["dot", "unfoldDot"]) {
    const page = await compose((name) => {
      window.log = [];
      const render = (index, ...args) => (log.push(index.length), args.pop()(index, ...args));
      const options = {x: "x", y: "y", fill: "group", fx: () => "f", tip: {channels: {id: "id"}, render}};
      const marks = [Plot[name]([{id: 1, x: 0, y: 0, group: "a"}], options), Plot.dot([[1, 0]], {tip: true})];
      show({marks, x: {domain: [-10, 10]}});
    }, name);
    const [ours, other] = await circlesOf(page);
    await page.mouse.move(ours.x, ours.y);
    const text = await tipText(page);
    await page.mouse.move(other.x, other.y);
    await expect.poll(() => page.evaluate(() => chart.value)).toEqual([1, 0]);
    results.push([text, await page.locator("[aria-label=tip] text").count(), await page.evaluate(() => log)]);
  }
  expect(results[0].slice(1)).toEqual([1, [0, 1, 0]]);
  expect(results[1]).toEqual(results[0]);
});

describe.each(["plot", "oldestPlot"])("%s", (version) => {
  const scripts = ["d3", version, "unfold"];

  test.each([
    [{tip: true, stroke: "group", fy: "group"}],
    [{tip: "x"}],
    [{tip: {pointer: "y", maxRadius: 3}}],
    [{tip: {format: {x: ".1f", y: false}, channels: {Kind: {value: "group", label: "Sort"}}, anchor: "top"}}],
    [{tip: true, title: "group", x: "group"}]
  ])("the tip shows what Plot's pointer would, and where: %j", async (options) => {
    const seen = [];
    for (const isOurs of [false, true]) {
      const page = await compose(
        ([isOurs, options]) => {
          const all = {x: "x", y: "y", fill: "red", r: 3, ...options};
          show({
            title: "A figure",
            marks: [isOurs ? Plot.unfoldDot(cloud(30), all) : Plot.dot(cloud(30), Plot.unfold(all))]
          });
        },
        [isOurs, options],
        {scripts}
      );
      const own = [[await valueOf(page), await page.locator("circle > title").count()]];
      for (const {x, y} of [...(await circlesOf(page)).slice(0, 4), {x: 300, y: 200}, {x: 790, y: 690}]) {
        await page.mouse.move(x + 1, y);
        await frames(page);
        const tips = await page.$$eval("[aria-label=tip] text", (nodes) =>
          nodes.map((node) => [
            node.textContent,
            ...["x", "y"].map((name) => node.getBoundingClientRect()[name].toFixed(1))
          ])
        );
        own.push([tips, await valueOf(page)]);
      }
      seen.push(own);
    }
    expect(seen[0].filter(([tips]) => tips?.length).length).toBeGreaterThan(3);
    expect(seen[1]).toEqual(seen[0]);
  });

  test("beside the tip of a plain mark, only the nearer shows, and has the chart's value", async () => {
    const page = await compose(
      () =>
        void show({
          x: {domain: [-10, 10]},
          marks: [Plot.unfoldDot([[0, 0]], {tip: true}), Plot.dot([[1, 0]], {tip: true})]
        }),
      null,
      {scripts}
    );
    const dots = await circlesOf(page);
    for (const k of [0, 1, 0, 1]) {
      await page.mouse.move(dots[k].x, dots[k].y);
      await frames(page);
      expect([await tipsOf(page), await tipText(page), await valueOf(page)]).toEqual([1, `x${k}y0`, [k, 0]]);
    }
    await page.mouse.move(790, 690);
    await frames(page);
    expect([await tipsOf(page), await valueOf(page)]).toEqual([0, null]);
  });

  test.each([undefined, "A figure"])(
    "beside a brush, no tip or crosshair has a say in the value: title %s",
    async (title) => {
      const page = await compose(
        (title) => {
          const [rows, xy] = [cloud(300), {x: "x", y: "y"}];
          const marks = [
            Plot.unfoldDot(rows, {...xy, brush: true, tip: true}),
            Plot.crosshair(rows, xy),
            Plot.line(rows.slice(0, 9), {...xy, tip: true})
          ];
          window.log = [];
          show({title, marks}).addEventListener("input", () => log.push(Array.isArray(chart.value)));
        },
        title,
        {scripts}
      );
      await page.mouse.move(300, 250, {steps: 3});
      await frames(page);
      expect([await tipsOf(page), await valueOf(page), await page.evaluate(() => log)]).toEqual([1, [], []]);
      await drag(page, [200, 200], [400, 330]);
      await page.mouse.move(790, 690, {steps: 3});
      await frames(page);
      expect((await valueOf(page)).length).toBeGreaterThan(20);
      expect(await page.evaluate(() => [...new Set(log)])).toEqual([true]);
    }
  );
});

test("a finger leaves its tip behind", async () => {
  const page = await draw({tip: true}, {hasTouch: true});
  const [dot] = await circlesOf(page);
  await page.touchscreen.tap(dot.x, dot.y);
  await frames(page);
  expect([await tipsOf(page), (await valueOf(page)).id]).toEqual([1, dot.row]);
});

test("the page gets no pointer event but the reader's own", async () => {
  const page = await draw({tip: true, zoom: true});
  await page.evaluate(() => {
    window.log = [];
    for (const type of ["pointermove", "pointerdown", "pointerleave"])
      chart.addEventListener(type, ({isTrusted}) => log.push(isTrusted), true);
  });
  const [dot] = await circlesOf(page);
  await page.mouse.click(dot.x, dot.y);
  await page.mouse.wheel(0, -200);
  await page.waitForFunction(() => chart.querySelector("[clip-path]") && !chart.hasAttribute("aria-busy"));
  await tipText(page);
  expect(await page.evaluate(() => [...new Set(log)])).toEqual([true]);
});

test("a page can highlight the row under the tip, and hears of each row once", async () => {
  const page = await compose(() => {
    const mark = Plot.unfoldDot(cloud(50), {x: "x", y: "y", tip: true});
    window.log = [];
    show({marks: [mark]}).addEventListener("input", () => {
      log.push(chart.value?.id ?? null);
      mark.highlight(chart.value && [chart.value]);
    });
  });
  const [a, b] = await circlesOf(page);
  for (const {x, y} of [a, {x: a.x + 1, y: a.y}, b]) await page.mouse.move(x, y);
  expect([await tipsOf(page), await page.locator(".unfold-highlight").count()]).toEqual([1, 1]);
  await page.mouse.move(790, 690);
  expect(await page.evaluate(() => log)).toEqual([a.row, b.row, null]);
});
