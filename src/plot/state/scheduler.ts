// The one owner of a chart's unfinished work. It decides what must wait on a heavy chart, and keeps the clock.
import {select} from "d3";
import {type Work, runAtOnce} from "../../core/space/work.js";
import {watchPresence} from "../../render/presence.js";
import {runInTasks} from "../../render/tasks.js";
import type {Chart, Painter} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {State} from "../chart/state.js";

/** More rows than this are too slow to bring up to date on each frame of a gesture, or in one task. */
const HEAVY_ROWS = 100_000;

/** What has no rows to go by is too slow for a gesture if it took more milliseconds than this to paint. */
const SLOW = 25;

/**
 * Something that a chart takes time over, such as a layout or an animation. It stops at its signal, and must be fit to
 * start again.
 */
type Activity = (signal: AbortSignal) => Promise<unknown>;

/** The name of the activity that all others wait for. */
export const LAYOUT = "layout";

export class Scheduler {
  /** An activity has no `run` while it waits for the layout, or for the chart's return to the page. */
  private readonly activities = new Map<unknown, {activity: Activity; run?: AbortController}>();
  private readonly slow = new Set<Painter>();
  private readonly watchers: {resolve(): void; reject(error: unknown): void}[] = [];
  /** Why there will be no layout. */
  private failure?: unknown;
  private unwatch?: () => void;

  constructor(private readonly chart: Chart) {}

  get isHeavy(): boolean {
    return (this.chart.dots?.r.length ?? 0) > HEAVY_ROWS;
  }

  /** Whether a member is left as it was until the gesture ends. */
  holdsBack(member?: Member): boolean {
    return this.chart.state.phase === "gesture" && !!member && member.length > HEAVY_ROWS;
  }

  /** Has a painter paint, or else stand in for itself until the gesture ends. */
  *paint(painter: Painter, change: Partial<State>): Work {
    const {member, standIn} = painter;
    const isGesture = this.chart.state.phase === "gesture";
    if (member ? this.holdsBack(member) : isGesture && standIn && this.slow.has(painter)) return standIn?.();
    const start = performance.now();
    yield* painter.paint(change) ?? [];
    // It is judged by the frames of a gesture, and by its catching up after one.
    if (isGesture || "closeUp" in change) this.slow[performance.now() - start > SLOW ? "add" : "delete"](painter);
  }

  /** Starts an activity, in place of any other of that name. */
  start(name: unknown, activity: Activity): void {
    this.activities.get(name)?.run?.abort();
    if (!this.failure) this.activities.set(name, {activity});
    this.refresh();
  }

  /** Returns whether there was such an activity. */
  stop(name: unknown): boolean {
    this.activities.get(name)?.run?.abort();
    if (!this.activities.delete(name)) return false;
    this.refresh();
    return true;
  }

  /** Does some work within an activity: at once, or on a heavy chart in turns with the page. */
  async take<T>(work: Work<T>, signal: AbortSignal): Promise<T> {
    const result = this.isHeavy ? await runInTasks(work, signal) : runAtOnce(work);
    signal.throwIfAborted();
    return result!;
  }

  /** Does the work that a reader has asked for: at once, or on a heavy chart as an activity. */
  respond(work: Work): void {
    if (this.isHeavy) this.start(work, (signal) => runInTasks(work, signal));
    else runAtOnce(work);
  }

  /** Resolves when the chart shows all that has been asked of it, or has left the page. */
  async settled(): Promise<void> {
    const {chart} = this;
    // Plot may still be drawing the chart.
    await Promise.resolve();
    this.refresh();
    for (let shown; shown !== chart.state || this.isRunning;) {
      if (this.failure) throw this.failure;
      if (this.isRunning) await new Promise<void>((resolve, reject) => this.watchers.push({resolve, reject}));
      shown = chart.state;
      await Promise.all(chart.painters.map(({finish}) => finish?.()));
    }
  }

  private get isRunning(): boolean {
    return [...this.activities.values()].some(({run}) => run);
  }

  private fail(name: unknown, error: unknown): void {
    if (!this.watchers.length) this.chart.env.context.document.defaultView?.reportError?.(error);
    for (const {reject} of this.watchers.splice(0)) reject(error);
    if (name === LAYOUT) this.failure = error;
    for (const each of name === LAYOUT ? [...this.activities.keys()] : [name]) this.activities.delete(each);
    this.refresh();
  }

  /** Runs the activities that may run, or pauses them all if the chart has left the page. */
  private refresh(isThere = true): void {
    const {activities} = this;
    const svg = this.chart.env.context.ownerSVGElement;
    for (const [name, entry] of activities) {
      if (!isThere) entry.run = void entry.run?.abort();
      if (!isThere || entry.run || (name !== LAYOUT && activities.has(LAYOUT))) continue;
      const {signal} = (entry.run = new AbortController());
      entry.activity(signal).then(
        () => signal.aborted || this.stop(name),
        (error) => signal.aborted || this.fail(name, error)
      );
    }
    select(svg).attr("aria-busy", activities.size ? "true" : null);
    if (activities.size) this.unwatch ??= watchPresence(svg, (isBack) => this.refresh(isBack));
    else this.unwatch = void this.unwatch?.();
    if (!this.isRunning) for (const {resolve} of this.watchers.splice(0)) resolve();
  }
}
