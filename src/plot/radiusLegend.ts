import {
  type FrameAnchor,
  type Mark as PlotMark,
  type MarkOptions,
  type RenderableMark,
  frame
} from "@observablehq/plot";
import {namespaces, select} from "d3";
import {invalid} from "../core/options.js";
import {type Control, type ControlOptions, mountControl, readSize} from "../legend/control.js";
import type {RadiusSource} from "../legend/sources.js";
import type {RadiusValue} from "../legend/state.js";
import {isLive} from "../render/svg.js";
import {sendPointer} from "./adapter.js";
import {findMember} from "./chart/registry.js";
import {cover, sourceFor} from "./state/source.js";
import type {Render} from "./internals.js";
import {anchoredAt, emptiestCorner} from "./legendCorner.js";
import {anchorShares, checkAnchor} from "./read/frame.js";

type Placement = "dx" | "dy" | "className" | "margin" | `margin${"Top" | "Right" | "Bottom" | "Left"}`;

const NARROW = 450;

export interface RadiusLegendOptions extends Pick<ControlOptions, "width" | "height">, Pick<MarkOptions, Placement> {
  /** Where in the frame the legend stands. By default it is the emptiest corner, or with `dx` or `dy`, the top right. */
  frameAnchor?: FrameAnchor;
}

export interface RadiusLegend extends RenderableMark {
  /** The control points in the chart last drawn. Pass them back as `hd` and `ld` for the same picture. */
  readonly value: RadiusValue | undefined;
  /** What the radii of the r scale were multiplied by in the chart last drawn: 1 if there was room. */
  readonly factor: number | undefined;
}

/**
 * A key to an unfolded chart's tones, with two handles that resize its dots by
 * their density. For a mark with an r channel it is a key to the sizes as they
 * are drawn. The chart's value belongs to tips and brushes, so each change
 * sends a `radiusinput` event, whose `detail` is the legend's value.
 */
export function radiusLegend(mark: PlotMark, options: RadiusLegendOptions = {}): RadiusLegend {
  const {dx = 0, dy = 0, className} = options;
  const frameAnchor = options.frameAnchor ?? (dx || dy ? "top-right" : undefined);
  readSize(options);
  if (typeof (mark as {transform?: unknown})?.transform !== "function") throw invalid("mark", mark, "an unfolded mark");
  if (frameAnchor) checkAnchor("frameAnchor", frameAnchor);
  let latest: {source: RadiusSource; control: Control} | undefined;

  const render: Render = (_index, _scales, _values, dimensions, {document, ownerSVGElement: svg}) => {
    const found = findMember(svg, mark);
    if (!found) throw new Error("radiusLegend: its mark must be unfolded, and in the same chart");
    const source = sourceFor(...found);
    const root = select<SVGGElement, unknown>(document.createElementNS(namespaces.svg, "g") as SVGGElement).attr(
      "class",
      className ?? null
    );
    // Left to find its own place in a narrow frame, it is smaller, and hides fewer dots.
    const isNarrow = !frameAnchor && dimensions.width - dimensions.marginLeft - dimensions.marginRight < NARROW;
    const size = readSize(options, isNarrow ? [200, 130] : undefined);
    let anchor: string | undefined = frameAnchor;
    const place = (drawn: number[]): number => {
      // It keeps its corner, though a key's size follows the zoom.
      anchor ??= emptiestCorner(found[0], dimensions, drawn);
      const [x, y] = anchoredAt(anchor, dimensions, drawn);
      root.attr("transform", `translate(${x + dx},${y + dy})`);
      const box = [0, 1].map((end) => [x + dx + end * drawn[0], y + dy + end * drawn[1]]);
      cover(found[0], root.node()!, box);
      return anchorShares(anchor)[1];
    };
    const onInput = (): void =>
      void root.dispatch("radiusinput", {bubbles: true, cancelable: false, detail: control.state?.value});
    const host = {isLive: isLive(document), onInput, place};
    const control = mountControl(root.node()!, source, {width: size[0], height: size[1]}, host);
    if (!root.attr("transform")) place(size);
    latest = {source, control};
    // Over the legend, the chart's tips take the pointer to have left, and no gesture begins.
    root
      .style("user-select", "none")
      .on("pointermove pointerdown pointerup click mousedown dblclick touchstart", (event: Event) => {
        event.stopPropagation();
        if (event.type === "pointermove") sendPointer(svg, "pointerleave");
      });
    return root.node();
  };

  // A frame is the plainest mark with no data; as "super" it is drawn once, over all the facets.
  const legend = frame({...options, facet: "super", render: render as never});
  return Object.defineProperties(legend, {
    value: {get: () => latest?.control.state?.value},
    factor: {get: () => latest?.source.layouts?.[0].factor}
  }) as unknown as RadiusLegend;
}
