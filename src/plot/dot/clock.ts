import {easeCubicInOut, timer} from "d3";

/** Runs one animation at a time. A reader who prefers reduced motion gets a jump. */
export class Clock {
  private end?: (jump: boolean) => void;

  constructor(private readonly document: Document) {}

  /** Calls `step` with an eased share of the duration, up to 1. Resolves to whether it got there. */
  run(duration: number, step: (t: number) => void): Promise<boolean> {
    const calm = this.document.defaultView?.matchMedia?.("(prefers-reduced-motion)").matches ?? true;
    return new Promise((resolve) => {
      let t = 0;
      const clock = timer((elapsed) => {
        step((t = calm || elapsed >= duration ? 1 : easeCubicInOut(elapsed / duration)));
        if (t === 1) this.stop(true);
      });
      this.end = (jump) => {
        this.end = undefined;
        clock.stop();
        if (jump && t < 1) step(1);
        resolve(jump);
      };
    });
  }

  /** Ends the animation that is under way: where it is, or with a jump to its end. */
  stop(jump: boolean): void {
    this.end?.(jump);
  }
}
