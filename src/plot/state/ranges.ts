// Stretches of the axes in the data's own units: those that are in view, and those of the reader's boxes.
import {extent, some, sort} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import {invalid} from "../../core/options.js";
import {type AxisName, type Zoom, isZoomed, unzoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Outline} from "../chart/state.js";
import type {Scale} from "../internals.js";
import {halfBand} from "../read/frame.js";
import {fitForJson, toValue} from "../read/values.js";
import {type Range, type Ranges, endsOfAxis, isEmpty} from "./views.js";

/** The ranges of a box, and in a faceted chart, the values of its facet. */
export interface Brushed extends Ranges {
  fx?: unknown;
  fy?: unknown;
}

/** Whether a brush selects rows by their values, and not dots by where they are drawn. */
export function goesByValue({spec: {brush}}: Member): boolean {
  return brush === "x" || brush === "y" || brush === "xy";
}

/** Whether a mark's brush leaves an axis free. */
export function leavesFree({env}: Chart, member: Member, name: AxisName): boolean {
  return goesByValue(member) && !(`${member.spec.brush}`.includes(name) && env.scales[name]);
}

/** Refuses a zoom or a brush that names an axis which the chart lacks. */
export function checkAxes({env: {scales, context}}: Chart, {spec}: Member): void {
  for (const option of ["zoom", "brush"] as const) {
    const named = AXES.filter((name) => spec[option] === name || spec[option] === "xy");
    if (!named.length || named.some((name) => scales[name])) continue;
    throw invalid(
      option,
      spec[option],
      `true, since ${context.projection ? "a map" : "this chart"} has no ${named.join(" or ")} axis`
    );
  }
}

/** What each axis shows at a zoom, in the order of its domain. */
export function domainsAt(chart: Chart, zoom: Zoom): Ranges {
  const domains: Ranges = {};
  for (const name of AXES) {
    const scale = chart.env.scales[name];
    if (!scale || isEmpty(scale)) continue;
    const isWhole = !isZoomed(zoom) || !chart.zoomsAlong(name);
    const ends = endsOfAxis(chart, name).map((at) => unzoomed(zoom, name, at));
    if (isWhole && scale.type !== "identity") domains[name] = [scale.domain()[0], scale.domain().at(-1)];
    else
      domains[name] = scale.bandwidth ? categoriesWithin(scale, ends) : (ends.map((at) => toValue(scale, at)) as Range);
  }
  return fitForJson(domains);
}

/** The categories that are nearest to two pixels, in the order of the domain. */
function categoriesAt(scale: Scale, pixels: number[]): Range {
  const domain = scale.domain();
  return sort(
    pixels.map((at) => toValue(scale, at)),
    (value) => domain.indexOf(value)
  ) as Range;
}

/** The first and the last category whose centres lie between two rising pixels, or else the nearest. */
function categoriesWithin(scale: Scale, [from, to]: number[]): Range {
  const inset = Math.min(scale.step!(), to - from) / 2;
  return categoriesAt(scale, [from + inset, to - inset]);
}

/** The pixels of the centres of the first and the last category that a box takes, rising. */
export function categoryCentres({env: {scales}}: Chart, name: AxisName, pixels: number[]): number[] {
  const scale = scales[name]!;
  return extent(categoriesAt(scale, pixels), (value) => (scale(value) as number) + halfBand(scales, name)) as number[];
}

/** What an axis multiplies the rows' values by. */
export function unitOf({env}: Chart, name: AxisName): number {
  return env.plotOptions[name]?.percent && !env.scales[name]?.bandwidth ? 100 : 1;
}

/** The range that a box has on an axis, rising. On one in per cent, it has the rows' own fractions. */
function rangeOf(chart: Chart, {member, corners, given}: Outline, name: AxisName): Range | undefined {
  const [scale, axis, unit] = [chart.env.scales[name], AXES.indexOf(name), unitOf(chart, name)];
  if (!scale || leavesFree(chart, member, name)) return;
  const pixels = corners.map((corner) => corner[axis]);
  if (scale.bandwidth) return categoriesAt(scale, pixels);
  const valueAt = (at: number): unknown => (unit > 1 ? Number(toValue(scale, at)) / unit : toValue(scale, at));
  return sort(pixels.map((at) => given?.[axis].get(at) ?? valueAt(at))) as Range;
}

/** An `interval` draws each row at the start of its own. So a range holds whole intervals, if any row is past that start. */
function wholeIntervals({interval}: Scale, member: Member, name: AxisName, range: Range): Range {
  const isFiner = (own: unknown): boolean => own != null && Number(own) !== Number(interval!.floor(own));
  if (!interval || !some(member.rawValues(name), isFiner)) return range;
  const [first, last] = range.map((end) => interval.floor(end)) as Range;
  const [from, next] = [first < range[0] ? interval.offset(first) : first, interval.offset(last)] as Range;
  const to = next instanceof Date ? new Date(+next - 1) : next - (Math.abs(next) * Number.EPSILON || Number.MIN_VALUE);
  return [from < to ? from : to, to];
}

/** The ranges of a chart's boxes. */
export function brushedIn(chart: Chart): Brushed[] | null {
  const {scales, context} = chart.env;
  const boxes = chart.state.outlines.filter(({member}) => member.spec.brush !== "lasso");
  if (!boxes.length || context.projection) return null;
  return boxes.map((box) => {
    const brushed: Brushed = {};
    for (const name of AXES) {
      const range = rangeOf(chart, box, name);
      if (range) brushed[name] = wholeIntervals(scales[name]!, box.member, name, range);
      if (scales[`f${name}`]) brushed[`f${name}`] = box.facet[`f${name}`];
    }
    return fitForJson(brushed);
  });
}

/** A test of whether the values of a member's row are within a box's ranges. */
export function withinRanges(chart: Chart, box: Outline, member: Member): (row: number) => boolean {
  const [inX, inY] = AXES.map((name, axis) => {
    const range = rangeOf(chart, box, name);
    if (!range) return () => true;
    const [channel, pixels] = [member.channels[name], box.corners.map((corner) => corner[axis])];
    const scale = chart.env.scales[name]!;
    const unit = unitOf(chart, name);
    if (channel?.scale === name && !scale.bandwidth) return within(channel.value, range[0] * unit, range[1] * unit);
    // Categories are told by their pixels, and so are rows that a transform has put in pixels.
    const [from, to] = scale.bandwidth ? categoryCentres(chart, name, pixels) : sort(pixels);
    const [margin, half] = [(scale.step?.() ?? 0) / 2, halfBand(chart.env.scales, name)];
    return within(member.ends[0].home[name], from - half - margin, to - half + margin);
  });
  return (i) => inX(i) && inY(i);
}

function within(values: ArrayLike<unknown>, from: number, to: number): (row: number) => boolean {
  return (i) => Number(values[i]) >= from && Number(values[i]) <= to;
}
