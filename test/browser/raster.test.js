/* global Plot, d3, cloud, show, chart */
import {describe, expect, test} from "vitest";
import {inkOnScreen, inksOnScreen, useBrowser} from "../support/browser.js";

const open = useBrowser();
const FRAME = {x: 0, y: 0, width: 640, height: 400};
const bare = {axis: null, margin: 20};

describe.each(["canvas", "webgl"])("the %s raster", (renderer) => {
  const webgl = renderer === "webgl";

  test.each([1, 1.5, 2])(
    "has the ink of translucent dots' area within a twentieth, at a pixel ratio of %s",
    async (deviceScaleFactor) => {
      const page = await open({deviceScaleFactor, webgl, viewport: {width: 960, height: 640}});
      // Nearly touching; on the pixel grid; and far apart.
      const cases = [0.03, 0.1, 0.3, 0.55, 0.8, 1.1, 2, 5].flatMap((r) =>
        [2.02 * r, Math.ceil(2.02 * r), 7.3 * r].map((step) => ({r, step}))
      );
      const drawn = await page.evaluate(
        ({renderer, cases}) => {
          document.body.style.cssText += "display:flex;flex-wrap:wrap";
          return cases.map(({r, step}) => {
            const side = Math.floor(Math.min(40 + 20 * r, 700 * step) / step);
            const [x, y] = [(k) => k % side, (k) => Math.floor(k / side)].map((at) =>
              Float64Array.from({length: side ** 2}, (_, k) => 10.5 + step * at(k))
            );
            const canvas = document.body.appendChild(document.createElement("canvas"));
            const used = d3
              .dotRenderer(canvas, {x, y, r: x.map(() => r)}, {width: 160, height: 160, fill: "#000c", renderer})
              .draw();
            return {area: 0.8 * x.length * Math.PI * r * r, used, box: canvas.getBoundingClientRect().toJSON()};
          });
        },
        {renderer, cases}
      );
      const inks = await inksOnScreen(
        page,
        drawn.map(({box}) => box)
      );
      const results = drawn.map(({area, used}, k) => ({...cases[k], used, error: inks[k] / area - 1}));
      expect(results.filter(({used, error}) => used !== renderer || !(Math.abs(error) < 0.05))).toEqual([]);
    }
  );

  test.each([1, 2])(
    "gives opaque specks their gain, though they fill pixels, at a pixel ratio of %s",
    async (ratio) => {
      const page = await open({webgl});
      const gain = await page.evaluate(
        ([renderer, pixelRatio]) => {
          const nodes = d3.cross(d3.range(30), d3.range(30), (u, v) => ({x: 5 + 2.13 * u, y: 5 + 2.13 * v, r: 0.55}));
          const canvas = document.createElement("canvas");
          d3.dotRenderer(canvas, nodes, {fill: "black", renderer, pixelRatio}).draw();
          const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return d3.sum(data) / 255 / pixelRatio ** 2 / (900 * Math.PI * 0.55 ** 2);
        },
        [renderer, ratio]
      );
      expect(Math.abs(gain - 1.15)).toBeLessThan(0.02);
    }
  );

  test("puts each colour in its place, under a zoom, and keeps dots that reach in from outside", async () => {
    const page = await open({webgl});
    const pixels = await page.evaluate((renderer) => {
      const canvas = document.createElement("canvas");
      const nodes = [
        {x: 10, y: 5, r: 2, fill: "red"},
        {x: 30, y: 20, r: 2, fill: "oklch(0 0 0 / 0.4)"},
        {x: -3, y: -1, r: 6, fill: "#00f"}
      ];
      const dots = d3.dotRenderer(canvas, nodes, {fill: (d) => d.fill, renderer});
      dots.draw({transform: {k: 4, x: 0, y: 0}});
      return [
        ...[
          [40, 20],
          [120, 80],
          [4, 2],
          [80, 50]
        ].map(([x, y]) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data]),
        dots.find(121, 79),
        dots.find(250, 140, 5)
      ];
    }, renderer);
    expect(pixels).toEqual([[255, 0, 0, 255], [0, 0, 0, 102], [0, 0, 255, 255], [0, 0, 0, 0], 1, -1]);
  });

  test("draws twenty charts on one page", async () => {
    const page = await open({viewport: {width: 800, height: 500}, webgl});
    const used = await page.evaluate((renderer) => {
      document.body.style.cssText += "display:flex;flex-wrap:wrap";
      const charts = d3
        .range(20)
        .map(() =>
          show({width: 160, height: 120, axis: null, marks: [Plot.unfoldDot(cloud(300), {x: "x", y: "y", renderer})]})
        );
      return charts.map((each) => each.querySelector("[data-renderer]").dataset.renderer);
    }, renderer);
    expect(used).toEqual(new Array(20).fill(renderer));
    for (const [x, y] of [
      [0, 0],
      [640, 360]
    ])
      expect(await inkOnScreen(page, {x, y, width: 160, height: 120})).toBeGreaterThan(1000);
  });
});

