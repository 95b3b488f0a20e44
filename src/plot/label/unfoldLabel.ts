import {type Data, type Text, type TextOptions, text} from "@observablehq/plot";
import type {Draw} from "../draw/render.js";
import {unfoldWith} from "../unfold.js";
import {LabelPanel} from "./labelPanel.js";
import {Labels} from "./labels.js";

/**
 * Labels that keep clear of each other and of the dots. Each stands beside its row's dot, or further off with a
 * leader. It takes the options of `Plot.text`; an offset or an anchor says which side is tried first.
 */
export function unfoldLabel(data?: Data, {dx, dy, textAnchor, lineAnchor, ...options}: TextOptions = {}): Text {
  const across = dx ?? (textAnchor === "start" ? 1 : textAnchor === "end" ? -1 : 0);
  const down = dy ?? (lineAnchor === "top" ? 1 : lineAnchor === "bottom" ? -1 : 0);
  const favoured = across || down ? Math.atan2(down, across) : undefined;
  const draw: Draw = (chart, member, index, scales, values, dimensions, context, next) => {
    const panel = new LabelPanel(chart, member, index, values, favoured, (rows, placed) =>
      next(rows, scales, placed, dimensions, context)
    );
    return chart.part(Labels).add(panel);
  };
  const centred = {...options, textAnchor: "middle", lineAnchor: "middle"} as const;
  return text(data, unfoldWith(centred, draw, {kind: "note"}));
}
