/* global Plot, cloud, show, chart, dots, rows */
import {mkdtempSync, readFileSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {PNG} from "pngjs";
import {describe, expect, test} from "vitest";
import {save} from "../../docs/export/node.js";
import {circlesOf, inkOnScreen, useBrowser} from "../support/browser.js";
import {cloud as rowsOf} from "../support/charts.js";
import {rsvgConvert} from "../support/debian.js";
import {findOverlap} from "../support/geometry.js";

const open = useBrowser();
const CORE = {x: 145, y: 195, width: 30, height: 30};

async function draw(options, n = 9000) {
  const page = await open({webgl: options.renderer === "webgl"});
  await page.evaluate(
    ([options, n]) => {
      window.dots = Plot.unfoldDot((window.rows = cloud(n)), {x: "x", y: "y", ...options});
      show({x: {domain: [-3, 12]}, y: {domain: [-4, 6]}, marks: [dots]});
    },
    [options, n]
  );
  return page;
}

describe.each(["svg", "canvas", "webgl"])("as %s", (renderer) => {
  test("outlined dots show on a light page and on a dark one", async () => {
    const page = await draw({renderer, fill: "var(--paper, white)", stroke: "black"});
    expect((await inkOnScreen(page, CORE)) / 900).toBeGreaterThan(0.25);
    await page.evaluate(() => (document.body.style.background = "black"));
    expect(1 - (await inkOnScreen(page, CORE)) / 900).toBeGreaterThan(0.25);
  });

  test("one selected row in a crowd can be found", async () => {
    const page = await draw({renderer}, 30_000);
    const [x, y] = await page.evaluate(() => {
      const row = rows.find((d) => Math.hypot(d.x, d.y) < 0.05);
      dots.select([row]);
      return [chart.scale("x").apply(row.x), chart.scale("y").apply(row.y)].map(Math.round);
    });
    const inkAt = (at) => inkOnScreen(page, {x: at - 6, y: y - 6, width: 12, height: 12});
    expect((await inkAt(x)) - (await inkAt(x + 15))).toBeGreaterThan(20);
  });
});

test("selected dots that grow don't overlap each other", async () => {
  const page = await draw({renderer: "svg"});
  const before = await circlesOf(page);
  await page.evaluate(() => dots.select((d) => d.id % 200 === 0));
  const picked = (await circlesOf(page)).filter((d) => d.row % 200 === 0);
  expect(picked.filter((d) => d.r > 1.3 * before[d.row].r).length).toBeGreaterThan(0.7 * picked.length);
  expect(findOverlap(...["x", "y", "r"].map((name) => picked.map((d) => d[name])), 0, 1e-4)).toBeNull();
});

test("specks add their ink only while they are apart", async () => {
  const page = await draw({fill: "group"}, 4500);
  const blended = () => page.locator(".unfold-specks [style*=plus-lighter]").count();
  expect(await blended()).toBe(3);
  await page.evaluate(() => dots.animateTo(0, 0));
  expect(await blended()).toBe(0);
});

test("dots that leave keep their paint, and are round", async () => {
  const page = await draw({fill: "white", stroke: "teal", opacity: 0.5}, 40);
  const paint = await page.evaluate(() => {
    const next = Plot.unfoldDot(rows.slice(5), {x: "x", y: "y", previous: chart, animate: true}).plot();
    const path = next.querySelector(".unfold-leaving path");
    // A circle's edge crosses the diagonal of its box at 0.146.
    path.setAttribute("d", path.getAttribute("d").replace(/z.*/, "z"));
    document.body.append(next);
    const {x, y, width, height} = path.getBBox();
    const isInked = (u, v) => path.isPointInFill(new DOMPoint(x + u * width, y + v * height));
    const isRound = isInked(0.17, 0.17) && isInked(0.02, 0.5) && !isInked(0.12, 0.12);
    return [path.getAttribute("fill"), path.getAttribute("fill-opacity"), isRound];
  });
  expect(paint).toEqual(["teal", "0.5", true]);
});

test("under a zoom, the legend gives the radii that are on screen", async () => {
  const page = await open();
  await page.evaluate(() => {
    const mark = Plot.unfoldDot(cloud(4000), {x: "x", y: "y", zoom: true});
    show({marks: [mark, Plot.radiusLegend(mark)]});
  });
  const said = async () =>
    /Lone dots: ([\d.]+).*Crowded: ([\d.]+)/
      .exec(await page.locator("svg").textContent())
      .slice(1)
      .map(Number);
  const press = async (...keys) => {
    for (const key of keys) await page.locator("svg").press(key);
    await page.waitForFunction(() => !chart.hasAttribute("aria-busy"));
  };
  const first = await said();
  await press("+", "+", "+", "+");
  expect(first[0]).toEqual(1.3);
  expect(first[1]).toBeLessThan(1.5);
  expect(await said()).toEqual([3, 3]);
  await press("0");
  expect(await said()).toEqual(first);
});

describe("the manual's code for export", () => {
  test.each([{renderer: "svg"}, {pixelRatio: 3.125}])(
    "makes an SVG, a sharp PNG and a PDF from a page, with %o",
    async (options) => {
      const page = await draw(options);
      const {svg, png} =
        await page.evaluate(`import("/docs/export/page.js").then(async ({toSvg, toPng, printAlone}) => {
      document.body.prepend(Object.assign(document.createElement("h1"), {textContent: "Not printed"}));
      printAlone(chart);
      return {svg: await toSvg(chart).text(), png: new Uint8Array(await (await toPng(chart)).arrayBuffer()).join()};
    })`);
      expect(svg).toMatch(/^<svg xmlns=.*(unfold-specks|data:image\/png)/s);
      const {width, height, data} = PNG.sync.read(Buffer.from(png.split(",")));
      expect([width, height]).toEqual([2000, 1250]);
      // In the core at the screen's resolution, hardly a pixel would be black.
      const row = Array.from({length: 100}, (_, k) => data[4 * (720 * width + 440 + k)]);
      expect(row.filter((level) => level < 10).length).toBeGreaterThan(30);
      const pdf = (await page.pdf({preferCSSPageSize: true})).toString("latin1");
      expect(pdf.match(/MediaBox \[.*?\]/g)).toEqual(["MediaBox [0 0 480 300]"]);
    }
  );

  test.each(["group", "y"])(
    "saves the whole figure, and rsvg-convert draws it as the screen does: fill %s",
    async (fill) => {
      const page = await open();
      const {svg, clip} = await page.evaluate(`import("/docs/export/page.js").then(async ({toSvg}) => {
      const rows = cloud(1500);
      const dots = Plot.dot(rows, Plot.unfold({x: "x", y: "y", fill: "${fill}"}));
      const names = Plot.unfoldLabel([{x: 0, y: 0}], {x: "x", y: "y", text: () => "Over dots", fontSize: 20});
      const [title, subtitle, caption] = ["A <b>title</b> that runs over two lines of the figure, at this width", "Subtitle", "Caption"];
      document.body.style.font = "16px 'Liberation Sans'";
      show({title, subtitle, caption, width: 500, style: {fontFamily: "Liberation Sans"}, color: {legend: true}, marks: [dots, names, Plot.radiusLegend(dots, {control: false})]});
      chart.style.cssText = "width: 500px; margin: 0";
      const range = new Range();
      range.selectNodeContents(chart.firstChild);
      return {svg: await toSvg(chart).text(), clip: {x: 0, y: range.getBoundingClientRect().y}};
    })`);
      for (const words of ["A &lt;b&gt;title", "Subtitle", "Caption", "Each dot is one row"])
        expect(svg).toContain(words);
      const saved = PNG.sync.read(rsvgConvert(svg));
      const shown = PNG.sync.read(await page.screenshot({clip: {...clip, width: saved.width, height: saved.height}}));
      // Squares of 20 px pass over the smoothing of text, and still miss a word, a swatch or a halo.
      const tonesOf = ({data, width, height}) => {
        const tones = new Float64Array(3 * width * Math.ceil(height / 20));
        data.forEach((level, at) => {
          const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
          if (at % 4 < 3) tones[3 * (Math.floor(y / 20) * width + Math.floor(x / 20)) + (at % 4)] += level / 400;
        });
        return tones;
      };
      const [these, those] = [saved, shown].map(tonesOf);
      expect(these.reduce((most, tone, k) => Math.max(most, Math.abs(tone - those[k])), 0)).toBeLessThan(20);
    }
  );

  test("makes all three from Node", async () => {
    const folder = mkdtempSync(join(tmpdir(), "unfold-"));
    await save(rowsOf(3000), join(folder, "chart"), (await open()).context().browser());
    const [svg, png, pdf] = ["svg", "png", "pdf"].map((type) => readFileSync(join(folder, `chart.${type}`)));
    rmSync(folder, {recursive: true});
    expect(`${svg}`.match(/<circle/g).length).toBe(3000);
    expect(PNG.sync.read(png)).toMatchObject({width: 2000, height: 1250});
    expect(pdf.toString("latin1").match(/MediaBox \[.*?\]/g)).toEqual(["MediaBox [0 0 480 300]"]);
  });
});