test("the canvas takes over when the WebGL context is lost, until a new one is made, or where there is none", async () => {
  for (const fault of ["lost", "none"]) {
    const page = await open({webgl: true});
    const used = await page.evaluate((fault) => {
      const {getContext} = HTMLCanvasElement.prototype;
      let gl;
      HTMLCanvasElement.prototype.getContext = function (kind, options) {
        return kind !== "webgl2"
          ? getContext.call(this, kind, options)
          : fault === "none"
            ? null
            : (gl = getContext.call(this, kind, options));
      };
      const dots = d3.dotRenderer(
        document.body.appendChild(document.createElement("canvas")),
        [{x: 50, y: 50, r: 10}],
        {renderer: "webgl"}
      );
      const first = dots.draw();
      gl?.getExtension("WEBGL_lose_context").loseContext();
      return [first, dots.draw(), dots.draw()];
    }, fault);
    expect(used).toEqual(fault === "lost" ? ["webgl", "canvas", "webgl"] : ["canvas", "canvas", "canvas"]);
    expect(await inkOnScreen(page, FRAME)).toBeNear(314, 5);
  }
});

test("a renderer's radii, highlight and zoom each hold until they are given again, and find has its radius", async () => {
  const page = await open();
  const [alphas, found] = await page.evaluate(() => {
    const canvas = document.createElement("canvas");
    const dots = d3.dotRenderer(canvas, [{x: 10, y: 10, r: 1}], {fill: "black"});
    const settings = [{transform: {k: 2, x: 0, y: 0}}, {r: [5]}, {highlighted: [0]}, {}, {highlighted: null}];
    const alphas = settings.map(
      (each) => (dots.draw(each), canvas.getContext("2d").getImageData(26, 20, 1, 1).data[3])
    );
    return [
      alphas.map((alpha) => (alpha % 255 ? "faint" : alpha)),
      [30, 10].map((radius) => dots.find(50, 20, radius))
    ];
  });
  expect([alphas, found]).toEqual([
    [0, 255, "faint", "faint", 255],
    [0, -1]
  ]);
});

test("small data is SVG, and large data a raster of a constant number of nodes", async () => {
  const page = await open();
  const counts = await page.evaluate(() =>
    [[4999], [5000], [50_000], [5000, "svg"]].map(([n, renderer]) => {
      const {length} = Plot.unfoldDot(cloud(n), {x: "x", y: "y", fill: "group", renderer})
        .plot()
        .querySelectorAll("[aria-label=dot] *");
      return length < 10 ? length : Math.round(length / 100) * 100;
    })
  );
  expect(counts).toEqual([5000, counts[1], counts[1], 5000]);
  expect(counts[1]).toBeLessThan(10);
});

test("a raster lies where the SVG dots would, with bands, offsets, facets and a clip", async () => {
  const page = await open();
  const inks = [];
  for (const renderer of ["svg", "canvas"]) {
    await page.evaluate(
      ([bare, renderer]) => {
        document.body.replaceChildren();
        show({
          ...bare,
          x: {type: "band"},
          marks: [Plot.unfoldDot(cloud(300), {x: "group", y: "y", fy: (d) => d.id % 2, dx: 13, clip: true, renderer})]
        });
      },
      [bare, renderer]
    );
    const boxes = [
      [100, 60, 40, 60],
      [330, 250, 12, 50],
      [520, 0, 120, 290]
    ];
    inks.push(await Promise.all(boxes.map(([x, y, width, height]) => inkOnScreen(page, {x, y, width, height}))));
  }
  inks[0].forEach((ink, k) => expect(inks[1][k] / ink).toBeCloseTo(1, 1));
});

test("a raster survives export of the SVG", async () => {
  const page = await open();
  await page.evaluate((bare) => show({...bare, marks: [Plot.unfoldDot(cloud(20_000), {x: "x", y: "y"})]}), bare);
  const live = await inkOnScreen(page, FRAME);
  await page.evaluate(async () => {
    const image = Object.assign(new Image(), {
      src: `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(chart))}`
    });
    await image.decode();
    chart.replaceWith(image);
  });
  expect(live).toBeGreaterThan(10_000);
  expect((await inkOnScreen(page, FRAME)) / live).toBeCloseTo(1, 1);
});

