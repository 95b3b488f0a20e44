// The one way in which a chart changes after it is drawn. A chart that only `unfold` draws needs none of this.
import type {Layout, Outcome} from "../../core/job.js";
import type {Circles} from "../../core/space/columns.js";
import {type Steps, runAtOnce} from "../../core/space/steps.js";
import type {Chart, Painter} from "../chart/chart.js";
import {type State, movesDots, resizesDots} from "../chart/state.js";
import {isIdentity, joinLayouts, pictureOf} from "../chart/view.js";
import {Scheduler} from "./scheduler.js";
import {standOut} from "../chart/standOut.js";

/** Changes the state, and brings the page up to it. */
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

/** Takes in a worker's layouts. The page may change the state between these steps. */
export function* acceptLate(chart: Chart, layouts: Outcome[]): Steps {
  const dots = joinLayouts(layouts);
  let filled: State;
  do {
    filled = chart.state;
    yield* refill(chart, true, layouts, dots);
  } while (filled !== chart.state);
  yield* chart.accept(layouts, dots, paint(chart, {phase: "rest"}));
}

function* show(chart: Chart, change: Partial<State>): Steps {
  // The legend resizes the dots of a close-up too.
  if ((change.resized ?? change.closeUp) && chart.state.closeUp) {
    const closeUp = yield* chart.state.closeUp.resized();
    chart.state = {...chart.state, closeUp};
  }
  const moved = movesDots(change);
  if (moved || resizesDots(change)) yield* refill(chart, moved, chart.layouts!, chart.dots!);
  yield* paint(chart, change);
}

/** Shows a change that concerns one layer alone. */
export function showOnly(chart: Chart, layer: Painter["layer"], change: Partial<State>): void {
  if (chart.dots)
    runAtOnce(
      paint(
        chart,
        change,
        chart.painters.filter((painter) => painter.layer === layer)
      )
    );
}

function* paint(chart: Chart, change: Partial<State>, painters = chart.painters): Steps {
  for (const painter of painters) {
    if (chart.part(Scheduler).holdsBack(painter.member)) painter.standIn?.();
    else yield* painter.paint(change) ?? [];
  }
}

function* refill(chart: Chart, moved: boolean, layouts: Layout[], dots: Circles): Steps {
  const {plan, state, followers} = chart;
  const {resized, closeUp, picked} = state;
  const zoom = chart.dotZoom;
  const magnifies = chart.zooms === "magnify";
  const members = chart.members.filter((member) => !chart.part(Scheduler).holdsBack(member));
  chart.scaling = {zoom, factor: factorOf(chart, layouts), magnification: magnifies ? zoom.k : 1, glide: state.glide};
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
