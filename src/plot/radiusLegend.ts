import {
  type FrameAnchor,
  type Mark as PlotMark,
  type MarkOptions,
  type RenderableMark,
  frame
} from "@observablehq/plot";
import {namespaces, select} from "d3";
import {invalid} from "../core/options.js";
import {CONTROL} from "../legend/box.js";
import {type Control, type ControlOptions, checkControl, mountControl} from "../legend/control.js";
import type {RadiusSource} from "../legend/sources.js";
import type {RadiusValue} from "../legend/state.js";
import {type KeyWords, checkWords} from "../legend/words.js";
import {isLive} from "../render/svg.js";
import {sendPointer} from "./adapter.js";
import {findMember} from "./chart/registry.js";
import {cover, sourceFor} from "./state/source.js";
import type {Render} from "./internals.js";
import {placeLegend} from "./legendPlace.js";
import {checkAnchor} from "./read/frame.js";

type PlaceOption = "dx" | "dy" | "className" | "margin" | `margin${"Top" | "Right" | "Bottom" | "Left"}`;

export interface RadiusLegendOptions
  extends KeyWords, Pick<ControlOptions, "width" | "height" | "noun">, Pick<MarkOptions, PlaceOption> {
  /** A place in the frame. By default it stands under the chart, or with `dx` or `dy`, at the frame's top right. */
  frameAnchor?: FrameAnchor;
  /** With false there is only the key, and no handles. */
  control?: boolean;
}

export interface RadiusLegend extends RenderableMark {
  /** The control points in the chart last drawn. Pass them back as `hd` and `ld` for the same picture. */
  readonly value: RadiusValue | undefined;
  /** What the radii of the r scale were multiplied by in the chart last drawn: 1 if there was room. */
  readonly factor: number | undefined;
  /** The key's words on what a dot is and how far dots were moved, in the chart last drawn and at its zoom. */
  readonly note: string | undefined;
}

/**
 * A key that says how far an unfolded chart's dots were moved and what its
 * tones count, with two handles that resize its dots by their density. For a
 * mark with an r channel it is a key to the sizes as they are drawn. The chart's value belongs to tips and brushes, so each change
 * sends a `radiusinput` event, whose `detail` is the legend's value.
 */
export function radiusLegend(mark: PlotMark, options: RadiusLegendOptions = {}): RadiusLegend {
  const {dx = 0, dy = 0, width, height, noun, note, label, className, control: hasControl} = options;
  const frameAnchor = options.frameAnchor ?? (dx || dy ? "top-right" : undefined);
  checkControl(options);
  checkWords(options);
  if (hasControl != null && typeof hasControl !== "boolean") throw invalid("control", hasControl, "true or false");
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
    const {room, at} = placeLegend(svg, dimensions, {frameAnchor, dx, dy, width, height});
    const place = (size: number[]): number => {
      const [x, y, share] = at(size);
      root.attr("transform", `translate(${x},${y})`);
      const box = [0, 1].map((end) => [x + end * size[0], y + end * size[1]]);
      cover(found[0], root.node()!, box);
      return share;
    };
    const onInput = (): void =>
      void root.dispatch("radiusinput", {bubbles: true, cancelable: false, detail: control.state?.value});
    const isWorked = hasControl !== false && isLive(document);
    const control = mountControl(root.node()!, source, {noun, note, label}, {room, isWorked, onInput, place});
    // It keeps about its room while a worker lays the dots out.
    if (!source.layouts) place([room.width, height ?? (isWorked ? CONTROL.height : 26)]);
    latest = {source, control};
    // Over the legend, the chart's tips take the pointer to have left, and no gesture begins.
    root.on("pointermove pointerdown pointerup click mousedown dblclick touchstart", (event: Event) => {
      event.stopPropagation();
      if (event.type === "pointermove") sendPointer(svg, "pointerleave");
    });
    return root.node();
  };

  // A frame is the plainest mark with no data; as "super" it is drawn once, over all the facets.
  const legend = frame({...options, facet: "super", render: render as never});
  return Object.defineProperties(legend, {
    value: {get: () => latest?.control.state?.value},
    note: {get: () => latest?.control.key?.note},
    factor: {get: () => latest?.source.layouts?.[0].factor}
  }) as unknown as RadiusLegend;
}
