/* global Plot, d3, cloud, show, chart */
import {describe, expect, test} from "vitest";
import {centreOf, circlesOf, tipText, useBrowser} from "../support/browser.js";
import {findOverlap} from "../support/geometry.js";

const open = useBrowser();

async function expectPointsAt(page, dot) {
  await page.mouse.move(dot.x, dot.y);
  await expect.poll(() => page.evaluate(() => chart.value?.id)).toBe(dot.row);
}

describe.each(["plot", "oldestPlot"])("%s", (version) => {
  const scripts = ["d3", version, "unfold"];

  test("each of 50 equal rows can be pointed at, and shows its own values", async () => {
    const page = await open({scripts});
    await page.evaluate(() => {
      const rows = d3.range(50).map((id) => ({id, a: 7, b: 9}));
      show({marks: [Plot.dot(rows, Plot.unfold({x: "a", y: "b", channels: {id: "id"}, tip: true}))]});
    });
    const dots = await circlesOf(page);
    expect(dots.length).toBe(50);
    for (const dot of dots) await expectPointsAt(page, dot);
    expect(await tipText(page)).toBe("id49a7b9");
  });

  test("tips find dots in bands and in facets", async () => {
    const page = await open({scripts});
    await page.evaluate(() =>
      show({
        x: {type: "band"},
        marks: [Plot.dot(cloud(600), Plot.unfold({x: "group", y: "y", fx: (d) => d.id % 2, tip: true}))]
      })
    );
    for (const dot of (await circlesOf(page)).filter((_, k) => k % 100 === 7)) await expectPointsAt(page, dot);
  });

  test.each(["before", "after"])(
    "a crosshair and a highlight find the dot, with the crosshair %s the dots",
    async (order) => {
      const page = await open({scripts});
      await page.evaluate((order) => {
        const rows = cloud(900).map((d) => ({...d, x: Math.round(d.x), y: Math.round(4 * d.y)}));
        const xy = {x: "x", y: "y"};
        const marks = [
          Plot.dot(rows, Plot.unfold({...xy, r: "id", fill: "group"})),
          Plot.crosshair(rows, Plot.unfold(xy))
        ];
        const ring = Plot.dot(rows, Plot.pointer(Plot.unfold({...xy, r: 9, className: "ring"})));
        show({r: {range: [0, 4]}, marks: [order === "before" ? marks.reverse() : marks, ring]});
      }, order);
      const dot = (await circlesOf(page))[500];
      await expectPointsAt(page, dot);
      const [ring] = await circlesOf(page, ".ring circle");
      const lines = await page.$$eval("[aria-label='crosshair rule'] line", (nodes) =>
        nodes.map((n) => n.getBoundingClientRect().toJSON())
      );
      expect(ring).toEqual({...dot, r: 9});
      expect(Math.hypot(lines[0].x - dot.x, lines[1].y - dot.y)).toBeLessThan(1);
      const values = await page.evaluate(() =>
        [chart.value.x, chart.value.y].map((value) => value.toLocaleString("en-US"))
      );
      expect(await page.locator("[aria-label='crosshair text'] text").allTextContents()).toEqual(values);
    }
  );

  test("unfoldDot zooms, and its tip and axes stay true", async () => {
    const page = await open({scripts});
    await page.evaluate(() =>
      show({
        grid: true,
        marks: [Plot.ruleY([0.5]), Plot.unfoldDot(cloud(400), {x: "x", y: "y", tip: true, zoom: "magnify"})]
      })
    );
    const before = await circlesOf(page);
    await page.mouse.move(300, 200);
    await page.mouse.wheel(0, -1000);
    await expect.poll(async () => (await circlesOf(page))[0].r).toBeCloseTo(4 * before[0].r, 3);
    await expectPointsAt(
      page,
      (await circlesOf(page)).find((d) => Math.hypot(d.x - 300, d.y - 200) < 80)
    );
    const [, tick] = await centreOf(
      page
        .locator("[aria-label='y-grid'] line")
        .nth(await page.$$eval("[aria-label='y-grid'] line", (nodes) => nodes.findIndex((n) => n.__data__ >= 0)))
    );
    const expected = await page.evaluate(() => [
      chart.scale("y").apply(0.5),
      chart
        .scale("y")
        .apply(+chart.querySelector("[aria-label='y-axis tick label'] text").textContent.replace("−", "-"))
    ]);
    const rule = await page.$eval(
      "[aria-label=rule] line",
      (n) => n.getScreenCTM().d * n.y1.baseVal.value + n.getScreenCTM().f
    );
    expect(Math.abs(rule - (200.5 + 4 * (expected[0] - 200)))).toBeLessThan(0.1);
    expect(Math.abs(tick - (200.5 + 4 * (expected[1] - 200)))).toBeLessThan(0.1);
  });
});

