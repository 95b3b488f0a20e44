import {type PlotOptions, dot, plot} from "@observablehq/plot";
import type {Chart} from "../chart/chart.js";
import type {Frame} from "../chart/member.js";
import {type Scale, marksOf} from "../internals.js";
import {frameOf} from "../read/position.js";
import {type Panel, translationOf} from "./panel.js";

/** The labels that Plot gives to the parts of axes that follow a scale. */
const TICKS = /^[xy]-(axis tick|grid)/;

type Options = Record<string, unknown>;

/** Keeps a chart's axes and grids true to a zoom, by having Plot draw them anew, with the user's own options. */
export function redrawAxes(chart: Chart, panels: Panel[]): void {
  const {scales, dimensions, context, plotOptions: options} = chart.frame;
  const svg = context.ownerSVGElement;
  const groups = (root: Element): Element[] =>
    [...root.children].filter((g) => TICKS.test(g.getAttribute("aria-label") ?? ""));
  if (!groups(svg).length) return;
  const exposed = scales.scales as unknown as Record<string, Options | undefined>;
  const {marginTop, marginRight, marginBottom, marginLeft} = dimensions;
  const given = options as Record<string, Options | undefined>;
  const zoomed = (name: "x" | "y"): unknown =>
    scales[name] && {...given[name], ...exposed[name], ...zoomScale(chart, name, exposed[name]!)};
  const facet = (name: "fx" | "fy"): unknown =>
    scales[name] && {...given[name], ...exposed[name], reverse: false, axis: null};
  const ghost = plot({
    document: context.document,
    axis: options.axis,
    grid: options.grid,
    marginTop,
    marginRight,
    marginBottom,
    marginLeft,
    width: +svg.getAttribute("width")!,
    height: +svg.getAttribute("height")!,
    x: zoomed("x"),
    y: zoomed("y"),
    fx: facet("fx"),
    fy: facet("fy"),
    color: exposed.color,
    opacity: exposed.opacity,
    marks: [
      marksOf(options).filter(({ariaLabel = ""}) => /^[xy]-(axis|grid)/.test(ariaLabel)),
      // Axes are drawn only beside facets that hold something.
      dot(panels, {
        frameAnchor: "middle",
        fx: scales.fx && (({index}) => index.fx),
        fy: scales.fy && (({index}) => index.fy),
        render: () => null
      })
    ]
  } as PlotOptions);

  const fresh = groups(ghost);
  for (const group of groups(svg)) {
    const label = group.getAttribute("aria-label")!;
    const k = fresh.findIndex((g) => g.getAttribute("aria-label") === label);
    const [twin] = k < 0 ? [] : fresh.splice(k, 1);
    if (twin) dropOutside(twin, label[0] === "x" ? 0 : 1, chart.frame);
    if (twin?.hasAttribute("transform")) group.setAttribute("transform", twin.getAttribute("transform")!);
    group.replaceChildren(...(twin?.childNodes ?? []));
  }
}

/** The options by which a scale differs under the zoom. */
function zoomScale(
  {frame: {scales}, state: {zoom: transform}}: Chart,
  name: "x" | "y",
  {domain, range, type}: Options
): Options {
  const scale = scales[name] as Scale & {invert(pixel: number): unknown};
  const fixed = {reverse: false, nice: false, zero: false, round: false, clamp: false};
  const [k, by] = [transform.k, transform[name]];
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
  // Pixels and a scale in pieces can't take a new domain, but can take a new range.
  if (type === "identity")
    return {...fixed, type: "linear", range: pixels, domain: pixels.map((pixel) => (pixel - by) / k)};
  if ((domain as unknown[]).length > 2) return {...fixed, range: (range as number[]).map((pixel) => k * pixel + by)};
  return {...fixed, domain: pixels.map((pixel) => scale.invert((pixel - by) / k))};
}

/** Removes the ticks that the zoom has taken out of the frame. */
function dropOutside(group: Element, axis: 0 | 1, {dimensions}: Frame): void {
  const [start, end] = frameOf(dimensions);
  const shift = translationOf(group)[axis];
  for (const tick of group.querySelectorAll("path,text,line")) {
    const at = shift + +(tick.getAttribute(axis ? "y1" : "x1") ?? translationOf(tick)[axis]);
    if (at < start[axis] - 1 || at > end[axis] + 1) tick.remove();
  }
}
