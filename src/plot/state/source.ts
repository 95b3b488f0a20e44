import {type ScaleContinuousNumeric, format, max, ticks} from "d3";
import type {RadiusSource, SizeKey} from "../../legend/sources.js";
import {canWalk} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {isIdentity} from "../chart/view.js";
import {watchPointer, watchScene} from "./scene.js";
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
    respond: (steps, isWanted) => chart.part(Scheduler).respond(steps, isWanted),
    sketch(sketched) {
      const isSlow =
        chart.part(Scheduler).isHeavy &&
        isIdentity(chart.state.zoom) &&
        !!chart.frame.context.ownerSVGElement.querySelector("[data-renderer]");
      if (isSlow) update(chart, {sketched});
      return isSlow;
    },
    watchScene: (listener) => watchScene(chart, member, listener),
    watchPointer: (listener) => watchPointer(chart, listener),
    get watchKey() {
      if (!member.channels.r || !chart.frame.scales.r) return undefined;
      return (listener: (key: SizeKey) => void): void => {
        const tell = (): void => void listener(keyOf(chart, member));
        chart.addPainter("legend", tell);
        tell();
      };
    }
  };
}

/** Notes the corners of what a legend covers. The first time, labels that are drawn already make way. */
export function cover(chart: Chart, legend: Element, box: number[][]): void {
  const covered = new Map(chart.state.covered);
  const isNew = covered.size < covered.set(legend, box).size;
  if (isNew && canWalk(chart.frame.context.ownerSVGElement)) update(chart, {covered});
  else chart.state = {...chart.state, covered};
}

/** Up to three round values, from near the largest down, whose circles differ clearly. */
function keyOf(chart: Chart, {channels, rows}: Member): SizeKey {
  const scale = chart.frame.scales.r as unknown as ScaleContinuousNumeric<number, number>;
  const {value, label} = channels.r!;
  const largest = max(rows, (I) => max(I, (i) => Number(value[i]))) ?? 1;
  const round = (most: number): number => ticks(0, most, 8).at(-1)!;
  const top = round(largest);
  const values = [top, ...[2.5, 10].map((divisor) => +(top / divisor).toPrecision(1))];
  const text = (at: number): string => (top < 1e5 ? format(",~g")(at) : format("~s")(at).replace("G", "B"));
  return {
    label: (chart.frame.plotOptions.r?.label ?? label) as string | undefined,
    samples: values.map((at) => ({text: text(at), r: chart.scaling!.factor * scale(at)})).filter(({r}) => r > 0)
  };
}
