/* global Plot, d3, cloud, show, legend, input, events, nodes */
import {max, sum} from "d3";
import {expect, test} from "vitest";
import {centreOf, circlesOf, drag, idle, inkOnScreen, useBrowser} from "../support/browser.js";
import {findOverlap} from "../support/geometry.js";

const open = useBrowser();
const columns = (dots) => ["x", "y", "r"].map((name) => dots.map((d) => d[name]));
const handle = (page, name) => page.locator(`[role=slider][aria-label*="${name}"]`);
const value = (page) => page.evaluate(() => legend.value);

async function draw(options = {}, {mark = "dot", n = 4000, ...pageOptions} = {}) {
  const page = await open(pageOptions);
  await page.evaluate(
    ([options, mark, n]) => {
      const all = {x: "x", y: "y", fill: "black", ...options};
      const dots = mark === "dot" ? Plot.dot(cloud(n), Plot.unfold(all)) : Plot.unfoldDot(cloud(n), all);
      window.events = [];
      // A frame for few rows is narrow, so that they too are crowded.
      const marginLeft = n > 4000 ? 40 : 310;
      show({
        width: 760,
        marginLeft,
        marginRight: 270,
        marks: [dots, (window.legend = Plot.radiusLegend(dots, {dx: 260}))]
      });
      for (const type of ["radiusinput", "input"])
        document.addEventListener(type, (event) => events.push([type, event.detail]));
    },
    [options, mark, n]
  );
  return page;
}

async function pull(page, name, dx, dy) {
  const [x, y] = await centreOf(handle(page, name));
  await drag(page, [x, y], [x + dx, y + dy]);
}

test.each([[{}], [{fx: "group"}], [{fill: "none", stroke: "black"}]])(
  "dragging resizes dots, moves none, and its value gives the same picture: %o",
  async (options) => {
    const page = await draw(options);
    const before = await circlesOf(page);
    await pull(page, "crowded", 20, 0);
    const shrunk = await circlesOf(page);
    expect(sum(shrunk, (d) => d.r)).toBeLessThan(0.95 * sum(before, (d) => d.r));
    await pull(page, "lone", 0, -90);
    const after = await circlesOf(page);
    // A ring's stroke lies half outside its radius.
    const reach = (dots) => max(dots, (d) => d.r) + (dots === after && options.stroke ? 0.75 : 0);
    expect(reach(after)).toBeGreaterThan(1.5 * reach(before));
    expect(columns(after).slice(0, 2)).toEqual(columns(before).slice(0, 2));
    expect(findOverlap(...columns(after))).toBeNull();
    expect(await page.evaluate(() => events.at(-1))).toEqual(["radiusinput", await value(page)]);
    expect(await circlesOf(await draw({...options, ...(await value(page))}))).toEqual(after);
  }
);

test("the handles stop at the edges of their zones", async () => {
  const page = await draw();
  await pull(page, "crowded", -400, 0);
  const hd = await centreOf(handle(page, "crowded"));
  await pull(page, "lone", 400, 0);
  const ld = await centreOf(handle(page, "lone"));
  expect(Math.hypot(hd[0] - ld[0], hd[1] - ld[1])).toBeLessThan(1);
  expect(findOverlap(...columns(await circlesOf(page)))).toBeNull();
});

test("brushing sets both points and highlights that range, and Reset undoes it", async () => {
  const page = await draw();
  const [initial, before] = [await value(page), await circlesOf(page)];
  const {x, y, width, height} = await page.locator("[aria-label^='dot size'] .overlay").boundingBox();
  await drag(page, [x + 0.6 * width, y + height - 5], [x + 0.95 * width, y + height - 5]);
  const {hd, ld} = await value(page);
  expect(hd).toBeGreaterThan(initial.hd);
  expect(ld.density !== initial.ld.density).toEqual(true);
  const faint = () => page.$$eval("circle", (all) => all.filter((node) => node.style.opacity).length);
  expect(await faint()).toBeGreaterThan(50);
  expect(await faint()).toBeLessThan(3000);
  expect(await page.locator("[aria-label^=dot] [aria-live]").textContent()).toBe(
    `${(4000 - (await faint())).toLocaleString("en-US")} rows picked out`
  );
  // The rest of the chart keeps its ink, so that it can be read though it is faint.
  expect((await circlesOf(page)).filter((d, k) => d.r < 0.9 * before[k].r).length).toBeLessThan(40);
  await page.getByRole("button", {name: "Reset"}).click();
  expect([await value(page), await faint(), await circlesOf(page)]).toEqual([initial, 0, before]);
});

