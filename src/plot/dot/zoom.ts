import {type D3ZoomEvent, zoom as d3Zoom, select} from "d3";
import {span} from "../../core/space/columns.js";
import {append, uniqueId} from "../../render/svg.js";
import {Chart} from "../chart/chart.js";
import {frameOf} from "../read/position.js";
import {redrawAxes} from "./axes.js";
import {wrapOtherMarks} from "./otherMarks.js";
import type {Panel} from "./panel.js";

/** The zoom goes on until the smallest dot has this radius, in pixels. */
const CLEAR_RADIUS = 8;

/** Lets the reader pan and zoom a chart. All its marks and facets move together. */
export class Zoom {
  private readonly panels: Panel[] = [];
  private readonly zoom = d3Zoom<SVGGElement, unknown>().touchable(true);
  private readonly box: Record<string, number>;

  constructor(chart: Chart) {
    const svg = chart.frame.context.ownerSVGElement;
    const frame = frameOf(chart.frame.dimensions) as [[number, number], [number, number]];
    const [[x, y], [right, bottom]] = frame;
    const smallest = Math.min(...chart.layouts!.map(({r}) => span(r)[0]));
    this.box = {x, y, width: right - x, height: bottom - y};
    this.zoom
      .extent(frame)
      .translateExtent(frame)
      .scaleExtent([1, Math.min(1e6, Math.max(16, CLEAR_RADIUS / smallest))]);
    // Beside a brush, a plain drag is for brushing.
    if (chart.members.some(({spec}) => spec.brushes))
      this.zoom.filter(
        (event) =>
          !event.button &&
          (event.type === "wheel" || event.type === "dblclick" || event.shiftKey || event.touches?.length > 1)
      );

    const id = uniqueId();
    let zoomOthers: ReturnType<typeof wrapOtherMarks> | undefined;
    this.zoom.on("zoom", ({transform}: D3ZoomEvent<SVGGElement, unknown>) => {
      if (!zoomOthers) {
        zoomOthers = wrapOtherMarks(chart);
        append(append(select(svg), "clipPath", {id}), "rect", this.box);
      }
      const clip = transform.k > 1 ? `url(#${id})` : null;
      zoomOthers(transform, clip);
      select(svg).selectAll(".unfold-dots").attr("clip-path", clip);
      for (const {layer} of this.panels) layer.property("__zoom", transform);
      chart.update({zoom: transform});
      redrawAxes(chart, this.panels);
    });
  }

  add(panel: Panel): void {
    this.panels.push(panel);
    append(panel.layer, "rect", {...this.box, fill: "transparent", stroke: "none"}).lower();
    panel.layer.style("touch-action", "none").call(this.zoom);
  }
}
