// The two shapes by which a reader selects: a box, and a freehand outline.
import {pointer} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import {clamp} from "../../core/space/columns.js";
import {append, hasModifier} from "../../render/svg.js";
import {unzoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Outline, Panel} from "../chart/state.js";
import {inFacetPixels} from "../read/frame.js";
import {GRIP, cornersOf, extentOf, isInFacet, onScreen} from "../state/outlines.js";
import {leavesFree} from "../state/ranges.js";
import {pick} from "../state/selection.js";
import {update} from "../state/show.js";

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
  const [low, high] = extentOf(chart);
  const paint = (): void => {
    group.selectAll(".selection").remove();
    for (const outline of chart.state.outlines.filter((each) => isOwn(each, panel))) {
      const points = onScreen(chart, outline).map((point) => point.map((at, k) => clamp(at, low[k], high[k])));
      const attributes = {class: "selection", ...STYLE, "fill-rule": "evenodd", "pointer-events": "none"};
      if (points.length > 2) append(group, "path", {...attributes, d: `M${points.join("L")}Z`});
      else append(group, "rect", {...attributes, ...boxOf(points)});
    }
  };
  chart.addPainter("outlines", paint);
  paint();
}

function isOwn(outline: Outline, {member, index}: Panel): boolean {
  return outline.member === member && isInFacet(outline, index);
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
  const {member, index: facet} = panel;
  const outline: Outline = grip
    ? {...outlines.at(-1)!, isSet: false}
    : {member, facet, corners: [], kept: new Map(adds ? selected : [])};
  const unzoom = (own: number[]): number[] => AXES.map((name, k) => unzoomed(chart.state.zoom, name, own[k]));
  const from = unzoom(start);
  const first = grip ? cornersOf(chart, outline, 0) : [from, from];
  const moves = (corner: number, k: number): boolean =>
    !leavesFree(chart, member, AXES[k]) && (grip?.[corner][k] ?? corner === 1);
  let last = start;
  outline.corners = first;

  const move = (to: number[]): void => {
    const at = inFacetPixels(chart.env, facet, to).map((place, k) => clamp(place, low[k], high[k]));
    // The corners that move stop together at the frame of the whole chart.
    const shift = unzoom(at).map((place, k) => {
      const moving = first.filter((_, c) => moves(c, k)).map((corner) => corner[k]);
      return clamp(
        place - from[k],
        Math.min(0, low[k] - Math.min(...moving)),
        Math.max(0, high[k] - Math.max(...moving))
      );
    });
    const moved = first.map((corner, c) => corner.map((place, k) => place + (moves(c, k) ? shift[k] : 0)));
    if (!isLasso) outline.corners = moved;
    else if (Math.hypot(at[0] - last[0], at[1] - last[1]) > LASSO_STEP)
      [last, outline.corners] = [at, [...outline.corners, moved[1]]];
    update(chart, {outlines: [...others, outline]});
    if (!isLasso && to.some((own, k) => own !== point[k])) pick(chart, outline);
  };
  const end = (): unknown => isLasso && chart.state.outlines.includes(outline) && pick(chart, outline);
  return {move, end, clears: !adds && !grip};
}

/** If a point of a facet is on the latest box: for each of its two corners, whether x and y go with the pointer. */
function gripAt(chart: Chart, panel: Panel, point: number[]): boolean[][] | undefined {
  const last = chart.state.outlines.at(-1);
  if (!last || !isOwn(last, panel) || panel.member.spec.brush === "lasso") return;
  const box = onScreen(chart, last);
  if (point.some((at, k) => at < box[0][k] - GRIP || at > box[1][k] + GRIP)) return;
  const isNear = (c: number, k: number): boolean =>
    !leavesFree(chart, panel.member, AXES[k]) && Math.abs(point[k] - box[c][k]) < GRIP;
  const edges = [0, 1].map((c) => [0, 1].map((k) => isNear(c, k) && (c > 0 || !isNear(1, k))));
  return edges.flat().includes(true) ? edges : edges.map(() => [true, true]);
}

function boxOf([[x, y], [right, bottom]]: number[][]): Record<string, number> {
  return {x, y, width: right - x, height: bottom - y};
}