test("keys move the handles, and their value is spoken", async () => {
  const page = await draw();
  const initial = await value(page);
  const spoken = await page.getByRole("slider", {name: "lone"}).getAttribute("aria-valuetext");
  await handle(page, "lone").press("ArrowUp");
  expect((await value(page)).ld.r).toBeGreaterThan(initial.ld.r);
  expect(await handle(page, "lone").getAttribute("aria-valuetext")).not.toBe(spoken);
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  expect((await value(page)).hd).toBeGreaterThan(initial.hd);
  await page.keyboard.press("Escape");
  expect(await value(page)).toEqual(initial);
});

test("keys move and widen the brush, and Escape puts the points back", async () => {
  const page = await draw();
  const initial = await value(page);
  const track = page.getByRole("application");
  const picked = async (key) => (
    await track.press(key),
    +(await page.locator("[aria-label^=dot] [aria-live]").textContent()).replace(/\D/g, "")
  );
  for (let k = 0; k < 3; ++k) await picked("ArrowRight");
  const [narrow, wide] = [await picked("ArrowRight"), await picked("Shift+ArrowRight")];
  expect(narrow).toBeGreaterThan(0);
  expect(wide).toBeGreaterThan(narrow);
  expect((await page.locator(".selection").boundingBox()).width).toBeNear(226 / 4, 1.5);
  expect([await picked("Escape"), await value(page)]).toEqual([0, initial]);
});

async function swipe(page, [x, y], steps) {
  const session = await page.context().newCDPSession(page);
  const send = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", {type, touchPoints});
  await send("touchStart", {x, y});
  for (const [dx, dy] of steps) await send("touchMove", {x: x + dx, y: y + dy});
  await send("touchEnd");
}

test("a finger brushes across, and scrolls the page up and down", async () => {
  const page = await draw({}, {hasTouch: true});
  await page.evaluate(() => (document.body.style.height = "3000px"));
  const {x, y, height} = await page.locator(".overlay").boundingBox();
  const status = () => page.locator("[aria-label^=dot] [aria-live]").textContent();
  await swipe(
    page,
    [x + 60, y + height - 4],
    [
      [30, 0],
      [60, 0]
    ]
  );
  await expect.poll(status).toMatch(/^[1-9][\d,]+ rows picked/);
  const picked = await status();
  await swipe(
    page,
    [x + 200, y + height - 4],
    [
      [1, -20],
      [2, -50],
      [3, -80]
    ]
  );
  await expect.poll(() => page.evaluate(() => window.scrollY)).toBeGreaterThan(30);
  expect(await status()).toBe(picked);
});

test.each([640, 360])("at %i px it hides nothing and is whole, whichever way the page runs", async (width) => {
  const page = await open();
  const faults = await page.evaluate((width) => {
    const meets = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return ["ltr", "rtl"].flatMap((dir) =>
      [{}, {y: "group"}, {r: "id"}, {fx: "group"}].flatMap((options) => {
        document.dir = dir;
        const dots = Plot.dot(cloud(options.r ? 300 : 3000), Plot.unfold({x: "x", y: "y", ...options}));
        document.body.replaceChildren();
        const chart = show({width, height: 200, marks: [dots, Plot.radiusLegend(dots, {className: "key"})]});
        const [whole, own] = [chart, chart.querySelector(".key rect")].map((node) => node.getBoundingClientRect());
        const boxes = (selector) =>
          Array.from(chart.querySelectorAll(selector), (node) => [node.getBoundingClientRect(), node.textContent]);
        const words = boxes(".key text").filter(([box]) => box.width);
        return [
          ...words.filter(([box]) => box.left < own.left - 1 || box.right > whole.right || box.bottom > whole.bottom),
          ...words.filter(([box], k) =>
            words.some(([other], j) => j < k && meets({...box.toJSON(), top: box.top + 2}, other))
          ),
          ...boxes("[aria-label=dot], [aria-label*=axis] text").filter(([box]) => meets(box, own))
        ].map(([, text]) => `${dir} ${JSON.stringify(options)} ${text}`);
      })
    );
  }, width);
  expect(faults).toEqual([]);
});

