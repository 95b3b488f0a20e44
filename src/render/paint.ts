import {invalid} from "../core/options.js";
import {paintCanvas} from "./canvas.js";
import type {Ink, Transform} from "./ink.js";
import {MAX_PIXELS, MAX_SIDE} from "./rasterSize.js";
import type {Work} from "../core/space/work.js";
import {paintWebgl} from "./webgl.js";

/** "auto" takes WebGL2 where a graphics processor runs it. Whenever WebGL fails, the 2D canvas takes over. */
export type Raster = "auto" | "webgl" | "canvas";

export const RASTERS = ["auto", "webgl", "canvas"];

export function checkRenderer(renderer: unknown, allowed: string[]): void {
  if (!allowed.includes(renderer as string)) throw invalid("renderer", renderer, `one of ${allowed.join(", ")}`);
}

/** Sizes a canvas for a chart of `width` by `height` pixels, and paints dots on it. Returns the raster that did. */
export function* paint(
  canvas: HTMLCanvasElement,
  ink: Ink,
  {k, x, y}: Transform,
  {width, height, pixelRatio, raster}: {width: number; height: number; pixelRatio: number; raster: Raster}
): Work<"webgl" | "canvas"> {
  // A raster that would be too large for a canvas is drawn at a lower resolution.
  const most = Math.min(Math.sqrt((MAX_PIXELS * width) / height), (MAX_SIDE * width) / Math.max(width, height));
  const columns = Math.max(1, Math.min(Math.round(width * pixelRatio), Math.floor(most)));
  // The scale that whole columns give, so that dots stay where the axes say.
  const scale = columns / width;
  const rows = Math.max(1, Math.min(Math.round(height * scale), Math.floor(MAX_PIXELS / columns)));
  if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, {width: columns, height: rows});
  const context = canvas.getContext("2d", {willReadFrequently: true});
  if (!context) throw new Error("the canvas has no 2D context; it may be in use for WebGL");
  const transform = {k: k * scale, x: x * scale, y: y * scale, ratio: scale};
  if (raster !== "canvas" && paintWebgl(context, ink, transform, raster === "webgl")) return "webgl";
  yield* paintCanvas(context, ink, transform);
  return "canvas";
}
