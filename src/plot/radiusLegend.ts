import {
  type FrameAnchor,
  type Mark as PlotMark,
  type MarkOptions,
  type RenderableMark,
  frame
} from "@observablehq/plot";
import {select} from "d3";
import {invalid} from "../core/options.js";
import {type ControlOptions, mountControl, readSize} from "../legend/control.js";
import type {RadiusValue} from "../legend/state.js";
import {append} from "../render/svg.js";
import type {Render} from "./internals.js";
import {anchorShares, checkAnchor, frameOf} from "./position.js";
import {unfoldingsOf} from "./sharing.js";

type Placement = "dx" | "dy" | "className" | "margin" | `margin${"Top" | "Right" | "Bottom" | "Left"}`;

export interface RadiusLegendOptions extends Pick<ControlOptions, "width" | "height">, Pick<MarkOptions, Placement> {
  /** Where in the frame the legend stands; "top-right" by default. */
  frameAnchor?: FrameAnchor;
}

export interface RadiusLegend extends RenderableMark {
  /** The control points in the chart last drawn. Pass them back as `hd` and `ld` for the same picture. */
  readonly value: RadiusValue | undefined;
}

/**
 * A legend of dot size by density, with two handles that resize the dots of an
 * unfolded mark. The chart's value belongs to tips and brushes, so each change
 * sends a `radiusinput` event, whose `detail` is the legend's value.
 */
export function radiusLegend(mark: PlotMark, options: RadiusLegendOptions = {}): RadiusLegend {
  const {frameAnchor = "top-right", dx = 0, dy = 0, className} = options;
  const size = readSize(options);
  if (typeof (mark as {initializer?: unknown})?.initializer !== "function")
    throw invalid("mark", mark, "an unfolded mark");
  checkAnchor("frameAnchor", frameAnchor);
  let read = (): RadiusValue | undefined => undefined;

  const render: Render = (_index, _scales, _values, dimensions, {document, ownerSVGElement: svg}) => {
    const own = unfoldingsOf(svg).find((unfolding) => unfolding.mark === (mark as unknown));
    if (!own) throw new Error("radiusLegend: its mark must be unfolded, and in the same chart");
    const [start, end] = frameOf(dimensions);
    const [x, y] = anchorShares(frameAnchor).map(
      (share, k) => start[k] + share * (end[k] - start[k] - size[k]) + (k ? dy : dx)
    );
    const root = append(select(document.createElement("div")), "svg:g", {transform: `translate(${x},${y})`}).attr(
      "class",
      className ?? null
    );
    const control = mountControl(root.node()!, own.leader ?? own, {width: size[0], height: size[1]}, () => {
      root.dispatch("radiusinput", {bubbles: true, cancelable: false, detail: value()});
    });
    const value = (read = () => control.state?.value);
    // Over the legend, the chart's tips take the pointer to have left.
    root.style("user-select", "none").on("pointermove pointerdown click", (event: PointerEvent) => {
      event.stopPropagation();
      if (event.type === "pointermove")
        svg.dispatchEvent(new (event.constructor as typeof PointerEvent)("pointerleave", {pointerType: "mouse"}));
    });
    return root.node();
  };

  // A frame is the plainest mark with no data; as "super" it is drawn once, over all the facets.
  const legend = frame({...options, facet: "super", render: render as never});
  return Object.defineProperty(legend, "value", {get: () => read()}) as unknown as RadiusLegend;
}