test("a raster has the screen's own pixels, even when the chart is scaled", async () => {
  const page = await open({deviceScaleFactor: 2});
  await page.evaluate(() => show({marks: [Plot.unfoldDot(cloud(6000), {x: "x", y: "y"})]}));
  const width = () =>
    page.$eval("image", async (node) => (await createImageBitmap(await (await fetch(node.href.baseVal)).blob())).width);
  expect(await width()).toBe(1280);
  await page.setViewportSize({width: 400, height: 400});
  await expect.poll(width).toBe(800);
});

test("a raster in the default colour follows the page into dark mode", async () => {
  const page = await open();
  await page.evaluate((bare) => show({...bare, marks: [Plot.unfoldDot(cloud(6000), {x: "x", y: "y"})]}), bare);
  await page.evaluate(() => (document.body.style.color = "white"));
  expect(await inkOnScreen(page, FRAME)).toBe(0);
});

test("currentColor in a fill channel follows the page into dark mode", async () => {
  const page = await open();
  await page.evaluate(
    (bare) => show({...bare, marks: [Plot.unfoldDot(cloud(6000), {x: "x", y: "y", fill: () => "currentColor"})]}),
    bare
  );
  await expect.poll(() => inkOnScreen(page, FRAME)).toBeGreaterThan(10_000);
  await page.evaluate(() => (document.body.style.color = "white"));
  await expect.poll(() => inkOnScreen(page, FRAME)).toBe(0);
});

test("a chart that is mounted while its dialog grows is painted for its full size, and describes itself", async () => {
  const page = await open();
  const width = await page.evaluate(async () => {
    document.body.style.transform = "scale(0.3)";
    show({marks: [Plot.unfoldDot(cloud(6000), {x: "x", y: "y"})]});
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    document.body.style.transform = "";
    return (await createImageBitmap(await (await fetch(chart.querySelector("image").href.baseVal)).blob())).width;
  });
  expect(width).toBe(640);
  expect(await page.getByRole("img", {name: "Scatterplot of 6,000 dots, y by x"}).count()).toBe(1);
});

test("a raster keeps to its limit of pixels", async () => {
  const pixels = await (
    await open()
  ).evaluate(() => {
    const canvas = document.createElement("canvas");
    d3.dotRenderer(canvas, [], {width: 1600, height: 1200, pixelRatio: 3}).draw();
    return canvas.width * canvas.height;
  });
  expect(pixels).toBeLessThanOrEqual(2 ** 24);
  expect(pixels).toBeGreaterThan(0.99 * 2 ** 24);
});

test("find gives the same dot among very many, each time that it is asked", async () => {
  const page = await open();
  const found = await page.evaluate(() => {
    const [x, y] = [(i) => i % 400, (i) => Math.floor(i / 400)].map((at) => Float64Array.from(d3.range(160_000), at));
    x[7] = NaN;
    const dots = d3.dotRenderer(document.createElement("canvas"), {x, y, r: x.map(() => 0.3)});
    return d3.range(6).map((k) => (k % 2 ? dots.find(8.2, 399.1) : dots.find(9.1, 130)));
  });
  expect(found).toEqual([52_009, 159_608, 52_009, 159_608, 52_009, 159_608]);
});

test("a raster in facets draws the dots that show their stroke", async () => {
  const page = await open();
  await page.evaluate(() => {
    show({marks: [Plot.unfoldDot(cloud(5500), {x: "x", y: "y", fx: "group", r: 6, fill: "black", stroke: "white"})]});
  });
  expect(await page.locator("image").count()).toEqual(3);
  expect(await page.locator("circle").count()).toBeGreaterThan(3);
});

test("a raster that is taller than WebGL's largest texture is painted on the canvas", async () => {
  const page = await open({webgl: true});
  const [used, alpha] = await page.evaluate(() => {
    const canvas = document.createElement("canvas");
    const options = {width: 20, height: 16_000, renderer: "webgl", fill: "black"};
    const used = d3.dotRenderer(canvas, [{x: 10, y: 10, r: 4}], options).draw();
    return [used, canvas.getContext("2d").getImageData(10, 10, 1, 1).data[3]];
  });
  expect([used, alpha]).toEqual(["canvas", 255]);
});

test("a renderer that is made again on its canvas keeps the chart's size, or takes a new one", async () => {
  const page = await open({deviceScaleFactor: 2});
  const sizes = await page.evaluate(() => {
    const canvas = document.body.appendChild(Object.assign(document.createElement("canvas"), {width: 400}));
    return [{}, {}, {width: 600}, {}].map((options) => {
      d3.dotRenderer(canvas, [], options).draw();
      return `${canvas.clientWidth} ${canvas.width}`;
    });
  });
  expect(sizes).toEqual(["400 800", "400 800", "600 1200", "600 1200"]);
});
