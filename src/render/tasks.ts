import {easeCubicInOut, timer} from "d3";
import type {Work} from "../core/space/work.js";

/** A task goes on with its work for this long, in milliseconds. */
const TASK_TIME = 12;

/** Does some work in turns with the page, until it ends, or the signal aborts. */
export async function runInTasks<T>(work: Work<T>, signal: AbortSignal): Promise<T | undefined> {
  // Unlike a timer, a message is not held back in a hidden tab.
  const {port1, port2} = new MessageChannel();
  try {
    for (let start = performance.now(); !signal.aborted;) {
      const {done, value} = work.next();
      if (done) return value;
      if (performance.now() - start < TASK_TIME) continue;
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(null)));
      start = performance.now();
    }
  } finally {
    port1.close();
  }
}

/** Resolves after some milliseconds, and then throws if the signal has aborted. */
export async function wait(duration: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, duration));
  signal.throwIfAborted();
}

/** Calls `step` on each frame with an eased share of the duration, up to 1. A reader who prefers reduced motion gets a jump. */
export function play(
  document: Document,
  duration: number,
  signal: AbortSignal,
  step: (t: number) => void
): Promise<void> {
  const isCalm = document.defaultView?.matchMedia?.("(prefers-reduced-motion)").matches ?? true;
  return new Promise((resolve, reject) => {
    const clock = timer((elapsed) => {
      const t = isCalm || elapsed >= duration ? 1 : easeCubicInOut(elapsed / duration);
      // An error that left this function would stop every timer of D3.
      try {
        signal.throwIfAborted();
        step(t);
        if (t < 1) return;
        resolve();
      } catch (error) {
        reject(error);
      }
      clock.stop();
    });
  });
}
