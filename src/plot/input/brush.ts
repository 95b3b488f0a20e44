// The two shapes by which a reader selects: a box, and a freehand outline.
import {pointer, sort, transpose} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import {clamp} from "../../core/space/columns.js";
import {insideOf} from "../../render/polygon.js";
import {append, hasModifier} from "../../render/svg.js";
import {unzoomed, zoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Outline, Panel} from "../chart/state.js";
import {frameOf, inFacetPixels} from "../read/frame.js";
import {categoryCentres, goesByValue, leavesFree, withinRanges} from "../state/ranges.js";
import {pick} from "../state/selection.js";
import {update} from "../state/show.js";

/** Dots on the frame's edge reach past it, so the brush does too. A box's edge is gripped from as far. In pixels. */
const GRIP = 4;

/** A lasso gets a new corner when the pointer has gone this many pixels. */
const LASSO_STEP = 3;

const STYLE = {fill: "currentColor", "fill-opacity": 0.06, stroke: "currentColor", "stroke-width": 1};

/** What a press does, if it goes on to draw. */
export interface Stroke {
  move(point: number[]): void;
  end(): void;
  /** Whether it takes the place of the selection. */
  clears: boolean;
}

/** Lets the reader select in a facet. */
export function addBrush(chart: Chart, panel: Panel): void {
  const group = append(panel.layer, "g", {role: "group", "aria-label": "brush", stroke: "none"});
  const box = {class: "overlay", ...boxOf(extentOf(chart)), fill: "transparent", cursor: "crosshair"};
  const overlay = append(group.style("user-select", "none").style("-webkit-touch-callout", "none"), "rect", box);
  overlay.on("pointermove", (event) => {
    const [[w, n], [e, s]] = gripAt(chart, panel, pointer(event)) ?? [[], []];
    const side = `${n ? "n" : s ? "s" : ""}${w ? "w" : e ? "e" : ""}`;
    overlay.attr("cursor", w && e ? "move" : side ? `${side}-resize` : "crosshair");
  });
  chart.addPainter("outlines", () => {
    group.selectAll(".selection").remove();
    for (const outline of chart.state.outlines.filter((each) => each.panel === panel)) {
      const points = onScreen(chart, outline);
      const attributes = {class: "selection", ...STYLE, "fill-rule": "evenodd", "pointer-events": "none"};
      if (points.length > 2) append(group, "path", {...attributes, d: `M${points.join("L")}Z`});
      else append(group, "rect", {...attributes, ...boxOf(points)});
    }
  });
}

/** The stroke of a press at a point of the chart. With a modifier it adds to the selection, but beside a zoom, Shift pans. */
export function beginStroke(chart: Chart, point: number[], event: PointerEvent): Stroke | undefined {
  const [[low, high], {outlines, selected}] = [extentOf(chart), chart.state];
  const isHere = ({member, index}: Panel): unknown =>
    member.spec.brush && inFacetPixels(chart.env, index, point).every((at, k) => at >= low[k] && at <= high[k]);
  const panel = chart.panels.findLast(isHere);
  if (!panel || !chart.dots || (chart.zooms && event.shiftKey)) return;
  const start = inFacetPixels(chart.env, panel.index, point);
  const [adds, isLasso] = [event.shiftKey || hasModifier(event), panel.member.spec.brush === "lasso"];
  const grip = adds ? undefined : gripAt(chart, panel, start);
  const others = grip ? outlines.slice(0, -1) : adds ? outlines : [];
  const outline: Outline = grip ? {...outlines.at(-1)!} : {panel, corners: [], kept: new Map(adds ? selected : [])};
  const first = grip ? onScreen(chart, outline, 0) : [start, start];
  const isFree = AXES.map((name) => leavesFree(chart, panel.member, name));
  const moves = (corner: number, k: number): boolean => !isFree[k] && (grip?.[corner][k] ?? corner === 1);
  let corners = [...first];

  const select = (): void => pick(chart, outline, (each) => testOf(chart, outline, each));
  const move = (to: number[]): void => {
    // The corners that move stop together at the frame.
    const shift = inFacetPixels(chart.env, panel.index, to).map((place, k) => {
      const moving = first.filter((_, c) => moves(c, k)).map((corner) => corner[k]);
      return clamp(place - start[k], low[k] - Math.min(...moving), high[k] - Math.max(...moving));
    });
    const moved = first.map((corner, c) => corner.map((place, k) => place + (moves(c, k) ? shift[k] : 0)));
    if (!isLasso) corners = moved;
    else if (Math.hypot(...moved[1].map((place, k) => place - corners.at(-1)![k])) > LASSO_STEP) corners.push(moved[1]);
    outline.corners = corners.map((corner) => AXES.map((name, k) => unzoomed(chart.state.zoom, name, corner[k])));
    update(chart, {outlines: [...others, outline]});
    if (!isLasso && to.some((at, k) => at !== point[k])) select();
  };
  return {move, end: () => isLasso && outline.corners.length && select(), clears: !adds && !grip};
}

/** A test of whether an outline holds a row of a panel: by the row's values, or by where its dot is drawn. */
function testOf(chart: Chart, outline: Outline, {member, offset}: Panel): (row: number) => boolean {
  if (goesByValue(outline.panel.member)) return withinRanges(chart, outline, member);
  const [{x, y}, contains] = [member.columns, insideOf(onScreen(chart, outline))];
  return (i) => contains(x[i] + offset[0], y[i] + offset[1]);
}

/** If a point of a facet is on the latest box: for each of its two corners, whether x and y go with the pointer. */
function gripAt(chart: Chart, panel: Panel, point: number[]): boolean[][] | undefined {
  const last = chart.state.outlines.at(-1);
  if (last?.panel !== panel || panel.member.spec.brush === "lasso") return;
  const box = onScreen(chart, last);
  if (point.some((at, k) => at < box[0][k] - GRIP || at > box[1][k] + GRIP)) return;
  const isNear = (c: number, k: number): boolean =>
    !leavesFree(chart, panel.member, AXES[k]) && Math.abs(point[k] - box[c][k]) < GRIP;
  const edges = [0, 1].map((c) => [0, 1].map((k) => isNear(c, k) && (c > 0 || !isNear(1, k))));
  return edges.flat().includes(true) ? edges : edges.map(() => [true, true]);
}

/**
 * The corners of a lasso, or the least and the greatest of a box. One that takes whole categories reaches this share of
 * a `step` past the centres of its first and last.
 */
function onScreen(chart: Chart, {corners, panel: {member}}: Outline, step = 0.5): number[][] {
  const [low, high] = extentOf(chart);
  const columns = AXES.map((name, k) => {
    const [scale, own] = [chart.env.scales[name], corners.map((corner) => corner[k])];
    if (leavesFree(chart, member, name)) return [low[k], high[k]];
    const places =
      goesByValue(member) && scale?.bandwidth
        ? categoryCentres(chart, name, own).map((at, end) => at + (2 * end - 1) * step * scale.step!())
        : own.length === 2
          ? sort(own)
          : own;
    return places.map((at) => clamp(zoomed(chart.state.zoom, name, at), low[k], high[k]));
  });
  return transpose(columns);
}

function extentOf({env}: Chart): number[][] {
  const [start, end] = frameOf(env.dimensions);
  return [start.map((at) => at - GRIP), end.map((at, k) => Math.max(at, start[k]) + GRIP)];
}

function boxOf([[x, y], [right, bottom]]: number[][]): Record<string, number> {
  return {x, y, width: right - x, height: bottom - y};
}
