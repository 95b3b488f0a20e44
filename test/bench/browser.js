import {median} from "d3";
import {buildSync} from "esbuild";
import {launch} from "../support/chromium.js";
import {loadScripts, serve} from "../support/server.js";
import {fixed, table, whole} from "./report.js";

export async function browser() {
  const [chromium, withWebgl, server] = await Promise.all([launch({webgl: false}), launch(), serve()]);
  const inPage = async (work, webgl) => {
    const page = await (webgl ? withWebgl : chromium).newPage({viewport: {width: 640, height: 400}});
    page.setDefaultTimeout(300_000);
    await loadScripts(page, server.url);
    return work(page).finally(() => page.close());
  };
  const row = table(`Chromium ${chromium.version()}, software rendering`, ["measure", "result"]);
  try {
    const small = {dot: [], unfold: []};
    for (let run = 0; run < 7; ++run)
      for (const how in small) small[how].push(await inPage((page) => fewRows(page, how)));
    const [without, unfolded] = Object.values(small).map((list) => median(list));
    row("3,000 rows, `Plot.dot`", `${whole(without)} ms`);
    row("3,000 rows, `Plot.dot` with `unfold`", `${whole(unfolded)} ms, ${fixed(unfolded / without, 2)} of that`);
    const times = {dot: [], unfoldDot: []};
    for (let run = 0; run < 3; ++run)
      for (const mark in times) times[mark].push(await inPage((page) => flights(page, mark)));
    const [plain, ours] = Object.values(times).map((list) => median(list));
    row("200,000 flights, `Plot.dot`", `${whole(plain)} ms`);
    row("200,000 flights, `unfoldDot`", `${whole(ours)} ms, ${fixed(ours / plain, 2)} of that`);
    const worker = await inPage(inWorker);
    row("A million dots, `worker: true`: first picture", `${whole(worker.first)} ms`);
    row("A million dots, `worker: true`: unfolded", `${whole(worker.done)} ms`);
    row(
      "A million dots, `worker: true`: longest task after the first picture",
      worker.longest ? `${whole(worker.longest)} ms` : "under 50 ms"
    );
    row("A million dots: a frame of a zoom, canvas", `${whole(worker.zoom)} ms`);
    for (const renderer of ["canvas", "webgl"]) {
      const f = await inPage((page) => million(page, renderer), renderer === "webgl");
      if (renderer === "canvas") {
        row("A million dots: layout", `${whole(f.layout)} ms`);
        row("A million dots: DOM nodes of the mark", f.nodes);
        row("A million dots: the first release of a legend drag", `${whole(f.release)} ms`);
        row("A million dots: hover", `${fixed(f.hover, 2)} ms`);
      }
      row(`A million dots: a frame of a legend drag, ${renderer}`, `${whole(f.drag)} ms`);
      row(`A million dots: an exact frame, ${renderer}`, `${whole(f.frame)} ms`);
    }
    row("A million dots: an exact frame, `regl-scatterplot`", `${whole(await inPage(regl, true))} ms`);
  } finally {
    server.close();
    await Promise.all([chromium.close(), withWebgl.close()]);
  }
}

/** From the call to Plot until the next frame. */
function fewRows(page, how) {
  return page.evaluate(async (how) => {
    const {Plot, show, cloud} = window;
    const [rows, options] = [cloud(3000), {x: "x", y: "y", fill: "group"}];
    const start = performance.now();
    show({marks: [Plot.dot(rows, how === "dot" ? options : Plot.unfold(options))]});
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }, how);
}

/** From the call to Plot until a screenshot of the chart is in hand. */
async function flights(page, mark) {
  await page.evaluate(
    async () => void (window.rows = await window.d3.json("/node_modules/vega-datasets/data/flights-200k.json"))
  );
  const start = performance.now();
  await page.evaluate(async (mark) => {
    const chart = window.show({
      marks: [window.Plot[mark](window.rows, {x: "distance", y: "delay", fill: "steelblue"})]
    });
    await chart.querySelector("image")?.decode();
  }, mark);
  await page.screenshot();
  return performance.now() - start;
}

