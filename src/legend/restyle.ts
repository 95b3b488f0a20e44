import {DIMMED} from "../render/colors.js";
import type {DrawnDots} from "./sources.js";

const GLYPHS = "circle,path,image,text,g";

/** The attributes by which Plot's marks place and size a glyph. */
const GEOMETRY = [
  "d",
  "x",
  "y",
  "width",
  "height",
  "clip-path",
  "transform",
  "transform-origin",
  "font-size",
  "stroke-width"
];

/** Brings a chart up to date with its dots' columns, and with a highlight by row. */
export function refresh(dots: DrawnDots, highlighted: Uint8Array | null): void {
  if (dots.repaint) dots.repaint(highlighted);
  else restyle(dots, highlighted);
  for (const follower of dots.followers) refresh(follower, highlighted);
}

/** Changes the elements in place, so that whatever a user's own render did to them stays. */
export function restyle(
  {columns: {x, y, r, strokeWidth}, drawings}: Omit<DrawnDots, "followers">,
  highlighted: Uint8Array | null
): void {
  for (const {node, redraw} of drawings) {
    let fresh: Map<unknown, SVGElement> | undefined;
    for (const [row, glyph] of glyphsByRow(node)) {
      if (glyph.localName === "circle") {
        glyph.setAttribute("cx", `${x[row]}`);
        glyph.setAttribute("cy", `${y[row]}`);
        glyph.setAttribute("r", `${r[row]}`);
        if (strokeWidth) glyph.setAttribute("stroke-width", `${strokeWidth[row]}`);
      } else {
        const model = (fresh ??= glyphsByRow(redraw())).get(row);
        for (const name of GEOMETRY) if (model?.hasAttribute(name)) glyph.setAttribute(name, model.getAttribute(name)!);
      }
      const faint = highlighted && !highlighted[row];
      if (faint || glyph.hasAttribute("style"))
        glyph.style.opacity = faint ? `${DIMMED * +(glyph.getAttribute("opacity") ?? 1)}` : "";
    }
  }
}

/** Plot binds each element to its row, as D3 does. A tip is a group, whose parts have its row too. */
function glyphsByRow(node: SVGElement | null): Map<number, SVGElement> {
  const glyphs = new Map<number, SVGElement>();
  for (const glyph of node?.querySelectorAll<SVGElement & {__data__?: unknown}>(GLYPHS) ?? []) {
    if (typeof glyph.__data__ === "number" && !glyphs.has(glyph.__data__)) glyphs.set(glyph.__data__, glyph);
  }
  return glyphs;
}
