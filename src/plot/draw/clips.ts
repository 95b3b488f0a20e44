import {select} from "d3";
import type {Transform} from "../../render/ink.js";
import {append, uniqueId} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {isIdentity} from "../chart/view.js";
import {translationOf} from "./panel.js";
import {frameOf} from "../read/frame.js";

/** Keeps a chart's unfolded marks within the frame while it is zoomed. They move by themselves. */
export class Clips {
  /** The address of a clip path of the frame, in a facet's own pixels. */
  readonly frame: string;
  private readonly clipped: [Element, string][] = [];
  /** The shapes to which marks are clipped by their own `clip` option. */
  private readonly shapes: Element[];

  constructor(private readonly chart: Chart) {
    const {context, scales} = chart.frame;
    const svg = context.ownerSVGElement;
    this.shapes = [...svg.querySelectorAll("clipPath > path")];
    this.frame = this.create([0, 0]);
    for (const dots of svg.querySelectorAll(".unfold-dots")) this.clipped.push([dots, this.frame]);
    for (const {node, clips} of chart.nodes.values()) {
      if (!clips || !node?.parentElement || node.hasAttribute("clip-path")) continue;
      // Among facets, Plot moves a mark's offset to the group around them.
      this.clipped.push([node, this.create(translationOf((scales.fx ?? scales.fy) ? node.parentElement : node))]);
    }
  }

  show(zoom: Transform): void {
    for (const [element, clip] of this.clipped) select(element).attr("clip-path", isIdentity(zoom) ? null : clip);
    for (const shape of this.shapes) shape.setAttribute("transform", `translate(${zoom.x},${zoom.y}) scale(${zoom.k})`);
  }

  private create([dx, dy]: number[]): string {
    const {context, dimensions} = this.chart.frame;
    const [[left, top], [right, bottom]] = frameOf(dimensions);
    const id = uniqueId();
    const box = {x: left - dx, y: top - dy, width: right - left, height: bottom - top};
    append(append(select(context.ownerSVGElement), "clipPath", {id}), "rect", box);
    return `url(#${id})`;
  }
}
