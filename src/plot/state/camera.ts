import {type ZoomView, interpolateZoom} from "d3";
import {span} from "../../core/space/columns.js";
import {type Zoom, depthOf, isSameZoom, isZoomed} from "../../render/zoom.js";
import {play, wait} from "../../render/tasks.js";
import type {Chart} from "../chart/chart.js";
import {frameOf} from "../read/frame.js";
import {glide} from "./animation.js";
import {layOutCloseUp} from "./closeUp.js";
import {send} from "./events.js";
import {Scheduler} from "./scheduler.js";
import {update, updating} from "./show.js";
import {type Sought, type View, centredOn, isBlank, pixelAtCentre, readView, toView, toZoom} from "./views.js";

/** A zoom that magnifies goes on until the smallest dot has this radius, in pixels. */
const CLEAR_RADIUS = 8;

/** How far a zoom that unfolds anew can go. */
const MAX_ZOOM = 10_000;

/** How long a zoom must rest before the rows in view are laid out, and how long they then glide, in milliseconds. */
const PAUSE = 60;
const GLIDE = 300;

/** Moves a chart's zoom, as a reader or a program asks. All its marks and facets move together. */
export class Camera {
  /** Whether the reader is still in a gesture. */
  isHeld = false;
  /** The view to start with, of a chart that has no rows or no size to show it with. It is kept for the next chart. */
  private unshown?: View;
  /** Where a program has asked to go, until the chart is there. */
  private wanted?: Zoom;
  private readonly scheduler: Scheduler;

  constructor(private readonly chart: Chart) {
    this.scheduler = chart.part(Scheduler);
  }

  /** The zoom that the chart has, or is on its way to. */
  get goal(): Zoom {
    return this.wanted ?? this.chart.state.zoom;
  }

  get view(): View | null {
    return this.unshown ?? toView(this.chart, this.goal);
  }

  get deepest(): number {
    const {zooms, dots} = this.chart;
    return zooms === "magnify" && dots ? Math.min(1e6, Math.max(16, CLEAR_RADIUS / span(dots.r)[0])) : MAX_ZOOM;
  }

  /** A program's view, which sends no event. A bad one throws. As the chart's `first`, it is shown with no motion at all. */
  goTo(given: Sought, duration: number, first = false): void {
    const {chart} = this;
    const view = readView(given);
    this.unshown = view && isBlank(chart) ? view : undefined;
    if (this.unshown) return;
    const target = (this.wanted = toZoom(chart, view, this.deepest, first));
    const travel = async (signal: AbortSignal): Promise<void> => {
      // Plot has yet to draw the other marks of a new chart.
      if (first) await Promise.resolve().then(() => signal.throwIfAborted());
      const path = this.pathTo(target);
      if (!duration) this.follow(target);
      else await play(chart.env.context.document, duration, signal, (t) => this.follow(t < 1 ? path(t) : target));
      if (!signal.aborted) this.wanted = undefined;
      await this.rest(signal, first);
    };
    this.scheduler.start(this, travel);
  }

  /** A reader's zoom. */
  moveTo(zoom: Zoom): void {
    this.wanted = this.unshown = undefined;
    const hasMoved = this.follow(zoom);
    this.scheduler.start(this, (signal) => this.rest(signal, false));
    if (hasMoved) send(this.chart, "viewchange", this.view);
  }

  /** The zooms on the way to another, which draw back to cross a long distance. */
  private pathTo(target: Zoom): (t: number) => Zoom {
    const {chart} = this;
    const [[left], [right]] = frameOf(chart.env.dimensions);
    const width = right - left;
    const around = (zoom: Zoom): ZoomView => [...pixelAtCentre(chart, zoom), width / depthOf(zoom)] as ZoomView;
    const path = interpolateZoom(around(chart.state.zoom), around(target));
    return (t) => centredOn(chart, path(t), Math.max(1, width / path(t)[2]));
  }

  /** During a gesture, the picture follows as it is. Returns whether it has moved. */
  private follow(zoom: Zoom): boolean {
    if (isSameZoom(zoom, this.chart.state.zoom)) return false;
    this.scheduler.stop("glide");
    update(this.chart, {zoom, phase: "gesture", glide: undefined});
    return true;
  }

  /** When it rests, the rows in view get their own layout, and glide to it, unless that is to be `atOnce`. */
  private async rest(signal: AbortSignal, atOnce: boolean): Promise<void> {
    const {chart, scheduler} = this;
    if (chart.state.phase !== "gesture") return;
    for (let waits = !atOnce; waits; waits = this.isHeld) await wait(PAUSE, signal);
    const isFresh = chart.zooms !== "magnify" && isZoomed(chart.state.zoom);
    const closeUp = isFresh ? await layOutCloseUp(chart, signal) : undefined;
    signal.throwIfAborted();
    if (isFresh && !atOnce && !scheduler.isHeavy) glide(chart, chart.picture!, GLIDE, {closeUp});
    else scheduler.respond(updating(chart, {closeUp, phase: "rest"}));
  }
}
