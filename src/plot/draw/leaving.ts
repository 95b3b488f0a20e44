import {where} from "../../core/space/columns.js";
import {drawSpecks} from "../../render/specks.js";
import {append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {isPaintServer} from "./paint.js";
import type {Panel} from "../chart/state.js";

/** The most dots that are seen to leave. Of more, an even sample is. */
const MAX_LEAVING = 20_000;

/** Draws the dots of the `previous` chart that have left a facet, to fade as the rest glide. */
export function addLeaving(chart: Chart, {index, layer, offset}: Panel): void {
  const {recalled, state} = chart;
  if (!recalled?.memory.paint || !state.glide) return;
  const [{starts, drawn}, {colors, opacities}] = [recalled.memory, recalled.memory.paint];
  const [from, to] = starts.slice(index.fi ?? 0);
  const stays = new Uint8Array(colors.length);
  for (const dot of recalled.matches) stays[dot] = 1;
  const gone = where(stays.length, (dot) => dot >= from && dot < to && !stays[dot]);
  const stride = Math.ceil(gone.length / MAX_LEAVING);
  const attributes = {class: "unfold-leaving", transform: `translate(${offset})`, stroke: "none"};
  const group = append(layer, "g", {...attributes, "pointer-events": "none"}).style("isolation", "isolate");
  drawSpecks(group, drawn, [...gone.filter((_, k) => k % stride === 0)], {
    color: (dot) => (isPaintServer(colors[dot]) ? "currentColor" : colors[dot]),
    opacity: (dot) => opacities[dot],
    isCategorical: false,
    areApart: true
  });
  chart.addPainter("dots", () => {
    const {glide} = chart.state;
    if (glide?.from === state.glide!.from) group.attr("opacity", 1 - glide.progress);
    else group.remove();
  });
}
