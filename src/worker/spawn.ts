import {type Job, type Message, kernel} from "../core/kernel.js";

export interface Thread {
  postMessage(job: Job): void;
  terminate(): void;
}

interface NodeThreads {
  Worker: new (code: string, options: object) => Thread & {on(type: string, listener: (value: never) => void): void};
}

/** Starts a worker, in a browser or in Node. Returns nothing where there are none. */
export function spawn(onMessage: (message: Message) => void, onError: (error: unknown) => void): Thread | undefined {
  if (typeof Worker === "function") {
    const url = URL.createObjectURL(new Blob([`(${kernel})().serve(self)`], {type: "text/javascript"}));
    try {
      const worker = new Worker(url);
      worker.onmessage = ({data}) => onMessage(data);
      worker.onerror = onError;
      return worker;
    } finally {
      URL.revokeObjectURL(url);
    }
  }
  // Unlike an import, this is invisible to bundlers.
  const {process} = globalThis as {process?: {getBuiltinModule?(name: string): NodeThreads}};
  const threads = process?.getBuiltinModule?.("worker_threads");
  if (!threads) return;
  const worker = new threads.Worker(`(${kernel})().serve(process.getBuiltinModule("worker_threads").parentPort)`, {
    eval: true
  });
  worker.on("message", onMessage);
  worker.on("error", onError);
  return worker;
}
