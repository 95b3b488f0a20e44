import {type D3ZoomEvent, ZoomTransform, zoom as d3Zoom, interpolateZoom, select} from "d3";
import {span} from "../../core/space/columns.js";
import type {Transform} from "../../render/ink.js";
import {append} from "../../render/svg.js";
import {Busy} from "../chart/busy.js";
import type {Chart} from "../chart/chart.js";
import {HEAVY_ROWS} from "../chart/state.js";
import {respond, update, updating} from "../chart/update.js";
import {isIdentity} from "../chart/view.js";
import {Animation} from "../dot/animation.js";
import {CLICK_DISTANCE} from "../dot/clicks.js";
import {Clock} from "../dot/clock.js";
import {send} from "../dot/events.js";
import {Gestures} from "../dot/gestures.js";
import {onKey} from "../dot/keys.js";
import type {Panel} from "../dot/panel.js";
import {frameOf} from "../read/frame.js";
import {Clips} from "./clips.js";
import {layOutCloseUp} from "./closeUp.js";
import {PlainMarks} from "./plainMarks.js";
import {type View, checkView, isBlank, toView, toZoom} from "./views.js";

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

/** A chart's zoom, which a reader or a program sets. All its marks and facets move together. */
export class Zoom {
  private readonly panels: Panel[] = [];
  private readonly behaviour = d3Zoom<SVGGElement, unknown>().touchable(true).clickDistance(CLICK_DISTANCE);
  private readonly clock: Clock;
  private others?: {clips: Clips; plain: PlainMarks};
  /** The view to start with, of a chart that has no rows or no size to show it with. It is kept for the next chart. */
  private unshown?: View;
  /** Where a program has asked to go, until the chart is there. */
  private wanted?: Transform;
  /** Stops the work toward the view's own layout. */
  private pending?: AbortController;

  constructor(private readonly chart: Chart) {
    this.clock = new Clock(chart.frame.context.document);
  }

  get view(): View | null {
    return this.unshown ?? toView(this.chart, this.wanted ?? this.chart.state.zoom);
  }

  private get deepest(): number {
    const {zooms, dots} = this.chart;
    return zooms === "magnify" && dots ? Math.min(1e6, Math.max(16, CLEAR_RADIUS / span(dots.r)[0])) : MAX_ZOOM;
  }

  /** Goes to a view with no event. A bad one throws at once. As the chart's `first`, it is shown with no motion at all. */
  goTo(view: View | null, duration: number, first = false): Promise<void> {
    const {chart} = this;
    checkView(view);
    this.unshown = view && isBlank(chart) ? view : undefined;
    if (this.unshown) return Promise.resolve();
    const target = (this.wanted = toZoom(chart, view, this.deepest, first));
    const travel = async (): Promise<void> => {
      if (this.wanted !== target) return;
      this.clock.stop(false);
      const path = this.pathTo(target);
      if (!duration) this.follow(target);
      else if (!(await this.clock.run(duration, (t) => this.follow(t < 1 ? path(t) : target)))) return;
      if (this.wanted === target) this.wanted = undefined;
      if (chart.state.phase === "gesture") await this.rest(first);
    };
    // Plot has yet to draw the other marks of a new chart.
    const drawn = first ? Promise.resolve() : undefined;
    return new Promise((resolve) => chart.whenReady(() => resolve(drawn ? drawn.then(travel) : travel())));
  }

  /** Lets the reader zoom in a facet. */
  add(panel: Panel): void {
    const [[x, y], [right, bottom]] = frameOf(this.chart.frame.dimensions);
    if (this.panels.push(panel) === 1) this.listen();
    const ground = append(panel.layer, "rect", {
      x,
      y,
      width: Math.max(0, right - x),
      height: Math.max(0, bottom - y),
      fill: "transparent",
      stroke: "none"
    });
    ground.lower();
    panel.layer.call(this.behaviour);
    this.chart.part(Gestures).add(panel, ground);
    this.showGestures(this.chart.state.zoom);
  }

