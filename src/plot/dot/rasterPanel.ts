import {select} from "d3";
import {gather} from "../../core/space/columns.js";
import {dim, readColors} from "../../render/colors.js";
import type {Ink} from "../../render/ink.js";
import {type Raster, paint} from "../../render/paint.js";
import {type Node, append, uniqueId} from "../../render/svg.js";
import {type Panel, Scene} from "./scene.js";

/** How long after the last change the live canvas gives way to an image, in milliseconds. */
const REST = 200;

const PAGE_COLOR = /currentcolor|var\(/i;

/**
 * Paints a facet's dots as a raster. At rest it is an SVG image, which survives
 * export. Encoding one is too slow for each frame of a drag, so a canvas stands
 * in while the picture changes.
 */
export function rasterPanel(scene: Scene, {index, offset}: Panel, parent: Node, raster: Raster): Panel["paint"] {
  const {values, dimensions, unfolding} = scene;
  const {document, ownerSVGElement: svg} = scene.context;
  const window = document.defaultView!;
  const {width, height} = dimensions;
  const {fill: constant = "currentColor", opacity = 1} = unfolding.mark;
  const holder = append(parent, "g", {opacity, "pointer-events": "none"});
  const image = append(holder, "image", {width, height, preserveAspectRatio: "none"});
  const live = append(holder, "foreignObject", {width, height}).remove();
  const canvas = live
    .append<HTMLCanvasElement>("xhtml:canvas")
    .attr("style", "display:block;width:100%;height:100%")
    .node()!;

  // A colour that the page decides is applied by a filter, so that it follows the page into dark mode.
  const fill = values.fill;
  if (!fill && PAGE_COLOR.test(constant)) {
    const id = uniqueId();
    const filter = append(parent, "filter", {
      id,
      x: 0,
      y: 0,
      width: 1,
      height: 1,
      "color-interpolation-filters": "sRGB"
    });
    append(filter, "feFlood").style("flood-color", constant);
    append(filter, "feComposite", {in2: "SourceAlpha", operator: "in"});
    holder.attr("filter", `url(#${id})`);
  }
  const [own, overall] = [values.fillOpacity, values.opacity] as (ArrayLike<number> | undefined)[];
  const base = unfolding.mark.fillOpacity ?? 1;
  const alpha =
    own || overall || base < 1 ? (k: number) => (own?.[index[k]] ?? base) * (overall?.[index[k]] ?? 1) : null;
  const read = (): Uint8Array =>
    readColors(
      index.length,
      fill ? (k) => fill[index[k]] : () => (holder.attr("filter") ? "black" : constant),
      alpha,
      svg
    );
  let colors = read();
  // Colours that the page decides can be read only once the chart is on it.
  let provisional = !!fill && [...new Set(fill as string[])].some((color) => PAGE_COLOR.test(color));

  const ink: Ink = {x: [], y: [], r: [], colors};
  let placed: Float64Array | undefined;
  let pixelRatio = 0;
  let timer: number | undefined;
  const screenRatio = (): number =>
    window.devicePixelRatio * ((svg.isConnected && Math.abs(svg.getScreenCTM()?.a ?? 0)) || 1);

  function rest(): void {
    image.attr("href", canvas.toDataURL()).attr("visibility", null);
    live.remove();
  }

  function draw(moved: boolean, atRest = !pixelRatio): void {
    if (moved) {
      const {columns, highlighted} = scene;
      // Only an animation moves the dots.
      if (placed !== (placed = columns.x)) [ink.x, ink.y] = [gather(columns.x, index), gather(columns.y, index)];
      ink.r = gather(columns.r, index);
      ink.colors = highlighted ? dim(colors, (k) => highlighted[index[k]]) : colors;
    }
    const {k, x, y} = scene.transform;
    pixelRatio = screenRatio();
    holder.attr(
      "data-renderer",
      paint(canvas, ink, {k, x: x + k * offset[0], y: y + k * offset[1]}, {width, height, pixelRatio, raster})
    );
    window.clearTimeout(timer);
    if (atRest) return rest();
    if (!canvas.isConnected) holder.append(() => live.node());
    image.attr("visibility", "hidden");
    timer = window.setTimeout(rest, REST);
  }

  // Stay sharp when the chart is scaled, or moves to another screen.
  const observer = new window.ResizeObserver(() => {
    const recolor = provisional && svg.isConnected;
    if (recolor) [colors, provisional] = [read(), false];
    if (recolor || Math.abs(screenRatio() / pixelRatio - 1) > 0.001) draw(recolor, true);
  });
  try {
    observer.observe(svg, {box: "device-pixel-content-box"});
  } catch {
    observer.observe(svg); // Safari has no such box.
  }
  select(svg).on(`pointerenter.${uniqueId()}`, () => screenRatio() / pixelRatio > 1.001 && draw(false, true));
  return draw;
}
