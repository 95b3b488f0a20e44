// D3 with our names as they would be without unfolding, for the left half of each example.
import {overlapFree as unfolding} from "plot-unfold/d3";
import {tuning} from "./tuning.js";

export * from "d3";

export const radiusInput = () => document.createElement("span");

/** Has the getters and setters of the real layout, but leaves each row at its true place. */
export function overlapFree() {
  const settings = unfolding();
  const layout = (rows) =>
    rows
      .map((data, index) => ({
        x: settings.x()(data),
        y: settings.y()(data),
        r: tuning?.r ?? settings.r() ?? (rows.length > 5000 ? 1.5 : 3),
        index,
        data
      }))
      .filter(({x, y}) => Number.isFinite(x) && Number.isFinite(y));
  for (const name in settings) layout[name] = (value) => (settings[name](value), layout);
  return layout;
}

export function dotRenderer(canvas, nodes, {width, height, fill}) {
  const ratio = devicePixelRatio;
  Object.assign(canvas, {width: width * ratio, height: height * ratio, style: `width:${width}px`});
  const context = canvas.getContext("2d", {willReadFrequently: true});
  const opacity = tuning?.fillOpacity ?? 1;
  return {
    draw({transform: {k, x, y} = {k: 1, x: 0, y: 0}} = {}) {
      context.reset();
      context.setTransform(k * ratio, 0, 0, k * ratio, x * ratio, y * ratio);
      context.globalAlpha = opacity;
      let color;
      for (const node of nodes) {
        if (color !== (color = fill(node))) context.fillStyle = color;
        // Among a million, a square looks the same and is drawn many times faster.
        if (nodes.length > 500_000) context.fillRect(node.x - node.r / 2, node.y - node.r / 2, node.r, node.r);
        else {
          context.beginPath();
          context.arc(node.x, node.y, node.r, 0, 2 * Math.PI);
          context.fill();
        }
      }
    }
  };
}
