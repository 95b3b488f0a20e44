// The picture that a chart shows while its worker is at an update. Every row is in it, so a stream never flickers.
import {VISIBLE_RADIUS} from "../../core/size/lone.js";
import {type Circles, clamp, gatherPoints, span} from "../../core/space/columns.js";
import type {Chart} from "../chart/chart.js";
import type {Panel} from "../chart/state.js";

/** New rows are counted in squares of this side, in pixels. */
const CELL = 4;

/** The inked share of the fullest square, if all its rows are new. */
const FULLEST = 0.8;

/** A row that the `previous` chart had keeps its dot's size and its shift. A new one stands at its true place. */
export function interimDots({recalled, env}: Chart, {member, rows}: Panel): Circles {
  const [{memory, matches}, [dots]] = [recalled!, member.dots];
  const {x, y} = gatherPoints(member.ends[0].home, rows);
  const r = new Float64Array(rows.length);
  const [across, down] = [env.dimensions.width, env.dimensions.height].map((side) => Math.ceil(side / CELL) || 1);
  const cellOf = (k: number): number =>
    clamp((y[k] / CELL) | 0, 0, down - 1) * across + clamp((x[k] / CELL) | 0, 0, across - 1);
  const counts = new Float64Array(across * down);
  for (let k = 0; k < rows.length; ++k) ++counts[cellOf(k)];
  const [, most] = span(counts);
  const sizes = counts.map((count) => CELL * Math.sqrt((FULLEST * Math.sqrt(count / most)) / (Math.PI * count)));
  const lone = Math.min(member.largest, VISIBLE_RADIUS);
  for (let k = 0; k < rows.length; ++k) {
    const was = matches[dots[rows[k]]];
    if (was >= 0) {
      x[k] += memory.x[was] - memory.home.x[was];
      y[k] += memory.y[was] - memory.home.y[was];
      r[k] = memory.r[was];
    } else r[k] = counts[cellOf(k)] > 1 ? Math.min(lone, sizes[cellOf(k)]) : lone;
  }
  return {x, y, r};
}
