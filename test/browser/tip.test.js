/* global Plot, cloud, show, chart, log, dots */
import {describe, expect, test} from "vitest";
import {circlesOf, drag, idle, tipText, useBrowser} from "../support/browser.js";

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

  // Each is code for a chart's options, given its `dots` mark, the `rows` and their `xy`.
  test.each([
    ["the tip of a plain mark", '{marks: [dots({}), Plot.dot(rows, {x: (d) => d.x + 0.15, y: "y", tip: {dy: -30}})]}'],
    ["a crosshair", "{marks: [dots({maxRadius: 8}), Plot.crosshair(rows, xy)]}"],
    ["a pointer on other data", '{marks: [dots({}), Plot.ruleX([{x: 1}], Plot.pointerX({x: "x"}))]}'],
    ["a tip that stands for good", '{marks: [dots({}), Plot.tip(["Note"], {x: [3], y: [2], pointerEvents: "none"})]}'],
    ["a clip and a frame", "{clip: true, marks: [dots({}), Plot.frame()]}"],
    ["channels of its own", '{marks: [dots({stroke: "id", pointer: "y", py: (d) => d.y + 0.1})]}'],
    ["a render", "{marks: [dots({render(I, ...args) {log.push(this.data[I[0]]); return args.pop()(I, ...args)}})]}"]
  ])("a tip is pinned and freed, and sets the value, as Plot's own is, with %s", async (_, options) => {
    const seen = [];
    for (const mark of ["Plot.dot(rows, Plot.unfold({...xy, tip}))", "Plot.unfoldDot(rows, {...xy, tip})"]) {
      const page = await compose(
        `{
          const rows = d3.range(12).map((id) => ({id, x: id % 4, y: id >> 2}));
          const xy = {x: "x", y: "y"};
          const dots = (tip) => ${mark};
          window.log = [];
          show({x: {domain: [-1, 4]}, y: {domain: [-1, 3]}, ...${options}});
        }`,
        null,
        {scripts}
      );
      const [a, b] = await circlesOf(page);
      const own = [];
      for (const [action, x, y] of [
        ["move", a.x, a.y],
        ["move", a.x + 17, a.y],
        ["move", b.x, b.y],
        ["down"],
        ["up"],
        ["move", a.x + 17, a.y],
        ["down"],
        ["move", 790, 690],
        ["up"]
      ]) {
        await (action === "move" ? page.mouse.move(x, y) : page.mouse[action]());
        await frames(page);
        const read = () => [
          Array.from(chart.children, (node) => `${node.localName} ${node.getAttribute("aria-label")}`),
          Array.from(chart.querySelectorAll("[aria-label=tip] text"), (node) => node.textContent),
          chart.value,
          log.splice(0)
        ];
        own.push(await page.evaluate(read));
      }
      seen.push(own);
    }
    expect(seen[0].filter(([, tips]) => tips.length).length).toBeGreaterThan(3);
    expect(seen[1]).toEqual(seen[0]);
  });

  test("of two marks, only the nearer has a tip, and has the chart's value", async () => {
    const marks = () =>
      void show({x: {domain: [-10, 10]}, marks: [0, 1].map((x) => Plot.unfoldDot([[x, 0]], {tip: true}))});
    const page = await compose(marks, null, {scripts});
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
      expect(await tipsOf(page)).toBeGreaterThan(0);
      expect([await valueOf(page), await page.evaluate(() => log)]).toEqual([[], []]);
      await drag(page, [200, 200], [400, 330]);
      await page.mouse.move(790, 690, {steps: 3});
      await frames(page);
      expect((await valueOf(page)).length).toBeGreaterThan(20);
      expect(await page.evaluate(() => [...new Set(log)])).toEqual([true]);
    }
  );
});

