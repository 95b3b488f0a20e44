import type {Steps} from "../core/space/steps.js";

/** A task takes further steps for this long, in milliseconds. */
const TASK_TIME = 12;

/** Takes steps in turns with the page, until they end, or are no longer wanted. */
export async function runInTasks<T>(steps: Steps<T>, isWanted = (): boolean => true): Promise<T | undefined> {
  // Unlike a timer, a message is not held back in a hidden tab.
  const {port1, port2} = new MessageChannel();
  try {
    for (let start = performance.now(); isWanted();) {
      const {done, value} = steps.next();
      if (done) return value;
      if (performance.now() - start < TASK_TIME) continue;
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(null)));
      start = performance.now();
    }
  } finally {
    port1.close();
  }
}
