/** Work that pauses now and then. It can be run at once, or spread over several tasks so that the page stays alive. */
export type Steps<T = void> = Generator<void, T, void>;

/** A step takes about this many rows. */
export const STEP_ROWS = 50_000;

export function runAtOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const {done, value} = steps.next();
    if (done) return value;
  }
}

/** Takes some steps until a signal aborts. Then it has no result. */
export function* until<T>(signal: AbortSignal, steps: Steps<T>): Steps<T | undefined> {
  while (!signal.aborted) {
    const {done, value} = steps.next();
    if (done) return value;
    yield;
  }
}

/** Aborts any earlier work, and returns the controller of the work that takes its place. */
export function supersede(earlier: AbortController | undefined): AbortController {
  earlier?.abort();
  return new AbortController();
}

/** Calls a function on each stretch of some rows, a step for each. */
export function* inStretches(length: number, action: (from: number, to: number) => void): Steps {
  for (let from = 0; from < length; from += STEP_ROWS) {
    action(from, Math.min(length, from + STEP_ROWS));
    yield;
  }
}
