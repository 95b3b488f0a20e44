// A brush's boxes and lassos: where they are, what they hold, and those that a program sets.
import {sort, transpose} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import {invalid} from "../../core/options.js";
import {insideOf} from "../../render/polygon.js";
import {zoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Outline, Panel, Rows} from "../chart/state.js";
import type {Facet} from "../internals.js";
import {frameOf} from "../read/frame.js";
import {readValue, toPixel} from "../read/values.js";
import {type Brushed, categoryCentres, goesByValue, leavesFree, unitOf, withinRanges} from "./ranges.js";
import {isBlank, isRange} from "./views.js";

/** Dots on the frame's edge reach past it, so the brush does too. A box's edge is gripped from as far. In pixels. */
export const GRIP = 4;

/** Boxes as `mark.brushed` gives them, after JSON too. Null is none. */
export type Boxes = readonly (Omit<Brushed, "x" | "y"> & Partial<Record<"x" | "y", readonly unknown[]>>)[] | null;

export function extentOf({env}: Chart): number[][] {
  const [start, end] = frameOf(env.dimensions);
  return [start.map((at) => at - GRIP), end.map((at, k) => Math.max(at, start[k]) + GRIP)];
}

export function isInFacet({facet}: Outline, {fx, fy}: Facet): boolean {
  return Object.is(facet.fx?.valueOf(), fx?.valueOf()) && Object.is(facet.fy?.valueOf(), fy?.valueOf());
}

/**
 * The corners of a lasso, or the least and the greatest of a box, before the zoom. One that takes whole categories reaches
 * this share of a `step` past the centres of its first and last.
 */
export function cornersOf(chart: Chart, {corners, member}: Outline, step = 0.5): number[][] {
  const columns = AXES.map((name, k) => {
    const [scale, own] = [chart.env.scales[name], corners.map((corner) => corner[k])];
    if (leavesFree(chart, member, name)) return extentOf(chart).map((corner) => corner[k]);
    if (goesByValue(member) && scale?.bandwidth)
      return categoryCentres(chart, name, own).map((at, end) => at + (2 * end - 1) * step * scale.step!());
    return own.length === 2 ? sort(own) : own;
  });
  return transpose(columns);
}

/** The same under the zoom, which may take them past the frame. */
export function onScreen(chart: Chart, outline: Outline): number[][] {
  return cornersOf(chart, outline).map((corner) => AXES.map((name, k) => zoomed(chart.state.zoom, name, corner[k])));
}

/** The selection with the rows that an outline holds in its facet, in all the marks that have a brush. */
export function selectWithin(chart: Chart, outline: Outline): Rows {
  const selected = new Map(chart.state.selected);
  const panels = chart.panels.filter(({member}) => member.spec.brush);
  for (const {member} of panels) selected.set(member, [...(outline.kept.get(member) ?? [])]);
  for (const panel of panels.filter(({index}) => isInFacet(outline, index))) {
    const [{rows}, own, holds] = [panel, selected.get(panel.member)!, testOf(chart, outline, panel)];
    const known = new Set(own);
    for (let k = 0; k < rows.length; ++k) if (holds(rows[k]) && !known.has(rows[k])) own.push(rows[k]);
  }
  return selected;
}

/** A test of whether an outline holds a row of a panel: by the row's values, or by where its dot is drawn. */
function testOf(chart: Chart, outline: Outline, {member, offset}: Panel): (row: number) => boolean {
  if (goesByValue(outline.member)) return withinRanges(chart, outline, member);
  const [{x, y}, contains] = [member.columns, insideOf(onScreen(chart, outline))];
  return (i) => contains(x[i] + offset[0], y[i] + offset[1]);
}

export function checkBoxes(option: string, boxes: Boxes | undefined): void {
  const expected = "a list of boxes such as [{x: [from, to]}], or null";
  if (boxes != null && !Array.isArray(boxes)) throw invalid(option, boxes, expected);
  for (const box of boxes ?? []) {
    if (!AXES.some((name) => box?.[name] != null)) throw invalid(option, boxes, expected);
    const bad = AXES.find((name) => box[name] != null && !isRange(box[name]));
    if (bad) throw invalid(`${bad} of a box`, box[bad], "a range, [from, to]");
  }
}

/** A chart's `first` boxes may be from other rows, so one whose category has gone is only left out. */
export function toOutlines(chart: Chart, member: Member, boxes: Boxes | undefined, first: boolean): Outline[] {
  const [{scales, context}, {brush}] = [chart.env, member.spec];
  if (boxes?.length && (!brush || brush === "lasso" || context.projection))
    throw invalid(
      "boxes",
      boxes,
      `null, since ${brush && brush !== "lasso" ? "a map has no ranges" : "the mark's brush draws no boxes"}`
    );
  return (isBlank(chart) ? [] : (boxes ?? [])).flatMap((box) => {
    let isLost = false;
    const read = (name: keyof Brushed, value: unknown): unknown => {
      const scale = scales[name];
      const own = scale && readValue(scale, value);
      const error = own === undefined && invalid(`${name} of a box`, box[name], `values on the chart's ${name} axis`);
      if (error && !(first && scale?.bandwidth)) throw error;
      if (error && !isLost) console.warn(`unfold: a box is left out, since the ${name} axis has no category ${value}`);
      isLost ||= !!error;
      return own;
    };
    const [fx, fy] = (["fx", "fy"] as const).map((name) => scales[name] && read(name, box[name]));
    const given = AXES.map((name) => {
      const [scale, unit] = [scales[name]!, unitOf(chart, name)];
      if (box[name] && leavesFree(chart, member, name))
        throw invalid(`${name} of a box`, box[name], `none, since the brush leaves ${name} free`);
      const values = box[name]?.map((value) => read(name, value)) ?? [];
      return new Map(values.map((value) => [toPixel(scale, unit > 1 ? Number(value) * unit : value), value]));
    });
    const columns = given.map((own, k) => {
      // A box around dots takes in the whole of its first and last category.
      const half = goesByValue(member) ? 0 : 0.499 * (scales[AXES[k]]?.step?.() ?? 0);
      const pixels = sort(own.keys());
      return own.size ? [pixels[0] - half, pixels.at(-1)! + half] : extentOf(chart).map((corner) => corner[k]);
    });
    return isLost ? [] : {member, facet: {fx, fy}, corners: transpose(columns), given, isSet: true, kept: new Map()};
  });
}
