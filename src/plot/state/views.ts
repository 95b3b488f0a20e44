// A view names a zoom by the data's own values, so it holds for a chart of any size.
import {cross, extent, interpolateNumber, max, mean, min, quantize} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import {invalid} from "../../core/options.js";
import {clamp} from "../../core/space/columns.js";
import {type AxisName, UNZOOMED, type Zoom, depthOf, isZoomed, unzoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Scale} from "../internals.js";
import {inverseOf, projector} from "../read/geometry.js";
import {frameOf} from "../read/frame.js";
import {fitForJson, toFinite, toPixel, toValue} from "../read/values.js";

/** The values at the centre of a chart's frame, and its zoom. It survives JSON. */
export interface View {
  /** A number, a date or a category; under a projection, the longitude. An axis with no scale has none. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- values are untyped, as in Plot's own scales
  x?: any;
  /** The same for y; under a projection, the latitude. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  y?: any;
  /** On a category axis, how far the centre is past that category's, in steps to the right and down. */
  dx?: number;
  dy?: number;
  /** How many times the chart is enlarged, from 1. */
  k: number;
}

/** A stretch of an axis, from one value to another. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Range = [from: any, to: any];

export type Ranges = Partial<Record<AxisName, Range>>;

/** A view, or the ranges that one must show. Null is the whole chart. */
export type Sought = View | Partial<Record<AxisName, readonly unknown[]>> | null;

/** A range of longitude and latitude is fitted by so many places along each of its sides. */
const SAMPLES = 9;

/** A view as it is kept. Its `k` may come as text. One with ranges has no use for it. */
export function readView(view: Sought | undefined): View | null {
  if (view == null) return null;
  const k = hasRanges(view as View) ? 1 : toFinite((view as View).k);
  if (!(k > 0)) throw invalid("view", view, "{x, y, k} with k above 0, ranges such as {x: [from, to]}, or null");
  return {...view, k};
}

export function centreOf({env}: Chart): number[] {
  const [start, end] = frameOf(env.dimensions);
  return start.map((at, k) => (at + end[k]) / 2);
}

/** Whether a chart has no size, or no rows from which to infer an axis, so that no view can be placed in it. */
export function isBlank({env: {dimensions, scales}}: Chart): boolean {
  const [start, end] = frameOf(dimensions);
  return AXES.some((name, k) => end[k] <= start[k] || isEmpty(scales[name]));
}

export function isEmpty(scale?: Scale): boolean {
  return !!scale && !isFinite(scale(scale.domain()[0]) as number);
}

export function toView(chart: Chart, zoom: Zoom): View | null {
  if (!isZoomed(zoom)) return null;
  const {scales, context} = chart.env;
  const pixel = pixelAtCentre(chart, zoom);
  const [x, y] = context.projection
    ? inverseOf(chart.unclipped, chart.members)(pixel)
    : AXES.map((name, k) => scales[name] && toValue(scales[name], pixel[k]));
  if (context.projection && !isFinite(Number(x) + Number(y))) return null;
  const view: View = {...(x !== undefined && {x}), ...(y !== undefined && {y}), k: depthOf(zoom)};
  for (const [axis, name] of AXES.entries()) {
    if (!scales[name]?.bandwidth) continue;
    // The frame may stop a view short of its category, which then says enough.
    const centre = toPixel(scales[name], view[name]);
    if (Math.abs(centredOn(chart, [centre, centre], view.k)[name] - zoom[name]) > 1e-6)
      view[`d${name}`] = (pixel[axis] - centre) / scales[name].step!();
  }
  return fitForJson(view);
}

/** The pixel of the whole chart that a zoom has at the centre of the frame. */
export function pixelAtCentre(chart: Chart, zoom: Zoom): number[] {
  return centreOf(chart).map((at, k) => unzoomed(zoom, AXES[k], at));
}