test("the value goes when the tip does, however slowly the pointer leaves a large dot", async () => {
  const page = await compose(() => void show({marks: [Plot.unfoldDot([[0, 0]], {r: 20, tip: true})]}));
  const [{x, y}] = await circlesOf(page);
  const seen = [];
  for (const dx of [30, 50, 70]) {
    await page.mouse.move(x + dx, y);
    await frames(page);
    seen.push([await tipsOf(page), await valueOf(page)]);
  }
  expect(seen).toEqual([
    [1, [0, 0]],
    [0, null],
    [0, null]
  ]);
});

test("in facets, the dots that a render of the user's passes on have tips", async () => {
  const page = await compose(() => {
    const render = (index, ...rest) =>
      rest.pop()(
        [...index].filter((i) => i % 2),
        ...rest
      );
    show({marks: [Plot.unfoldDot(cloud(300), {x: "x", y: "y", fx: "group", tip: true, render})]});
  });
  for (const {x, y, row} of (await circlesOf(page)).filter((_, k) => k % 30 === 0)) {
    await page.mouse.move(x, y);
    await expect.poll(async () => (await valueOf(page))?.id).toBe(row);
  }
});

test("a finger leaves its tip behind", async () => {
  const page = await draw({tip: true}, {hasTouch: true});
  const [dot] = await circlesOf(page);
  await page.touchscreen.tap(dot.x, dot.y);
  await frames(page);
  expect([await tipsOf(page), (await valueOf(page)).id]).toEqual([1, dot.row]);
});

test.each([{zoom: true}, {brush: true}])("the press that starts a drag does not pin the tip: %j", async (options) => {
  const page = await draw({tip: true, channels: {id: "id"}, ...options});
  if (options.zoom) await page.locator("svg").press("+");
  await idle(page);
  await page.mouse.move(200, 200);
  const first = await tipText(page);
  await drag(page, [200, 200], [230, 215]);
  await idle(page);
  await page.mouse.move(400, 210);
  await frames(page);
  expect(await tipText(page)).not.toBe(first);
});

test("a page that highlights the row under the tip goes on doing so after a zoom", async () => {
  const page = await compose(() => {
    window.dots = Plot.unfoldDot(cloud(1500), {x: "x", y: "y", tip: true, zoom: true});
    show({marks: [dots]}).addEventListener("input", () => dots.highlight(chart.value && [chart.value]));
  });
  await page.mouse.move(200, 200);
  await tipText(page);
  await page.mouse.wheel(0, -300);
  await page.waitForFunction(() => dots.view);
  await idle(page);
  await expect.poll(() => page.evaluate(() => chart.value && chart.value === dots.find(200, 200)?.datum)).toBe(true);
  expect([await tipsOf(page), await page.locator(".unfold-highlight").count()]).toEqual([1, 1]);
});

test("while a heavy chart takes in a zoom, no tip is for a dot that has left", async () => {
  const page = await compose(async () => {
    const mark = Plot.unfoldDot(cloud(150_000), {x: "x", y: "y", tip: true, zoom: true});
    window.log = [];
    show({marks: [mark]}).addEventListener("input", () => chart.value && log.push(chart.value.x));
    let isDone = false;
    mark.zoomTo({x: 4, y: 0, k: 6}).then(() => (isDone = true));
    const {port1, port2} = new MessageChannel();
    for (let more = 5; more; more -= +isDone) {
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(null)));
      if (!mark.view) continue;
      chart.dispatchEvent(new PointerEvent("pointermove", {clientX: 200, clientY: 200, pointerType: "mouse"}));
      await new Promise(requestAnimationFrame);
    }
  });
  const rows = await page.evaluate(() => log);
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter((x) => Math.abs(x - 4) > 1)).toEqual([]);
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
  for (const {x, y} of [a, {x: a.x + 1, y: a.y}, b]) await page.mouse.move(x, y).then(() => frames(page));
  expect([await tipsOf(page), await page.locator(".unfold-highlight").count()]).toEqual([1, 1]);
  await page.mouse.move(790, 690);
  expect(await page.evaluate(() => log)).toEqual([a.row, b.row, null]);
});
