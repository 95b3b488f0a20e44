// The chart as a file of its own: dark on white, with the legend of its colours above it.
import {type Selection, create, max, select} from "d3";
import {PIXEL_RATIO} from "./code.js";
import type {Chart} from "./run.js";
import {FONT, LINE, sizeOf, wrapWithin} from "./words.js";

type Group = Selection<SVGGElement, undefined, null, undefined>;

export interface Picture {
  text: string;
  width: number;
  height: number;
}

/** The space around the legend and between its rows, and the width of a swatch with its space, in pixels. */
const GAP = 6;
const SWATCH = 15;

export function toPicture(chart: Chart): Picture {
  const parts = chart.matches("svg") ? [chart] : [...chart.children];
  const width = max(parts, (part) => (part instanceof SVGSVGElement ? part.width.baseVal.value : 0))!;
  const svg = create("svg").attr("font-family", FONT.family).attr("font-size", FONT.size).attr("color", "black");
  svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "white");
  let height = 0;
  // Plot's subtitle and swatches are HTML, which few programs show within an SVG.
  for (const part of parts) {
    const group = svg.append("g").attr("transform", `translate(0,${height})`);
    if (part instanceof SVGSVGElement) {
      select(group.node()!.appendChild(part.cloneNode(true) as Element))
        .selectAll("[aria-label=tip]")
        .remove();
      height += Math.ceil(part.height.baseVal.value);
    } else if (part.matches("h3")) {
      height += GAP + drawText(group, wrapWithin(part.textContent!, width - 2 * GAP), GAP, GAP);
    } else {
      height += drawSwatches(group, chart, width);
    }
  }
  const text = new XMLSerializer().serializeToString(svg.attr("width", width).attr("height", height).node()!);
  return {text, width, height};
}

/** Draws lines of text from their top left, and returns their height. */
function drawText(parent: Group, text: string, x: number, y: number): number {
  const lines = text.split("\n");
  parent
    .append("text")
    .selectAll()
    .data(lines)
    .join("tspan")
    .attr("x", x)
    .attr("y", (_, k) => y + LINE * (k + 0.85))
    .text(String);
  return LINE * lines.length;
}

/** Sets the swatches out like words in a paragraph, and returns their height. */
function drawSwatches(parent: Group, chart: Chart, width: number): number {
  const color = chart.scale("color")!;
  let [x, top, bottom] = [GAP, GAP, GAP];
  for (const name of color.domain!) {
    const text = wrapWithin(name, width - 2 * GAP - SWATCH);
    const length = SWATCH + sizeOf([text]).width;
    if (x + length > width - GAP) [x, top] = [GAP, bottom];
    const swatch = parent.append("rect").attr("x", x).attr("y", top);
    swatch.attr("width", LINE).attr("height", LINE).attr("fill", color.apply(name));
    bottom = Math.max(bottom, top + drawText(parent, text, x + SWATCH, top) + GAP);
    x += length + 2 * GAP;
  }
  return bottom;
}

export async function toPng({text, width, height}: Picture): Promise<Blob> {
  const image = Object.assign(new Image(), {src: `data:image/svg+xml,${encodeURIComponent(text)}`});
  await image.decode();
  const canvas = new OffscreenCanvas(PIXEL_RATIO * width, PIXEL_RATIO * height);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
