// Where a chart's frame, facets and bands lie. The D3 entry reaches this file, so it must not load Plot.
import type {Dimensions} from "@observablehq/plot";
import {type Extent, invalid} from "../../core/options.js";
import type {Facet, PlotEnv, Scales} from "../internals.js";

/** Plot centres a mark in its bands as it draws it. */
export function halfBand(scales: Scales, name: "x" | "y"): number {
  return (scales[name]?.bandwidth?.() ?? 0) / 2;
}

/** What Plot adds to the scaled positions of a facet's rows, to place them in the chart. */
export function facetOrigin({scales, dimensions}: PlotEnv, {fx, fy}: Facet = {}): number[] {
  return [
    halfBand(scales, "x") + (scales.fx ? (scales.fx(fx) as number) - dimensions.marginLeft : 0),
    halfBand(scales, "y") + (scales.fy ? (scales.fy(fy) as number) - dimensions.marginTop : 0)
  ];
}

/** A point of the chart, in the pixels of a facet's frame. */
export function inFacetPixels(env: PlotEnv, facet: Facet | undefined, point: number[]): number[] {
  return facetOrigin(env, facet).map((origin, k) => point[k] - origin + halfBand(env.scales, k ? "y" : "x"));
}

/** Points of a facet in a mark's own pixels, which Plot has yet to centre in their bands. */
export function inMarkPixels({scales}: PlotEnv, points: Extent | number[][]): number[][] {
  return points.map(([x, y]) => [x - halfBand(scales, "x"), y - halfBand(scales, "y")]);
}

export function frameOf({width, height, marginLeft, marginTop, marginRight, marginBottom}: Dimensions): Extent {
  return [
    [marginLeft, marginTop],
    [width - marginRight, height - marginBottom]
  ];
}

/** Where a frame anchor lies along each axis: 0 at the start of the frame, 1 at its end. */
export function anchorShares(anchor = "middle"): [number, number] {
  return [
    /left$/.test(anchor) ? 0 : /right$/.test(anchor) ? 1 : 0.5,
    /^top/.test(anchor) ? 0 : /^bottom/.test(anchor) ? 1 : 0.5
  ];
}

export function checkAnchor(name: string, anchor: unknown): void {
  if (!/^(middle|left|right|(top|bottom)(-left|-right)?)$/.test(`${anchor}`))
    throw invalid(name, anchor, 'a place such as "top"');
}

/** Plot makes NaN of a length such as "100%", and of the lengths that it derives from that. */
export function checkDimensions({dimensions, plotOptions}: PlotEnv): void {
  if (frameOf(dimensions).flat().every(isFinite)) return;
  const given = Object.entries(plotOptions).filter(([name]) => /^(width|height|margin.*|aspectRatio)$/.test(name));
  const [name, value] = given.find(([, length]) => length !== undefined && !isFinite(+length)) ?? ["size", dimensions];
  throw invalid(name, value, "a number of pixels; to have a chart fill its container, give it a style");
}

const SIZE = Symbol("unfold");

/** The width and height that Plot gave an SVG. They are noted as it draws, since a legend or the page may change them. */
export function sizeOfPlot(svg: SVGSVGElement & {[SIZE]?: number[]}): number[] {
  return (svg[SIZE] ??= ["width", "height"].map((name) => +svg.getAttribute(name)!));
}
