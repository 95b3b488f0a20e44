/** The chart as an SVG file. A chart with a title or a legend is a figure, whose last SVG is the chart. */
export function toSvg(chart) {
  const svg = chart.matches("svg") ? chart : [...chart.querySelectorAll(":scope > svg")].at(-1);
  return new Blob([new XMLSerializer().serializeToString(svg)], {type: "image/svg+xml"});
}

/** The chart as a PNG file on white. A pixel of the chart is a 96th of an inch. */
export async function toPng(chart, dpi = 300) {
  const image = Object.assign(new Image(), {src: URL.createObjectURL(toSvg(chart))});
  await image.decode();
  const canvas = new OffscreenCanvas(Math.round((image.width * dpi) / 96), Math.round((image.height * dpi) / 96));
  const context = canvas.getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

/** Has the page print the chart alone, on a sheet of its size. Then call `print()`, and save as PDF. */
export function printAlone(chart) {
  const {width, height} = chart.getBoundingClientRect();
  const style = document.head.appendChild(document.createElement("style"));
  chart.classList.add("printed");
  style.textContent = `@page {size: ${Math.ceil(width)}px ${Math.ceil(height)}px; margin: 0}
    @media print {
      body :not(.printed, .printed *, :has(.printed)) {display: none}
      .printed {position: fixed; inset: 0; margin: 0}
    }`;
}
