// Plot initializes marks one at a time, but has read all their channels by then. So the first unfolded mark of a chart
// looks ahead to the others, and lays out the dots of them all.
import type {Dimensions} from "@observablehq/plot";
import {checkRowCount} from "../../core/options.js";
import {getSource, setSource} from "../../legend/sources.js";
import {withSvgs} from "../../render/svg.js";
import {
  type Channels,
  type Context,
  type MarkState,
  type Scales,
  isPointerDriven,
  marksOf,
  ownState
} from "../internals.js";
import {kindOf, refusalOf, refuse} from "../read/kind.js";
import {Chart} from "./chart.js";
import {type Frame, type Input, Member} from "./member.js";
import {sourceFor} from "./source.js";
import {type Spec, TAG, type TaggedMark} from "./spec.js";

const CHARTS = Symbol("unfold");

/** The layouts of a chart: that of its facets, and those of any marks that span the facets. */
export function chartsOf(svg: SVGSVGElement & {[CHARTS]?: Chart[]}): Chart[] {
  return (svg[CHARTS] ??= []);
}

/** The layout of what `Plot.plot` returned. */
export function chartIn(element: unknown): Chart | undefined {
  return withSvgs(element)
    .map((svg) => (svg as {[CHARTS]?: Chart[]} | null)?.[CHARTS]?.[0])
    .find(Boolean);
}

export function findMember(svg: SVGSVGElement, mark: object): [Chart, Member] | undefined {
  for (const chart of chartsOf(svg)) {
    const member = chart.members.find((each) => each.mark === mark);
    if (member) return [chart, member];
  }
}

/** The initializer of an unfolded mark. */
export function join(
  mark: TaggedMark,
  spec: Spec,
  input: MarkState,
  scales: Scales,
  dimensions: Dimensions,
  context: Context
): Partial<MarkState> {
  const plotOptions = mark[TAG]?.plotOptions ?? {};
  const frame = {scales, dimensions, context, plotOptions};
  const svg = context.ownerSVGElement;
  // A crosshair renames its channels as it calls us, so it can't be read ahead. It owns no dots anyway.
  const canReadAhead = (each: TaggedMark): boolean => !!each[TAG] && !/^crosshair/.test(each.ariaLabel ?? "");
  const spansFacets = (each: TaggedMark): boolean => each.facet === "super" && !!(scales.fx ?? scales.fy);
  const peers = (marksOf(plotOptions) as TaggedMark[]).filter(
    (each) => canReadAhead(each) && spansFacets(each) === spansFacets(mark)
  );

  const isUnfoldable = (each: TaggedMark): boolean => !refusalOf(each, ownState(context, each).channels);
  const refusal = refusalOf(mark, input.channels);
  if (refusal) {
    // Of a compound mark, such as a box plot, only the dots unfold.
    if (!peers.some((each) => each[TAG]!.spec === spec && isUnfoldable(each))) refuse(mark.ariaLabel!, refusal);
    return spec.inner?.call(mark, input.data, input.facets, input.channels, scales, dimensions, context) ?? {};
  }

  const unfoldable = peers.filter(isUnfoldable);
  let chart = unfoldable.length
    ? (findMember(svg, unfoldable[0])?.[0] ??
      createChart(
        unfoldable.map((each) => [each, each[TAG]!.spec, ownState(context, each)]),
        frame
      ))
    : undefined;
  chart ??= createChart([[mark, spec, input]], frame);
  if (!findMember(svg, mark))
    chart.add(new Member(mark, spec, spec.kind ?? kindOf(mark), runInner(mark, spec, input, frame), frame));
  const [, member] = findMember(svg, mark)!;
  spec.onJoin?.(chart as never, member as never);
  const derived = member.derive();
  // Plot takes a mark that returns a facet channel to be faceted. Its tip reads the channel from the mark's state.
  if (member.facets.length > input.facets.length)
    derived.channels.fx = input.channels.fx = {value: [], filter: null, source: null};
  return derived;
}

function createChart(marks: [TaggedMark, Spec, MarkState][], frame: Frame): Chart {
  const inputs = marks.map(([mark, spec, input]) => runInner(mark, spec, input, frame));
  const facets = Math.max(...inputs.map((input) => input.facets.length));
  const members = marks.map(
    ([mark, spec], k) => new Member(mark, spec, spec.kind ?? kindOf(mark), inputs[k], frame, facets)
  );
  // What follows the pointer shows one row at a time, and takes no room from other glyphs.
  for (const member of members) {
    const hasRival = members.some((other) => other !== member && other.kind === "glyph");
    if (member.takesRoom && hasRival && isPointerDriven(member.mark, frame.scales, frame.dimensions, frame.context))
      member.kind = "pointer";
  }
  // With no dots to pass through, lines and tips stand in for them.
  const owners = members.filter(({takesRoom}) => takesRoom);
  const standIns = members.filter(({ends, kind}) => ends.length === 1 && kind !== "note");
  const chart = new Chart(members, owners.length ? owners : standIns, frame);
  const svg = frame.context.ownerSVGElement;
  chartsOf(svg).push(chart);
  for (const member of members) setSource(member.mark, sourceFor(chart, member));
  if (!getSource(svg)) setSource(svg, getSource((owners[0] ?? members[0]).mark)!);
  if (!members.some(({waitsForScale}) => waitsForScale)) chart.layOut();
  return chart;
}

/** Applies the transforms within `unfold`. */
function runInner(mark: TaggedMark, {inner}: Spec, input: MarkState, {scales, dimensions, context}: Frame): Input {
  checkRowCount(input.facets.reduce((rows, I) => rows + I.length, 0));
  const update = inner?.call(mark, input.data, input.facets, input.channels, scales, dimensions, context) ?? {};
  const channels: Channels = {...input.channels, ...update.channels};
  return {
    data: update.data ?? input.data,
    facets: update.facets ?? input.facets,
    channels,
    derived: update.channels ?? {}
  };
}
