import {type Data, type Dot, type DotOptions, dot} from "@observablehq/plot";
import {select} from "d3";
import {invalid} from "../../core/options.js";
import {getSource} from "../../legend/sources.js";
import {RASTERS, type Raster, checkRenderer} from "../../render/paint.js";
import {append, canPaint, canWalk, isLive} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {Elements, contentOf} from "../draw/elements.js";
import {type Draw, drawElements} from "../draw/render.js";
import type {Index, Values} from "../internals.js";
import {type UnfoldTransformOptions, unfoldWith} from "../unfold.js";
import {Animation, DURATION} from "./animation.js";
import {runInBackground} from "./background.js";
import {addBrush} from "./brush.js";
import {type Panel, translationOf} from "./panel.js";
import {RasterPanel} from "./rasterPanel.js";
import {Selection} from "./selection.js";
import {defaultPaint, needsElements} from "./style.js";
import {indexedTip} from "./tip.js";
import {Zoom} from "./zoom.js";

/** From this many dots, "auto" paints a raster, which is quicker to draw than so many elements. */
const RASTER_ROWS = 5000;

export interface UnfoldDotOptions extends DotOptions, Omit<UnfoldTransformOptions, "r"> {
  /** "auto", the default, draws SVG for small data and a raster for large. Symbols and links need SVG. */
  renderer?: Raster | "svg";
  /** Raster pixels to a CSS pixel; by default the screen's. For print at 300 dpi, give 3.125. */
  pixelRatio?: number;
  /** Lets the reader pan and zoom. The rows in view are then unfolded anew, or with "magnify", enlarged as they are. */
  zoom?: boolean | "magnify";
  /** Lets the reader select dots by a box, or by a "lasso". The chart's value is then the array of their rows. */
  brush?: boolean | "lasso";
  /** Lays out the dots in a worker, and shows progress. The chart sends an `unfold` event when they are drawn. */
  worker?: boolean;
  /** Starts the dots at their places in the `previous` chart, or else at their true ones, and moves them to their unfolded ones. */
  animate?: boolean;
}

export interface UnfoldDot extends Dot {
  /** Moves the dots of the chart last drawn: to their true places at 0, and to their unfolded ones at 1. */
  animateTo(share: number, duration?: number): Promise<void>;
  /** Selects rows of the chart last drawn, by a list or a test, and fades the other dots. Null clears the selection. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows are untyped, as in Plot's own channels
  select(rows: Iterable<unknown> | ((datum: any, i: number) => unknown) | null): void;
}

/** Filled dots with `unfold` built in, for anything from a few rows to millions. */
export function unfoldDot(
  data?: Data,
  {renderer = "auto", pixelRatio, zoom, brush, worker, animate, tip, ...rest}: UnfoldDotOptions = {}
): UnfoldDot {
  checkRenderer(renderer, ["svg", ...RASTERS]);
  for (const [name, value, word] of [
    ["zoom", zoom, "magnify"],
    ["brush", brush, "lasso"],
    ["worker", worker],
    ["animate", animate]
  ] as const) {
    if (value != null && typeof value !== "boolean" && value !== word)
      throw invalid(name, value, word ? `true, false or "${word}"` : "true or false");
  }
  if (pixelRatio != null && !(Number.isFinite(pixelRatio) && pixelRatio > 0))
    throw invalid("pixelRatio", pixelRatio, "a number above 0");
  const raster = renderer === "svg" || needsElements({...rest, tip}, renderer) ? undefined : renderer;
  const usesRaster = ({frame}: Chart, {rowCount}: Member): boolean =>
    !!raster && (raster !== "auto" || rowCount >= RASTER_ROWS) && canPaint(frame.context.document);
  // A raster has no elements to carry a title, so a tip shows it.
  const titleTip = tip == null && rest.title != null && !!raster;
  let latest: [Chart, Member] | undefined;

  const drawPanel: Draw = (chart, member, ...args) => {
    const [index, scales, values, dimensions, context, next] = args;
    const draw = (rows: Index, styled: Values): SVGElement => next(rows, scales, styled, dimensions, context)!;
    latest = [chart, member];
    if (context.pointerSticky !== undefined || !canWalk(context.ownerSVGElement))
      return withTitles(() => drawElements(chart, member, ...args));

    const animation = animate && isLive(context.document) ? chart.part(Animation) : undefined;
    animation?.start();

    // An empty group carries Plot's styles, clip and offset. The layer within it undoes the offset.
    const root = draw([], values);
    const offset = translationOf(contentOf(root));
    const layer = append(select(contentOf(root)), "g", {transform: `translate(${offset.map((by) => -by)})`});
    const panel: Panel = {member, index, layer, offset};
    const dots = append(layer, "g", {class: "unfold-dots"});
    const isRaster = usesRaster(chart, member);
    const painted = (isRaster || !chart.layouts) && new RasterPanel(chart, panel, dots, values, raster ?? "canvas");
    if (painted && !chart.layouts) painted.preview();
    chart.whenReady(function* () {
      if (painted && isRaster) yield* painted.follow(draw);
      else {
        dots.selectChildren().remove();
        const elements = new Elements(chart, member, index, values, (styled) => withTitles(() => draw(index, styled)));
        elements.moveTo(append(dots, "g", {transform: `translate(${offset})`}).node()!);
        chart.onUpdate(() => chart.isWaiting(member) || elements.update());
      }
      if (!context.document.defaultView) return;
      animation?.showLeaving(panel);
      if (brush) addBrush(chart, panel, brush === "lasso");
      if (zoom) chart.part(Zoom).add(panel);
    });
    return root;
  };

  /** Plot writes no titles for a mark that has a tip, but this one's tip may be only for a raster. */
  function withTitles<T>(draw: () => T): T {
    const own = mark.tip;
    if (titleTip) mark.tip = null;
    const drawn = draw();
    mark.tip = own;
    return drawn;
  }

  const options = unfoldWith({...rest, ...defaultPaint(rest)}, drawPanel, {
    run: worker ? runInBackground : undefined,
    pixelRatio: raster && pixelRatio,
    zoom,
    brush
  });
  const mark: Dot & {tip?: unknown} = dot(data, {
    ...options,
    tip: (tip || titleTip) && indexedTip(tip ?? true, () => mark, titleTip ? usesRaster : undefined)
  });
  return Object.assign(mark, {
    async animateTo(share: number, duration = DURATION): Promise<void> {
      if (!(share >= 0 && share <= 1)) throw invalid("share", share, "a number from 0 to 1");
      await latest?.[0].part(Animation).to(share, duration);
    },
    select(rows: Parameters<UnfoldDot["select"]>[0]): void {
      if (rows != null && typeof rows !== "function" && !(Symbol.iterator in Object(rows)))
        throw invalid("rows", rows, "rows, a function or null");
      if (!getSource(mark)) throw new Error("select: the mark must be plotted first");
      // Plot does not draw a mark that has no rows.
      if (!latest) return;
      const [chart, member] = latest;
      const chosen = rows == null || typeof rows === "function" ? null : new Set(rows);
      const test = chosen
        ? (datum: unknown): boolean => chosen.has(datum)
        : ((rows ?? null) as (datum: unknown) => unknown);
      chart.whenReady(() => chart.part(Selection).set(member, test));
    }
  });
}
