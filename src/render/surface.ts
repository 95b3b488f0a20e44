import {select} from "d3";
import type {Extent} from "../core/options.js";
import type {Ink} from "./ink.js";
import {type Raster, paint} from "./paint.js";
import {watchSize} from "./presence.js";
import {type Work, runAtOnce, supersede, until} from "../core/space/work.js";
import {type Node, append, uniqueId} from "./svg.js";
import {type Zoom, between, isZoomed} from "./zoom.js";

/** How long after the last change the live canvas gives way to an image, in milliseconds. */
const IMAGE_DELAY = 200;

export interface SurfaceOptions {
  width: number;
  height: number;
  raster: Raster;
  /** Raster pixels to a pixel of the chart; by default as many as the screen shows. */
  pixelRatio?: number;
  /** What is added to each dot's x and y. */
  offset: number[];
}

/**
 * A raster within an SVG. At rest it is an image, which survives export. Encoding
 * one is too slow for each frame of a drag, so a canvas stands in while the picture
 * changes. The canvas stays until the image has loaded, and for good if it can't.
 */
export class Surface {
  private readonly window: Window & typeof globalThis;
  private readonly image: Node;
  private readonly live: Node;
  private readonly canvas: HTMLCanvasElement;
  private filter?: Node;
  private ink?: Ink;
  /** Copies of the picture before a gesture, and of the whole chart. */
  private last?: HTMLCanvasElement;
  private whole?: HTMLCanvasElement;
  private showsImages: boolean;
  private pixelRatio = 0;
  private painting?: AbortController;
  private timer?: number;
  /** Whether the image's address is that of the canvas's present picture. */
  private current = false;

  constructor(
    private readonly holder: Node,
    private readonly svg: SVGSVGElement,
    private readonly options: SurfaceOptions
  ) {
    const {width, height} = options;
    this.window = svg.ownerDocument.defaultView!;
    this.image = append(holder, "image", {width, height, preserveAspectRatio: "none"});
    this.live = append(holder, "foreignObject", {width, height}).remove();
    this.canvas = this.live
      .append<HTMLCanvasElement>("xhtml:canvas")
      .style("display", "block")
      .style("width", "100%")
      .style("height", "100%")
      .node()!;
    this.showsImages = canReadBack(svg.ownerDocument);
    this.image.on("load", () => this.current && this.show("image"));
    // A content security policy may forbid the image.
    this.image.on("error", () => ((this.showsImages = false), this.show("canvas")));

    // Stay sharp when the chart is scaled, or moves to another screen.
    watchSize(svg, () => this.sharpen());
    select(svg).on(`pointerenter.${uniqueId()}`, () => this.sharpen());
  }

  /** A newer picture cuts this one's work short. */
  *paint(ink: Ink, atRest = false): Work {
    const {width, height, raster, offset} = this.options;
    const {signal} = (this.painting = supersede(this.painting));
    this.ink = ink;
    this.last = undefined;
    this.pixelRatio = this.screenRatio();
    const transform = {k: 1, x: offset[0], y: offset[1]};
    const work = paint(this.canvas, ink, transform, {width, height, pixelRatio: this.pixelRatio, raster});
    const renderer = yield* until(signal, work);
    if (!renderer) return;
    this.current = false;
    this.holder.attr("data-renderer", renderer);
    this.window.clearTimeout(this.timer);
    if (atRest) {
      yield;
      return void (signal.aborted || this.rest());
    }
    this.show("canvas");
    this.timer = this.window.setTimeout(() => this.rest(), IMAGE_DELAY);
  }

  /** Resolves when the latest picture is an image, if the page allows one. */
  async finish(): Promise<void> {
    if (!this.live.node()!.parentNode || !this.showsImages || this.last) return;
    this.window.clearTimeout(this.timer);
    if (!this.current) this.rest();
    // An image within an SVG that is not on the page may never say that it has loaded.
    const probe = Object.assign(new this.window.Image(), {src: this.image.attr("href")});
    await probe.decode().then(
      () => this.current && this.show("image"),
      () => {}
    );
  }

