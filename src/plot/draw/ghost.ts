// A chart off the page, with the same frame and scales as another but for its zoom. Plot draws in it what we can't move.
import {type Markish, type PlotOptions, dot, plot} from "@observablehq/plot";
import type {Zoom} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Scale} from "../internals.js";
import {zoomProjection} from "../read/geometry.js";
import {frameOf, sizeOfPlot} from "../read/frame.js";
import {toValue} from "../read/values.js";

type Fields = Record<string, unknown>;

/** Draws some marks, and the axes and grids that the chart's options ask for, as Plot would on the zoomed scales. */
export function drawGhost(chart: Chart, zoom: Zoom, marks: unknown[]): SVGSVGElement {
  const {scales, dimensions, context, plotOptions: options} = chart.env;
  const [width, height] = sizeOfPlot(context.ownerSVGElement);
  const exposed = scales.scales as unknown as Record<string, Fields | undefined>;
  const {marginTop, marginRight, marginBottom, marginLeft} = dimensions;
  const given = options as Record<string, Fields | undefined>;
  const zoomed = (name: "x" | "y"): unknown => {
    // Plot exposes no range for an identity scale, whose range is the frame.
    const own = {range: frameOf(dimensions).map((corner) => corner[name === "x" ? 0 : 1]), ...exposed[name]};
    return scales[name] && {...given[name], ...own, ...zoomScale(scales[name], zoom[`k${name}`], zoom[name], own)};
  };
  const facet = (name: "fx" | "fy"): unknown =>
    scales[name] && {...given[name], ...exposed[name], reverse: false, axis: null};
  return plot({
    ...exposed,
    document: context.document,
    className: context.className,
    axis: options.axis,
    grid: options.grid,
    clip: options.clip,
    facet: options.facet,
    marginTop,
    marginRight,
    marginBottom,
    marginLeft,
    width,
    height,
    projection: context.projection && zoomProjection(context.projection, zoom),
    x: zoomed("x"),
    y: zoomed("y"),
    fx: facet("fx"),
    fy: facet("fy"),
    marks: [
      marks as Markish[],
      // Axes and unfaceted marks are drawn only in facets that hold something.
      dot(chart.facets.filter(Boolean), {
        frameAnchor: "middle",
        fx: scales.fx && "fx",
        fy: scales.fy && "fy",
        render: () => null
      })
    ]
  } as PlotOptions) as SVGSVGElement;
}

/** The options by which a scale differs when its pixels are multiplied by `k`, and moved. */
function zoomScale(scale: Scale, k: number, by: number, {domain, range, type}: Fields): Fields {
  const fixed = {reverse: false, nice: false, zero: false, round: false, clamp: false};
  if (scale.bandwidth) {
    // Categories keep their domain, and spread past the frame.
    const [first, last] = [0, -1].map((at) => scale((domain as unknown[]).at(at)) as number);
    const width = scale.bandwidth();
    const ends = first <= last ? [first, last + width] : [first + width, last];
    return {
      ...fixed,
      range: ends.map((end) => k * end + by),
      padding: 0,
      paddingOuter: 0,
      paddingInner: 1 - width / scale.step!()
    };
  }
  const pixels = [0, -1].map((at) => (range as number[]).at(at)!);
  // Pixels and a scale in pieces can't take a new domain, but can take a new range. One that is not zoomed keeps both.
  if (type === "identity")
    return {...fixed, type: "linear", range: pixels, domain: pixels.map((pixel) => (pixel - by) / k)};
  if ((domain as unknown[]).length > 2 || k === 1)
    return {...fixed, range: (range as number[]).map((pixel) => k * pixel + by)};
  return {...fixed, domain: pixels.map((pixel) => toValue(scale, (pixel - by) / k))};
}
