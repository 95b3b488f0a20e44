import {type Data, type Text, type TextOptions, text} from "@observablehq/plot";
import {invalid} from "../../core/options.js";
import type {Draw} from "../draw/render.js";
import {unfoldWith} from "../unfold.js";
import {LabelPanel} from "./labelPanel.js";
import {Labels} from "./labels.js";

export interface UnfoldLabelOptions extends TextOptions {
  /** The longest leader, in pixels. By default it is 90 for many labels, and more for few. */
  reach?: number;
}

/**
 * Labels that keep clear of each other and of the dots. Each stands beside its row's dot, or further off with a
 * leader. It takes the options of `Plot.text`; an offset or an anchor says which side is preferred.
 */
export function unfoldLabel(
  data?: Data,
  {dx, dy, textAnchor, lineAnchor, reach, ...options}: UnfoldLabelOptions = {}
): Text {
  if (reach != null && !(typeof reach === "number" && reach >= 0))
    throw invalid("reach", reach, "a number of pixels from 0, or Infinity");
  const across = dx ?? (textAnchor === "start" ? 1 : textAnchor === "end" ? -1 : 0);
  const down = dy ?? (lineAnchor === "top" ? 1 : lineAnchor === "bottom" ? -1 : 0);
  const favoured = across || down ? Math.atan2(down, across) : undefined;
  const draw: Draw = (chart, member, index, scales, values, dimensions, context, next) => {
    const panel = new LabelPanel(chart, member, index, values, {favoured, reach}, (rows, placed) =>
      next(rows, scales, placed, dimensions, context)
    );
    return chart.part(Labels).add(panel);
  };
  const centred = {...options, textAnchor: "middle", lineAnchor: "middle"} as const;
  return text(data, unfoldWith(centred, draw, {kind: "note"}));
}
