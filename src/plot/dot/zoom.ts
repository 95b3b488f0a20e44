import {type D3ZoomEvent, type ZoomTransform, zoom as d3Zoom, select} from "d3";
import {span} from "../../core/space/columns.js";
import {type Node, append, uniqueId} from "../../render/svg.js";
import {marksOf} from "../internals.js";
import {frameOf} from "../position.js";
import {unfoldingsOf} from "../sharing.js";
import {redrawAxes} from "./axes.js";
import {type Panel, Scene, scenesOf, translationOf} from "./scene.js";

/** The zoom goes on until the smallest dot has this radius, in pixels. */
const CLEAR_RADIUS = 8;

/** Marks that belong to the frame, and stay as they are. */
const FIXED = /^(f?[xy]-(axis|grid)|frame|tip|crosshair|dot size)/;

/**
 * Lets the reader pan and zoom the chart. Returns a function that makes a facet
 * answer to it; all facets move together.
 */
export function createZoom(scene: Scene, brushes: boolean): (panel: Panel) => void {
  const svg = scene.context.ownerSVGElement;
  const frame = frameOf(scene.dimensions) as [[number, number], [number, number]];
  const [[x, y], [right, bottom]] = frame;
  const box = {x, y, width: right - x, height: bottom - y};
  const zoom = d3Zoom<SVGGElement, unknown>().extent(frame).translateExtent(frame).scaleExtent([1, 1]).touchable(true);
  // Beside a brush, a plain drag is for brushing.
  if (brushes)
    zoom.filter(
      (event) =>
        !event.button &&
        (event.type === "wheel" || event.type === "dblclick" || event.shiftKey || event.touches?.length > 1)
    );
  scene.whenReady(() => {
    const [smallest] = span(scene.unfolding.columns.r.filter((r) => r > 0));
    zoom.scaleExtent([1, Math.min(1e6, Math.max(16, CLEAR_RADIUS / smallest))]);
  });

  const id = uniqueId();
  let others: [Node, [number, number]][] | undefined;
  const clip = (node: Node, {k}: ZoomTransform): unknown => node.attr("clip-path", k > 1 ? `url(#${id})` : null);

  zoom.on("zoom", function ({transform}: D3ZoomEvent<SVGGElement, unknown>) {
    for (const each of scenesOf(svg)) each.zoom = transform;
    if (!others) {
      others = wrapOtherMarks(scene);
      append(append(select(svg), "clipPath", {id}), "rect", box);
    }
    for (const [node, offset] of others) {
      clip(select(node.node()!.parentNode as SVGGElement), transform);
      node.attr("transform", `${scene.transformAt(offset)} translate(${offset})`);
      // Labels keep their size.
      for (const label of node.selectAll<SVGTextElement, unknown>("text")) {
        label.setAttribute(
          "transform",
          `${label.getAttribute("transform")?.replace(/ scale.*/, "") ?? ""} scale(${1 / transform.k})`
        );
      }
    }
    select(svg).selectAll("clipPath > path").attr("transform", `${transform}`);
    for (const each of scenesOf(svg)) {
      for (const {layer} of each.panels)
        clip(layer.property("__zoom", transform).select<SVGGElement>(".unfold-dots"), transform);
      each.paint(false);
      for (const notify of each.onZoom) notify();
    }
    redrawAxes(scene);
  });

  return ({layer}) => {
    append(layer, "rect", {...box, fill: "transparent", stroke: "none"}).lower();
    layer.style("touch-action", "none").call(zoom);
  };
}

/**
 * Puts the content of each other mark, in each facet, in a group that can be
 * zoomed. Returns those, with their offsets.
 */
function wrapOtherMarks({context: {ownerSVGElement: svg}, scales, unfolding}: Scene): [Node, [number, number]][] {
  const pointed = unfoldingsOf(svg).flatMap((each) => each.pointed);
  // A note that is placed by the frame alone stays there.
  const texts = marksOf(unfolding.plotOptions).filter(({ariaLabel}) => ariaLabel === "text");
  const notes = [...svg.querySelectorAll(":scope > [aria-label=text]")].filter(
    (_, k) => texts[k] && !texts[k].channels?.x && !texts[k].channels?.y && !texts[k].initializer
  );
  const marks = [...svg.children].filter(
    (g) =>
      g.localName === "g" &&
      !FIXED.test(g.getAttribute("aria-label") ?? "") &&
      !g.querySelector(".unfold-dots,[aria-label=tip]") &&
      !notes.includes(g) &&
      !pointed.some((node) => g.contains(node))
  );
  return marks.flatMap((mark) => {
    const offset = translationOf(mark);
    const parts = scales.fx || scales.fy ? [...mark.children] : [mark];
    return parts.map((part): [Node, [number, number]] => {
      const content = [...part.childNodes];
      const inner = append(append(select(part), "g", {transform: `translate(${offset.map((by) => -by)})`}), "g");
      for (const child of content) inner.node()!.append(child);
      inner.selectAll("path,line,rect").attr("vector-effect", "non-scaling-stroke");
      return [inner, offset];
    });
  });
}