test("with control: false there is the key, and nothing to work", async () => {
  const page = await open();
  await page.evaluate(() => {
    const dots = Plot.unfoldDot(cloud(20_000), {x: "x", y: "y"});
    show({marks: [dots, Plot.radiusLegend(dots, {control: false, className: "key"})]});
  });
  expect(await page.locator(".key [tabindex]").count()).toBe(0);
  expect(await page.locator(".key").textContent()).toContain("Rows drawn in a 10 px square");
  expect((await page.locator(".key").boundingBox()).height).toBeLessThanOrEqual(70);
});

test.each([[{}], [{y: "group"}], [{r: "id"}]])("axe finds no fault in the legend of %o", async (options) => {
  const page = await draw(options, {n: 600, scripts: ["d3", "plot", "unfold", "/node_modules/axe-core/axe.min.js"]});
  const {violations, passes} = await page.evaluate(() => window.axe.run("[aria-label^='dot size']"));
  expect(violations.map(({id, nodes}) => [id, nodes[0].html])).toEqual([]);
  expect(passes.map(({id}) => id)).toContain("aria-prohibited-attr");
});

test("a finger drags a handle, in a chart scaled to a phone", async () => {
  const page = await draw({}, {hasTouch: true, viewport: {width: 380, height: 600}});
  const [x, y] = await centreOf(handle(page, "lone"));
  const session = await page.context().newCDPSession(page);
  for (const [type, dy] of [["touchStart", 0], ["touchMove", -20], ["touchMove", -3], ["touchEnd"]]) {
    await session.send("Input.dispatchTouchEvent", {type, touchPoints: dy === undefined ? [] : [{x, y: y + dy}]});
  }
  await expect.poll(async () => (await centreOf(handle(page, "lone")))[1]).toBeNear(y - 3, 0.5);
});

test("beside tips, the legend neither shows one nor takes the chart's value", async () => {
  const page = await draw({tip: true});
  await page.mouse.move(470, 100);
  await pull(page, "lone", 0, -10);
  await expect.poll(() => page.locator("[aria-label=tip] text").count()).toBe(0);
  expect(await page.evaluate(() => window.chart.value)).toBeNull();
});

test("it has the height that it is given", async () => {
  const page = await open();
  await page.evaluate(() => {
    const dots = Plot.unfoldDot(cloud(500), {x: "x", y: "y"});
    show({marks: [dots, Plot.radiusLegend(dots, {height: 260})]});
  });
  expect((await page.locator("[aria-label^='dot size']").boundingBox()).height / 260).toBeCloseTo(1, 1);
});

test("its ground is dark under light text", async () => {
  const page = await draw();
  const clip = await page.locator("[aria-label^='dot size']").boundingBox();
  const darkness = async () => (await inkOnScreen(page, clip)) / (clip.width * clip.height);
  expect(await darkness()).toBeLessThan(0.2);
  await page.evaluate(() => (document.body.style.color = "#eee"));
  expect(await darkness()).toBeGreaterThan(0.7);
});

test("it resizes symbols and rasters too", async () => {
  for (const page of [await draw({symbol: "square"}), await draw({}, {mark: "unfoldDot", n: 20_000})]) {
    const ink = () => inkOnScreen(page, {x: 45, y: 20, width: 440, height: 340});
    const before = await ink();
    await pull(page, "crowded", 60, 0);
    await pull(page, "lone", -200, 0);
    expect(await ink()).toBeLessThan(0.85 * before);
  }
});

