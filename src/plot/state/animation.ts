// The motions of a chart's dots.
import type {Circles} from "../../core/space/columns.js";
import {play} from "../../render/tasks.js";
import type {Chart} from "../chart/chart.js";
import type {State} from "../chart/state.js";
import {Scheduler} from "./scheduler.js";
import {update} from "./show.js";

/** The default length of an animation, in milliseconds. */
export const DURATION = 900;

/** The first motion of a chart: from the `previous` chart's places if it has one, and else from the true ones. */
export class Entrance {
  constructor(chart: Chart) {
    if (!chart.recalled) {
      update(chart, {share: 0});
      unfoldTo(chart, 1, DURATION);
      return;
    }
    const {memory, matches} = chart.recalled;
    chart.whenReady(() => {
      // A new row grows where it stands.
      const [x, y, r] = (["x", "y", "r"] as const).map((name) =>
        chart.dots![name].map((own, dot) => memory.drawn[name][matches[dot]] ?? (name === "r" ? 0 : own))
      );
      glide(chart, {x, y, r}, DURATION);
    });
  }
}

/** Moves the dots from where they are, to a share of the way from their true places to their unfolded ones. */
export function unfoldTo(chart: Chart, share: number, duration: number): void {
  chart.part(Scheduler).start("share", (signal) => {
    const from = chart.state.share;
    const step = (t: number): void => update(chart, {share: t < 1 ? from + t * (share - from) : share});
    return play(chart.env.context.document, duration, signal, step);
  });
}

/** Moves the dots from some circles to where they belong. */
export function glide(chart: Chart, from: Circles, duration: number, change: Partial<State> = {}): void {
  const step = (progress: number): void =>
    update(chart, progress < 1 ? {glide: {from, progress}} : {phase: "rest", glide: undefined});
  update(chart, {...change, phase: "glide", glide: {from, progress: 0}});
  chart.part(Scheduler).start("glide", (signal) => play(chart.env.context.document, duration, signal, step));
}
