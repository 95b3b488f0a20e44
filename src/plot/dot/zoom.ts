import {type D3ZoomEvent, type ZoomTransform, zoom as d3Zoom, select} from "d3";
import {span} from "../../core/space/columns.js";
import {append, uniqueId} from "../../render/svg.js";
import {type Chart, HEAVY_ROWS} from "../chart/chart.js";
import {isIdentity} from "../chart/view.js";
import {frameOf} from "../read/position.js";
import {Animation} from "./animation.js";
import {redrawAxes} from "./axes.js";
import {type ResizableCloseUp, layOutCloseUp} from "./closeUp.js";
import {onKey} from "./keys.js";
import {wrapOtherMarks} from "./otherMarks.js";
import type {Panel} from "./panel.js";

/** A zoom that magnifies goes on until the smallest dot has this radius, in pixels. */
const CLEAR_RADIUS = 8;

/** How far a zoom that unfolds anew can go. */
const MAX_ZOOM = 10_000;

/** How long a zoom must rest before the rows in view are laid out, and how long they then glide, in milliseconds. */
const REST = 60;
const GLIDE = 300;

/** For each key: the factor by which it zooms, and how far it pans, in pixels. */
const KEYS: Record<string, number[]> = {
  "+": [1.5, 0, 0],
  "=": [1.5, 0, 0],
  "-": [1 / 1.5, 0, 0],
  "0": [0, 0, 0],
  ArrowLeft: [1, 40, 0],
  ArrowRight: [1, -40, 0],
  ArrowUp: [1, 0, 40],
  ArrowDown: [1, 0, -40]
};

/** Lets the reader pan and zoom a chart. All its marks and facets move together. */
export class Zoom {
  private readonly panels: Panel[] = [];
  private readonly zoom = d3Zoom<SVGGElement, unknown>().touchable(true);
  private readonly box: Record<string, number>;
  private readonly id = uniqueId();
  private zoomOthers?: ReturnType<typeof wrapOtherMarks>;
  /** Stops the work toward the view's own layout. */
  private pending?: AbortController;

  constructor(private readonly chart: Chart) {
    const frame = frameOf(chart.frame.dimensions) as [[number, number], [number, number]];
    const [[x, y], [right, bottom]] = frame;
    const smallest = span(chart.dots!.r)[0];
    const deepest = chart.zooms === "magnify" ? Math.min(1e6, Math.max(16, CLEAR_RADIUS / smallest)) : MAX_ZOOM;
    const brushes = chart.members.some(({spec}) => spec.brush);
    this.box = {x, y, width: right - x, height: bottom - y};
    this.zoom
      .extent(frame)
      .translateExtent(frame)
      .scaleExtent([1, deepest])
      .filter((event) => {
        if (event.button || (event.ctrlKey && event.type !== "wheel")) return false;
        // One finger pans only a chart that is zoomed in, and else scrolls the page. Beside a brush, a plain drag brushes.
        if (event.touches) return event.touches.length > 1 || (!brushes && chart.state.zoom.k > 1);
        return !brushes || event.type !== "mousedown" || event.shiftKey;
      })
      .on("zoom", ({transform}: D3ZoomEvent<SVGGElement, unknown>) => this.follow(transform))
      .on("end", () => chart.state.hurried && this.rest());

    let resized = chart.state.resized;
    chart.onUpdate(() => {
      const closeUp = chart.state.closeUp as ResizableCloseUp | undefined;
      if (resized !== (resized = chart.state.resized) && closeUp) chart.update({closeUp: closeUp.resized()});
    });

    onKey(chart, "Plus and minus zoom, arrows pan, and 0 zooms out.", (key) => {
      const {layer} = this.panels[0];
      const {k} = chart.state.zoom;
      if (!Object.hasOwn(KEYS, key) || (KEYS[key][0] === 1 && k === 1)) return false;
      const [factor, dx, dy] = KEYS[key];
      if (factor === 1) this.zoom.translateBy(layer, dx / k, dy / k);
      else this.zoom.scaleBy(layer, factor);
      return true;
    });
  }

  add(panel: Panel): void {
    this.panels.push(panel);
    append(panel.layer, "rect", {...this.box, fill: "transparent", stroke: "none"}).lower();
    panel.layer.call(this.zoom);
    this.allowScrolling(true);
  }

  /** Browsers heed `touch-action` on an SVG's root, and not all of them on its parts. */
  private allowScrolling(allowed: boolean): void {
    select(this.chart.frame.context.ownerSVGElement).style("touch-action", allowed ? "pan-x pan-y" : "none");
  }

  /** During a gesture, the picture follows as it is. */
  private follow(transform: ZoomTransform): void {
    const {chart, panels} = this;
    const svg = chart.frame.context.ownerSVGElement;
    const before = chart.state.zoom;
    for (const {layer} of panels) layer.property("__zoom", transform);
    if (before.k === transform.k && before.x === transform.x && before.y === transform.y) return;
    this.pending?.abort();
    if (chart.state.glide) chart.part(Animation).stop();
    if (!this.zoomOthers) {
      this.zoomOthers = wrapOtherMarks(chart);
      append(append(select(svg), "clipPath", {id: this.id}), "rect", this.box);
    }
    const clip = transform.k > 1 ? `url(#${this.id})` : null;
    this.zoomOthers(transform, clip);
    select(svg).selectAll(".unfold-dots").attr("clip-path", clip);
    this.allowScrolling(!clip);
    svg.setAttribute("aria-busy", "true");
    // Rounding may leave a chart that is zoomed out a hair off its place.
    chart.update({zoom: clip ? transform : {k: 1, x: 0, y: 0}, hurried: true});
    redrawAxes(chart, panels);
  }

  /** When it rests, the rows in view get their own layout, and glide to it. */
  private async rest(): Promise<void> {
    const {chart} = this;
    const {ownerSVGElement: svg, document} = chart.frame.context;
    this.pending?.abort();
    const {signal} = (this.pending = new AbortController());
    try {
      await new Promise((resolve) => document.defaultView!.setTimeout(resolve, REST));
      if (signal.aborted) return;
      const isFresh = chart.zooms !== "magnify" && !isIdentity(chart.state.zoom);
      const change = {closeUp: isFresh ? await layOutCloseUp(chart, signal) : undefined, hurried: false};
      if (signal.aborted) return;
      const glides = isFresh && chart.members.every(({length}) => length <= HEAVY_ROWS);
      if (glides) await chart.part(Animation).glide(chart.view!, GLIDE, change);
      else chart.update(change);
    } catch (error) {
      if (!signal.aborted) document.defaultView!.reportError(error);
    }
    if (!signal.aborted) svg.removeAttribute("aria-busy");
  }
}
