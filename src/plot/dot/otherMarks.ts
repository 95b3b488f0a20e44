import {type ZoomTransform, select} from "d3";
import {append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {marksOf} from "../internals.js";
import {halfBand} from "../read/position.js";
import {translationOf} from "./panel.js";

/** Marks that belong to the frame, and stay as they are. */
const FIXED = /^(f?[xy]-(axis|grid)|frame|tip|crosshair|dot size)/;

/**
 * Puts the content of each mark but `unfoldDot`, in each facet, in a group. Returns
 * a function that clips those groups, and zooms the ones that are not unfolded.
 */
export function wrapOtherMarks(chart: Chart): (zoom: ZoomTransform, clip: string | null) => void {
  const {context, scales, plotOptions} = chart.frame;
  const svg = context.ownerSVGElement;
  const unfolded = [...chart.nodes.values()];
  // A note that is placed by the frame alone stays there.
  const texts = marksOf(plotOptions).filter(({ariaLabel}) => ariaLabel === "text");
  const notes = [...svg.querySelectorAll(":scope > [aria-label=text]")].filter(
    (_, k) => texts[k] && !texts[k].channels?.x && !texts[k].channels?.y && !texts[k].initializer
  );
  const marks = [...svg.children].filter(
    (g) =>
      g.localName === "g" &&
      !FIXED.test(g.getAttribute("aria-label") ?? "") &&
      !g.querySelector(".unfold-dots,[aria-label=tip]") &&
      !notes.includes(g) &&
      !unfolded.some(({node, clips}) => !clips && g.contains(node))
  );
  const groups = marks.flatMap((mark) => {
    const offset = translationOf(mark);
    const follows = unfolded.some(({node}) => mark.contains(node));
    return (scales.fx || scales.fy ? [...mark.children] : [mark]).map((part) => {
      const content = [...part.childNodes];
      const outer = append(select(part), "g", {transform: `translate(${offset.map((by) => -by)})`});
      const inner = append(outer, "g", {transform: `translate(${offset})`});
      for (const child of content) inner.node()!.append(child);
      if (!follows) inner.selectAll("path,line,rect").attr("vector-effect", "non-scaling-stroke");
      return {outer, inner, offset, follows};
    });
  });

  return (zoom, clip) => {
    const {k} = zoom;
    for (const {outer, inner, offset, follows} of groups) {
      outer.attr("clip-path", clip);
      if (follows) continue;
      // Of what Plot adds to a mark's place, half a band is part of the scale. The rest is not zoomed.
      const [x, y] = (["x", "y"] as const).map((name, axis) => {
        const half = halfBand(scales, name);
        return zoom[name] + offset[axis] + (offset[axis] > half / 2 ? (k - 1) * half : 0);
      });
      inner.attr("transform", `translate(${x},${y}) scale(${k})`);
      // Labels keep their size.
      for (const label of inner.selectAll<SVGTextElement, unknown>("text"))
        label.setAttribute(
          "transform",
          `${label.getAttribute("transform")?.replace(/ scale.*/, "") ?? ""} scale(${1 / k})`
        );
    }
    select(svg).selectAll("clipPath > path").attr("transform", `${zoom}`);
  };
}