  /** Shows the picture that was painted at one zoom as it would look at another. It is blurred, but takes no time. */
  stretch(from: Zoom, to: Zoom, [[left, top], [right, bottom]]: Extent): void {
    const {canvas} = this;
    const {width, height} = this.options;
    const last = (this.last ??= this.copy());
    const whole = isZoomed(from) ? this.whole : (this.whole = last);
    this.painting?.abort();
    const context = canvas.getContext("2d")!;
    const ratio = canvas.width / width;
    const zoomBy = ({kx, ky, x, y}: Zoom): void =>
      context.setTransform(ratio * kx, 0, 0, ratio * ky, ratio * x, ratio * y);
    context.clearRect(0, 0, canvas.width, canvas.height);
    zoomBy(to);
    if (whole) context.drawImage(whole, 0, 0, width, height);
    if (isZoomed(from)) {
      const box = [left, top, right - left, bottom - top] as const;
      zoomBy(between(from, to));
      context.clearRect(...box);
      context.drawImage(last, ...(box.map((length) => ratio * length) as [number, number, number, number]), ...box);
    }
    context.resetTransform();
    this.window.clearTimeout(this.timer);
    this.current = false;
    this.show("canvas");
  }

  private copy(): HTMLCanvasElement {
    const {width, height, ownerDocument} = this.canvas;
    const copy = Object.assign(ownerDocument.createElement("canvas"), {width, height});
    copy.getContext("2d", {willReadFrequently: true})!.drawImage(this.canvas, 0, 0);
    return copy;
  }

  private rest(): void {
    if (!this.showsImages) return this.show("canvas");
    const address = this.canvas.toDataURL();
    this.current = true;
    if (address !== this.image.attr("href")) this.image.attr("href", address);
    else this.image.attr("href", null).attr("href", address);
  }

  private show(which: "image" | "canvas"): void {
    this.image.attr("visibility", which === "image" ? null : "hidden");
    if (which === "image") this.live.remove();
    else if (!this.live.node()!.parentNode) this.holder.append(() => this.live.node());
  }

  /** A chart that a transform shrinks may be growing still, as in a dialog, so it is painted for its full size. */
  private screenRatio(): number {
    const {svg, window, options} = this;
    if (options.pixelRatio) return options.pixelRatio;
    const scales = svg.isConnected
      ? [Math.abs(svg.getScreenCTM()?.a ?? 0), svg.clientWidth / svg.viewBox.baseVal.width || 0]
      : [];
    // The client width is rounded, so the matrix is the truer where they nearly agree.
    return window.devicePixelRatio * ((scales[1] > 1.01 * scales[0] ? scales[1] : scales[0]) || 1);
  }

  private sharpen(): void {
    if (this.ink && !this.last && Math.abs(this.screenRatio() / this.pixelRatio - 1) > 0.001)
      runAtOnce(this.paint(this.ink, true));
  }

  /** Gives all the dots one colour, or with none their own. A filter does it, so that it follows the page with no new raster. */
  tint(color: string | undefined): void {
    this.filter?.remove();
    this.holder.attr("filter", null);
    if (!color) return;
    const id = uniqueId();
    const attributes = {id, x: 0, y: 0, width: 1, height: 1, "color-interpolation-filters": "sRGB"};
    this.filter = append(select(this.holder.node()!.parentNode as SVGGElement), "filter", attributes);
    append(this.filter, "feFlood").style("flood-color", color);
    append(this.filter, "feComposite", {in2: "SourceAlpha", operator: "in"});
    this.holder.attr("filter", `url(#${id})`);
  }
}

/** To resist fingerprinting, a browser may give noise in place of a canvas's pixels. An image of those would be noise too. */
function canReadBack(document: Document): boolean {
  const context = Object.assign(document.createElement("canvas"), {width: 4, height: 4}).getContext("2d", {
    willReadFrequently: true
  })!;
  context.fillRect(0, 0, 2, 4);
  return context
    .getImageData(0, 0, 4, 4)
    .data.every((byte, at) => Math.abs(byte - (at % 4 === 3 && at % 16 < 8 ? 255 : 0)) < 8);
}
