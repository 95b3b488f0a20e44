/**
 * Work that pauses now and then. It can be run at once, or spread over several of the browser's tasks so that the page
 * stays alive.
 */
export type Work<T = void> = Generator<void, T, void>;

/** Work pauses after about this many rows. */
export const STRETCH_ROWS = 50_000;

export function runAtOnce<T>(work: Work<T>): T {
  for (;;) {
    const {done, value} = work.next();
    if (done) return value;
  }
}

/** Does some work until a signal aborts. Then it has no result. */
export function* until<T>(signal: AbortSignal, work: Work<T>): Work<T | undefined> {
  while (!signal.aborted) {
    const {done, value} = work.next();
    if (done) return value;
    yield;
  }
}

/** Aborts any earlier work, and returns the controller of the work that takes its place. */
export function supersede(earlier: AbortController | undefined): AbortController {
  earlier?.abort();
  return new AbortController();
}

/** Calls a function on each stretch of some rows, and pauses after each. */
export function* inStretches(length: number, action: (from: number, to: number) => void): Work {
  for (let from = 0; from < length; from += STRETCH_ROWS) {
    action(from, Math.min(length, from + STRETCH_ROWS));
    yield;
  }
}
