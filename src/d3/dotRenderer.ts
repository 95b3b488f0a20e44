import {invalid, readColumns} from "../core/options.js";
import {type Column, range} from "../core/space/columns.js";
import {DIMMED, dim, meaningOf, readColors} from "../render/colors.js";
import {findDot} from "../render/finder.js";
import type {Transform} from "../render/ink.js";
import {RASTERS, type Raster, checkRenderer, paint} from "../render/paint.js";
import {runAtOnce} from "../core/space/work.js";

export interface DotRendererOptions<Dot> {
  /** The size of the chart in CSS pixels; by default the canvas's own size. */
  width?: number;
  height?: number;
  /** A CSS colour, or a function from a node (or for columns, a row number) to one; currentColor by default. */
  fill?: string | ((dot: Dot, i: number) => string);
  /** "auto" by default: WebGL2 where a graphics processor runs it, else a 2D canvas. */
  renderer?: Raster;
  /** Raster pixels to a CSS pixel; by default the screen's. */
  pixelRatio?: number;
}

export interface DotRenderer {
  /**
   * Paints the dots, replacing what the canvas held, and says which raster did. Each
   * setting holds until it is given again.
   */
  draw(settings?: {
    /** A pan and zoom, such as d3.zoom gives. */
    transform?: Transform;
    /** Radii in place of the dots' own, such as `radiusInput` gives. */
    r?: ArrayLike<number>;
    /** For each dot, whether it stands out; the rest are faint. Null for no highlight. */
    highlighted?: ArrayLike<number | boolean> | null;
  }): "webgl" | "canvas";
  /** The number of the dot under a point of the canvas, or else of the nearest within `radius` pixels; -1 if none. */
  find(x: number, y: number, radius?: number): number;
}

const SIZE = Symbol("unfold");

/** A canvas that a renderer has sized. Its own size is then in raster pixels, and no longer says how large the chart is. */
type SizedCanvas = HTMLCanvasElement & {[SIZE]?: {width: number; height: number; style: string; pixels: string}};

const pixelsOf = ({width, height}: HTMLCanvasElement): string => `${width} ${height}`;

/**
 * Paints dots that don't overlap on a canvas, with exact ink at any size. It takes
 * the nodes of `overlapFree`, or columns.
 */
export function dotRenderer<Node extends {x: number; y: number; r: number}>(
  canvas: HTMLCanvasElement,
  nodes: readonly Node[],
  options?: DotRendererOptions<Node>
): DotRenderer;
export function dotRenderer(
  canvas: HTMLCanvasElement,
  columns: {x: Column; y: Column; r: Column},
  options?: DotRendererOptions<number>
): DotRenderer;
export function dotRenderer(
  canvas: HTMLCanvasElement,
  dots: object,
  options: DotRendererOptions<never> = {}
): DotRenderer {
  if (!canvas?.getContext) throw invalid("canvas", canvas, "a canvas element");
  const earlier = (canvas as SizedCanvas)[SIZE];
  const own = earlier?.pixels === pixelsOf(canvas) ? earlier : canvas;
  const {width = own.width, height = own.height, fill = "currentColor", renderer = "auto", pixelRatio} = options;
  checkRenderer(renderer, RASTERS);
  for (const [name, value] of Object.entries({width, height, pixelRatio: pixelRatio ?? 1})) {
    if (!(value > 0 && value < Infinity)) throw invalid(name, value, "a number above 0");
  }
  const nodes = Array.isArray(dots) ? dots : null;
  const column = (name: string): unknown =>
    nodes?.map((node) => node[name]) ?? (dots as Record<string, unknown>)?.[name];
  const {x, y, r} = readColumns({x: column("x"), y: column("y"), r: column("r")});
  const colorOf = (i: number): string => (typeof fill === "function" ? fill((nodes ? nodes[i] : i) as never, i) : fill);
  let {colors, fromPage} = runAtOnce(readColors(x.length, colorOf, null, canvas));
  let meaning = meaningOf(fromPage, canvas);
  let standsOut: ArrayLike<number | boolean> | null = null;
  const ink = {x, y, r, colors};
  let transform: Transform = {k: 1, x: 0, y: 0};
  let rows: Int32Array | undefined;
  const isOurs = !canvas.style.width || canvas.style.width === earlier?.style;
  if (isOurs) canvas.style.width = `${width}px`;
  const sized = ((canvas as SizedCanvas)[SIZE] = {
    width,
    height,
    style: isOurs ? canvas.style.width : "",
    pixels: pixelsOf(canvas)
  });
  return {
    draw({highlighted, ...settings} = {}) {
      transform = settings.transform ?? transform;
      if (settings.r) ink.r = readColumns({x, r: settings.r}).r;
      // The page may have gone dark since the last picture.
      const recolors = meaning !== (meaning = meaningOf(fromPage, canvas));
      if (recolors) ({colors, fromPage} = runAtOnce(readColors(x.length, colorOf, null, canvas)));
      if (highlighted !== undefined) standsOut = highlighted;
      if (recolors || highlighted !== undefined)
        ink.colors = standsOut ? dim(colors, (i) => (standsOut![i] ? 1 : DIMMED)) : colors;
      const ratio = pixelRatio ?? canvas.ownerDocument.defaultView?.devicePixelRatio ?? 1;
      const raster = runAtOnce(paint(canvas, ink, transform, {width, height, pixelRatio: ratio, raster: renderer}));
      sized.pixels = pixelsOf(canvas);
      return raster;
    },
    find(px, py, radius = 40) {
      const {k} = transform;
      return findDot(ink, (rows ??= range(x.length)), [(px - transform.x) / k, (py - transform.y) / k], radius / k)
        .index;
    }
  };
}
