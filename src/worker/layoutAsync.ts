import {type Job, type Layout, runJob} from "../core/job.js";
import {prepareJob} from "../core/layout.js";
import {type LayoutOptions, invalid} from "../core/options.js";
import type {Column} from "../core/space/columns.js";
import {type Message, type Thread, spawn} from "./threads.js";
import {takeTurn} from "./turns.js";

export interface AsyncOptions {
  /** Aborting it stops the worker at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with a share from 0 to 1 that never falls, and last with 1. */
  onProgress?: (share: number) => void;
}

/** `layout`, off the main thread, with the same result. The input is copied, not taken. */
export async function layoutAsync(X: Column, Y: Column, options: LayoutOptions & AsyncOptions = {}): Promise<Layout> {
  const {signal, onProgress, ...rest} = options;
  if (onProgress != null && typeof onProgress !== "function") throw invalid("onProgress", onProgress, "a function");
  if (signal != null && !signal.addEventListener) throw invalid("signal", signal, "an AbortSignal");
  const {job, restore} = prepareJob(X, Y, rest);
  // The worker's script is loaded first, and meanwhile the caller may change its arrays.
  job.groups = structuredClone(job.groups);
  return restore((await runJobAsync(job, {signal, onProgress}))[0]);
}

export function runJobAsync(job: Job, {signal, onProgress}: AsyncOptions): Promise<Layout[]> {
  let thread: Thread | undefined;
  let abort: () => void;
  let endTurn: (() => void) | undefined;
  return new Promise<Layout[]>((resolve, reject) => {
    if (signal?.aborted) return reject(signal.reason);
    abort = (): void => {
      thread?.terminate();
      reject(signal!.reason);
    };
    signal?.addEventListener("abort", abort);
    let started = false;
    const receive = (message: Message): void => {
      started = true;
      if (signal?.aborted) return;
      if ("error" in message) return reject(new Error(message.error));
      if ("layouts" in message) resolve(message.layouts);
      onProgress?.("progress" in message ? message.progress : 1);
    };
    // A chart that comes late is better than none.
    const runHere = (cause: Error): void => {
      if (started) return reject(new Error(`the layout's worker failed: ${cause.message}`, {cause}));
      console.warn(`unfold: the layout runs on the main thread, since no worker could start: ${cause.message}`);
      setTimeout(() => {
        try {
          if (!signal?.aborted) receive({layouts: runJob(job)});
        } catch (error) {
          reject(error);
        }
      });
    };
    const start = async (): Promise<void> => {
      // By the package's name it is an entry of its own. Observable Framework would drop a second chunk of this entry.
      const {script} = await import("plot-unfold/worker-script");
      if (signal?.aborted) return;
      thread = spawn(script, receive, runHere);
      thread.postMessage(job);
    };
    endTurn = takeTurn(() => void start().catch(runHere));
  }).finally(() => {
    thread?.terminate();
    endTurn?.();
    signal?.removeEventListener("abort", abort);
  });
}
