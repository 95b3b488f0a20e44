// The one owner of a chart's unfinished work. It decides what must wait on a heavy chart, and keeps the clock.
import {type Steps, runAtOnce} from "../../core/space/steps.js";
import {watchPresence} from "../../render/presence.js";
import {runInTasks} from "../../render/tasks.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";

/** More rows than this are too slow to bring up to date on each frame of a gesture, or in one task. */
const HEAVY_ROWS = 100_000;

/** Work that takes time. It stops at its signal, and must be fit to start again. */
type Job = (signal: AbortSignal) => Promise<unknown>;

/** The name of the job that all others wait for. */
export const LAYOUT = "layout";

export class Scheduler {
  private readonly running = new Map<unknown, {job: Job; controller: AbortController}>();
  /** The jobs that wait for the layout, or for the chart's return to the page. */
  private readonly waiting = new Map<unknown, Job>();
  private readonly watchers: {resolve(): void; reject(error: unknown): void}[] = [];
  /** Why there will be no layout. */
  private failure?: unknown;
  private unwatch?: () => void;
  private readonly svg: SVGSVGElement;

  constructor(private readonly chart: Chart) {
    this.svg = chart.frame.context.ownerSVGElement;
  }

  get isHeavy(): boolean {
    return (this.chart.dots?.r.length ?? 0) > HEAVY_ROWS;
  }

  /** Whether a member is left as it was until the gesture ends. */
  holdsBack(member?: Member): boolean {
    return this.chart.state.phase === "gesture" && !!member && member.length > HEAVY_ROWS;
  }

  /** Starts a job, in place of any other of that name. */
  start(name: unknown, job: Job): void {
    if (this.failure) return;
    this.running.get(name)?.controller.abort();
    this.waiting.set(name, job);
    if (name !== LAYOUT && (this.running.has(LAYOUT) || this.waiting.has(LAYOUT))) return;
    const controller = new AbortController();
    const {signal} = controller;
    this.waiting.delete(name);
    this.running.set(name, {job, controller});
    this.refresh();
    job(signal).then(
      () => signal.aborted || this.stop(name),
      (error) => signal.aborted || this.fail(name, error)
    );
  }

  stop(name: unknown): void {
    this.running.get(name)?.controller.abort();
    this.running.delete(name);
    this.waiting.delete(name);
    if (name === LAYOUT) this.resume();
    this.refresh();
  }

  /** Takes some steps within a job: at once, or on a heavy chart in turns with the page. */
  async take<T>(steps: Steps<T>, signal: AbortSignal): Promise<T> {
    const result = this.isHeavy ? await runInTasks(steps, () => !signal.aborted) : runAtOnce(steps);
    signal.throwIfAborted();
    return result!;
  }

  /** Does the steps that a reader has asked for, as long as they are wanted. */
  respond(steps: Steps, isWanted = (): boolean => true): void {
    if (this.isHeavy) this.start(steps, (signal) => runInTasks(steps, () => !signal.aborted && isWanted()));
    else runAtOnce(steps);
  }

  /** Resolves when the chart shows all that has been asked of it, or has left the page. */
  async settled(): Promise<void> {
    const {chart} = this;
    // Plot may still be drawing the chart.
    await Promise.resolve();
    this.resume();
    for (let shown; shown !== chart.state || this.running.size;) {
      if (this.failure) throw this.failure;
      if (this.running.size) await new Promise<void>((resolve, reject) => this.watchers.push({resolve, reject}));
      shown = chart.state;
      await Promise.all(chart.painters.map(({finish}) => finish?.()));
    }
  }

  private fail(name: unknown, error: unknown): void {
    if (!this.watchers.length) this.svg.ownerDocument.defaultView?.reportError?.(error);
    for (const {reject} of this.watchers.splice(0)) reject(error);
    if (name === LAYOUT) this.failure = error;
    if (name === LAYOUT) this.waiting.clear();
    this.stop(name);
  }

  private pause(): void {
    for (const [name, {job, controller}] of this.running) {
      controller.abort();
      this.waiting.set(name, job);
    }
    this.running.clear();
    this.refresh();
  }

  private resume(): void {
    for (const [name, job] of [...this.waiting]) this.start(name, job);
  }

  private refresh(): void {
    const {svg, running, waiting} = this;
    if (running.size || waiting.size) {
      svg.setAttribute("aria-busy", "true");
      this.unwatch ??= watchPresence(svg, (isThere) => (isThere ? this.resume() : this.pause()));
    } else {
      svg.removeAttribute("aria-busy");
      this.unwatch = void this.unwatch?.();
    }
    if (!running.size) for (const {resolve} of this.watchers.splice(0)) resolve();
  }
}
