import {refusePrevious} from "../../core/layout.js";
import {concat} from "../../core/space/columns.js";
import {lookOf} from "./look.js";
import type {Chart} from "../chart/chart.js";
import {dotColumn} from "../chart/numbering.js";
import type {Plan} from "../chart/plan.js";
import {keysOf, unkeyedTable} from "../chart/recall.js";
import {type ChartMemory, KEY} from "../chart/spec.js";

/** The memory of a chart. One whose worker has not finished passes on that of the chart before it. Paint is slow to note, and only a chart that `animates` needs it. */
export function memoryOf(previous: unknown, chart: Chart | undefined, animates?: boolean): ChartMemory | undefined {
  if (!chart) refusePrevious(previous, "a chart with an unfolded mark");
  const {plan, layouts, picture} = chart;
  if (!plan || !layouts) return chart.recalled?.memory;
  const [x, y, rPack] = (["x", "y", "rPack"] as const).map((name) => concat(layouts.map((layout) => layout[name])));
  return {
    x,
    y,
    rPack,
    z: plan.job.groups[0].z && concat(plan.job.groups.map(({z}) => z!)),
    r: chart.state.resized?.radii ?? chart.dots!.r,
    home: plan.home,
    starts: plan.starts,
    drawn: {x: picture!.x, y: picture!.y, r: picture!.r},
    keys: keysOf(plan),
    ownerOf: plan.ownerOf,
    tables: plan.owners.map(({member}) => unkeyedTable(member)),
    isKeyed: plan.owners.map(({member}) => !!member.channels[KEY]),
    paint: animates ? paintsOf(plan) : undefined
  };
}

function paintsOf(plan: Plan): ChartMemory["paint"] {
  const looks = plan.owners.map(({member}) => lookOf(member, member.values));
  return {
    colors: dotColumn<string[]>(plan, Array, (_, i, owner) => looks[owner].color(i)),
    opacities: dotColumn(plan, Float64Array, (_, i, owner) => looks[owner].ink(i))
  };
}
