import {easeCubicInOut, timer} from "d3";
import {Chart} from "../chart/chart.js";

/** The default length of an animation, in milliseconds. */
export const DURATION = 900;

/** Moves a chart's dots, one animation at a time. */
export class Animation {
  private stop?: () => void;

  constructor(private readonly chart: Chart) {}

  /** Moves the dots to a share of the way from their true places to their unfolded ones. */
  to(share: number, duration: number): Promise<void> {
    const {chart} = this;
    const calm = chart.frame.context.document.defaultView?.matchMedia?.("(prefers-reduced-motion)").matches ?? true;
    return new Promise((resolve) =>
      chart.whenReady(() => {
        this.stop?.();
        const from = chart.state.share;
        const clock = timer((elapsed) => {
          const t = calm || elapsed >= duration ? 1 : easeCubicInOut(elapsed / duration);
          chart.update({share: t < 1 ? from + t * (share - from) : share});
          if (t === 1) stop();
        });
        const stop = (this.stop = (): void => resolve(clock.stop()));
      })
    );
  }
}
