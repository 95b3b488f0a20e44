// The tip is Plot's own, so that it shares its pin, its turn and the chart's value with Plot's other pointers. But those
// read every row on each move, so this one is left only the rows that matter.
import type {MarkOptions, TipOptions} from "@observablehq/plot";
import {invalid} from "../../core/options.js";
import {canWalk} from "../../render/svg.js";
import {aroundPointer, guardValue, isPinned} from "../adapter.js";
import type {Plotted} from "../chart/registry.js";
import type {Panel} from "../chart/state.js";
import type {Index, Render} from "../internals.js";
import {Pointing} from "./pointing.js";

type TipOption = NonNullable<MarkOptions["tip"]>;

const LARGEST_DOT = 500;

interface PointerTipOptions extends TipOptions {
  pointer?: string;
  maxRadius?: number;
  px?: unknown;
  py?: unknown;
}

/** The `tip` option for a mark. There is no tip in a chart where it is not wanted. */
export function indexedTip(
  tip: TipOption,
  plottedIn: (svg: SVGSVGElement) => Plotted,
  isWanted: (...plotted: Plotted) => boolean
): TipOption {
  if (typeof tip === "string" && !/^(x|y|xy)$/i.test(tip)) throw invalid("tip", tip, '"x", "y" or "xy"');
  const options = (typeof tip === "object" ? tip : {pointer: tip === true ? "xy" : tip}) as PointerTipOptions;
  const {pointer = "xy", maxRadius = 40, px, py} = options;
  // A tip that goes by one axis, or by other places, does its own search.
  const within = /^[xy]$/i.test(pointer) || (px ?? py) != null ? 0 : +maxRadius || Number.MIN_VALUE;
  const own = options.render as unknown as Render | undefined;
  const panelsOf = ([chart, member]: Plotted, {fi}: Index): Panel[] =>
    chart.panels.filter((panel) => panel.member === member && panel.index.fi === fi);

  const around: Render = (index, scales, values, dimensions, context, next) => {
    const plotted = plottedIn(context.ownerSVGElement);
    if (!context.document.defaultView || !canWalk(context.ownerSVGElement) || !isWanted(...plotted)) return null;
    const [pointing, panels] = [plotted[0].part(Pointing), panelsOf(plotted, index)];
    for (const panel of panels) panel.reach = within;
    // A tip that gives way to a nearer one leaves the chart's value to that.
    const kept = guardValue({...context}, (value) => value === null && pointing.isOnDot);
    return next(panels[0] ? pointing.candidates(panels[0]) : index, scales, values, dimensions, kept);
  };

  const render: Render = function (index, scales, values, dimensions, context, next) {
    const args = [index, scales, values, dimensions, context] as const;
    const node = own ? own.call(this, ...args, next) : next(...args);
    const plotted = plottedIn(context.ownerSVGElement);
    const [panel] = panelsOf(plotted, index);
    if (panel) plotted[0].part(Pointing).drew(panel, index[0], node, isPinned(context));
    return node;
  };
  // Plot measures from a dot's centre, and must not refuse a large one whose edge is in reach.
  const wider = within ? {maxRadius: within + LARGEST_DOT} : {};
  return aroundPointer({...options, ...wider, render: render as never}, around) as TipOption;
}
