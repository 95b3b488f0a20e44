// Which dots can the reader see? Tips, the keyboard and labels keep to those.
import {isZoomed, unzoomed} from "../../render/zoom.js";
import type {Mark} from "../internals.js";
import {clipOf, insideClipShape} from "../read/clip.js";
import {frameOf, inMarkPixels} from "../read/frame.js";
import type {Chart} from "./chart.js";

/** Whether some of a circle shows. With a radius below 0, its centre must be that far within the frame. */
export type Sight = (x: number, y: number, r: number) => boolean;

/** What can be seen of each mark of a chart. */
export class Sights {
  private readonly shapes = new Map<Mark, ReturnType<typeof insideClipShape>>();

  constructor(private readonly chart: Chart) {}

  /** A zoom clips every mark. With neither that nor a clip, a mark shows all over the SVG. */
  of(mark: Mark, zoom = this.chart.dotZoom): Sight {
    const {env, viewport} = this.chart;
    const {width, height} = env.dimensions;
    const whole = [0, 1].map((end) => [end * width, end * height]);
    const corners = clipOf(mark, env) ? frameOf(env.dimensions) : isZoomed(zoom) ? viewport : whole;
    const [[left, top], [right, bottom]] = inMarkPixels(env, corners);
    if (!this.shapes.has(mark)) this.shapes.set(mark, insideClipShape(mark, env));
    const isInShape = this.shapes.get(mark);
    return (x, y, r) =>
      Math.max(left - x, x - right, top - y, y - bottom) <= r + 1e-6 &&
      (isInShape?.(unzoomed(zoom, "x", x), unzoomed(zoom, "y", y)) ?? true);
  }
}
