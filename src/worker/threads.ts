import type {Job, Layout} from "../core/job.js";

/** What a worker sends back. */
export type Message = {progress: number} | {layouts: Layout[]} | {error: string};

export interface Thread {
  postMessage(job: Job): void;
  terminate(): void;
}

interface NodeThreads {
  parentPort: unknown;
  Worker: new (code: string, options: object) => Thread & {on(type: string, listener: (value: never) => void): void};
}

/** Node's module for threads. Unlike an import, this way of asking for it is invisible to bundlers. */
export function nodeThreads(): NodeThreads | undefined {
  const {process} = globalThis as {process?: {getBuiltinModule?(name: string): NodeThreads}};
  return process?.getBuiltinModule?.("worker_threads");
}

/** Runs a script in a worker, in a browser or in Node. A refusal is thrown, or passed later to `onError`. */
export function spawn(script: string, onMessage: (message: Message) => void, onError: (error: Error) => void): Thread {
  if (typeof Worker === "function") {
    const url = URL.createObjectURL(new Blob([script], {type: "text/javascript"}));
    try {
      const worker = new Worker(url);
      worker.onmessage = ({data}) => onMessage(data);
      // A browser gives no message when it won't load the script.
      worker.onerror = ({message}) =>
        onError(new Error(message || "the page refused it; a content security policy needs worker-src blob:"));
      return worker;
    } finally {
      URL.revokeObjectURL(url);
    }
  }
  const threads = nodeThreads();
  if (!threads) throw new Error("this host has neither Worker nor the threads of Node 20.16 and later");
  const worker = new threads.Worker(script, {eval: true});
  worker.on("message", onMessage);
  worker.on("error", onError);
  return worker;
}
