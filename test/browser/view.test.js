/* global Plot, chart, dots, rows, heard */
import {describe, expect, test} from "vitest";
import {centreOf, drag, useBrowser} from "../support/browser.js";

const open = useBrowser();
const rest = (page) => page.waitForFunction(() => !chart.hasAttribute("aria-busy"));

/** `options` and `plot` are code. `more` marks are drawn over the dots. */
async function draw(options = "{}", plot = "{}", more = "[]", page = undefined) {
  page ??= await open();
  await page.evaluate(`{
    window.chart?.remove();
    window.rows = cloud(400);
    window.dots = Plot.unfoldDot(rows, {x: "x", y: "y", zoom: true, ariaLabel: (d) => "row " + d.id, ...${options}});
    show({...${plot}, marks: [dots, ${more}]});
    window.heard = [];
    chart.addEventListener("viewchange", ({detail}) => heard.push(detail));
  }`);
  await rest(page);
  return page;
}

const dotOf = (page, id) => centreOf(page.locator(`[aria-label="row ${id}"]`));
const near = (point, digits = 0) => point.map((at) => expect.closeTo(at, digits));

async function wheel(page, at, delta = -800) {
  await page.mouse.move(...at);
  await page.mouse.wheel(0, delta);
  await page.waitForFunction(() => heard.length);
  await rest(page);
}

describe("a view", () => {
  test.each([
    ["linear scales", "{}", "{}"],
    ["a log scale and a reversed one", "{x: (d) => Math.exp(d.x)}", "{x: {type: 'log'}, y: {reverse: true}}"],
    ["a time scale", "{x: (d) => new Date(1.7e12 + d.x * 1e9)}", "{x: {reverse: true}}"],
    [
      "identity scales",
      "{x: (d) => 200 + 40 * d.x, y: (d) => 180 + 40 * d.y}",
      "{x: {type: 'identity'}, y: {type: 'identity'}}"
    ],
    ["facets", "{fx: 'group'}", "{}"],
    ["a projection", "{x: (d) => 9 * d.x, y: (d) => 9 * d.y}", "{projection: 'equal-earth'}"]
  ])("on %s is told, and another chart starts with it, from JSON", async (_, options, plot) => {
    const page = await draw(options, plot);
    await wheel(page, await dotOf(page, 1));
    const [told, view] = await page.evaluate(() => [heard.at(-1), dots.view].map((each) => JSON.stringify(each)));
    expect(told).toEqual(view);
    expect(JSON.parse(view).k).toBeGreaterThan(2);
    const before = await dotOf(page, 1);
    await draw(`{...${options}, view: ${view}}`, plot, "[]", page);
    expect(await dotOf(page, 1)).toEqual(near(before));
    expect(await page.evaluate(() => heard.length)).toBe(0);
    await wheel(page, before, 5000);
    expect(await page.evaluate(() => [dots.view, heard.at(-1)])).toEqual([null, null]);
  });

  test("is read back under a projection that has no inverse", async () => {
    const page = await open({scripts: ["d3", "oldestPlot", "unfold"]});
    await draw("{view: {x: 20, y: 10, k: 6}}", "{projection: 'equal-earth'}", "[]", page);
    expect(await page.evaluate(() => dots.view)).toEqual({x: expect.closeTo(20, 4), y: expect.closeTo(10, 4), k: 6});
  });

  test("names the nearest category, and has no value for an axis with no scale", async () => {
    const page = await draw("{x: 'group', y: null, view: {x: 'b', k: 2}}");
    expect(await page.evaluate(() => dots.view)).toEqual({x: "b", k: 2});
    expect((await centreOf(page.locator("[aria-label='x-axis tick label'] text", {hasText: "b"})))[0]).toBeCloseTo(
      320,
      -1
    );
  });

  test("is reached over time, with no event and no zoom option, and is known before a worker has finished", async () => {
    const page = await draw("{zoom: false, worker: true}");
    const seen = await page.evaluate(async () => {
      const arrival = dots.zoomTo({x: rows[4].x, y: rows[4].y, k: 30}, 500);
      await new Promise((resolve) => setTimeout(resolve, 60));
      const {x} = chart.querySelector("[aria-label='row 4']").getBoundingClientRect();
      const early = Math.abs(x + 3 - 330.5) > 1 && dots.view.k;
      await arrival;
      const next = Plot.unfoldDot(rows, {x: "x", y: "y", worker: true, view: dots.view});
      next.plot();
      return [early, dots.view.k, next.view.k, heard.length, chart.hasAttribute("aria-busy")];
    });
    expect(seen).toEqual([30, 30, 30, 0, false]);
    expect(await dotOf(page, 4)).toEqual(near([330.5, 195.5]));
  });

  test("is shared by two charts with no loop", async () => {
    const page = await draw();
    await page.evaluate(() => {
      window.twin = Plot.unfoldDot(rows, {x: "x", y: "y", zoom: true});
      const other = document.body.appendChild(window.twin.plot({width: 300, height: 200}));
      chart.addEventListener("viewchange", ({detail}) => window.twin.zoomTo(detail));
      other.addEventListener("viewchange", ({detail}) => (heard.push("loop"), dots.zoomTo(detail)));
    });
    await wheel(page, [300, 200]);
    const [own, twin, events] = await page.evaluate(() => [dots.view, window.twin.view, heard.length]);
    expect([twin, events]).toEqual([{x: expect.closeTo(own.x, 6), y: expect.closeTo(own.y, 6), k: own.k}, 1]);
  });

  test.each([
    ["{x: 1, y: 1}", /invalid view: \{x: 1, y: 1\}.*k above 0/],
    ["{x: 'left', y: 1, k: 2}", /invalid view.*"left".*the x scale/],
    ["{x: 1, k: 2}", /invalid view.*the y scale/]
  ])("such as %s is refused by name", async (view, message) => {
    const page = await draw();
    await expect(page.evaluate(`dots.zoomTo(${view})`)).rejects.toThrow(message);
    await expect(draw(`{view: ${view}}`, "{}", "[]", page)).rejects.toThrow(message);
  });
});

