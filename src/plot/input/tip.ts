// The tip is Plot's own, so that it shares its pin, its turn and the chart's value with Plot's other pointers. But those
// read every row on each move, so this one is left only the rows that matter.
import type {MarkOptions, TipOptions} from "@observablehq/plot";
import {invalid} from "../../core/options.js";
import {canWalk} from "../../render/svg.js";
import {aroundPointer, isPinned, withValueKept} from "../adapter.js";
import {type Plotted, findMember} from "../chart/registry.js";
import type {Context, Render} from "../internals.js";
import {Pointing} from "./pointing.js";

type Tip = NonNullable<MarkOptions["tip"]>;

const LARGEST_DOT = 500;

interface Settings extends TipOptions {
  pointer?: string;
  maxRadius?: number;
  px?: unknown;
  py?: unknown;
}

/** The `tip` option for a mark. There is no tip in a chart where it is not wanted. */
export function indexedTip(tip: Tip, markOf: () => object, isWanted: (...plotted: Plotted) => boolean): Tip {
  if (typeof tip === "string" && !/^(x|y|xy)$/i.test(tip)) throw invalid("tip", tip, '"x", "y" or "xy"');
  const options = (typeof tip === "object" ? tip : {pointer: tip === true ? "xy" : tip}) as Settings;
  const {pointer = "xy", maxRadius = 40, px, py} = options;
  // A tip that goes by one axis, or by other places, does its own search.
  const within = /^[xy]$/i.test(pointer) || (px ?? py) != null ? undefined : +maxRadius;
  const own = options.render as unknown as Render | undefined;
  const plottedIn = (context: Context): Plotted => findMember(context.ownerSVGElement, markOf())!;

  const around: Render = (index, scales, values, dimensions, context, next) => {
    const [chart, member] = plottedIn(context);
    if (!context.document.defaultView || !canWalk(context.ownerSVGElement) || !isWanted(chart, member)) return null;
    const pointing = chart.part(Pointing);
    // A tip that gives way to a nearer one leaves the chart's value to that.
    const kept = withValueKept(context, () => pointing.isOnDot);
    return next(pointing.candidates(member, index, within), scales, values, dimensions, kept);
  };

  const render: Render = function (index, scales, values, dimensions, context, next) {
    const args = [index, scales, values, dimensions, context] as const;
    const node = own ? own.call(this, ...args, next) : next(...args);
    const [chart, member] = plottedIn(context);
    chart.part(Pointing).drew(member, index, node, isPinned(context));
    return node;
  };
  // Plot measures from a dot's centre, and must not refuse a large one whose edge is in reach.
  const wider = within === undefined ? {} : {maxRadius: within + LARGEST_DOT};
  return aroundPointer({...options, ...wider, render: render as never}, around) as Tip;
}
