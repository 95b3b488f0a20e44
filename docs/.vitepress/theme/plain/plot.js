// Plot with our names as they would be without unfolding, for the left half of each example.
import {dot} from "@observablehq/plot";
import {create} from "d3";
import {dotRenderer} from "./d3.js";
import {tuning} from "./tuning.js";

export * from "@observablehq/plot";
export {text as unfoldLabel} from "@observablehq/plot";
export {samplePath} from "plot-unfold/plot";

/** The colour of the site's text, which an unfolded chart with no fill has. */
const TEXT = "#3c3c43";

export const unfold = (options) => (tuning ? {fill: "currentColor", ...options, ...tuning} : options);
export const radiusLegend = () => null;

export function unfoldDot(data, options) {
  const many = (data.numRows ?? data.length) > 5000 || options.initializer;
  return dot(data, {
    fill: "currentColor",
    ...options,
    ...(many && {
      r: options.r ?? ((data.numRows ?? data.length) > 20_000 ? 1.5 : 3),
      tip: false,
      sort: options.sort ?? null,
      render
    }),
    ...tuning
  });
}

/** Ordinary overlapping dots, on a canvas, since a page can't hold this many circles. */
function render(index, scales, {x, y, fill}, {width, height, marginTop, marginBottom}) {
  const holder = create("svg:foreignObject").attr("width", width).attr("height", height);
  const shown = Array.from(index).filter((i) => !this.clip || (y[i] > marginTop && y[i] < height - marginBottom));
  const nodes = shown.map((i) => ({x: x[i], y: y[i], r: this.r, fill: fill?.[i] ?? this.fill ?? TEXT}));
  const canvas = holder.append("xhtml:canvas").classed("text-color", !(fill ?? this.fill));
  dotRenderer(canvas.node(), nodes, {width, height, fill: (d) => d.fill}).draw();
  return holder.node();
}
