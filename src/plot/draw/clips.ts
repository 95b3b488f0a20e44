import {select} from "d3";
import {type Zoom, isZoomed, toTransform} from "../../render/zoom.js";
import {type Node, append, uniqueId} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {type MarkNodes, holderOf} from "../redraw.js";
import {translationOf} from "./panel.js";

/** Keeps a chart's unfolded marks within the frame while it is zoomed. They move by themselves. */
export class Clips {
  /** The address of a clip path of the frame, in a facet's own pixels. */
  readonly toFrame: string;
  private readonly clipped: [Element, string][] = [];
  /** The shapes to which marks are clipped by their own `clip` option. */
  private readonly shapes: Element[];
  /** The clips that Plot has made for the plain marks as they are zoomed. */
  private readonly defs: Node;

  constructor(
    private readonly chart: Chart,
    drawn: MarkNodes
  ) {
    const svg = chart.env.context.ownerSVGElement;
    this.shapes = [...svg.querySelectorAll("clipPath > path")];
    this.toFrame = this.create([0, 0]);
    this.defs = append(select(svg), "defs");
    for (const dots of svg.querySelectorAll(".unfold-dots")) this.clipped.push([dots, this.toFrame]);
    for (const {mark, kind} of chart.members) {
      const first = kind === "note" || kind === "pointer" ? undefined : drawn.get(mark);
      const holder = first?.parentNode && holderOf(chart.env, mark, first);
      for (const node of !holder ? [] : holder === first ? [first] : holder.children)
        if (!node.hasAttribute("clip-path") && !node.querySelector(".unfold-dots"))
          this.clipped.push([node, this.create(translationOf(holder!))]);
    }
  }

  /** Takes a ghost's clips, in place of the last one's unless those are `kept`. */
  adopt(ghost: Element, kept: boolean): void {
    if (!kept) this.defs.selectChildren().remove();
    this.defs.node()!.append(...ghost.querySelectorAll(":scope > clipPath"));
  }

  show(zoom: Zoom): void {
    for (const [element, clip] of this.clipped) select(element).attr("clip-path", isZoomed(zoom) ? clip : null);
    for (const shape of this.shapes) shape.setAttribute("transform", toTransform(zoom));
  }

  private create([dx, dy]: number[]): string {
    const {context} = this.chart.env;
    const [[left, top], [right, bottom]] = this.chart.viewport;
    const id = uniqueId();
    const box = {x: left - dx, y: top - dy, width: right - left, height: bottom - top};
    append(append(select(context.ownerSVGElement), "clipPath", {id}), "rect", box);
    return `url(#${id})`;
  }
}