test("under a zoom, no dot is past the bound, and a pile keeps the room of its step", async () => {
  const page = await draw("{x: (d) => Math.round(d.x / 3), y: (d) => Math.round(d.y / 2), view: {x: 1, y: 0, k: 9}}");
  const boxes = await page.$$eval("circle", (nodes) =>
    nodes
      .map((node) => node.getBoundingClientRect().toJSON())
      .filter(({x, y}) => x > 40 && x < 620 && y > 20 && y < 370)
  );
  expect(boxes.length).toBeGreaterThan(30);
  expect(
    boxes.filter(({x, y, width}) => width < 5.9 || Math.abs(x + 3 - 330.5) > 58 || Math.abs(y + 3 - 195.5) > 35)
  ).toEqual([]);
});

describe("under a zoom, a plain mark is as Plot draws it on the zoomed scales", () => {
  const MARKS = `[
    Plot.dot([[3, 0.5]], {r: 5, className: "m"}),
    Plot.text([[3, 0.5]], {dx: 7, dy: -10, className: "m"}),
    Plot.text([0.5], {y: (d) => d, frameAnchor: "right", dx: 12, className: "m"}),
    Plot.ruleY([0.6], {className: "m"}),
    Plot.arrow([0], {x1: 3, y1: 0, x2: 4, y2: 1, className: "m"}),
    Plot.text(["note"], {frameAnchor: "top-left", className: "m"}),
    Plot.axisX([3, 4, 11], {anchor: "top", ariaLabel: "mine", className: "m", label: null})
  ]`;
  const boxesOf = (page) =>
    page.$$eval(".m :is(circle, text, line, path):not(marker *), .m:is(circle, text, line, path)", (nodes) =>
      nodes
        .map((node) => node.getBoundingClientRect().toJSON())
        .filter(({x}) => x < 640)
        .map(({x, y, width}) => [x, y, width])
    );

  test.each([
    ["", "{}"],
    ["with a clip", "{clip: true}"]
  ])("in a chart %s", async (_, plot) => {
    const scales = (x, y) => `{...${plot}, x: {domain: [${x}]}, y: {domain: [${y}]}}`;
    const page = await draw("{}", scales([-4, 12], [-4, 4]), MARKS);
    const first = await page.evaluate(() => chart.querySelector(".m").outerHTML);
    await page.evaluate(() => dots.zoomTo({x: 3, y: 0.5, k: 4}));
    const zoomed = await boxesOf(page);
    await page.evaluate(() => dots.zoomTo(null));
    expect(await page.evaluate(() => chart.querySelector(".m").outerHTML)).toBe(first);
    await draw("{}", scales([1, 5], [-0.5, 1.5]), MARKS, page);
    expect(zoomed.length).toBeGreaterThan(8);
    expect(zoomed).toEqual((await boxesOf(page)).map((box) => near(box, 1)));
  });

  test("on a map, in facets, and if it is a function", async () => {
    const marks = `[Plot.geo({type: "Point", coordinates: [10, 5]}, {className: "geo"}),
      (_, __, ___, ____, {projection}) => d3.create("svg:path").attr("class", "own").attr("d", d3.geoPath(projection)({type: "Point", coordinates: [10, 5]})).node()]`;
    const page = await draw("{fx: 'group', view: {x: 10, y: 5, k: 20}}", "{projection: 'equirectangular'}", marks);
    const centres = await page.evaluate(() =>
      chart.scale("fx").domain.map((d) => chart.scale("fx").apply(d) + chart.scale("fx").bandwidth / 2)
    );
    for (const selector of [".geo path", ".own"]) {
      const places = await Promise.all((await page.locator(selector).all()).map(centreOf));
      expect(places.map(([x]) => x)).toEqual(near(centres, -0.5));
    }
  });

  test("and a plain pointer goes on answering", async () => {
    const page = await draw("{}", "{}", "Plot.dot(rows, Plot.pointer({x: 'x', y: 'y', r: 9, className: 'hover'}))");
    await page.evaluate(async () => (await dots.zoomTo({x: 3, y: 0, k: 3}), await dots.zoomTo(null)));
    await page.mouse.move(...(await dotOf(page, 2)));
    await expect.poll(() => page.locator(".hover circle").count()).toBe(1);
  });
});

