import {type D3BrushEvent, brush as d3Brush} from "d3";
import {clamp} from "../../core/space/columns.js";
import {type Node, append} from "../../render/svg.js";
import {Chart} from "../chart/chart.js";
import {frameOf} from "../read/position.js";
import type {Panel} from "./panel.js";

type Point = [number, number];
type Box = [Point, Point];

/** Dots on the frame's edge reach past it, so the brush does too, by this many pixels. */
const OVERHANG = 4;

/** Lets the reader select dots where they are drawn, in all the marks that ask for it. */
export class Brush {
  private readonly panels: Panel[] = [];
  private readonly brush = d3Brush<unknown>().keyModifiers(false).touchable(true);
  /** The group that is brushed, and the box in its pixels before the zoom. */
  private current?: [Node, Box];

  constructor(private readonly chart: Chart) {
    const [start, end] = frameOf(chart.frame.dimensions);
    const extent = [start.map((at) => at - OVERHANG), end.map((at) => at + OVERHANG)] as Box;
    // Beside a zoom, Shift and a second finger are for panning.
    const isPan = (event: TouchEvent): boolean => chart.zooms && (event.shiftKey || event.touches?.length > 1);
    this.brush.extent(extent).filter((event) => !event.button && !event.ctrlKey && !isPan(event));
    let shown = chart.state.zoom;
    chart.onUpdate(() => {
      const {k, x, y} = chart.state.zoom;
      if (shown === (shown = chart.state.zoom)) return;
      const onScreen = (corner: Point): number[] =>
        corner.map((at, axis) => clamp(k * at + (axis ? y : x), extent[0][axis], extent[1][axis]));
      this.current?.[0].call(this.brush.move, this.current[1].map(onScreen) as Box);
    });
    chart.dispatchValue([]);
  }

  add(panel: Panel): void {
    this.panels.push(panel);
    const group = append(panel.layer, "g", {"aria-label": "brush", stroke: "none"}).style("touch-action", "none");
    group
      .call(this.brush)
      .select(".selection")
      .attr("fill", "currentColor")
      .attr("fill-opacity", 0.06)
      .attr("stroke", "currentColor");
    this.brush.on(
      `start.${this.panels.length} brush.${this.panels.length} end.${this.panels.length}`,
      this.listener(group, panel)
    );
  }

  private listener(group: Node, panel: Panel): (this: SVGGElement, event: D3BrushEvent<unknown>) => void {
    const respond = ({type, selection, sourceEvent}: D3BrushEvent<unknown>): void => {
      if (!sourceEvent || (type === "end" && selection)) return;
      if (type === "start")
        return void (this.current && this.current[0] !== group && this.current[0].call(this.brush.clear));
      if (!selection && !this.current) return;
      const {k, x, y} = this.chart.state.zoom;
      const box = selection as Box | null;
      this.current = box ? [group, box.map(([px, py]) => [(px - x) / k, (py - y) / k]) as Box] : undefined;
      this.pick(panel, box && ((px, py) => px >= box[0][0] && px <= box[1][0] && py >= box[0][1] && py <= box[1][1]));
    };
    return function (event) {
      if (this === group.node()) respond(event);
    };
  }

  /** Selects the dots of one facet that are drawn within a shape, or with no shape, clears the selection. */
  private pick({index: {fi}}: Panel, contains: ((x: number, y: number) => boolean) | null): void {
    const {chart} = this;
    const selected = contains && new Uint8Array(chart.plan!.ownerOf.length).fill(1);
    const rows: unknown[] = [];
    const dotsOf = ({member}: Panel): Int32Array => chart.followers.get(member)!.dots[0];
    for (const panel of selected ? this.panels : []) for (const i of panel.index) selected![dotsOf(panel)[i]] = 0;
    for (const panel of selected ? this.panels : []) {
      const {member, index, offset} = panel;
      const {x, y} = member.columns;
      for (const i of index.fi === fi ? index : []) {
        if (!contains!(x[i] + offset[0], y[i] + offset[1])) continue;
        selected![dotsOf(panel)[i]] = 1;
        rows.push(member.datum(i));
      }
    }
    chart.update({selected});
    // The samples of a path share their row.
    const seen = new Set<unknown>();
    chart.dispatchValue(rows.filter((row) => typeof row !== "object" || seen.size < seen.add(row).size));
  }
}
