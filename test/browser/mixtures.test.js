/* global Plot, cloud, show */
// Options in random mixtures. Each chart is drawn twice, and driven by a program and by a reader. RUNS makes more.
import fc from "fast-check";
import {expect, test} from "vitest";
import {drag, useBrowser} from "../support/browser.js";

const open = useBrowser();

const oneOf = (...choices) => fc.constantFrom({}, ...choices);
const OPTIONS = [
  oneOf({x: "group"}, {y: null}, {x: "group", y: "half"}),
  oneOf({fill: "group"}, {fill: "y"}, {stroke: "group"}, {fill: "red", stroke: "white"}, {fillOpacity: 0.4}),
  oneOf({fx: "half"}, {fy: "group"}, {fx: "group", fy: "half"}),
  oneOf({r: 4}, {r: "size"}, {symbol: "group"}, {emphasis: "size"}),
  oneOf({maxShift: 2}, {padding: 0.5}, {method: "paper"}, {contrast: 1}),
  oneOf({zoom: true}, {zoom: "magnify"}),
  oneOf({brush: true}, {brush: "lasso"}),
  oneOf({tip: true}, {title: "id"}),
  oneOf({animate: true}, {worker: true}, {clip: true}),
  oneOf({renderer: "canvas"}, {key: "id"})
];
const mixtures = fc.record({
  n: fc.constantFrom(2, 200, 200, 5200),
  options: fc.tuple(...OPTIONS).map((parts) => Object.assign({x: "x", y: "y"}, ...parts)),
  extra: fc.constantFrom("frame", "legend", "labels", "line")
});

function drawTwice({n, options, extra}) {
  const rows = cloud(n).map((d) => ({...d, half: "pq"[d.id % 2], size: 1 + (d.id % 7)}));
  const place = {x: options.x, y: options.y, fx: options.fx, fy: options.fy, filter: (d) => d.id < 8};
  const extras = {
    frame: () => Plot.frame(),
    legend: () => Plot.radiusLegend(window.dots, {frameAnchor: "bottom-right"}),
    labels: () => Plot.unfoldLabel(rows, {...place, text: "id"}),
    // Plot refuses a line with no y.
    line: () => Plot[options.y ? "line" : "vector"](rows, Plot.unfold(place))
  };
  let previous;
  for (const data of [rows, rows.slice(1)]) {
    window.dots = Plot.unfoldDot(data, {...options, previous, ...(options.symbol && {renderer: "auto"})});
    previous?.remove();
    previous = show({height: 400, marks: [window.dots, extras[extra]()]});
  }
}

async function drive({options: {x, y}}) {
  const {dots, chart} = window;
  await dots.zoomTo({x: x === "x" ? 0 : "b", y: y === "y" ? 0 : "q", k: 3}, 30);
  dots.select((d) => d.id % 5 === 0);
  dots.highlight((d) => d.id === 1);
  await dots.animateTo(0.5, 0);
  await Promise.all([dots.zoomTo(null), dots.animateTo(1, 0)]);
  return /NaN|undefined|aria-busy|<canvas/.exec(chart.outerHTML.replace(/data:image[^"]*/g, ""))?.[0];
}

test("a chart with any mixture of options is drawn, and can be driven", async () => {
  const page = await open({expected: /^unfold: /, reducedMotion: "reduce"});
  await fc.assert(
    fc.asyncProperty(mixtures, async (mixture) => {
      await page.evaluate(drawTwice, mixture);
      await page.evaluate(() => window.dots.settled());
      await drag(page, [120, 60], [260, 180]);
      await page.mouse.wheel(0, -200);
      for (const key of ["Enter", "ArrowRight", "Space", "Escape"]) await page.keyboard.press(key);
      expect(await page.evaluate(drive, mixture)).toBeUndefined();
      await page.evaluate(() => window.chart.remove());
    }),
    {numRuns: 12 * (process.env.RUNS ?? 1), endOnFailure: true}
  );
}, 1_800_000);
