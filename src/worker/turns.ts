// Each worker takes a core and a copy of its rows, so a page of many charts starts a few at a time.
import {clamp} from "../core/space/columns.js";

/** With two, a small layout need not wait for one very large one. */
const [FEWEST, MOST] = [2, 4];

/** The layouts that run or wait, in order. All the charts of a page share them. */
const queue = new Set<() => void>();
const running = new Set<() => void>();

/** Calls a function when a worker may start. Returns one that gives up its turn, or its place in the queue. */
export function takeTurn(start: () => void): () => void {
  queue.add(start);
  advance();
  return () => {
    queue.delete(start);
    running.delete(start);
    advance();
  };
}

function advance(): void {
  const limit = clamp((globalThis.navigator?.hardwareConcurrency ?? 0) - 1, FEWEST, MOST);
  for (const start of queue) {
    if (running.size >= limit) return;
    queue.delete(start);
    running.add(start);
    start();
  }
}