describe.each([
  ["a hull", "Plot.hull(rows, {x: 'x', y: 'y', fill: 'pink', fillOpacity: 0.3})", ""],
  [
    "a hull in a facet",
    "Plot.hull(rows, {x: 'x', y: 'y', fx: 'group', fill: 'pink', fillOpacity: 0.3})",
    "fx: 'group',"
  ],
  ["a pinned tip", "[]", "tip: {anchor: 'middle'},"]
])("over %s", (name, marks, options) => {
  const begin = async (more) => {
    const page = await draw(`{${options} ${more}}`, "{}", marks);
    const at = await dotOf(page, 4);
    if (/tip/.test(name)) {
      await page.mouse.move(...at);
      await page.locator("[aria-label=tip] text").waitFor();
      await page.mouse.click(...at);
      await page.locator("[aria-label=tip]:not([pointer-events=none])").waitFor();
    }
    expect(
      await page.evaluate(
        ([x, y]) => !!document.elementFromPoint(x, y).closest("[aria-label=hull],[aria-label=tip]"),
        at
      )
    ).toBe(true);
    return [page, at];
  };

  test("the wheel zooms about the pointer", async () => {
    const [page, at] = await begin("");
    await wheel(page, at, -400);
    expect(await dotOf(page, 4)).toEqual(near(at, -1.2));
  });

  test("a drag brushes", async () => {
    const [page, [x, y]] = await begin("brush: true");
    await drag(page, [x, y], [x - 50, y + 70]);
    expect(await page.evaluate(() => chart.value.length)).toBeGreaterThan(3);
  });
});

test("a mouse click draws no focus ring, and the keyboard does", async () => {
  const page = await draw();
  const outline = () => page.evaluate(() => [document.activeElement === chart, getComputedStyle(chart).outlineStyle]);
  await page.mouse.click(20, 390);
  expect(await outline()).toEqual([true, "none"]);
  await page.evaluate(() => document.body.appendChild(document.createElement("button")).focus());
  await page.keyboard.press("Shift+Tab");
  expect(await outline()).toEqual([true, "auto"]);
});

test.each(["true", "'lasso'"])("a chart with no width passes its view on, with no error: brush %s", async (brush) => {
  const page = await draw(`{brush: ${brush}, view: {x: 3, y: 0, k: 4}}`, "{width: 0}");
  expect(await page.evaluate(() => dots.view)).toEqual({x: 3, y: 0, k: 4});
});

test("axes on both sides follow a zoom, each on its own side", async () => {
  const page = await draw("{}", "{x: {axis: 'both'}}");
  const read = () =>
    page.$$eval("[aria-label='x-axis tick label']", (axes) => axes.map((axis) => [axis.getBBox().y, axis.textContent]));
  const before = await read();
  await page.evaluate(() => dots.zoomTo({x: 1, y: 0, k: 8}));
  const after = await read();
  expect(after).toEqual(before.map(([y]) => [y, after[0][1]]));
  expect(after[0][1]).not.toBe(before[0][1]);
});

test("a mark of an iterator follows a zoom, and one that reuses its node keeps it", async () => {
  const note = "((node) => () => node)(d3.create('svg:text').attr('class', 'note').attr('y', 9).text('a').node())";
  const text = "Plot.text(rows.slice(0, 1).values(), {x: 'x', y: 'y', text: 'id', className: 'first'})";
  const page = await draw("{}", "{}", `[${note}, ${text}]`);
  await page.evaluate(() => dots.zoomTo({...rows[0], k: 50}));
  expect((await centreOf(page.locator(".first text")))[0]).toBeNear(330.5, 1);
  expect(await page.locator(".note").count()).toBe(1);
});

