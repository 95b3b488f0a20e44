import {refusePrevious} from "../../core/layout.js";
import {concat} from "../../core/space/columns.js";
import type {Chart} from "./chart.js";
import type {Member} from "./member.js";
import {keysOf} from "./recall.js";
import {type ChartMemory, KEY} from "./spec.js";

/** The memory of a chart. One whose worker has not finished passes on that of the chart before it. */
export function memoryOf(previous: unknown, chart?: Chart): ChartMemory | undefined {
  if (!chart) refusePrevious(previous, "a chart with an unfolded mark");
  const {plan, layouts, dots, view, frame} = chart;
  if (!plan || !layouts || !dots) return chart.recalled?.memory;
  const colorOf = ({mark, channels}: Member, i: number): unknown => {
    const channel = channels.fill ?? channels.stroke;
    const scale = typeof channel?.scale === "string" && frame.scales[channel.scale];
    return scale ? scale(channel.value[i]) : (channel?.value[i] ?? (mark.fill === "none" ? mark.stroke : mark.fill));
  };
  return {
    x: dots.x,
    y: dots.y,
    rPack: concat(layouts.map(({rPack}) => rPack)),
    home: plan.home,
    starts: plan.starts,
    drawn: {x: view!.x, y: view!.y, r: view!.r},
    keys: keysOf(plan),
    ownerOf: plan.ownerOf,
    isKeyed: plan.owners.map(({member}) => !!member.channels[KEY]),
    colors: plan.column<unknown[]>(Array, colorOf)
  };
}
