// The two ways in which a reader selects: a box, and a freehand outline.
import {type D3BrushEvent, type D3DragEvent, brush as d3Brush, drag} from "d3";
import {clamp} from "../../core/space/columns.js";
import {append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {Clicks} from "../dot/clicks.js";
import {Gestures} from "../dot/gestures.js";
import type {Panel} from "../dot/panel.js";
import {frameOf} from "../read/frame.js";
import {Selection} from "./selection.js";

type Point = [number, number];
type Box = [Point, Point];

/** Dots on the frame's edge reach past it, so the brush does too, by this many pixels. */
const OVERHANG = 4;

/** A lasso gets a new corner when the pointer has gone this many pixels. */
const LASSO_STEP = 3;

const OUTLINE = {fill: "currentColor", "fill-opacity": 0.06, stroke: "currentColor", "stroke-width": 1};

/** Lets the reader select in a facet. */
export function addBrush(chart: Chart, panel: Panel, isLasso: boolean): void {
  const selection = chart.part(Selection);
  const clicks = chart.part(Clicks);
  const [start, end] = frameOf(chart.frame.dimensions);
  const extent = [start.map((at) => at - OVERHANG), end.map((at, k) => Math.max(at, start[k]) + OVERHANG)] as Box;
  const group = append(panel.layer, "g", {"aria-label": "brush", stroke: "none"}).style("touch-action", "none");
  // Beside a zoom, Shift and a second finger are for panning.
  const filter = (event: TouchEvent & MouseEvent): boolean =>
    !event.button && !event.ctrlKey && !(chart.zooms && (event.shiftKey || event.touches?.length > 1));
  /** The corners of what is drawn, in the facet's pixels before the zoom. */
  let corners: Point[] = [];
  const unzoom = (point: Point): Point =>
    point.map((at, k) => (at - chart.state.zoom[k ? "y" : "x"]) / chart.state.zoom.k) as Point;
  const onScreen = (): Point[] =>
    corners.map(
      (point) =>
        point.map((at, k) =>
          clamp(chart.state.zoom.k * at + chart.state.zoom[k ? "y" : "x"], extent[0][k], extent[1][k])
        ) as Point
    );
  const erase = (): void => ((corners = []), show());
  /** A press has drawn nothing. On a dot it leaves the selection as it is. */
  const release = (): void => void (clicks.press === "dotclick" ? show() : selection.clear());
  const show = isLasso ? lasso() : box();

  function box(): () => void {
    const brush = d3Brush<unknown>().extent(extent).keyModifiers(false).touchable(true).filter(filter);
    let hasDrawn = false;
    brush.on("start brush end", ({type, mode, selection: drawn, sourceEvent}: D3BrushEvent<unknown>) => {
      if (!sourceEvent) return;
      if (type === "start") return void (hasDrawn = false);
      // A click within the box keeps it.
      if (type === "end") return drawn && (hasDrawn || mode === "drag") ? show() : release();
      if (!drawn || clicks.press === "held") return;
      hasDrawn = true;
      selection.begin(erase);
      const [[x0, y0], [x1, y1]] = drawn as Box;
      corners = (drawn as Box).map(unzoom);
      selection.pick(panel, (x, y) => x >= x0 && x <= x1 && y >= y0 && y <= y1);
    });
    group.call(brush);
    for (const [name, value] of Object.entries(OUTLINE)) group.select(".selection").attr(name, value);
    return () => void group.call(brush.move, corners.length ? (onScreen() as Box) : null);
  }

  function lasso(): () => void {
    const [[x, y], [right, bottom]] = extent;
    append(group, "rect", {x, y, width: right - x, height: bottom - y, fill: "transparent", cursor: "crosshair"});
    const path = append(group, "path", {...OUTLINE, "fill-rule": "evenodd", "pointer-events": "none"});
    const gesture = drag<SVGGElement, unknown>().touchable(true).filter(filter).container(group.node()!);
    let drawn: Point[] = [];
    gesture.on("start drag end", ({type, x: px, y: py}: D3DragEvent<SVGGElement, unknown, unknown>) => {
      if (type === "start") drawn = [unzoom([px, py])];
      else if (type === "end") return drawn.length < 3 ? release() : selection.pick(panel, insideOf(onScreen()));
      const [x, y] = unzoom([px, py]).map((at, k) => chart.state.zoom.k * (at - drawn.at(-1)![k]));
      if (Math.hypot(x, y) <= LASSO_STEP) return;
      selection.begin(erase);
      corners = drawn = [...drawn, unzoom([px, py])];
      show();
    });
    group.call(gesture);
    return () => void path.attr("d", corners.length ? `M${onScreen().join("L")}Z` : null);
  }

  chart.onUpdate(({zoom}) => void (zoom && corners.length && show()));
  chart.part(Gestures).add(panel, group.select("rect"));
  selection.add(panel);
}

/** A test for a polygon that stays quick for a million points: each band of pixels keeps just the edges that cross it. */
function insideOf(polygon: Point[]): (x: number, y: number) => boolean {
  const bands: [Point, Point][][] = [];
  polygon.forEach((from, k) => {
    const to = polygon[(k + 1) % polygon.length];
    for (let band = Math.floor(Math.min(from[1], to[1])); band <= Math.max(from[1], to[1]); ++band)
      (bands[band] ??= []).push([from, to]);
  });
  return (x, y) => {
    let inside = false;
    for (const [[x0, y0], [x1, y1]] of bands[Math.floor(y)] ?? [])
      if (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) inside = !inside;
    return inside;
  };
}
