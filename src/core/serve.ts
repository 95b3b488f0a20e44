import {type Job, LAYOUT_COLUMNS, type Layout, runJob} from "./job.js";

export type Message = {progress: number} | {layouts: Layout[]} | {error: string};

/** A worker's end of its channel. */
interface Port {
  addEventListener(type: "message", listener: (event: {data: Job}) => void): void;
  postMessage(message: Message, transfer?: ArrayBufferLike[]): void;
}

/** Runs the jobs that arrive at a port, and sends back their progress and results. */
export function serve(port: Port): void {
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
}