function inWorker(page) {
  return page.evaluate(async () => {
    const {Plot, d3, show, cloud} = window;
    const rows = cloud(1e6);
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const tasks = [];
    const start = performance.now();
    const options = {x: "x", y: "y", fill: "group", worker: true, zoom: true, tip: true, renderer: "canvas"};
    const dots = Plot.unfoldDot(rows, options);
    const chart = show({marks: [dots, Plot.radiusLegend(dots)]});
    const unfolded = new Promise((resolve) => chart.addEventListener("unfold", resolve));
    await frame();
    const first = performance.now() - start;
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({type: "longtask"});
    await unfolded.then(frame);
    const done = performance.now() - start;
    await new Promise((resolve) => setTimeout(resolve, 500));
    const longest = d3.max(tasks, (task) => task.duration);
    const frames = [];
    for (let k = 0; k < 15; ++k) {
      const before = performance.now();
      chart
        .querySelector(".unfold-dots")
        .dispatchEvent(new WheelEvent("wheel", {deltaY: -40, clientX: 300, clientY: 200, bubbles: true}));
      await frame();
      frames.push(performance.now() - before);
    }
    return {first, done, longest, zoom: d3.median(frames)};
  });
}

function million(page, renderer) {
  return page.evaluate(async (renderer) => {
    const {Plot, d3, show, cloud} = window;
    const rows = cloud(1e6);
    const time = (work, start = performance.now()) => (work(), performance.now() - start);
    const dots = Plot.unfoldDot(rows, {x: "x", y: "y", fill: "group", tip: true, renderer});
    const chart = show({marks: [dots, Plot.radiusLegend(dots)]});
    const [x, y] = ["x", "y"].map((name) => chart.scale(name).apply);
    let nodes;
    const layout = time(
      () =>
        (nodes = d3
          .overlapFree()
          .x((d) => x(d.x))
          .y((d) => y(d.y))
          .extent([
            [40, 20],
            [620, 370]
          ])(rows))
    );
    const canvas = document.createElement("canvas");
    const painter = d3.dotRenderer(canvas, nodes, {width: 640, height: 400, renderer});
    const frame = d3.median(d3.range(5), () =>
      time(() => painter.draw() && canvas.getContext("2d").getImageData(0, 0, 1, 1))
    );
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const hover = d3.median(d3.range(200), (k) =>
      time(() =>
        chart.dispatchEvent(new PointerEvent("pointermove", {clientX: 100 + k, clientY: 220, pointerType: "mouse"}))
      )
    );
    const nodeCount = chart.querySelectorAll("[aria-label=dot] *").length;

    const handle = [...chart.querySelectorAll("[role=slider]")].pop();
    const box = handle.getBoundingClientRect();
    const send = (target, type, step) =>
      target.dispatchEvent(
        new MouseEvent(type, {clientX: box.x + 12 - 2 * step, clientY: box.y + 12, bubbles: true, view: window})
      );
    send(handle, "mousedown", 0);
    const drags = [];
    for (let step = 1; step <= 21; ++step) {
      const start = performance.now();
      send(window, "mousemove", step);
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      drags.push(performance.now() - start);
    }
    const release = time(() => send(window, "mouseup", 21));
    return {layout, frame, hover, nodes: nodeCount, drag: d3.median(drags), release};
  }, renderer);
}

async function regl(page) {
  const contents = 'import create from "regl-scatterplot"; window.createScatterplot = create;';
  await page.addScriptTag({
    content: buildSync({stdin: {contents, resolveDir: process.cwd()}, bundle: true, write: false}).outputFiles[0].text
  });
  return page.evaluate(async () => {
    const {d3, cloud, createScatterplot} = window;
    const rows = cloud(1e6);
    const [x, y] = ["x", "y"]
      .map((name) => rows.map((d) => d[name]))
      .map((values) => values.map(d3.scaleLinear(d3.extent(values), [-1, 1])));
    const canvas = document.body.appendChild(document.createElement("canvas"));
    const chart = createScatterplot({canvas, width: 640, height: 400, pointSize: 1, performanceMode: true});
    await chart.draw({x, y});
    const times = [];
    for (let k = 0; k < 5; ++k) {
      const start = performance.now();
      await new Promise((resolve) => (chart.subscribe("drawing", resolve, 1), chart.redraw()));
      await new Promise(requestAnimationFrame);
      chart.export(); // reading the pixels waits for them
      times.push(performance.now() - start);
    }
    return d3.median(times);
  });
}
