import {select} from "d3";
import {countRows} from "../../core/placement.js";
import {runInTasks} from "../../render/tasks.js";
import {append, canPaint} from "../../render/svg.js";
import {runJobAsync} from "../../worker/layoutAsync.js";
import {Busy} from "../chart/busy.js";
import type {Chart} from "../chart/chart.js";
import {acceptLate} from "../chart/update.js";

const BAR_WIDTH = 160;

/**
 * Lays out a chart in a worker, with a progress bar. The work stops when the chart
 * leaves the page, and restarts if it returns. Returns false on a server.
 */
export function runInBackground(chart: Chart): boolean {
  const {job} = chart.plan!;
  const svg = chart.frame.context.ownerSVGElement;
  if (!canPaint(svg.ownerDocument)) return false;
  const window = svg.ownerDocument.defaultView!;

  const bar = append(select(svg), "g", {
    role: "progressbar",
    "aria-label": "Laying out the dots",
    "aria-valuenow": 0
  }).remove();
  const label = append(bar, "text", {x: BAR_WIDTH / 2, y: -8}).text(
    `Unfolding ${countRows(job.groups).toLocaleString("en-US")} dots…`
  );
  append(bar, "rect", {width: BAR_WIDTH, height: 4, rx: 2, "fill-opacity": 0.15});
  const done = append(bar, "rect", {width: 0, height: 4, rx: 2});
  let controller: AbortController | undefined;
  let seen = false;

  const watch = (records: MutationRecord[] = []): void => {
    seen ||= svg.isConnected || records.some(({removedNodes}) => [...removedNodes].some((node) => node.contains(svg)));
    if (seen && !svg.isConnected) controller?.abort();
    else if (controller?.signal.aborted) start();
  };
  const removals = new window.MutationObserver(watch);
  // This one also sees into shadow trees, and does not keep a chart alive.
  const sizes = new window.ResizeObserver(() => watch());

  function start(): void {
    const {signal} = (controller = new AbortController());
    signal.addEventListener("abort", () => {
      removals.disconnect();
      // Observing anew reports the chart's return even if no frame has passed without it.
      sizes.disconnect();
      sizes.observe(svg);
    });
    removals.observe(svg.ownerDocument, {childList: true, subtree: true});
    const onProgress = (share: number): void => {
      bar.attr("aria-valuenow", Math.round(100 * share));
      done.attr("width", BAR_WIDTH * share);
    };
    const stopWatching = (): void => {
      removals.disconnect();
      sizes.disconnect();
    };
    runJobAsync(job, {signal, onProgress})
      .then(async (layouts) => {
        stopWatching();
        await runInTasks(acceptLate(chart, layouts));
        chart.part(Busy).end(job);
        bar.remove();
        select(svg).dispatch("unfold", {bubbles: true} as never);
      })
      .catch((error: Error) => {
        if (signal.aborted) return;
        stopWatching();
        chart.part(Busy).end(job);
        label.text(error.message);
        window.reportError(error);
      });
  }

  // By the end of this task Plot has sized the chart and drawn its other marks.
  window.queueMicrotask(() => {
    const [x, y] = ["width", "height"].map((name) => +svg.getAttribute(name)! / 2);
    if (svg.hasAttribute("aria-busy"))
      svg.append(bar.attr("transform", `translate(${x - BAR_WIDTH / 2},${y})`).node()!);
  });
  chart.part(Busy).begin(job);
  sizes.observe(svg);
  start();
  return true;
}