  private listen(): void {
    const {chart, behaviour} = this;
    const frame = frameOf(chart.frame.dimensions) as [[number, number], [number, number]];
    const brushes = chart.members.some(({spec}) => spec.brush);
    behaviour
      .extent(frame)
      .translateExtent(frame)
      .scaleExtent([1, this.deepest])
      .filter((event) => {
        if (event.button || (event.ctrlKey && event.type !== "wheel")) return false;
        // One finger pans only a chart that is zoomed in, and else scrolls the page. Beside a brush, a plain drag brushes.
        if (event.touches) return event.touches.length > 1 || (!brushes && chart.state.zoom.k > 1);
        return !brushes || event.type !== "mousedown" || event.shiftKey;
      })
      .on("zoom", ({transform}: D3ZoomEvent<SVGGElement, unknown>) => {
        this.clock.stop(false);
        this.wanted = this.unshown = undefined;
        if (this.follow(transform)) send(chart, "viewchange", this.view);
      })
      .on("end", () => chart.state.phase === "gesture" && this.rest(false));

    onKey(chart, "Plus and minus zoom, arrows pan, and 0 zooms out.", (key) => {
      const {layer} = this.panels[0];
      const {k} = chart.state.zoom;
      if (!Object.hasOwn(KEYS, key) || (KEYS[key][0] === 1 && k === 1)) return false;
      const [factor, dx, dy] = KEYS[key];
      if (factor === 1) behaviour.translateBy(layer, dx / k, dy / k);
      else behaviour.scaleBy(layer, factor);
      return true;
    });
  }

  /** The zooms on the way to another, which draw back to cross a long distance. */
  private pathTo(target: Transform): (t: number) => Transform {
    const frame = frameOf(this.chart.frame.dimensions) as [[number, number], [number, number]];
    const [[left, top], [right, bottom]] = frame;
    const [cx, cy, width] = [(left + right) / 2, (top + bottom) / 2, right - left];
    const around = ({k, x, y}: Transform): [number, number, number] => [(cx - x) / k, (cy - y) / k, width / k];
    const path = interpolateZoom(around(this.chart.state.zoom), around(target));
    return (t) => {
      const [x, y, seen] = path(t);
      const k = Math.max(1, width / seen);
      return this.behaviour.constrain()(new ZoomTransform(k, cx - k * x, cy - k * y), frame, frame);
    };
  }

  /** Tells each facet's gestures of the zoom. Browsers heed `touch-action` on an SVG's root, and not all on its parts. */
  private showGestures({k, x, y}: Transform): void {
    for (const {layer} of this.panels) layer.property("__zoom", new ZoomTransform(k, x, y));
    if (this.panels.length)
      select(this.chart.frame.context.ownerSVGElement).style("touch-action", k > 1 ? "none" : "pan-x pan-y");
  }

  /** During a gesture, the picture follows as it is. Returns whether it has moved. */
  private follow({k, x, y}: Transform): boolean {
    const {chart} = this;
    const before = chart.state.zoom;
    // Rounding may leave a chart that is zoomed out a hair off its place.
    const zoom = k > 1 ? {k, x, y} : {k: 1, x: 0, y: 0};
    this.showGestures(zoom);
    if (before.k === zoom.k && before.x === zoom.x && before.y === zoom.y) return false;
    this.pending?.abort();
    if (chart.state.phase === "glide") chart.part(Animation).stop();
    if (!this.others) {
      const clips = new Clips(chart);
      this.others = {clips, plain: new PlainMarks(chart, clips.frame)};
    }
    chart.part(Busy).begin(this);
    update(chart, {zoom, phase: "gesture"});
    this.others.clips.show(zoom);
    this.others.plain.show(zoom, true);
    return true;
  }

  /** When it rests, the rows in view get their own layout, and glide to it, unless that is to be `atOnce`. */
  private async rest(atOnce: boolean): Promise<void> {
    const {chart} = this;
    const {document} = chart.frame.context;
    this.pending?.abort();
    const {signal} = (this.pending = new AbortController());
    try {
      if (!atOnce) await new Promise((resolve) => setTimeout(resolve, REST));
      if (signal.aborted) return;
      this.others!.plain.finish(chart.state.zoom);
      const isFresh = chart.zooms !== "magnify" && !isIdentity(chart.state.zoom);
      const closeUp = isFresh ? await layOutCloseUp(chart, signal) : undefined;
      if (signal.aborted) return;
      const glides = isFresh && !atOnce && chart.members.every(({length}) => length <= HEAVY_ROWS);
      if (glides) await chart.part(Animation).glide(chart.picture!, GLIDE, {closeUp});
      else await respond(chart, updating(chart, {closeUp, phase: "rest"}));
    } catch (error) {
      if (!signal.aborted) document.defaultView!.reportError(error);
    }
    if (!signal.aborted) chart.part(Busy).end(this);
  }
}