test("radiusInput has a value and input events, and gives radii for a D3 chart", async () => {
  const page = await open({scripts: ["d3", "unfold"]});
  await page.evaluate(() => {
    window.unfold = d3
      .overlapFree()
      .x((d) => 100 + 30 * d.x)
      .y((d) => (d.id ? 200 + 30 * d.y : null));
    window.nodes = window.unfold(cloud(5000));
    window.input = document.body.appendChild(d3.radiusInput(nodes));
    window.events = [];
    document.addEventListener("input", (event) => events.push(event.target.value));
  });
  expect(await page.evaluate(() => nodes.every((d, k) => d.r === input.radii[k]))).toBe(true);
  await pull(page, "crowded", 20, 0);
  const [radii, expected, last, current] = await page.evaluate(() => [
    [...input.radii],
    window.unfold
      .hd(input.value.hd)
      .ld(input.value.ld)(cloud(5000))
      .map((d) => d.r),
    events.at(-1),
    input.value
  ]);
  expect([radii, last]).toEqual([expected, current]);
  expect(await page.evaluate(() => [((input.value = {hd: 0.9}), input.value.hd), input.highlighted])).toEqual([
    0.9,
    null
  ]);
  const {x, y, width, height} = await page.locator(".overlay").boundingBox();
  await drag(page, [x + 0.5 * width, y + height - 5], [x + 0.8 * width, y + height - 5]);
  expect(await page.locator("[aria-live]").textContent()).toBe(
    `${await page.evaluate(() => d3.sum(input.highlighted).toLocaleString("en-US"))} rows picked out`
  );
});

test("radiusInput resizes the dots of a chart that it is given", async () => {
  const page = await open();
  await page.evaluate(() =>
    document.body.append(
      Plot.radiusInput(show({title: "A figure", marks: [Plot.dot(cloud(3000), Plot.unfold({x: "x", y: "y"}))]}))
    )
  );
  const before = max(await circlesOf(page), (d) => d.r);
  await pull(page, "lone", 0, -50);
  expect(max(await circlesOf(page), (d) => d.r)).toBeGreaterThan(before);
});

test("over very many dots, a drag is sketched in about the right tone, and exact once it ends", async () => {
  const page = await draw({}, {mark: "unfoldDot", n: 150_000});
  const ink = (on) => inkOnScreen(on, {x: 45, y: 20, width: 440, height: 340});
  const [x, y] = await centreOf(handle(page, "crowded"));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 15, y);
  const sketched = await ink(page);
  await page.mouse.up();
  await idle(page);
  const exact = await ink(page);
  expect(sketched / exact).toBeNear(1, 0.15);
  expect(exact / (await ink(await draw(await value(page), {mark: "unfoldDot", n: 150_000})))).toBeCloseTo(1, 2);
});

test("over very many dots, the brush is sketched too, and keeps its range when it ends", async () => {
  const page = await draw({}, {mark: "unfoldDot", n: 150_000});
  const ink = () => inkOnScreen(page, {x: 45, y: 20, width: 440, height: 340});
  const whole = await ink();
  const {x, y, width, height} = await page.locator(".overlay").boundingBox();
  await page.mouse.move(x + 0.05 * width, y + height - 5);
  await page.mouse.down();
  await page.mouse.move(x + 0.4 * width, y + height - 5);
  const sketched = await ink();
  await page.mouse.up();
  await idle(page);
  const exact = await ink();
  expect(exact / whole).toBeLessThan(0.6);
  expect(sketched / exact).toBeNear(1, 0.25);
});

test("over very many dots, keys return at once, and the last of them is the one that shows", async () => {
  const page = await draw({}, {mark: "unfoldDot", n: 150_000});
  const picture = (on) =>
    on
      .locator("foreignObject")
      .waitFor({state: "detached"})
      .then(() => on.locator("image").getAttribute("href"));
  const wasBusy = await handle(page, "lone").evaluate(async (node) => {
    const busy = [];
    for (const key of ["ArrowUp", "ArrowUp", "ArrowLeft"]) {
      node.dispatchEvent(new KeyboardEvent("keydown", {key}));
      busy.push(window.chart.hasAttribute("aria-busy"));
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return busy;
  });
  await idle(page);
  expect(wasBusy).toEqual([true, true, true]);
  const expected = await picture(await draw(await value(page), {mark: "unfoldDot", n: 150_000}));
  expect(await picture(page)).toBe(expected);
});
