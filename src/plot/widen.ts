// An axis with steps is widened, so that the discs and swarms at its ends can be whole. An extra channel on the axis's
// scale does that. It must exist before Plot has built the scales, so their lengths are reckoned from the options.
import {type ChannelValue, type PlotOptions, type ScaleOptions, scale, valueof} from "@observablehq/plot";
import {InternSet} from "d3";
import {LEAST_STEP, STEP_SHARE, fewValues, leastGap} from "../core/bound.js";
import {toNumbers} from "../core/space/columns.js";
import {type Mark, marksOf} from "./internals.js";

type Name = "x" | "y";

/** The channels that widen x and y. */
export const WIDENING = {x: "unfoldEndsX", y: "unfoldEndsY"};

/** The share of a step that is added at each end. It holds a swarm, and is too little for a tick at half a step. */
const END_SHARE = 0.45;

/** So many of the first rows tell most continuous columns, and spare reading the rest twice. */
const FIRST_ROWS = 500;

/** What one mark has on an axis. */
interface Reading {
  /** Nothing if they are plainly not steps. */
  values?: Float64Array;
  isTime: boolean;
  /** The values of its extra channel. */
  ends: unknown[];
}

export type Readings = Partial<Record<Name, Reading>>;

/**
 * Gives a mark the channels that widen its chart's axes. Steps are a matter of all the marks that take room, so it
 * judges their values together, and takes back what the `earlier` ones asked for.
 */
export function widenAxes(mark: Mark, data: unknown, options: PlotOptions, earlier: Readings[]): Readings {
  const readings: Readings = {};
  for (const name of ["x", "y"] as const) {
    const channel = mark.channels[name];
    if (channel?.scale !== name || !mayWiden(name, options)) continue;
    const length = axisLength(name, mark, options);
    const own = (readings[name] = read(data, channel.value as ChannelValue, length / LEAST_STEP + 1));
    const all = [...earlier.flatMap((each) => each[name] ?? []), own];
    for (const {ends} of all) ends.length = 0;
    if (!all.every(({values}) => values)) continue;
    const ends = widenedEnds(fewValues(all.map(({values}) => values!)), options[name] ?? {}, length);
    own.ends.push(...ends.map((end) => (own.isTime ? new Date(end) : end)));
    if (ends.length) mark.channels[WIDENING[name]] = {value: own.ends, scale: name, filter: null};
  }
  return readings;
}

/** Whether an axis is numeric, and its domain is Plot's to infer from values as they are. */
function mayWiden(name: Name, options: PlotOptions): boolean {
  const {domain, range, type, transform, interval} = options[name] ?? {};
  const types = marksOf(options).flatMap(({channels = {}}) =>
    Object.values(channels).map((channel) => (channel?.scale === name ? channel.type : undefined))
  );
  const isNumeric = [type, ...types].every((each) => !each || /^(linear|pow|sqrt|log|symlog|utc|time)$/i.test(each));
  return isNumeric && (domain ?? range ?? transform ?? interval ?? options.projection) == null;
}

function read(data: unknown, value: ChannelValue, most: number): Reading {
  const isRowWise = Array.isArray(data) && (typeof value === "string" || typeof value === "function");
  const isMany = isRowWise && new InternSet(valueof(data.slice(0, FIRST_ROWS), value)).size > most + 1;
  const column = isMany ? [] : ((valueof(data as never, value) ?? []) as unknown[]);
  const first = column.find((each) => each != null);
  const isTime = first instanceof Date;
  return {values: isTime || /^(number|bigint)$/.test(typeof first) ? toNumbers(column) : undefined, isTime, ends: []};
}

/** The ends of the widened domain, or none if the steps would then be too close on an axis of this length. */
function widenedEnds(values: Float64Array, {type, exponent, constant, zero}: ScaleOptions, length: number): number[] {
  if (values.length < 2) return [];
  const ends = [values[0], values.at(-1)!];
  const domain = zero ? [Math.min(0, ends[0]), Math.max(0, ends[1])] : ends;
  const unit = scale({x: {type: type ?? "linear", exponent, constant, domain, range: [0, 1]}});
  const gap = leastGap(values.map((value) => unit.apply(value)));
  const added = Math.min(END_SHARE * gap, STEP_SHARE / (1 - 2 * STEP_SHARE));
  if (!((length * gap) / (1 + 2 * added) >= LEAST_STEP)) return [];
  return [+unit.invert!(unit.apply(ends[0]) - added), +unit.invert!(unit.apply(ends[1]) + added)];
}

/** About how many pixels an axis will have in each facet, by Plot's defaults. */
function axisLength(name: Name, mark: Mark, options: PlotOptions): number {
  const isX = name === "x";
  const facet =
    options.facet?.[name] == null ? [mark.data, mark[`f${name}`]] : [options.facet.data, options.facet[name]];
  const facets = new InternSet(options[`f${name}`]?.domain ?? valueof(facet[0] as never, facet[1] as never)).size || 1;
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
