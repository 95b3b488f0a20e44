// The one way in which a chart changes after it is drawn. A chart that only `unfold` draws needs none of this.
import type {Layout} from "../../core/job.js";
import type {Circles} from "../../core/space/columns.js";
import {type Work, runAtOnce, supersede, until} from "../../core/space/work.js";
import {growthOf, isZoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import {markChosen} from "../chart/chosen.js";
import {fill} from "../chart/follow.js";
import {growPicked, keepApart} from "../chart/standOut.js";
import {CHOICES, COLUMNS, LAYERS, MOVES, type State, touches} from "../chart/state.js";
import {joinLayouts, pictureOf} from "../chart/picture.js";
import {Scheduler} from "./scheduler.js";

/** Changes the state, and brings the page up to it. */
export function update(chart: Chart, change: Partial<State>): void {
  runAtOnce(updating(chart, change));
}

/** Changes the state, and returns the work that brings the page up to it. */
export function updating(chart: Chart, change: Partial<State>): Work {
  chart.state = {...chart.state, ...change};
  if (!chart.plan) chart.whenReady(() => show(chart, change));
  return show(chart, change);
}

/** A later change to the dots cuts this work short, and takes over what it had to show. */
function* show(chart: Chart, change: Partial<State>): Work {
  if (!chart.dots) return;
  if (!touches(change, LAYERS.dots)) return yield* paint(chart, change);
  const unshown = {change: {...chart.unshown?.change, ...change}, work: supersede(chart.unshown?.work)};
  const {signal} = (chart.unshown = unshown).work;
  yield* until(signal, refill(chart, unshown.change, chart.layouts!, chart.dots));
  yield* until(signal, paint(chart, unshown.change));
  if (!signal.aborted) chart.unshown = undefined;
}

/** Takes in a worker's layouts. The page may change the state whenever this pauses. */
export function* acceptLate(chart: Chart, layouts: Layout[]): Work {
  const dots = joinLayouts(layouts);
  for (let filled; filled !== chart.state;) yield* refill(chart, (filled = chart.state), layouts, dots);
  yield* chart.accept(layouts, dots, paint(chart, {phase: "rest"}));
}

function* paint(chart: Chart, change: Partial<State>): Work {
  for (const [layer, names] of Object.entries(LAYERS))
    for (const painter of chart.painters.filter((each) => each.layer === layer && touches(change, names)))
      yield* chart.part(Scheduler).paint(painter, change);
}

/** Brings the members' columns up to the state. */
function* refill(chart: Chart, change: Partial<State>, layouts: Layout[], dots: Circles): Work {
  if (!touches(change, COLUMNS)) return;
  // The legend resizes the dots of a close-up too.
  if (change.resized ?? change.closeUp)
    chart.closeUpRadii = chart.state.closeUp && (yield* chart.state.closeUp.resize());
  const {plan, state} = chart;
  const {resized, glide} = state;
  const closeUp = state.closeUp && {...state.closeUp, r: chart.closeUpRadii!};
  const zoom = chart.dotZoom;
  const magnifies = chart.zooms === "magnify";
  const members = chart.members.filter((member) => !chart.part(Scheduler).holdsBack(member));
  // What given radii are multiplied by on screen.
  const full = (closeUp?.layouts ?? layouts)[0].factor * growthOf(zoom);
  const factor = magnifies ? full : Math.min(1, full / (closeUp ? growthOf(closeUp.zoom) : 1));
  chart.scaling = {zoom, factor, magnification: magnifies ? growthOf(zoom) : 1, glide};
  if (touches(change, CHOICES)) chart.chosen = markChosen(plan!, state);
  if (!members.length) return;
  const motion = {...state, zoom, magnifies, closeUp: isZoomed(zoom) ? closeUp : undefined};
  const only =
    members.length < chart.members.length
      ? members.flatMap((member) => member.dots.flatMap((end) => [...end.filter((dot) => dot >= 0)]))
      : undefined;
  const picture = yield* pictureOf(plan!, {...dots, r: resized?.radii ?? dots.r}, motion, only);
  const atRest = {...picture.rest, r: picture.r};
  if (chart.chosen && !only) picture.r = keepApart(plan!, atRest, growPicked(plan!, atRest, chart.chosen.picked));
  chart.picture = picture;
  yield* fill(plan!, members, picture, chart.scaling, touches(change, MOVES));
}
