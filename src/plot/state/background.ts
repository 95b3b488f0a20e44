import {select} from "d3";
import {countRows} from "../../core/group.js";
import {append, canPaint} from "../../render/svg.js";
import {runInTasks} from "../../render/tasks.js";
import {runJobAsync} from "../../worker/layoutAsync.js";
import type {Chart} from "../chart/chart.js";
import {sizeOfPlot} from "../read/frame.js";
import {LAYOUT, Scheduler} from "./scheduler.js";
import {acceptLate} from "./show.js";

const BAR_WIDTH = 160;

/** Lays out a chart in a worker, with a progress bar. Returns false on a server. */
export function runInBackground(chart: Chart): boolean {
  const {job} = chart;
  const svg = chart.env.context.ownerSVGElement;
  if (!canPaint(svg.ownerDocument)) return false;

  const bar = append(select(svg), "g", {role: "progressbar", "aria-label": "Laying out the dots", "aria-valuenow": 0});
  const label = append(bar.remove(), "text", {x: BAR_WIDTH / 2, y: -8});
  label.text(`Unfolding ${countRows(job.groups).toLocaleString("en-US")} dots…`);
  append(bar, "rect", {width: BAR_WIDTH, height: 4, rx: 2, "fill-opacity": 0.15});
  const done = append(bar, "rect", {width: 0, height: 4, rx: 2});
  const onProgress = (share: number): void => {
    bar.attr("aria-valuenow", Math.round(100 * share));
    done.attr("width", BAR_WIDTH * share);
  };
  // By the end of this task Plot has sized the chart and drawn its other marks.
  queueMicrotask(() => {
    const [x, y] = sizeOfPlot(svg).map((length) => length / 2);
    svg.append(bar.attr("transform", `translate(${x - BAR_WIDTH / 2},${y})`).node()!);
  });

  const scheduler = chart.part(Scheduler);
  let drawing: ReturnType<typeof acceptLate> | undefined;
  scheduler.start(LAYOUT, async (signal) => {
    try {
      drawing ??= acceptLate(chart, await runJobAsync(job, {signal, onProgress}));
      await runInTasks(drawing, signal);
    } catch (error) {
      if (!signal.aborted) label.text((error as Error).message);
      throw error;
    }
    if (signal.aborted) return;
    bar.remove();
    scheduler.stop(LAYOUT);
    select(svg).dispatch("unfold", {bubbles: true} as never);
  });
  return true;
}
