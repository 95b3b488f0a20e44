const SVG = "http://www.w3.org/2000/svg";

function add(parent, name, attributes) {
  const node = parent.appendChild(document.createElementNS(SVG, name));
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  return node;
}

/** The whole figure as an SVG file, dark on white. It must be on the page, which has set out its title and legends. */
export function toSvg(chart) {
  const drawings = chart.matches("svg") ? [chart] : [...chart.querySelectorAll("svg:not(svg svg)")];
  const lines = chart.matches("svg") ? [] : linesOf(chart);
  const boxes = [...drawings.map((svg) => svg.getBoundingClientRect()), ...lines];
  const [left, top] = ["left", "top"].map((side) => Math.min(...boxes.map((box) => box[side])));
  const [right, bottom] = ["right", "bottom"].map((side) => Math.max(...boxes.map((box) => box[side])));
  const size = {width: Math.ceil(right - left), height: Math.ceil(bottom - top)};
  if (!size.width) throw new Error("The chart must be on the page to be saved");
  const root = add(new DocumentFragment(), "svg", {
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    color: "black"
  });
  add(root, "rect", {...size, fill: "white"});

  for (const [k, svg] of drawings.entries()) {
    const {x, y, width, height} = boxes[k];
    const copy = root.appendChild(svg.cloneNode(true));
    for (const [key, value] of Object.entries({x: x - left, y: y - top, width, height})) copy.setAttribute(key, value);
    Object.assign(copy.style, {color: "", overflow: getComputedStyle(svg).overflow});
    for (const node of copy.querySelectorAll("style, [aria-label=tip], .unfold-controls")) node.remove();
    // Only browsers can work out a colour from the page's own, as halos do.
    for (const node of copy.querySelectorAll("[stroke^=var], [fill^=var], [style*=oklch]"))
      for (const paint of ["fill", "stroke"]) {
        if (node.style[paint].includes("oklch")) node.style[paint] = "";
        if (node.getAttribute(paint)?.startsWith("var(--plot-background")) node.setAttribute(paint, "white");
      }
  }

  // Few programs show HTML within an SVG, so each of its lines becomes a text.
  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  for (const {text, style, ...box} of lines) {
    ruler.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const at = {x: box.left - left, y: box.top - top + ruler.measureText("").fontBoundingBoxAscent};
    const font = ["family", "size", "style", "weight"].map((name) => [`font-${name}`, style[`font-${name}`]]);
    add(root, "text", {...at, ...Object.fromEntries(font)}).textContent = text;
  }
  return new Blob([new XMLSerializer().serializeToString(root)], {type: "image/svg+xml"});
}

/** The lines of a figure's HTML, as the page has broken them. */
function linesOf(figure) {
  const [lines, walker, range] = [[], document.createTreeWalker(figure, NodeFilter.SHOW_TEXT), new Range()];
  for (let node; (node = walker.nextNode());) {
    if (node.parentElement.closest("svg, style")) continue;
    let line;
    for (const {0: letter, index} of node.data.matchAll(/./gsu)) {
      range.setStart(node, index);
      range.setEnd(node, index + letter.length);
      const {left, top, right, bottom, width} = [...range.getClientRects()].at(-1) ?? {};
      if (width && !(top < line?.top + 2))
        lines.push((line = {text: "", style: getComputedStyle(node.parentElement), left, top, right, bottom}));
      if (width) Object.assign(line, {left: Math.min(left, line.left), right: Math.max(right, line.right)});
      if (line) line.text += letter;
    }
  }
  return lines;
}

/** The same as a PNG file. A pixel of the chart is a 96th of an inch. */
export async function toPng(chart, dpi = 300) {
  const image = Object.assign(new Image(), {src: URL.createObjectURL(toSvg(chart))});
  await image.decode();
  const canvas = new OffscreenCanvas(Math.round((image.width * dpi) / 96), Math.round((image.height * dpi) / 96));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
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
