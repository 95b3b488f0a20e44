// Plot initializes marks one at a time, but has read all their channels by then. So the first unfolded mark of a chart
// looks ahead to the others, and lays out the dots of them all.
import {AXES} from "../../core/constrain/walls.js";
import {checkRowCount} from "../../core/options.js";
import {checkMarks, checkPlotOptions, checkTips, declareFaceted, isPointerDriven, stateOf} from "../adapter.js";
import {type PlotEnv, type MarkState, type InitializerArgs, initialize, marksOf} from "../internals.js";
import {checkDimensions} from "../read/frame.js";
import {kindOf, refusalOf, refuse, takesRoom} from "../read/kind.js";
import {SERIES} from "../read/series.js";
import {unrounded} from "../read/values.js";
import {Chart} from "./chart.js";
import {rulesFor} from "./fences.js";
import {type Input, Member} from "./member.js";
import {findMember, register} from "./registry.js";
import {EMPHASIS, KEY, type Spec, TAG, type TaggedMark} from "./spec.js";

type Entry = [TaggedMark, Spec, MarkState];

/** The initializer of an unfolded mark. */
export function join(mark: TaggedMark, spec: Spec, input: MarkState, ...setting: InitializerArgs): Partial<MarkState> {
  const [scales, dimensions, context] = setting;
  const plotOptions = mark[TAG] ? checkPlotOptions(mark[TAG].plotOptions, context) : {};
  const mayZoom = (marksOf(plotOptions) as TaggedMark[]).some((each) => each[TAG]?.spec.onJoin);
  const env = {
    scales: mayZoom ? unrounded(scales, plotOptions) : scales,
    dimensions,
    context,
    plotOptions,
    current: mark,
    rules: {}
  };
  const svg = context.ownerSVGElement;
  // A crosshair renames its channels as it calls us, so it can't be read ahead. It owns no dots anyway.
  const canReadAhead = (each: TaggedMark): boolean => !!each[TAG] && !/^crosshair/.test(each.ariaLabel ?? "");
  const spansFacets = (each: TaggedMark): boolean => each.facet === "super" && !!(scales.fx ?? scales.fy);
  const peers = (marksOf(plotOptions) as TaggedMark[]).filter(
    (each) => canReadAhead(each) && spansFacets(each) === spansFacets(mark)
  );

  const inputOf = (each: TaggedMark): MarkState | undefined => (each === mark ? input : stateOf(context, each));
  const unfoldable = peers.filter((each) => inputOf(each) && !refusalOf(each, inputOf(each)!.channels));
  const refusal = refusalOf(mark, input.channels);
  if (refusal) {
    // Of a compound mark, such as a box plot, only the dots unfold.
    if (!unfoldable.some((each) => each[TAG]!.spec === spec)) refuse(mark.ariaLabel!, refusal);
    return initialize(mark, input, env, spec.inner);
  }

  const marks = unfoldable.map((each): Entry => [each, each[TAG]!.spec, inputOf(each)!]);
  const chart = findMember(svg, unfoldable[0])?.[0] ?? createChart(marks.length ? marks : [[mark, spec, input]], env);
  if (!findMember(svg, mark)) chart.add(new Member(mark, spec, runInner([mark, spec, input], env), env));
  const [, member] = findMember(svg, mark)!;
  spec.onJoin?.(svg);
  if (mark.tip || member.kind === "pointer") checkTips(env);
  const derived = member.derive();
  if (member.facets.length > input.facets.length) declareFaceted(derived.channels, input.channels);
  return derived;
}

function createChart(marks: Entry[], env: PlotEnv): Chart {
  checkMarks(env.context);
  checkDimensions(env);
  const inputs = marks.map((entry) => runInner(entry, env));
  // Dots that are in every facet need a layout for each, if other dots or rules differ between them.
  const specs = marks.map(([, spec]) => spec);
  const rules = marks[0][0].facet === "super" ? [] : AXES.flatMap((name) => rulesFor(specs, name, env));
  const facetCount = Math.max(...[...inputs.map(({facets}) => facets), ...rules].map(({length}) => length));
  const kinds = marks.map(([mark, spec]) => spec.kind ?? kindOf(mark));
  const members = marks.map(([mark, spec], k) => {
    const hasRival = kinds.some((kind, other) => other !== k && kind === "glyph");
    const hovers = takesRoom(kinds[k]) && hasRival && isPointerDriven(mark, env);
    return new Member(mark, spec, inputs[k], env, {facetCount, hovers});
  });
  members.forEach(checkFields);
  // With no dots to pass through, lines and tips stand in for them.
  const owners = members.filter((member) => member.takesRoom);
  const standIns = members.filter(({ends, kind}) => ends.length === 1 && kind !== "note");
  const chart = new Chart(members, owners.length ? owners : standIns, env);
  register(chart, owners[0] ?? members[0]);
  if (!members.some(({waitsForScale}) => waitsForScale)) chart.layOut();
  return chart;
}

/** Plot says nothing of a field that no row has, but the chart shows it. With these options it would not. */
function checkFields({channels, rowCount}: Member): void {
  for (const [option, name] of Object.entries({key: KEY, emphasis: EMPHASIS, z: SERIES})) {
    const {value, label} = channels[name] ?? {};
    if (value && rowCount && Array.prototype.every.call(value, (each) => each === undefined))
      console.warn(`unfold: no row has a value for the ${option}${label ? ` "${label}"` : ""}; is it misspelt?`);
  }
}

/** Applies the transforms within `unfold`. */
function runInner([mark, {inner}, input]: Entry, env: PlotEnv): Input {
  checkRowCount(input.facets.reduce((rows, I) => rows + I.length, 0));
  const {data = input.data, facets = input.facets, channels: derived = {}} = initialize(mark, input, env, inner);
  return {data, facets, channels: {...input.channels, ...derived}, derived};
}
