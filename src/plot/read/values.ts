// Values from outside the data: those of views, ranges, boxes and fences. JSON and URLs may have turned them into text.
import {type ScaleOptions, scale as createScale} from "@observablehq/plot";
import {interpolateNumber, least} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import type {AxisName} from "../../render/zoom.js";
import {type PlotEnv, type Scale, type Scales, unclamped} from "../internals.js";

/** A number, a BigInt, a date or the text of a number; else NaN. */
export function toFinite(value: unknown): number {
  const isNumeric =
    typeof value === "string" ? value.trim() : /^(number|bigint)$/.test(typeof value) || value instanceof Date;
  return isNumeric && isFinite(Number(value)) ? Number(value) : NaN;
}

/** A value as Plot reads it on a scale of this type. */
export function coerce(value: unknown, type: ScaleOptions["type"]): unknown {
  return [...createScale({x: {type, domain: [value, value]}}).domain!][0];
}

/** Text is a date as Plot reads it in the data, or else as a number of milliseconds, or as the browser reads it. */
function toDate(value: unknown): Date {
  const own = typeof value === "string" ? coerce(value, "utc") : undefined;
  if (own instanceof Date && !isNaN(+own)) return own;
  return new Date(typeof value === "string" && isNaN(toFinite(value)) ? value : toFinite(value));
}

/** A value in the terms of an axis: a number, a date, or the category that it falls in. It is undefined if the axis has no place for it. */
export function readValue(scale: Scale, value: unknown): unknown {
  const domain = scale.domain();
  const isTime = domain[0] instanceof Date || /utc|time/.test(scale.type);
  const own = isTime ? toDate(value) : scale.bandwidth && !scale.interval ? value : toFinite(value);
  if (!scale.bandwidth) return isFinite(unclamped(scale)(own) as number) ? own : undefined;
  const category = scale.interval?.floor(own) ?? own;
  const isSame = (each: unknown): boolean => (isTime ? +each! === +category! : String(each) === String(category));
  return domain.includes(category) ? category : domain.find(isSame);
}

/** The pixel of such a value, at the centre of its band; or NaN. */
export function toPixel(scale: Scale, value: unknown): number {
  const own = readValue(scale, value);
  return own === undefined ? NaN : Number(unclamped(scale)(own)) + (scale.bandwidth?.() ?? 0) / 2;
}

/** On a category axis, it is the nearest category. */
export function toValue(scale: Scale, pixel: number): unknown {
  if (!scale.bandwidth) return unclamped(scale).invert!(pixel);
  return least(scale.domain(), (value) => Math.abs((scale(value) as number) + scale.bandwidth!() / 2 - pixel));
}

/** What an axis makes of a row's value before it places it. Assumes that Plot's `transform` comes before `percent`, and that before `interval`. */
export function transformed({scales, plotOptions}: PlotEnv, name: AxisName, value: unknown): unknown {
  const [scale, {transform, percent}] = [scales[name]!, plotOptions[name] ?? {}];
  if (transform) return transform(value);
  return percent ? 100 * toFinite(value) : (scale.interval?.floor(readValue(scale, value)) ?? value);
}

/** The same scales, but that `round` no longer moves rows to whole pixels. A zoom would multiply that error. */
export function unrounded(scales: Scales, options: PlotEnv["plotOptions"]): Scales {
  const exact: Scales = Object.create(scales);
  for (const name of AXES) {
    const scale = scales[name];
    if (!scale?.interpolate || !(options[name]?.round ?? options.round)) continue;
    const {type, interval, label} = scale;
    exact[name] = Object.assign(scale.copy!().interpolate!(interpolateNumber), {type, interval, label});
  }
  return exact;
}

/** JSON has no BigInts, so they are written as text. Returns the same object. */
export function fitForJson<T extends object>(object: T): T {
  const write = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(write) : typeof value === "bigint" ? `${value}` : value;
  const toJSON = (): object => Object.fromEntries(Object.entries(object).map(([name, own]) => [name, write(own)]));
  return Object.defineProperty(object, "toJSON", {value: toJSON});
}