test("plain marks of one kind follow a zoom after the page has put them in another order, or removed one", async () => {
  const marks = "[0, 1, 2].map((k) => Plot.dot([rows[k]], {x: 'x', y: 'y', className: 'm' + k}))";
  const page = await draw("{}", "{}", marks);
  await page.evaluate(() => {
    chart.querySelector(".m0").remove();
    chart.prepend(chart.querySelector(".m2"));
    return dots.zoomTo({...rows[2], k: 50});
  });
  expect(await page.$$eval(".m0, .m1, .m2", (all) => all.map((g) => g.getAttribute("class")))).toEqual(["m2", "m1"]);
  expect((await centreOf(page.locator(".m2 circle")))[0]).toBeNear(330.5, 1);
});

test.each([
  [
    "a function that returns no group",
    "(_, {x, y}) => d3.create('svg:circle').attr('class', 'own').attr('r', 4).attr('cx', x(rows[0].x)).attr('cy', y(rows[0].y)).node()",
    "circle.own"
  ],
  ["a frozen mark", "Object.freeze(Plot.dot([rows[0]], {x: 'x', y: 'y', className: 'own'}))", ".own circle"]
])("%s follows a zoom, and comes back", async (_, mark, selector) => {
  const page = await draw("{}", "{}", mark);
  const box = () => page.$eval(selector, (node) => node.getBoundingClientRect().toJSON());
  const before = await box();
  await page.evaluate(() => dots.zoomTo({...rows[0], k: 50}));
  const {x, width} = await box();
  expect([x + width / 2, width]).toEqual([expect.toBeNear(330.5, 1), expect.closeTo(before.width, 1)]);
  await page.evaluate(() => dots.zoomTo(null));
  expect(await box()).toEqual(before);
});

test("a regression stays small at a deep zoom", async () => {
  const page = await draw("{}", "{}", "Plot.linearRegressionY(rows, {x: 'x', y: 'y'})");
  await page.evaluate(() => dots.zoomTo({x: 3, y: 0.5, k: 1000}));
  expect((await page.locator("[aria-label=linear-regression]").innerHTML()).length).toBeLessThan(300_000);
});

test("a line on a clipped map leaves no clip paths behind", async () => {
  const line = "Plot.line(rows.slice(0, 9), Plot.unfold({x: 'x', y: 'y'}))";
  const page = await draw("{}", "{projection: 'equal-earth', clip: true}", line);
  const visit = async () => {
    await page.evaluate(() => dots.zoomTo({x: 0, y: 0, k: 3}).then(() => dots.zoomTo(null)));
    return page.locator("clipPath").count();
  };
  expect(await visit()).toBe(await visit());
});

test.each([
  ["{}", "{x: 2n, y: ' 1', k: '4'}", 2],
  ["{x: (d) => new Date(d.x * 1e9)}", "{x: '2000000000', y: 1, k: 4}", 2e9],
  ["{x: (d) => d.id % 5}", "{x: '2', y: 1, k: 4}", 2, "{x: {type: 'point'}}"]
])("with %s, the view %s is understood", async (options, view, x, plot) => {
  const page = await draw(options, plot);
  const [at, k] = await page.evaluate(`dots.zoomTo(${view}).then(() => [+dots.view.x, dots.view.k])`);
  expect([at / x, k]).toEqual([expect.closeTo(1, 6), 4]);
});

test.each(["''", "'two'", "true", "[2]"])("a view whose x is %s is an error that names it", async (x) => {
  const page = await draw();
  await expect(page.evaluate(`dots.zoomTo({x: ${x}, y: 0, k: 2})`)).rejects.toThrow(/invalid view: \{x: .*the x scale/);
});

test("every point of a large dot among small ones finds it", async () => {
  const page = await draw("{r: (d) => (d.id ? 1 : 500)}", "{r: {range: [0, 45]}}");
  const {x, y, width} = await page.locator("[aria-label='row 0']").boundingBox();
  const found = await page.evaluate(
    ([x, y, r]) => rows.map((_, k) => dots.find(x + r + 0.95 * r * Math.cos(k), y + r + 0.95 * r * Math.sin(k))?.index),
    [x, y, width / 2]
  );
  expect(width).toBeGreaterThan(40);
  expect(new Set(found)).toEqual(new Set([0]));
});
