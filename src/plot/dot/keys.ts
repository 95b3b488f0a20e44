import {takeFocus} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";

/** Lets a chart take the focus, and answer to keys. `respond` returns whether it did. `help` is read out with the chart. */
export function onKey(chart: Chart, help: string, respond: (key: string) => boolean): void {
  const svg = chart.frame.context.ownerSVGElement;
  takeFocus(svg);
  svg.setAttribute("aria-description", `${svg.getAttribute("aria-description") ?? ""} ${help}`.trim());
  svg.addEventListener("keydown", (event) => {
    // The legend's handles have keys of their own, and the browser has those with a modifier.
    if (event.target === svg && !event.ctrlKey && !event.metaKey && !event.altKey && respond(event.key))
      event.preventDefault();
  });
}
