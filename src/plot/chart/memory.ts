// What a chart leaves to the one that names it as `previous`. It is plain columns, with no way back to the chart.
import {type ChannelValue, valueof} from "@observablehq/plot";
import {refusePrevious} from "../../core/layout.js";
import {type Memory, matchKeys, recall} from "../../core/motion/memory.js";
import {type Circles, concat, gather, where} from "../../core/space/columns.js";
import {Chart} from "./chart.js";
import {Member} from "./member.js";
import {Plan} from "./plan.js";

/** The channel that holds the `key` option. */
export const KEY = "unfoldKey";

/** The dots of all the facets of a chart. */
export interface ChartMemory extends Memory {
  /** The number of the first dot of each facet, and then the number of dots. */
  starts: number[];
  /** The dots as they were drawn. */
  drawn: Circles;
  /** Each dot's row, and its key if it had one. */
  rows: unknown[];
  keys?: unknown[];
  /** Each dot's colour, for those that leave. */
  colors: unknown[];
}

export interface Recalled {
  memory: ChartMemory;
  /** For each dot, the earlier one with the same key, or -1. */
  matches: Int32Array;
}

function keysOf(plan: Plan): unknown[] {
  return plan.column<unknown[]>(Array, (member, i) =>
    member.channels[KEY] ? member.channels[KEY].value[i] : member.datum(i)
  );
}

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
    rows: plan.column<unknown[]>(Array, (member, i) => member.datum(i)),
    keys: plan.owners.some(({member}) => member.channels[KEY]) ? keysOf(plan) : undefined,
    colors: plan.column<unknown[]>(Array, colorOf)
  };
}

/** Gives a plan's job the circles that its rows had, if any of the chart's marks has a `previous`. */
export function recallChart(plan: Plan, members: Member[]): Recalled | undefined {
  const memory = members.find(({spec}) => spec.previous)?.spec.previous;
  if (!memory) return;
  // Earlier rows that were drawn with no key get theirs now.
  const key = plan.owners.map(({member}) => member.mark.channels[KEY]?.value).find(Boolean) as ChannelValue | undefined;
  const earlierKeys = memory.keys ?? (key ? valueof(memory.rows, key)! : memory.rows);
  const matches = matchKeys(keysOf(plan), plan.home, earlierKeys, memory);
  plan.job.gone = plan.job.groups.map((group, facet) => {
    const [from = 0, to = from] = memory.starts.slice(facet, facet + 2);
    const I = where(to - from, () => true).map((k) => from + k);
    const [x, y, rPack, homeX, homeY] = [memory.x, memory.y, memory.rPack, memory.home.x, memory.home.y].map((column) =>
      gather(column, I)
    );
    // A dot of another facet has no place to keep in this one.
    const own = matches
      .slice(plan.starts[facet], plan.starts[facet + 1])
      .map((dot) => (dot >= from && dot < to ? dot - from : -1));
    return recall(group, own, {x, y, rPack, home: {x: homeX, y: homeY}});
  });
  return {memory, matches};
}
