// A view names a zoom by the data's own values, so it holds for a chart of any size.
import {least} from "d3";
import {invalid} from "../../core/options.js";
import {clamp} from "../../core/space/columns.js";
import type {Transform} from "../../render/ink.js";
import type {Chart} from "../chart/chart.js";
import type {Scale} from "../internals.js";
import {inverseOf, projector} from "../read/geometry.js";
import {frameOf, halfBand} from "../read/frame.js";

/** The values at the centre of a chart's frame, and its zoom. It survives JSON. */
export interface View {
  /** A number, a date or a category; under a projection, the longitude. An axis with no scale has none. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- values are untyped, as in Plot's own scales
  x?: any;
  /** The same for y; under a projection, the latitude. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  y?: any;
  /** How many times the chart is enlarged, from 1. */
  k: number;
}

const AXES = ["x", "y"] as const;

/** A view as it is kept. Its `k` may come as text. */
export function readView(view: View | null | undefined): View | null {
  if (view == null) return null;
  const k = toFinite(view.k);
  if (!(k > 0)) throw invalid("view", view, "{x, y, k} with k above 0, or null");
  return {...view, k};
}

export function centreOf({frame}: Chart): number[] {
  const [start, end] = frameOf(frame.dimensions);
  return start.map((at, k) => (at + end[k]) / 2);
}

/** Whether a chart has no size, or no rows from which to infer an axis, so that no view can be placed in it. */
export function isBlank({frame: {dimensions, scales}}: Chart): boolean {
  const [start, end] = frameOf(dimensions);
  const isEmpty = (scale?: Scale): boolean => !!scale && !isFinite(scale(scale.domain()[0]) as number);
  return AXES.some((name, k) => end[k] <= start[k] || isEmpty(scales[name]));
}

export function toView(chart: Chart, zoom: Transform): View | null {
  if (zoom.k === 1) return null;
  const {scales, context} = chart.frame;
  const pixel = centreOf(chart).map((at, k) => (at - zoom[AXES[k]]) / zoom.k);
  const [x, y] = context.projection
    ? inverseOf(chart.frame, chart.members)(pixel)
    : AXES.map((name, k) => toValue(scales[name], pixel[k]));
  return {...(x !== undefined && {x}), ...(y !== undefined && {y}), k: zoom.k};
}

/** The zoom that comes nearest to a view, and still fills the frame. A `first` view may be from other rows. */
export function toZoom(chart: Chart, view: View | null, deepest: number, first: boolean): Transform {
  const {scales, context} = chart.frame;
  const centre = centreOf(chart);
  if (!view) return {k: 1, x: 0, y: 0};
  const pixel = context.projection
    ? projector(context.projection)(toFinite(view.x), toFinite(view.y))
    : AXES.map((name, axis) =>
        scales[name] ? toPixel(scales[name], view[name]) + halfBand(scales, name) : centre[axis]
      );
  for (const [axis, name] of AXES.entries()) {
    if (!first || !scales[name]?.bandwidth || view[name] == null || isFinite(pixel[axis])) continue;
    console.warn(`unfold: the view's category ${view[name]} is not on the ${name} axis, so it starts in the middle`);
    pixel[axis] = centre[axis];
  }
  const lost = AXES.find((_, axis) => !isFinite(pixel[axis]));
  if (lost)
    throw invalid(
      "view",
      view,
      context.projection ? "a longitude and a latitude on the map" : `a value of the ${lost} scale`
    );
  return centredOn(chart, pixel, clamp(view.k, 1, deepest));
}

/** The zoom by `k` that brings a pixel of the whole chart nearest to the centre, and still fills the frame. */
export function centredOn(chart: Chart, pixel: number[], k: number): Transform {
  const [start, end] = frameOf(chart.frame.dimensions);
  const [x, y] = centreOf(chart).map((at, axis) =>
    clamp(at - k * pixel[axis], (1 - k) * end[axis], (1 - k) * start[axis])
  );
  return {k, x: x || 0, y: y || 0};
}

/** A number, a BigInt, a date or the text of a number; else NaN. */
function toFinite(value: unknown): number {
  const isNumeric =
    typeof value === "string" ? value.trim() : /^(number|bigint)$/.test(typeof value) || value instanceof Date;
  return isNumeric && isFinite(Number(value)) ? Number(value) : NaN;
}

/** On a category axis, it is the nearest category. */
function toValue(scale: Scale | undefined, pixel: number): unknown {
  if (!scale?.bandwidth) return scale?.invert!(pixel);
  return least(scale.domain(), (value) => Math.abs((scale(value) as number) + scale.bandwidth!() / 2 - pixel));
}

/** JSON and URLs have turned values into text. */
function toPixel(scale: Scale, value: unknown): number {
  const domain = scale.domain();
  const isDateText = domain[0] instanceof Date && typeof value === "string" && isNaN(toFinite(value));
  const number = isDateText ? +new Date(value) : toFinite(value);
  if (!scale.bandwidth) return isNaN(number) ? NaN : Number(scale(number));
  const isSame = (each: unknown): boolean => (each instanceof Date ? +each === number : String(each) === String(value));
  return Number(scale(value) ?? scale(domain.find(isSame)));
}
