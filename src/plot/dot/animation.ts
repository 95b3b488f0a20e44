import {select} from "d3";
import type {Circles} from "../../core/space/columns.js";
import {append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {State} from "../chart/state.js";
import {update} from "../chart/update.js";
import {isPaintServer} from "../draw/paint.js";
import {drawSpecks} from "../../render/specks.js";
import {Clock} from "./clock.js";
import type {Panel} from "./panel.js";

/** The default length of an animation, in milliseconds. */
export const DURATION = 900;

/** The most dots that are seen to leave. Of more, an even sample is. */
const MAX_LEAVING = 20_000;

/** Moves a chart's dots, one animation at a time. */
export class Animation {
  private readonly clock: Clock;
  private started = false;
  private readonly leaving: SVGGElement[] = [];

  constructor(private readonly chart: Chart) {
    this.clock = new Clock(chart.frame.context.document);
  }

  /** The first motion of a chart: from the `previous` chart's places if it has one, and else from the true ones. */
  start(): void {
    const {chart} = this;
    if (this.started) return;
    this.started = true;
    if (!chart.recalled) {
      update(chart, {share: 0});
      return void this.to(1, DURATION);
    }
    chart.whenReady(() => {
      const {memory, matches} = chart.recalled!;
      // A new row grows where it stands.
      const [x, y, r] = (["x", "y", "r"] as const).map((name) =>
        chart.dots![name].map((own, dot) => memory.drawn[name][matches[dot]] ?? (name === "r" ? 0 : own))
      );
      void this.glide({x, y, r}, DURATION);
    });
  }

  /** Draws the dots that have left a facet, to fade as the rest move. */
  showLeaving({index, layer, offset}: Panel): void {
    const {recalled, state} = this.chart;
    const facet = index.fi ?? 0;
    if (!recalled || !state.glide || this.leaving[facet]) return;
    const {starts, drawn, colors, opacities} = recalled.memory;
    const stays = new Uint8Array(colors.length);
    for (const dot of recalled.matches) stays[dot] = 1;
    const gone: number[] = [];
    for (let dot = starts[facet]; dot < starts[facet + 1]; ++dot) if (!stays[dot]) gone.push(dot);
    const stride = Math.ceil(gone.length / MAX_LEAVING);
    const group = append(layer, "g", {
      class: "unfold-leaving",
      transform: `translate(${offset})`,
      stroke: "none",
      "pointer-events": "none"
    });
    drawSpecks(
      group.style("isolation", "isolate"),
      drawn,
      gone.filter((_, k) => k % stride === 0),
      {
        color: (dot) => (isPaintServer(colors[dot]) ? "currentColor" : colors[dot]),
        opacity: (dot) => opacities[dot],
        isCategorical: false,
        areApart: true
      }
    );
    this.leaving[facet] = group.node()!;
  }

  /** Moves the dots to a share of the way from their true places to their unfolded ones. */
  to(share: number, duration: number): Promise<void> {
    const {chart} = this;
    return new Promise((resolve) =>
      chart.whenReady(() => {
        // One change of share takes over from another where that has got to.
        this.clock.stop(chart.state.phase === "glide");
        const from = chart.state.share;
        const step = (t: number): void => update(chart, {share: t < 1 ? from + t * (share - from) : share});
        void this.clock.run(duration, step).then(() => resolve());
      })
    );
  }

  /** Moves the dots from some circles to where they belong. */
  async glide(from: Circles, duration: number, change: Partial<State> = {}): Promise<void> {
    this.stop();
    update(this.chart, {...change, phase: "glide", glide: {from, progress: 0}});
    await this.clock.run(duration, (progress) => {
      this.leaving.forEach((group) => (progress < 1 ? select(group).attr("opacity", 1 - progress) : group.remove()));
      update(this.chart, progress < 1 ? {glide: {from, progress}} : {phase: "rest", glide: undefined});
    });
  }

  /** Has the animation that is under way jump to its end. */
  stop(): void {
    this.clock.stop(true);
  }
}
