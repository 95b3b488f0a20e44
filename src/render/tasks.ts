import type {Steps} from "../core/space/steps.js";

/** A task takes further steps for this long, in milliseconds. */
const TASK_TIME = 12;

/** Takes steps in turns with the page, until they end, or are no longer wanted. */
export async function runInTasks(steps: Steps, isWanted = (): boolean => true): Promise<void> {
  // Unlike a timer, a message is not held back in a hidden tab.
  const {port1, port2} = new MessageChannel();
  try {
    for (let start = performance.now(); isWanted() && !steps.next().done;) {
      if (performance.now() - start < TASK_TIME) continue;
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(null)));
      start = performance.now();
    }
  } finally {
    port1.close();
  }
}
