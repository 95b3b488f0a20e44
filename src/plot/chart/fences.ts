// The lines of a chart that no dot crosses: those that the user names, or else its rules.
import {type Fences, checkFences} from "../../core/options.js";
import {toNumber} from "../../core/space/columns.js";
import type {AxisName} from "../../render/zoom.js";
import {stateOf} from "../adapter.js";
import {type PlotEnv, marksOf} from "../internals.js";
import {scaled} from "../read/position.js";
import {hasOwnRender} from "../redraw.js";
import type {Member} from "./member.js";
import {TAG, type TaggedMark} from "./spec.js";

/** More rules than this along an axis are data, such as a rug, and not thresholds. */
const MOST_RULES = 12;

/** The fences of each facet, in the pixels of the mark `first`. The paper's method has only those that are given. */
export function readFences(members: Member[], first: Member, facets: number, env: PlotEnv, isPaper: boolean): Fences[] {
  const given = members.map(({spec}) => spec.fences).filter((fences) => fences !== undefined);
  for (const fences of given)
    checkFences(fences, "a value on a continuous axis of this chart", (value, name) =>
      isFinite(pixelOf(value, name, env))
    );
  const [x, y] = (["x", "y"] as const).map((name) => {
    const lists = given.flatMap((fences) => (fences?.[name] ? [Array.from(fences[name])] : []));
    const own = lists.flat().map((value) => pixelOf(value, name, env));
    const isByHand = lists.length > 0 || given.includes(null) || isPaper;
    const rules = isByHand ? [] : readRules(name, env);
    return Array.from({length: facets}, (_, facet) => {
      const lines = new Set(rules.flatMap((byFacet) => byFacet[byFacet.length > 1 ? facet : 0] ?? []));
      const all = [
        ...own,
        ...(lines.size > MOST_RULES ? [] : lines),
        ...members.flatMap((member) => basesOf(member, name))
      ];
      return all.map((at) => at - first.mark[`d${name}`]);
    });
  });
  return x.map((_, facet) => ({x: x[facet], y: y[facet]}));
}

/** The lines that a mark's half swarms stand on. */
function basesOf({mark, takesRoom, ends: [{home}]}: Member, name: AxisName): number[] {
  const lean = takesRoom ? home.lean[+(name === "y")] : 0;
  return lean ? [...new Set(home[name])].filter(isFinite).map((at) => at - lean + mark[`d${name}`]) : [];
}

/** Where a mark would draw a value, or NaN. */
function pixelOf(value: unknown, name: AxisName, {scales, plotOptions}: PlotEnv): number {
  const scale = scales[name];
  if (!scale?.invert || value == null || value === "" || typeof value === "boolean") return NaN;
  const {percent, transform} = plotOptions[name] ?? {};
  const own: unknown = transform ? transform(value) : percent ? 100 * toNumber(value) : value;
  return toNumber(scale(typeof own === "string" && /time|utc/.test(scale.type) ? new Date(own) : own));
}

/** For each plain rule mark that runs across the whole frame, its pixels along an axis in each facet. */
function readRules(name: AxisName, {scales, plotOptions, context}: PlotEnv): number[][][] {
  const other = name === "x" ? "y" : "x";
  if (!scales[name]?.invert) return [];
  return (marksOf(plotOptions) as TaggedMark[]).flatMap((mark) => {
    if (mark.ariaLabel !== "rule" || mark[TAG] || mark.initializer || hasOwnRender(mark)) return [];
    const {channels, facets} = stateOf(context, mark) ?? {};
    if (!channels?.[name] || channels[`${other}1`] || channels[`${other}2`]) return [];
    const pixels = scaled(channels[name], scales);
    return [facets!.map((rows) => Array.from(rows, (i) => pixels[i] + mark[`d${name}`]).filter(isFinite))];
  });
}
