// Changes to a chart after it is drawn. A chart that only `unfold` draws has none, and so needs none of this.
import type {Layout, Outcome} from "../../core/job.js";
import type {Circles} from "../../core/space/columns.js";
import {type Steps, runAtOnce} from "../../core/space/steps.js";
import type {Transform} from "../../render/ink.js";
import {runInTasks} from "../../render/tasks.js";
import {halfBand} from "../read/frame.js";
import {Busy} from "./busy.js";
import type {Chart} from "./chart.js";
import {standOut} from "./standOut.js";
import {HEAVY_ROWS, type State, movesDots, resizesDots} from "./state.js";
import {isIdentity, joinLayouts, pictureOf} from "./view.js";

/** Changes the state, brings the members' columns up to date, and tells the listeners. */
export function update(chart: Chart, change: Partial<State>): void {
  runAtOnce(updating(chart, change));
}

/** The same in steps. A later update cuts them short, and takes over what they had to show. */
export function* updating(chart: Chart, change: Partial<State>): Steps {
  chart.state = {...chart.state, ...change};
  if (!chart.dots) return;
  const unshown = (chart.unshown = {...chart.unshown, ...change});
  for (const steps = show(chart, unshown); !steps.next().done;) {
    yield;
    if (chart.unshown !== unshown) return;
  }
  chart.unshown = undefined;
}

export function isHeavy({dots}: Chart): boolean {
  return !!dots && dots.r.length > HEAVY_ROWS;
}

/** Does work that a reader has asked for: at once, or on a heavy chart in turns with the page, for as long as it is wanted. */
export async function respond<T>(chart: Chart, steps: Steps<T>, isWanted?: () => boolean): Promise<T | undefined> {
  if (!isHeavy(chart)) return runAtOnce(steps);
  const busy = chart.part(Busy);
  busy.begin(steps);
  return runInTasks(steps, isWanted).finally(() => busy.end(steps));
}

/** Takes in a worker's layouts. The page may change the state between these steps. */
export function* acceptLate(chart: Chart, layouts: Outcome[]): Steps {
  const dots = joinLayouts(layouts);
  let filled: State;
  do {
    filled = chart.state;
    yield* refill(chart, true, layouts, dots);
  } while (filled !== chart.state);
  yield* chart.accept(layouts, dots);
}

/** The zoom of the layout's pixels. Plot adds half a band to those as it draws, and that is zoomed too. */
export function dotZoomOf({state: {zoom, closeUp}, frame}: Chart): Transform {
  const [x, y] = (["x", "y"] as const).map((name) => zoom[name] + (zoom.k - 1) * halfBand(frame.scales, name));
  const isSame = closeUp && closeUp.zoom.k === zoom.k && closeUp.zoom.x === x && closeUp.zoom.y === y;
  return isSame ? closeUp.zoom : {k: zoom.k, x, y};
}

function* show(chart: Chart, change: Partial<State>): Steps {
  // The legend resizes the dots of a close-up too.
  if ((change.resized ?? change.closeUp) && chart.state.closeUp) {
    const closeUp = yield* chart.state.closeUp.resized();
    chart.state = {...chart.state, closeUp};
  }
  const moved = movesDots(change);
  if (moved || resizesDots(change)) yield* refill(chart, moved, chart.layouts!, chart.dots!);
  if (moved) ++chart.moves;
  for (const listener of [...chart.listeners]) yield* listener(change) ?? [];
}

function* refill(chart: Chart, moved: boolean, layouts: Layout[], dots: Circles): Steps {
  const {plan, state, followers} = chart;
  const {resized, closeUp, picked} = state;
  const zoom = dotZoomOf(chart);
  const magnifies = chart.zooms === "magnify";
  const members = chart.members.filter((member) => !chart.isWaiting(member));
  chart.scaling = {zoom, factor: factorOf(chart, layouts), magnification: magnifies ? zoom.k : 1};
  if (!members.length) return;
  const motion = {...state, zoom, magnifies, closeUp: isIdentity(zoom) ? undefined : closeUp};
  const only =
    members.length < chart.members.length
      ? members.flatMap((member) => followers.get(member)!.dots.flatMap((end) => [...end])).filter((dot) => dot >= 0)
      : undefined;
  const picture = yield* pictureOf(plan!, {...dots, r: resized?.radii ?? dots.r}, motion, only);
  if (picked && !only) picture.r = yield* standOut(plan!, {...picture.rest, r: picture.r}, picked);
  chart.picture = picture;
  yield* chart.fill(members, moved);
}

/** What given radii are multiplied by on screen. */
function factorOf({state: {zoom, closeUp}, zooms}: Chart, layouts: Layout[]): number {
  const [{factor}] = closeUp?.layouts ?? layouts;
  return zooms === "magnify" ? factor * zoom.k : Math.min(1, (factor * zoom.k) / (closeUp?.zoom.k ?? 1));
}
