// The two ways in which a reader selects: a box, and a freehand outline.
import {pointer} from "d3";
import {clamp} from "../../core/space/columns.js";
import {insideOf} from "../../render/polygon.js";
import {type Node, append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Panel} from "../draw/panel.js";
import {frameOf, inFacetPixels} from "../read/frame.js";
import {type Outline, Selection} from "../state/selection.js";

/** Dots on the frame's edge reach past it, so the brush does too. A box's edge is gripped from as far. In pixels. */
const OVERHANG = 4;

/** A lasso gets a new corner when the pointer has gone this many pixels. */
const LASSO_STEP = 3;

const STYLE = {fill: "currentColor", "fill-opacity": 0.06, stroke: "currentColor", "stroke-width": 1};

/** What a press does, if it goes on to draw. */
export interface Stroke {
  move(point: number[]): void;
  end(hasDrawn: boolean): void;
  /** Whether it takes the place of the selection. */
  clears: boolean;
}

export class Brush {
  private readonly groups = new Map<Panel, Node>();
  private readonly selection: Selection;
  private readonly extent: number[][];

  constructor(private readonly chart: Chart) {
    const [start, end] = frameOf(chart.frame.dimensions);
    this.extent = [start.map((at) => at - OVERHANG), end.map((at, k) => Math.max(at, start[k]) + OVERHANG)];
    this.selection = chart.part(Selection);
    chart.addPainter("tips", () => this.draw());
  }

  /** Lets the reader select in a facet. */
  add(panel: Panel): void {
    const [[x, y], [right, bottom]] = this.extent;
    const group = append(panel.layer, "g", {role: "group", "aria-label": "brush", stroke: "none"});
    const box = {x, y, width: right - x, height: bottom - y};
    const overlay = append(group, "rect", {class: "overlay", ...box, fill: "transparent", cursor: "crosshair"});
    overlay.on("pointermove", (event) => {
      const [[w, n], [e, s]] = this.gripAt(panel, pointer(event)) ?? [[], []];
      const side = `${n ? "n" : s ? "s" : ""}${w ? "w" : e ? "e" : ""}`;
      overlay.attr("cursor", w && e ? "move" : side ? `${side}-resize` : "crosshair");
    });
    this.groups.set(panel, group.style("user-select", "none").style("-webkit-touch-callout", "none"));
    this.selection.panels.push(panel);
  }

  /** The stroke of a press at a point of the chart. With a modifier it adds to the selection, but beside a zoom, Shift pans. */
  begin(point: number[], {shiftKey, ctrlKey, metaKey, altKey}: PointerEvent): Stroke | undefined {
    const {chart, selection, extent} = this;
    const isHere = ({index}: Panel): boolean =>
      inFacetPixels(chart.frame, index, point).every((at, k) => at >= extent[0][k] && at <= extent[1][k]);
    const panel = selection.panels.findLast(isHere);
    if (!panel || (chart.zooms && shiftKey)) return;
    const start = inFacetPixels(chart.frame, panel.index, point);
    const adds = shiftKey || ctrlKey || metaKey || altKey;
    const grip = adds ? undefined : this.gripAt(panel, start);
    let outline = grip && selection.outlines.at(-1);
    let corners = outline ? this.onScreen(outline) : [start, start];
    const [first, moves] = [
      corners,
      grip ?? [
        [false, false],
        [true, true]
      ]
    ];
    const isLasso = panel.member.spec.brush === "lasso";

    const move = (to: number[]): void => {
      const at = inFacetPixels(chart.frame, panel.index, to);
      // The corners that move stop together at the frame.
      const shift = at.map((place, k) => {
        const moving = first.filter((_, c) => moves[c][k]).map((corner) => corner[k]);
        return clamp(place - start[k], extent[0][k] - Math.min(...moving), extent[1][k] - Math.max(...moving));
      });
      const moved = first.map((corner, c) => corner.map((place, k) => place + (moves[c][k] ? shift[k] : 0)));
      if (!isLasso) corners = moved;
      else if (Math.hypot(...moved[1].map((place, k) => place - corners.at(-1)![k])) > LASSO_STEP)
        corners.push(moved[1]);
      const {k, x, y} = chart.state.zoom;
      outline ??= selection.begin(panel, adds);
      outline.corners = corners.map(([px, py]) => [(px - x) / k, (py - y) / k]);
      this.draw();
      if (!isLasso && shift.some(Boolean)) end(true);
    };
    const end = (hasDrawn: boolean): void => {
      if (outline && hasDrawn) selection.pick(outline, insideOf(this.onScreen(outline)));
    };
    corners = [...corners];
    return {move, end: (hasDrawn) => end(hasDrawn && isLasso), clears: !adds && !grip};
  }

  /** If a point of a facet is on the latest box: for each of its two corners, whether x and y go with the pointer. */
  private gripAt(panel: Panel, point: number[]): boolean[][] | undefined {
    const last = this.selection.outlines.at(-1);
    if (last?.panel !== panel || panel.member.spec.brush === "lasso") return;
    const box = this.onScreen(last);
    if (point.some((at, k) => at < box[0][k] - OVERHANG || at > box[1][k] + OVERHANG)) return;
    const isNear = (c: number, k: number): boolean => Math.abs(point[k] - box[c][k]) < OVERHANG;
    const edges = [0, 1].map((c) => [0, 1].map((k) => isNear(c, k) && (c > 0 || !isNear(1, k))));
    return edges.flat().includes(true) ? edges : edges.map(() => [true, true]);
  }

  /** The corners of a lasso, or the least and the greatest of a box. */
  private onScreen({corners}: Outline): number[][] {
    const {extent, chart} = this;
    const {k, x, y} = chart.state.zoom;
    const points = corners.map((corner) =>
      corner.map((at, a) => clamp(k * at + (a ? y : x), extent[0][a], extent[1][a]))
    );
    if (points.length !== 2) return points;
    return [Math.min, Math.max].map((pick) => [0, 1].map((a) => pick(points[0][a], points[1][a])));
  }

  private draw(): void {
    for (const group of this.groups.values()) group.selectAll(".selection").remove();
    for (const outline of this.selection.outlines) {
      const points = this.onScreen(outline);
      const [[x, y], [right, bottom]] = points;
      const shape = points.length > 2 ? {d: `M${points.join("L")}Z`} : {x, y, width: right - x, height: bottom - y};
      const attributes = {class: "selection", ...STYLE, "fill-rule": "evenodd", "pointer-events": "none", ...shape};
      append(this.groups.get(outline.panel)!, "d" in shape ? "path" : "rect", attributes as never);
    }
  }
}
