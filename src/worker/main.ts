// The worker's own program. The build bundles it, with the core, into the text that script.js exports.
import {type Job, LAYOUT_COLUMNS, runJob} from "../core/job.js";
import {type Message, nodeThreads} from "./threads.js";

/** The worker's end of its channel. */
interface Port {
  addEventListener(type: "message", listener: (event: {data: Job}) => void): void;
  postMessage(message: Message, transfer?: ArrayBufferLike[]): void;
}

const port = (nodeThreads()?.parentPort ?? globalThis) as Port;

port.addEventListener("message", ({data: job}) => {
  // Each group reports its own share, so a fall means that the next group has begun.
  let group = 0;
  let last = 0;
  const progress = (share: number): void => {
    if (share < last) ++group;
    last = share;
    if (group < job.groups.length) port.postMessage({progress: (group + share) / job.groups.length});
  };
  try {
    const layouts = runJob(job, progress);
    const buffers = layouts.flatMap((layout) => LAYOUT_COLUMNS.map((name) => layout[name].buffer));
    port.postMessage({layouts}, [...new Set(buffers)]);
  } catch (error) {
    port.postMessage({error: (error as Error).message});
  }
});
