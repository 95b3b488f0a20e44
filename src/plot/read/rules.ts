// The lines that a chart's plain rule marks draw across its frame.
import {clamp} from "../../core/space/columns.js";
import type {AxisName} from "../../render/zoom.js";
import {drawnState} from "../adapter.js";
import {type PlotEnv, marksOf} from "../internals.js";
import {hasOwnRender} from "../redraw.js";
import {frameOf} from "./frame.js";
import {scaled} from "./position.js";
import {dropUndrawn, risingRows} from "./rows.js";

/** A mark with more lines than this in a frame shows data, and not thresholds. */
const MOST_RULES = 12;

/** A line crosses the frame if it spans this share of it. */
const LEAST_SPAN = 0.8;

/**
 * For each rule mark along an axis, the pixels of its lines in each of its facets. Assumes that a line runs between its
 * channels for the other axis, or else the frame's sides, less its insets.
 */
export function readRules(name: AxisName, env: PlotEnv): number[][][] {
  const {scales, dimensions, plotOptions} = env;
  const [axis, other] = name === "x" ? [0, "y"] : [1, "x"];
  const [start, end] = frameOf(dimensions);
  const [low, high] = [start[1 - axis], end[1 - axis]];
  return marksOf(plotOptions).flatMap((mark) => {
    const isRule = mark.ariaLabel === "rule" && mark.channels?.[name] && scales[name]?.invert && !hasOwnRender(mark);
    const {channels, facets} = (isRule && drawnState(mark, env)) || {};
    if (!channels?.[name]) return [];
    const [pixels, from, to] = [name, `${other}1`, `${other}2`].map(
      (own) => channels[own] && scaled(channels[own], scales)
    );
    const [before = 0, after = 0] = axis ? [mark.insetLeft, mark.insetRight] : [mark.insetTop, mark.insetBottom];
    const crosses = (i: number): boolean => {
      const ends = [(from?.[i] ?? low) + before, (to ? to[i] + (scales[other]!.bandwidth?.() ?? 0) : high) - after];
      return Math.abs(clamp(ends[1], low, high) - clamp(ends[0], low, high)) >= LEAST_SPAN * (high - low);
    };
    const linesIn = (rows: number[]): number[] => {
      const drawn = dropUndrawn(risingRows(rows), channels, scales).filter(crosses);
      const lines = [...new Set(Array.from(drawn, (i) => pixels![i] + mark[`d${name}`]!))];
      const inside = lines.filter((at) => at > start[axis] - 1 && at < end[axis] + 1);
      return inside.length > MOST_RULES ? [] : inside;
    };
    const lines = facets!.map(linesIn);
    return [lines.every((own) => `${own}` === `${lines[0]}`) ? lines.slice(0, 1) : lines];
  });
}
