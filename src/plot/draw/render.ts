import {
  checkShared,
  distrust,
  facetIndex,
  inFacet,
  isPointing,
  isProbe,
  renumber,
  stateOf,
  stopProbe
} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {join} from "../chart/join.js";
import type {Member} from "../chart/member.js";
import {findMember} from "../chart/registry.js";
import {type Spec, TAG, type TaggedMark} from "../chart/spec.js";
import {
  type Channels,
  type Context,
  type Next,
  type Render,
  type InitializerArgs,
  type Values,
  initialize
} from "../internals.js";
import {sizeOfPlot} from "../read/frame.js";
import {inPixels, zoomProjection} from "../read/geometry.js";
import {refusalOf} from "../read/kind.js";
import {Elements} from "./elements.js";

/** Draws one facet of a member. It takes the arguments of a mark's `render`. */
export type Draw = (chart: Chart, member: Member, ...args: Parameters<Render>) => SVGElement | null;

/** The `render` of an unfolded mark. The user's `own` sees the unfolded columns, and gets `draw` as its `next`. */
export function renderWith(spec: Spec, own: Render | undefined, draw: Draw): Render {
  return function (index, scales, values, dimensions, context, next) {
    if (!spec.mayHoldPointer) stopProbe(context);
    const svg = context.ownerSVGElement;
    if (!isProbe(context) && !findMember(svg, this)) joinLate(this, spec, values, scales, dimensions, context);
    const [chart, member] = findMember(svg, this) ?? [];
    if (chart) sizeOfPlot(svg);
    // Now every scale exists.
    if (chart && !chart.plan) {
      for (const each of chart.members) each.remeasure();
      chart.layOut();
    }
    const all = {...values, ...member?.columns};
    if (member?.spec === spec) {
      index = facetIndex(index, member.facets, member.stride, context);
      member.values = all;
      chart!.facets[index.fi ?? 0] = index;
      if ((this.tip || member.kind === "pointer") && !member.ends[0].degrees)
        checkShared(values, member.columns.x, context);
    }
    // The rows that the user's render passes on are of the same facet.
    const inner: Next = (rows, ...args) =>
      stopProbe(args[3]) ??
      (member?.spec === spec ? draw(chart!, member, inFacet(rows, index), ...args, next) : next(rows, ...args));
    if (!own) return inner(index, scales, all, dimensions, context);
    const base = member?.baseOf(index) ?? 0;
    if (!base) return own.call(this, index, scales, all, dimensions, context, inner);
    // The user's render knows rows by their places in the data, and not by the numbers of this facet's copies.
    const local: Values = {...all};
    for (const name in all) if (all[name]?.length) local[name] = Array.from(all[name]).slice(base);
    return own.call(this, renumber(index, -base), scales, local, dimensions, context, (rows, _, given, ...rest) => {
      const merged: Values = {};
      for (const name in given)
        merged[name] =
          given[name] === local[name] ? all[name] : given[name] && new Array(base).concat(Array.from(given[name]));
      return inner(renumber(rows, base), scales, merged, ...rest);
    });
  };
}

/** Lays out a mark whose initializer has not run. Options that replace `transform` take it with them. */
function joinLate(mark: TaggedMark, spec: Spec, values: Values, ...setting: InitializerArgs): void {
  const [, , context] = setting;
  if (mark[TAG]) {
    if (refusalOf(mark, values.channels as unknown as Channels)) return;
    distrust(context, "tips point at the true places of rows, and not at their dots");
  }
  const state = stateOf(context, mark);
  if (state) join(mark, spec, state, ...setting);
}

/** Has Plot draw the rows as elements, which then follow the chart's dots. */
export const drawElements: Draw = (chart, member, index, scales, values, dimensions, context, next) => {
  // Plot leaves out a row that has no Voronoi cell, but it may get one when the dots move.
  if (values.cells && !isPointing(context)) index = inFacet([...member.rowsIn(index.fi!)], index);
  const draw = (styled: Values): SVGElement | null => {
    const [drawn, within] = asDrawn(chart, member, styled, context);
    return next(index, scales, drawn, dimensions, within);
  };
  // The pointer transform draws anew with each move.
  if (isPointing(context)) return draw(values);
  const elements = new Elements(chart, member, index, values, draw);
  elements.follow();
  return elements.node;
};

/** The values and the context for marks that compute their own pixels from those of their rows. */
function asDrawn(chart: Chart, member: Member, values: Values, context: Context): [Values, Context] {
  const {mark, ends, channels} = member;
  if (channels.geometry) return inPixels(values, context);
  if (ends[0].degrees) return [values, {...context, projection: zoomProjection(context.projection!, chart.state.zoom)}];
  if (!values.cells) return [values, context];
  // Voronoi cells are computed by an initializer, which saw the dots only as they stood then.
  const state = member.derive();
  state.channels = {...channels, ...state.channels};
  const update = initialize(mark, state, {...chart.env, context}, (mark as TaggedMark)[TAG]?.outer);
  return [{...values, cells: update.channels?.cells?.value ?? values.cells}, context];
}