/** The zoom that comes nearest to a view, and still fills the frame. A `first` view may be from other rows. */
export function toZoom(chart: Chart, view: View | null, deepest: number, first: boolean): Zoom {
  if (!view) return UNZOOMED;
  const {projection} = chart.env.context;
  const spans = projection ? spansOnMap(chart, view) : AXES.map((name) => spanOf(chart, name, view, first));
  const lost = AXES.find((_, axis) => !spans[axis].every(isFinite));
  if (lost)
    throw invalid("view", view, projection ? "a longitude and a latitude on the map" : `a value of the ${lost} scale`);
  const centre = centreOf(chart);
  if (!hasRanges(view))
    return centredOn(
      chart,
      spans.map(([at]) => at),
      clamp(view.k, 1, deepest)
    );
  // A range is fitted to its axis, which insets may leave shorter than the frame.
  const axes = AXES.map((name) => endsOfAxis(chart, name));
  const lengthOf = ([from, to]: number[]): number => Math.abs(to - from);
  const fits = AXES.flatMap((name, axis) =>
    isRange(view[name]) && chart.zoomsAlong(name) ? lengthOf(axes[axis]) / lengthOf(spans[axis]) : []
  );
  const k = clamp(min(fits) ?? 1, 1, deepest);
  const pixel = spans.map((span, axis) => mean(span)! + (span.length > 1 ? centre[axis] - mean(axes[axis])! : 0) / k);
  return centredOn(chart, pixel, k < 1 + 1e-9 ? 1 : k);
}

export const isRange = (given: unknown): given is Range => Array.isArray(given) && given.length === 2;

const hasRanges = ({x, y}: View): boolean => isRange(x) || isRange(y);

/** The two values of a range, or else the one that is given. */
const valuesOf = (given: unknown): unknown[] => (isRange(given) ? given : [given]);

/** The pixels of the ends of an axis, in the order of its domain. Categories fill the frame. */
export function endsOfAxis({env}: Chart, name: AxisName): number[] {
  const scale = env.scales[name];
  if (!scale?.invert || scale.type === "identity") return frameOf(env.dimensions).map((at) => at[AXES.indexOf(name)]);
  return [0, -1].map((end) => scale.range().at(end) as number);
}

/** The pixel of a view's value along an axis, or the two of its range. An axis that it leaves out stays where it is. */
function spanOf(chart: Chart, name: AxisName, view: View, first: boolean): number[] {
  const [{scales}, axis, given] = [chart.env, AXES.indexOf(name), view[name]];
  const scale = scales[name];
  if (!scale || !chart.zoomsAlong(name)) return [centreOf(chart)[axis]];
  if (given == null && hasRanges(view)) return [pixelAtCentre(chart, chart.state.zoom)[axis]];
  const pixels = valuesOf(given).map((value) => toPixel(scale, value));
  if (!scale.bandwidth) return pixels;
  const step = scale.step!();
  if (pixels.every(isFinite))
    return pixels.length > 1
      ? [min(pixels)! - step / 2, max(pixels)! + step / 2]
      : [pixels[0] + step * toFinite(view[`d${name}`] ?? 0)];
  if (!first || given == null) return pixels;
  console.warn(`unfold: the view's category ${given} is not on the ${name} axis, so it starts in the middle`);
  return pixels.length > 1 ? endsOfAxis(chart, name) : [centreOf(chart)[axis]];
}

function spansOnMap({env}: Chart, view: View): number[][] {
  const [longitudes, latitudes] = AXES.map((name) => {
    const [from, to = from] = valuesOf(view[name]).map(toFinite);
    return quantize(interpolateNumber(from, to), SAMPLES);
  });
  const pixels = cross(longitudes, latitudes, projector(env.context.projection!));
  return AXES.map((_, axis) => extent(pixels, (pixel) => pixel[axis]).map((at) => at ?? NaN));
}

/** The zoom by `k` that brings a pixel of the whole chart nearest to the centre, and still fills the frame. */
export function centredOn(chart: Chart, pixel: number[], k: number): Zoom {
  const [start, end] = frameOf(chart.env.dimensions);
  const [x, y] = centreOf(chart).map((at, axis) =>
    clamp(at - k * pixel[axis], (1 - k) * end[axis], (1 - k) * start[axis])
  );
  return alongOwnAxes(chart, k, x, y);
}

/** A zoom of both axes, as it applies to those that the chart lets zoom. Rounding may leave a whole chart a hair off its place. */
export function alongOwnAxes(chart: Chart, k: number, x: number, y: number): Zoom {
  const [inX, inY] = AXES.map((name) => k > 1 && chart.zoomsAlong(name));
  return {kx: inX ? k : 1, ky: inY ? k : 1, x: inX ? x : 0, y: inY ? y : 0};
}
