import {type Data, type Dot, type DotOptions, dot} from "@observablehq/plot";
import {invalid} from "../../core/options.js";
import {RASTERS, type Raster, checkRenderer} from "../../render/paint.js";
import {checkRasterSize} from "../../render/rasterSize.js";
import {append, canPaint, canWalk, isLive} from "../../render/svg.js";
import {isPointing, withTitles} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type Plotted, findMember} from "../chart/registry.js";
import type {Spec} from "../chart/spec.js";
import {Elements, contentOf} from "../draw/elements.js";
import {addLeaving} from "../draw/leaving.js";
import {addPanel} from "../draw/panel.js";
import {RasterPanel} from "../draw/rasterPanel.js";
import {type Draw, drawElements} from "../draw/render.js";
import {addRings} from "../draw/rings.js";
import {addBrush} from "../input/brush.js";
import {Keys} from "../input/keys.js";
import {Presses} from "../input/presses.js";
import {indexedTip} from "../input/tip.js";
import {ZoomGestures} from "../input/zoomGestures.js";
import type {Index, Next, Values} from "../internals.js";
import {Entrance} from "../state/animation.js";
import {runInBackground} from "../state/background.js";
import type {Choice} from "../state/choice.js";
import type {Boxes} from "../state/outlines.js";
import {setOutlines} from "../state/selection.js";
import type {Sought} from "../state/views.js";
import {type UnfoldTransformOptions, unfoldWith} from "../unfold.js";
import {type Controls, createControls} from "./controls.js";
import {defaultPaint, needsElements} from "./style.js";

/** From this many dots, "auto" paints a raster, which is quicker to draw than so many elements. */
const RASTER_ROWS = 5000;

/** What some options may be, beside true and false. */
const WORDS: Record<string, string[]> = {zoom: ["x", "y", "magnify"], brush: ["x", "y", "xy", "lasso"]};

export interface UnfoldDotOptions extends DotOptions, Omit<UnfoldTransformOptions, "r"> {
  /** "auto", the default, draws SVG for small data and a raster for large. Symbols and links need SVG. */
  renderer?: Raster | "svg";
  /** Raster pixels to a CSS pixel; by default the screen's. For print at 300 dpi, give 3.125. */
  pixelRatio?: number;
  /**
   * Lets the reader pan and zoom, or with "x" or "y", along that axis alone. The rows in view are then unfolded anew, or
   * with "magnify", enlarged as they are.
   */
  zoom?: Spec["zoom"];
  /** The view to start with, as `mark.view` and `viewchange` give it, or ranges to show. Null is the whole chart. */
  view?: Sought | undefined;
  /** The rows that are selected at the start, as a list or a test. */
  selected?: Choice | undefined;
  /**
   * Lets the reader select dots where they are drawn, by a box or a "lasso"; or with "x", "y" or "xy", rows by their
   * values. The chart's value is then the array of those rows.
   */
  brush?: Spec["brush"];
  /** The boxes to start with, as `mark.brushed` gives them. They take the place of `selected`. */
  brushed?: Boxes | undefined;
  /** Lays out the dots in a worker, and shows progress. The chart sends an `unfold` event when they are drawn. */
  worker?: boolean;
  /** Starts the dots at their places in the `previous` chart, or else at their true ones, and moves them to their unfolded ones. */
  animate?: boolean;
}

export interface UnfoldDot extends Dot, Controls {}

/** Filled dots with `unfold` built in, for anything from a few rows to millions. */
export function unfoldDot(
  data?: Data,
  {
    renderer = "auto",
    pixelRatio,
    zoom,
    view,
    brush,
    brushed,
    selected,
    worker,
    animate,
    tip,
    ...rest
  }: UnfoldDotOptions = {}
): UnfoldDot {
  checkRenderer(renderer, ["svg", ...RASTERS]);
  for (const [name, value] of Object.entries({zoom, brush, worker, animate})) {
    const words = WORDS[name] ?? [];
    if (value == null || typeof value === "boolean" || words.includes(value)) continue;
    const allowed = ["true", "false", ...words.map((word) => `"${word}"`)];
    throw invalid(name, value, `${allowed.slice(0, -1).join(", ")} or ${allowed.at(-1)}`);
  }
  if (pixelRatio != null && !(Number.isFinite(pixelRatio) && pixelRatio > 0))
    throw invalid("pixelRatio", pixelRatio, "a number above 0");
  const raster = renderer === "svg" || needsElements({...rest, tip}, renderer) ? undefined : renderer;
  const usesRaster = ({env}: Chart, {rowCount}: Member): boolean =>
    !!raster && (raster !== "auto" || rowCount >= RASTER_ROWS) && canPaint(env.context.document);
  // A raster has no elements to carry a title, so a tip shows it.
  const isForTitle = tip == null && rest.title != null && !!raster;
  const [controls, attach] = createControls(view, selected, brushed);

  const drawPanel: Draw = (chart, member, index, scales, values, dimensions, context, plain) => {
    const next: Next =
      isForTitle && !usesRaster(chart, member) ? (...args) => withTitles(member.mark, () => plain(...args)) : plain;
    const draw = (rows: Index, styled: Values): SVGElement => next(rows, scales, styled, dimensions, context)!;
    if (isPointing(context) || !canWalk(context.ownerSVGElement))
      return drawElements(chart, member, index, scales, values, dimensions, context, next);

    const enters = animate && isLive(context.document);
    if (enters) chart.part(Entrance);

    const root = draw([], values);
    const panel = addPanel(chart, member, index, contentOf(root));
    if (brush && chart.state.outlines.length) setOutlines(chart, chart.state.outlines);
    const dots = append(panel.layer, "g", {class: "unfold-dots"});
    const isRaster = usesRaster(chart, member);
    const painted = (isRaster || !chart.layouts) && new RasterPanel(chart, panel, dots, values, raster ?? "canvas");
    if (painted && !chart.layouts) painted.preview();
    chart.whenReady(function* () {
      if (painted && isRaster) yield* painted.follow(draw);
      else {
        dots.selectChildren().remove();
        const elements = new Elements(chart, member, index, values, (styled) => draw(index, styled));
        elements.moveTo(append(dots, "g", {transform: `translate(${panel.offset})`}).node()!);
        elements.follow();
      }
      if (!context.document.defaultView) return;
      if (enters && chart.members.find(({spec}) => spec.animate) === member) addLeaving(chart, panel);
      addRings(chart, panel, dots);
      chart.part(Presses);
      if (zoom) chart.part(ZoomGestures);
      if (brush) addBrush(chart, panel);
      if (zoom || brush || (member.mark.tip && (!isForTitle || isRaster))) chart.part(Keys);
    });
    return root;
  };

  const plottedIn = (svg: SVGSVGElement): Plotted => findMember(svg, mark)!;
  const options = unfoldWith({...rest, ...defaultPaint(rest)}, drawPanel, {
    checkSize: (dimensions) => raster && pixelRatio && checkRasterSize(dimensions, pixelRatio),
    defer: (svg) => !!worker && runInBackground(plottedIn(svg)[0]),
    onJoin: (svg) => attach(...plottedIn(svg)),
    pixelRatio,
    zoom,
    brush,
    animate
  });
  const wantsTip = (chart: Chart, member: Member): boolean => !isForTitle || usesRaster(chart, member);
  const mark: Dot = dot(data, {...options, tip: (tip || isForTitle) && indexedTip(tip ?? true, plottedIn, wantsTip)});
  return Object.defineProperties(mark, Object.getOwnPropertyDescriptors(controls)) as UnfoldDot;
}
