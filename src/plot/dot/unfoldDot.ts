import {type Data, type Dot, type DotOptions, type TipOptions, dot} from "@observablehq/plot";
import {easeCubicInOut, select, timer} from "d3";
import {runJob} from "../../core/job.js";
import {type UnfoldOptions, invalid} from "../../core/options.js";
import {restyle} from "../../legend/restyle.js";
import type {Drawing} from "../../legend/sources.js";
import {RASTERS, type Raster, checkRenderer} from "../../render/paint.js";
import {type Node, append, isLive} from "../../render/svg.js";
import {type Index, type Mark, type Render, composeRender} from "../internals.js";
import {unfoldingsOf} from "../sharing.js";
import {unfoldWith} from "../unfold.js";
import {runInBackground} from "./background.js";
import {createBrush} from "./brush.js";
import {rasterPanel} from "./rasterPanel.js";
import {type Panel, Scene, scenesOf, translationOf} from "./scene.js";
import {addTip} from "./tip.js";
import {createZoom} from "./zoom.js";

/** From this many dots, "auto" paints a raster. Their radius is then near a pixel, where SVG starts to lose ink. */
const RASTER_ROWS = 5000;

/** The default length of an animation, in milliseconds. */
const DURATION = 900;

export interface UnfoldDotOptions extends DotOptions, UnfoldOptions {
  /** "auto", the default, draws SVG for small data and a raster for large. Strokes, symbols and links need SVG. */
  renderer?: Raster | "svg";
  /** Lets the reader pan and zoom, with no new layout. */
  zoom?: boolean;
  /** Lets the reader select dots. The chart's value is then the array of their rows. */
  brush?: boolean;
  /** Lays out the dots in a worker, and shows progress. The chart sends an `unfold` event when they are drawn. */
  worker?: boolean;
  /** Starts the dots at their true places, and moves them to their unfolded ones. */
  animate?: boolean;
}

export interface UnfoldDot extends Dot {
  /** Moves the dots of the chart last drawn: to their true places at 0, and to their unfolded ones at 1. */
  animateTo(share: number, duration?: number): Promise<void>;
}

