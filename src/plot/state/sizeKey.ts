// The samples for a key to an r scale: sizes that the chart has, or could have.
import {InternSet, type ScaleContinuousNumeric, extent, format, some, sort, ticks, utcFormat, zip} from "d3";
import type {SizeKey} from "../../legend/sources.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type Scale, isOrdinal} from "../internals.js";

/** A channel with no more values than this has them all in its key. */
const FEW_VALUES = 5;

type Sample = [text: string, value: unknown];

/** Numbers in one style, which the largest sets. */
function textsOf(values: number[]): string[] {
  const isLarge = values.some((value) => isFinite(value) && Math.abs(value) >= 1e6);
  return values.map((value) => format(isLarge ? "~s" : ",~g")(value).replace("G", "B"));
}

const samplesOf = (values: number[]): Sample[] => zip<unknown>(textsOf(values), values) as Sample[];

/** Returns a function that gives the key for the dots as they are drawn now. */
export function sizeKeyOf(chart: Chart, member: Member): () => SizeKey {
  const scale = chart.env.scales.r!;
  const {channels, rows} = member;
  const {value, label} = channels.r!;
  const values = new InternSet<unknown>();
  for (const I of rows) for (const i of I) values.add(value[i]);
  const fullRadius = (at: unknown): number => scale(at) as number;
  const largest = extent(values, fullRadius)[1] ?? 0;
  const areDates = !isOrdinal(scale) && some(member.rawValues("r"), (own) => own instanceof Date);
  return () => {
    const {factor} = chart.scaling!;
    // A zoom that magnifies would have the key grow without end.
    const limit = (1.001 * largest) / Math.max(1, factor);
    const samples = areDates ? datesOf(values) : (classesOf(scale, values) ?? roundValues(scale, values, limit));
    return {
      label: chart.titleOf("r", label ?? "Dot size"),
      samples: samples
        .filter(([, at]) => fullRadius(at) > 0 && fullRadius(at) <= limit)
        .map(([text, at]) => ({text, r: factor * fullRadius(at)}))
    };
  };
}

/** The first and the last. */
function datesOf(values: Set<unknown>): Sample[] {
  return Array.from(new Set(extent(values, Number)), (at) => [utcFormat("%Y-%m-%d")(new Date(at!)), at]);
}

/** The classes that have rows, if the scale or the data has classes. */
function classesOf(scale: Scale, values: Set<unknown>): Sample[] | undefined {
  if (isOrdinal(scale)) return scale.domain().flatMap((at): Sample[] => (values.has(at) ? [[`${at}`, at]] : []));
  const numbers = Array.from(values, Number);
  if (scale.type !== "threshold") return values.size > FEW_VALUES ? undefined : samplesOf(sort(numbers));
  const cuts = [-Infinity, ...sort(scale.domain() as number[]), Infinity];
  return cuts.slice(1).flatMap((to, k): Sample[] => {
    const at = numbers.find((own) => own >= cuts[k] && own < to);
    const [low, high] = textsOf(cuts).slice(k);
    return at === undefined ? [] : [[!k ? `< ${high}` : to < Infinity ? `${low}–${high}` : `≥ ${low}`, at]];
  });
}

/** Up to three round values within the data's range, whose circles differ clearly and have a radius within the `limit`. */
function roundValues(scale: Scale, values: Set<unknown>, limit: number): Sample[] {
  const numbers = Array.from(values, Number);
  const [least, most] = extent(numbers) as number[];
  const within = (scale as unknown as ScaleContinuousNumeric<number, number>).invert(limit);
  const end = (scale(most) as number) > limit && within > least ? within : most;
  const top = ticks(least, end, 8).at(-1) ?? end;
  const [bottom, areWhole] = [ticks(least, end, 8)[0] ?? least, numbers.every(Number.isInteger)];
  const round = [10, 2.5].map((divisor) => +(top / divisor).toPrecision(1));
  const chosen = [...round.map((at) => (at < least ? bottom : at)), top].map((at) => (areWhole ? Math.floor(at) : at));
  return samplesOf(sort(new Set(chosen)));
}
