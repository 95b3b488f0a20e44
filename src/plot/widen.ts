// An axis with steps is widened, so that the discs and swarms at its ends can be whole. An extra channel on the axis's
// scale does that. It must exist before Plot has built the scales, so their lengths are reckoned from the options.
import {type PlotOptions, type ScaleOptions, scale, valueof} from "@observablehq/plot";
import {InternMap, InternSet} from "d3";
import {STEP_SHARE} from "../core/constrain/bound.js";
import {LEAST_STEP, STRAY_SHARE, findSteps} from "../core/constrain/steps.js";
import {concat, span, toNumbers} from "../core/space/columns.js";
import type {AxisName} from "../render/zoom.js";
import {readAhead} from "./adapter.js";
import {type Mark, marksOf} from "./internals.js";
import {coerce} from "./read/values.js";

/** The channels that widen x and y. */
export const WIDENING = {x: "unfoldEndsX", y: "unfoldEndsY"};

/** The share of a step that is added at each end. It holds a swarm, and is too little for a tick at half a step. */
const END_SHARE = 0.45;

/** What one mark has on an axis. */
interface Reading {
  /** Nothing if they are plainly not steps. */
  values?: Float64Array;
  isTime: boolean;
  /** The values of its extra channel. */
  ends: unknown[];
  /** The axis's pixels in each facet, as far as this mark can tell. */
  length: number;
}

export type Readings = Partial<Record<AxisName, Reading>>;

/**
 * Gives a mark the channels that widen its chart's axes. Steps are a matter of all the marks that take room, so it
 * judges their values together, and takes back what the `earlier` ones asked for.
 */
export function widenAxes(
  mark: Mark,
  data: unknown,
  facets: number,
  options: PlotOptions,
  earlier: Readings[]
): Readings {
  const readings: Readings = {};
  for (const name of ["x", "y"] as const) {
    const channel = mark.channels[name];
    if (channel?.scale !== name || !mayWiden(name, options)) continue;
    const length = axisLength(name, countFacets(name, mark, options, facets), options);
    const own = {
      ...read(readAhead(mark, name, data), options[name]?.type, length / LEAST_STEP + 1),
      ends: [] as unknown[],
      length
    };
    readings[name] = own;
    const all = [...earlier.flatMap((each) => each[name] ?? []), own];
    for (const {ends} of all) ends.length = 0;
    if (!all.every(({values}) => values)) continue;
    const shortest = Math.min(...all.map(({length}) => length));
    const ends = widenedEnds(concat(all.map(({values}) => values!)), options[name] ?? {}, shortest);
    own.ends.push(...ends.map((end) => (own.isTime ? new Date(end) : end)));
    if (ends.length) mark.channels[WIDENING[name]] = {value: own.ends, scale: name, filter: null};
  }
  return readings;
}

/** Whether an axis is numeric, and its domain is Plot's to infer from values as they are. */
function mayWiden(name: AxisName, options: PlotOptions): boolean {
  const {domain, range, type, transform, interval} = options[name] ?? {};
  const types = marksOf(options).flatMap(({channels = {}}) =>
    Object.values(channels).map((channel) => (channel?.scale === name ? channel.type : undefined))
  );
  const isNumeric = [type, ...types].every((each) => !each || /^(linear|pow|sqrt|log|symlog|utc|time)$/i.test(each));
  return isNumeric && (domain ?? range ?? transform ?? interval ?? options.projection) == null;
}

/** A column has no steps if it has more distinct values than the `most` steps, and the strays between them. Text is read as a scale of this `type` reads it. */
function read(
  column: ArrayLike<unknown>,
  type: ScaleOptions["type"],
  most: number
): Pick<Reading, "values" | "isTime"> {
  const distinct = new InternSet<unknown>();
  // Rounding errors can make several values of each step.
  const limit = 4 * most + STRAY_SHARE[0] * column.length;
  for (let i = 0; i < column.length && distinct.size <= limit; ++i) if (column[i] != null) distinct.add(column[i]);
  if (distinct.size > limit) return {isTime: false};
  const coerced = new InternMap(
    [...distinct].map((value) => [value, typeof value === "string" && type ? coerce(value, type) : value])
  );
  const [first] = coerced.values();
  const isTime = first instanceof Date;
  if (!isTime && !/^(number|bigint)$/.test(typeof first)) return {isTime};
  return {values: toNumbers(Array.from(column, (value) => coerced.get(value))), isTime};
}

/** The ends of the widened domain, or none if the steps would then be too close on an axis of this length. */
function widenedEnds(values: Float64Array, {type, exponent, constant, zero}: ScaleOptions, length: number): number[] {
  const ends = span(values.filter(isFinite));
  if (!(ends[0] < ends[1])) return [];
  const domain = zero ? [Math.min(0, ends[0]), Math.max(0, ends[1])] : ends;
  const {apply, invert} = scale({x: {type: type ?? "linear", exponent, constant, domain, range: [0, length]}});
  const known = new Map<number, number>();
  const {gap, places} = findSteps([
    values.map((value) => known.get(value) ?? known.set(value, apply(value) ?? NaN).get(value)!)
  ]);
  const added = Math.min(END_SHARE * gap, (length * STEP_SHARE) / (1 - 2 * STEP_SHARE));
  if (!((length * gap) / (length + 2 * added) >= LEAST_STEP)) return [];
  return [+invert!(places[0] - added), +invert!(places.at(-1)! + added)];
}

/** The facets along an axis. Plot has called their accessors already, so those are judged by how many it made in `all`. */
function countFacets(name: AxisName, mark: Mark, options: PlotOptions, all: number): number {
  const count = (axis: AxisName): number | undefined => {
    const {facet} = options;
    const domain = options[`f${axis}`]?.domain;
    const [data, value] = facet?.[axis] == null ? [mark.data, mark[`f${axis}`]] : [facet.data, facet[axis]];
    if (!domain && typeof value === "function") return;
    return new InternSet(domain ?? valueof(data as never, value as never)).size || 1;
  };
  const [own, other] = [count(name), count(name === "x" ? "y" : "x")];
  return own ?? (other ? Math.max(1, all / other) : Math.sqrt(all));
}

/** About how many pixels an axis will have in each facet, by Plot's defaults. */
function axisLength(name: AxisName, facets: number, options: PlotOptions): number {
  const isX = name === "x";
  const sides = isX ? (["Left", "Right"] as const) : (["Top", "Bottom"] as const);
  const taken = sides.map((side, k) => {
    const margin = Math.max(
      isX ? 40 - 20 * k : 20 + 10 * k,
      ...marksOf(options).map((each) => each[`margin${side}`] ?? 0)
    );
    return options[`margin${side}`] ?? options.margin ?? margin;
  });
  const insets = sides.map((side) => options[name]?.[`inset${side}`] ?? options[name]?.inset ?? options.inset ?? 0);
  const size = isX ? (options.width ?? 640) : (options.height ?? 60 + Math.min(1200, Math.max(340, 140 * facets)));
  return ((size - taken[0] - taken[1]) * 0.9) / (facets - 0.1) - insets[0] - insets[1];
}
