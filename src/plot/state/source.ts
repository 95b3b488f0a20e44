import type {RadiusSource} from "../../legend/sources.js";
import {isZoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {hasSizeKey, watchPointer, watchScene} from "./scene.js";
import {Scheduler} from "./scheduler.js";
import {update, updating} from "./show.js";

/** A member's dots as the legend sees them. Resizing them resizes every mark of the chart. */
export function sourceFor(chart: Chart, member: Member): RadiusSource {
  return {
    get layouts() {
      return chart.layouts;
    },
    get dots() {
      return member.dots[0];
    },
    whenReady: (action) => chart.whenReady(() => void action()),
    show(radii, model, ranged) {
      chart.plan!.givenRadii?.forEach((given, dot) => given && (radii[dot] = chart.dots!.r[dot]));
      return updating(chart, {resized: {radii, model}, ranged, sketched: undefined});
    },
    respond: (work) => chart.part(Scheduler).respond(work),
    sketch(sketched) {
      const isSlow =
        chart.part(Scheduler).isHeavy &&
        !isZoomed(chart.state.zoom) &&
        !!chart.env.context.ownerSVGElement.querySelector("[data-renderer]");
      if (isSlow) update(chart, {sketched});
      return isSlow;
    },
    watchScene: (listener) => watchScene(chart, member, listener),
    watchPointer: (listener) => watchPointer(chart, listener),
    hasSizeKey: hasSizeKey(chart, member)
  };
}

/** Notes the corners of what a legend covers, so that labels make way. */
export function cover(chart: Chart, legend: Element, box: number[][]): void {
  const {covered} = chart.state;
  if (`${covered?.get(legend)}` !== `${box}`) update(chart, {covered: new Map(covered).set(legend, box)});
}
