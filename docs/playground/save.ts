import {create, select} from "d3";
import Papa from "papaparse";
import type * as Plot from "plot-unfold/plot";
import {type Table, uniqueName} from "./table.js";
import type {Column} from "./values.js";

export type Chart = ReturnType<typeof Plot.plot>;

/** Where the dots are drawn, in pixels, by row of the table. */
export type Dots = Record<"x" | "y" | "r", ArrayLike<number>>;

/** Text that a spreadsheet would run as a formula. It is saved behind an apostrophe. */
const FORMULA = /^[=+\-@\t\r]/;

/** Every row of the table, cleaned, with its dot; rows that are not drawn have none. */
export function layoutCsv({columns, length}: Table, dots: Dots): string {
  const taken = new Set(columns.map(({name}) => name));
  const fields = [...taken, ...["dot_x", "dot_y", "dot_r"].map((name) => uniqueName(name, taken))];
  const data = Array.from({length}, (_, i) => [
    ...columns.map(({values, cells, doubt}) => (doubt ? null : values[i]) ?? cells[i]),
    ...[dots.x, dots.y, dots.r].map((column) => (isFinite(dots.x[i]) ? column[i] : null))
  ]);
  // The byte-order mark tells a spreadsheet that this is UTF-8.
  return `\ufeff${Papa.unparse({fields, data}, {escapeFormulae: FORMULA, quotes: (cell) => /[;\t]/.test(cell)})}\r\n`;
}

/** Code that draws the chart from the saved CSV. */
export function chartCode(x: Column, y: Column, color: Column | undefined, controls: object): string {
  // As JSON, with nothing that could end a script tag.
  const literal = (value: unknown): string =>
    JSON.stringify(value).replace(/[<\u2028\u2029]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const field = ({name}: Column): string => literal(FORMULA.test(name) ? `'${name}` : name);
  const options = [
    `x: ${field(x)}`,
    `y: ${field(y)}`,
    // A plain name such as "red" would be taken for a colour.
    ...(color ? [`fill: {value: (d) => d[${field(color)}], label: ${field(color)}, scale: "color"}`] : []),
    ...Object.entries(controls).map(([name, value]) => `${name}: ${literal(value)}`),
    "tip: true",
    "zoom: true"
  ];
  return `import * as d3 from "d3";
import * as Plot from "plot-unfold/plot";

const data = await d3.csv("layout.csv", d3.autoType);
const dots = Plot.unfoldDot(data, {
  ${options.join(",\n  ")}
});
document.body.append(Plot.plot({${color ? "color: {legend: true}, " : ""}marks: [dots, Plot.radiusLegend(dots)]}));`;
}

/** The chart as a file of its own: dark on white, with its colour legend under it. */
export function chartSvg(
  chart: Chart,
  drawing: SVGSVGElement,
  legend: boolean
): {text: string; width: number; height: number} {
  const width = drawing.width.baseVal.value;
  let height = drawing.height.baseVal.value;
  const svg = create("svg").attr("font-family", "system-ui, sans-serif").attr("font-size", 10).attr("color", "black");
  svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "white");
  svg
    .append(() => drawing.cloneNode(true) as SVGSVGElement)
    .selectAll("[aria-label=tip]")
    .remove();
  const color = legend ? chart.scale("color") : undefined;
  if (color?.type === "ordinal") {
    const across = Math.max(1, Math.floor(width / 150));
    const labels = [...color.domain!];
    labels.forEach((label, k) => {
      const item = svg
        .append("g")
        .attr("transform", `translate(${20 + 150 * (k % across)},${height + 10 + 16 * Math.floor(k / across)})`);
      item.append("circle").attr("r", 5).attr("fill", color.apply(label));
      item.append("text").attr("x", 9).attr("y", 3.5).text(`${label}`);
    });
    height += 10 + 16 * Math.ceil(labels.length / across);
  } else if (color) {
    select(svg.node()!.appendChild(chart.legend("color")!))
      .attr("x", 20)
      .attr("y", height);
    height += 55;
  }
  return {
    text: new XMLSerializer().serializeToString(svg.attr("width", width).attr("height", height).node()!),
    width,
    height
  };
}

export async function toPng({text, width, height}: ReturnType<typeof chartSvg>): Promise<Blob> {
  const image = Object.assign(new Image(), {src: `data:image/svg+xml,${encodeURIComponent(text)}`});
  await image.decode();
  const canvas = new OffscreenCanvas(2 * width, 2 * height);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  Object.assign(document.createElement("a"), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
