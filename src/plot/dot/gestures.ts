import {pointer} from "d3";
import type {Node} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {frameOf} from "../read/frame.js";
import type {Panel} from "./panel.js";

const STARTS = ["wheel", "mousedown", "dblclick", "touchstart"];

/** A touch goes on reporting to the element on which it began. A mouse reports to the window. */
const TOUCH_SEQUELS = ["touchmove", "touchend", "touchcancel"];

/** Other marks may lie over the dots. A gesture that begins on one of those is passed on to the facet beneath. */
export class Gestures {
  private readonly grounds: [Panel, Element][] = [];
  private touched?: Element;

  constructor(private readonly chart: Chart) {
    const svg = chart.frame.context.ownerSVGElement;
    for (const type of [...STARTS, ...TOUCH_SEQUELS])
      svg.addEventListener(type, (event) => this.pass(event), {passive: false});
  }

  /** `ground` is the element that takes a facet's gestures. A later one, such as a brush's, comes first. */
  add(panel: Panel, ground: Node): void {
    this.grounds.unshift([panel, ground.node()!]);
  }

  private pass(event: Event): void {
    const target = event.target as Element;
    if (this.grounds.some(([{layer}]) => layer.node()!.contains(target))) return;
    const ground = STARTS.includes(event.type) ? this.groundUnder(event as MouseEvent & TouchEvent) : this.touched;
    if (event.type === "touchstart") this.touched = ground;
    if (!ground) return;
    event.stopPropagation();
    if (!ground.dispatchEvent(new (event.constructor as typeof Event)(event.type, event))) event.preventDefault();
  }

  private groundUnder(event: MouseEvent & TouchEvent): Element | undefined {
    const [start, end] = frameOf(this.chart.frame.dimensions);
    // With no brush, a drag or a double click on a pinned tip selects its text.
    const isOnText = /^(mousedown|dblclick)$/.test(event.type) && (event.target as Element).closest("[aria-label=tip]");
    if (isOnText && !this.chart.members.some(({spec}) => spec.brush)) return;
    return this.grounds.find(([{layer}]) =>
      pointer(event.changedTouches?.[0] ?? event, layer.node()).every((at, k) => at >= start[k] && at <= end[k])
    )?.[1];
  }
}