/** Filled dots with `unfold` built in, for anything from a few rows to millions. */
export function unfoldDot(data?: Data, all: UnfoldDotOptions = {}): UnfoldDot {
  const {renderer = "auto", zoom, brush, worker, animate, tip, ...rest} = all;
  checkRenderer(renderer, ["svg", ...RASTERS]);
  for (const [name, value] of Object.entries({zoom, brush, worker, animate})) {
    if (value != null && typeof value !== "boolean") throw invalid(name, value, "true or false");
  }
  const isSet = (value: unknown): boolean => value != null && value !== "none" && value !== "circle";
  const svgOnly =
    rest.fill === "none" ? "fill: none" : (["stroke", "symbol", "href"] as const).find((name) => isSet(rest[name]));
  if (svgOnly && renderer !== "auto" && renderer !== "svg")
    throw invalid("renderer", renderer, `"svg", since ${svgOnly} is given`);
  const tipOptions = (typeof tip === "object" && tip ? tip : {pointer: tip}) as TipOptions & {pointer?: unknown};
  // A tip that follows one axis is Plot's own, which knows no zoom.
  const plotsTip = tipOptions.pointer === "x" || tipOptions.pointer === "y";
  if (plotsTip && zoom) throw invalid("tip", tip, "true, since zoom is given");
  const stops = new WeakMap<Scene, () => void>();
  const extras = new WeakMap<Scene, ((panel: Panel) => void)[]>();
  let latest: Scene | undefined;

  function animateTo(scene: Scene, share: number, duration: number): Promise<void> {
    const calm = scene.context.document.defaultView?.matchMedia?.("(prefers-reduced-motion)").matches ?? true;
    stops.get(scene)?.();
    return new Promise((resolve) =>
      scene.whenReady(() => {
        const from = scene.share;
        const clock = timer((elapsed) => {
          const t = calm || elapsed >= duration ? 1 : easeCubicInOut(elapsed / duration);
          scene.share = t < 1 ? from + t * (share - from) : share;
          scene.paint();
          if (t === 1) stop();
        });
        const stop = (): void => resolve(clock.stop());
        stops.set(scene, stop);
      })
    );
  }

  function rasterFor({unfolding, context}: Scene): Raster | undefined {
    const many = unfolding.rows.reduce((count, I) => count + I.length, 0) >= RASTER_ROWS;
    return isLive(context.document) && !svgOnly && renderer !== "svg" && (renderer !== "auto" || many)
      ? renderer
      : undefined;
  }

  function createScene(mark: Mark, ...[, scales, values, dimensions, context]: Parameters<Render>): Scene {
    const svg = context.ownerSVGElement;
    const unfolding = unfoldingsOf(svg).find((each) => each.mark === mark)!;
    const scene = (latest = new Scene(unfolding, scales, values, dimensions, context));
    scenesOf(svg).push(scene);
    unfolding.repaint = (highlighted) => {
      scene.picked.legend = highlighted;
      scene.paint();
    };
    if (!context.document.defaultView) return scene;
    extras.set(scene, [...(brush ? [createBrush(scene, !!zoom)] : []), ...(zoom ? [createZoom(scene, !!brush)] : [])]);
    // A raster has no elements to carry a title, so a tip shows it.
    if ((tip ?? (values.title && rasterFor(scene))) && !plotsTip) addTip(scene, tipOptions);
    if (animate && isLive(context.document)) {
      scene.share = 0;
      void animateTo(scene, 1, DURATION);
    }
    return scene;
  }

  const render: Render = function (...args) {
    const [index, scales, values, dimensions, context, next] = args;
    if (context.pointerSticky !== undefined) return next(index, scales, values, dimensions, context);
    const scene =
      scenesOf(context.ownerSVGElement).find(({unfolding}) => unfolding.mark === this) ?? createScene(this, ...args);
    // With a tip, a title is the tip's text and not a tooltip of its own.
    const draw = (rows: Index): SVGElement =>
      next(rows, scales, {...values, ...scene.columns, ...(tip && {title: undefined})}, dimensions, context)!;

    // An empty group carries Plot's styles, clip and offset. The layer within it undoes the offset.
    const root = draw([]);
    const styled = root.firstElementChild ?? root;
    const offset = translationOf(styled);
    const layer = append(select(styled), "g", {transform: `translate(${offset.map((by) => -by)})`});
    const panel: Panel = {index, layer, offset};
    const dots = append(layer, "g", {class: "unfold-dots"});
    scene.panels.push(panel);
    scene.whenReady(() => {
      const raster = rasterFor(scene);
      panel.paint = raster ? rasterPanel(scene, panel, dots, raster) : svgPanel(scene, panel, dots, () => draw(index));
      panel.paint!(!!raster);
      for (const add of extras.get(scene) ?? []) add(panel);
    });
    return root;
  };

  const channels = tipOptions.channels ? {...rest.channels, ...tipOptions.channels} : rest.channels;
  const options = unfoldWith(
    {...rest, channels, fill: rest.fill ?? (isSet(rest.stroke) ? undefined : "currentColor")},
    (unfolding, job, {document, ownerSVGElement}) =>
      worker && isLive(document) ? runInBackground(unfolding, job, ownerSVGElement) : unfolding.accept(runJob(job))
  );
  const mark = dot(data, {
    ...options,
    tip: plotsTip && tip,
    render: composeRender(options.render as unknown as Render, render) as never
  });
  return Object.assign(mark, {
    async animateTo(share: number, duration = DURATION): Promise<void> {
      if (!(share >= 0 && share <= 1)) throw invalid("share", share, "a number from 0 to 1");
      if (latest) await animateTo(latest, share, duration);
    }
  });
}

/** Shows a facet's dots as Plot's own elements. */
function svgPanel(scene: Scene, {offset}: Panel, parent: Node, redraw: () => SVGElement): Panel["paint"] {
  const holder = append(parent, "g");
  const drawn = redraw();
  const node = holder.node()!;
  const source = drawn.firstElementChild?.localName === "g" ? drawn.firstElementChild : drawn;
  while (source.firstChild) node.appendChild(source.firstChild);
  const drawings: Drawing[] = [{node, redraw}];
  return (moved) => {
    holder.attr("transform", `${scene.zoom.k > 1 ? `${scene.transform} ` : ""}translate(${offset})`);
    if (moved) restyle({columns: scene.columns, drawings}, scene.highlighted);
  };
}
