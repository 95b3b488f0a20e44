// How far dots move in real charts, drawn with no options.
import {readdirSync, statSync} from "node:fs";
import {extent, greatest, max, mean, min, pairs, sort} from "d3";
import {JSDOM} from "jsdom";
import * as Plot from "plot-unfold/plot";
import {dataset} from "../support/data.js";
import {fixed, table, whole} from "./report.js";

const FOLDER = "node_modules/vega-datasets/data";
const {document} = new JSDOM("").window;

/** Each pair of neighbours among the first four numeric columns, of every table that has 100 rows or more. */
function* charts() {
  for (const file of readdirSync(FOLDER).filter((name) => /\.(csv|json)$/.test(name))) {
    const rows = statSync(`${FOLDER}/${file}`).size < 12e6 && dataset(file);
    if (!Array.isArray(rows) || rows.length < 100) continue;
    const isNumeric = (name) => {
      const [least, most] = extent(rows, (d) => d[name]);
      return least < most && rows.every((d) => d[name] == null || typeof d[name] === "number");
    };
    for (const [x, y] of pairs(Object.keys(rows[0]).filter(isNumeric).slice(0, 4))) yield {file, rows, x, y};
  }
}

/** For each axis of a chart: its least gap between values, and its dots' shifts along it. */
function measure({file, rows, ...columns}) {
  let drawn;
  const render = (index, _, values) => ((drawn = {index, values}), null);
  const chart = Plot.plot({document, marks: [Plot.dot(rows, Plot.unfold({...columns, fill: "black", render}))]});
  return ["x", "y"].map((name) => {
    const {apply} = chart.scale(name);
    const homes = Array.from(drawn.index, (i) => apply(rows[i][columns[name]]));
    const shifts = homes.map((home, k) => Math.abs(drawn.values[name][drawn.index[k]] - home));
    const gap = min(pairs(sort(new Set(homes)), (a, b) => b - a));
    return {where: `${file.replace(/\.\w+$/, "")}, ${columns[name]}`, gap, mean: mean(shifts), worst: max(shifts)};
  });
}

export function shifts() {
  const all = [...charts()];
  const axes = all.flatMap(measure);
  const tables = new Set(all.map(({file}) => file)).size;
  const title = `Shifts in ${all.length} charts of ${tables} tables, up to ${whole(max(all, ({rows}) => rows.length))} rows`;
  const row = table(title, ["axis", "axes", "mean shift", "worst shift", "where"]);
  for (const [kind, hasSteps] of [
    ["Continuous", false],
    ["With steps", true]
  ]) {
    const own = axes.filter(({gap}) => hasSteps === gap >= 20);
    const unit = ({gap}) => (hasSteps ? gap : 1);
    const worst = greatest(own, (axis) => axis.worst / unit(axis));
    const text = (value) => (hasSteps ? `${fixed(value, 2)} steps` : `${fixed(value, 1)} px`);
    row(
      kind,
      own.length,
      text(mean(own, (axis) => axis.mean / unit(axis))),
      text(worst.worst / unit(worst)),
      worst.where
    );
  }
}
