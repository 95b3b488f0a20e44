// How to get from an element or a mark to its layout.
import {withSvgs} from "../../render/svg.js";
import type {Chart} from "./chart.js";
import type {Member} from "./member.js";

const CHARTS = Symbol("unfold");
const LATEST = Symbol("unfold");

/** A mark in a chart. */
export type Plotted = [Chart, Member];

/** Notes a chart on its SVG, and on each of its marks. The SVG stands for one of them. */
export function register(chart: Chart, first: Member): void {
  const svg = chart.env.context.ownerSVGElement;
  const note = (holder: object, member: Member): unknown =>
    Object.defineProperty(holder, LATEST, {value: [chart, member], configurable: true});
  for (const member of chart.members) note(member.mark, member);
  if (chartsOf(svg).push(chart) === 1) note(svg, first);
}

/** The chart that drew a mark last, or the one that an SVG holds. */
export function plottedOf(holder: unknown): Plotted | undefined {
  return (holder as {[LATEST]?: Plotted} | null)?.[LATEST];
}

/** The layouts of a chart: that of its facets, and those of any marks that span the facets. */
function chartsOf(svg: SVGSVGElement & {[CHARTS]?: Chart[]}): Chart[] {
  return (svg[CHARTS] ??= []);
}

/** The layout of what `Plot.plot` returned. */
export function chartIn(element: unknown): Chart | undefined {
  return withSvgs(element)
    .map((svg) => (svg as {[CHARTS]?: Chart[]} | null)?.[CHARTS]?.[0])
    .find(Boolean);
}

export function findMember(svg: SVGSVGElement, mark: unknown): Plotted | undefined {
  for (const chart of chartsOf(svg)) {
    const member = chart.members.find((each) => each.mark === mark);
    if (member) return [chart, member];
  }
}