test("labels don't overlap as the browser draws them", async () => {
  const page = await open();
  const words = ["a", "Wide WWW", "illicit", "1,234.5", "two\nlines", "日本語"];
  await page.evaluate(
    (words) =>
      show({marks: [Plot.text(cloud(150), Plot.unfold({x: "x", y: "y", text: (d) => words[d.id % 6], fontSize: 14}))]}),
    words
  );
  const boxes = await page.$$eval("[aria-label=text] text", (nodes) =>
    nodes.map((node) => node.getBoundingClientRect().toJSON())
  );
  expect(boxes.length).toBe(150);
  expect(
    boxes.filter((a, i) =>
      boxes.some((b, j) => j < i && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
    )
  ).toEqual([]);
});

describe("the UMD file", () => {
  const drawn = async (page) => {
    await page.evaluate(() => show({marks: [Plot.dot(cloud(900), Plot.unfold({x: "x", y: "y", fill: "red"}))]}));
    const dots = await circlesOf(page);
    return [dots.length, findOverlap(...["x", "y", "r"].map((name) => dots.map((d) => d[name])))];
  };

  test.each([[["unfold", "d3", "plot"]], [["d3", "unfold", "plot"]], [["d3", "plot", "unfold"]]])(
    "works in the order %j",
    async (scripts) => {
      const page = await open({scripts});
      expect(await drawn(page)).toEqual([900, null]);
      expect(await page.evaluate(() => d3.overlapFree()([[1, 2]])[0].y)).toBe(2);
    }
  );

  test("with d3 alone it makes no Plot, and it replaces nothing", async () => {
    const page = await open({scripts: ["d3"]});
    await page.evaluate(() => (d3.radiusInput = "mine"));
    await page.addScriptTag({url: "/dist/plot-unfold.umd.min.js"});
    expect(await page.evaluate(() => [typeof Plot, d3.radiusInput, d3.overlapFree()([[1, 2]]).length])).toEqual([
      "undefined",
      "mine",
      1
    ]);
  });

  test("under AMD it exports its names, to be merged, and makes no globals", async () => {
    const page = await open({scripts: ["/node_modules/requirejs/require.js"]});
    const result = await page.evaluate(async () => {
      const paths = {
        d3: "/node_modules/d3/dist/d3.min",
        "@observablehq/plot": "/node_modules/@observablehq/plot/dist/plot.umd.min",
        "plot-unfold": "/dist/plot-unfold.umd.min"
      };
      // Plot asks for d3 by a path with its version.
      const [wanted] = /d3@[^"]+/.exec(await (await fetch(`${paths["@observablehq/plot"]}.js`)).text());
      window.requirejs.config({paths, map: {"*": {[wanted]: "d3"}}});
      const modules = await new Promise((resolve, reject) =>
        window.requirejs(["@observablehq/plot", "plot-unfold"], (...all) => resolve(all), reject)
      );
      const merged = Object.assign({}, ...modules);
      return [
        merged
          .dot(
            [
              [1, 1],
              [1, 1]
            ],
            merged.unfold()
          )
          .plot()
          .querySelectorAll("circle").length,
        "Plot" in window
      ];
    });
    expect(result).toEqual([2, false]);
  });
});
