// It serves D3 and Plot alike, so nothing that it imports may load Plot.
import {select} from "d3";
import type {Layout} from "./core/job.js";
import {drawableRows} from "./core/layout.js";
import {type RadiusOptions, invalid} from "./core/options.js";
import {type ControlOptions, checkControl, mountControl} from "./legend/control.js";
import {type RadiusSource, getSource, sourceOf} from "./legend/sources.js";
import type {RadiusValue} from "./legend/state.js";
import {plottedOf} from "./plot/chart/registry.js";
import {sourceFor} from "./plot/state/source.js";
import {append, canWalk, withSvgs} from "./render/svg.js";

export interface RadiusInputOptions extends ControlOptions {
  /** The document to draw in; by default the global one. */
  document?: Document;
}

export interface RadiusInput extends SVGSVGElement {
  /**
   * The control points. Pass them back as `hd` and `ld` for the same picture. Empty
   * until a worker's layout arrives.
   */
  get value(): Partial<RadiusValue>;
  set value(value: RadiusOptions);
  /** The radius of each node, or of each row of a layout, at the current value. */
  readonly radii: Float64Array;
  /** For each of those, 1 if it is in the brushed range of densities; null if nothing is brushed. */
  readonly highlighted: Uint8Array | null;
  /** What given radii were multiplied by to fit: 1 if there was room. Undefined until a worker's layout arrives. */
  readonly factor: number | undefined;
}

/**
 * The radius legend as an input of its own, with a `value` and `input` events.
 * It takes the nodes of `overlapFree`, the result of `layout`, or an unfolded
 * chart or mark, whose dots it then resizes by itself.
 */
export function radiusInput(dots: object, options: RadiusInputOptions = {}): RadiusInput {
  const {document = globalThis.document, width = 250, height = 170, hd, ld, noun} = options;
  checkControl(options);
  const source = findSource(dots);
  const attributes = {width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "system-ui, sans-serif"};
  const svg = append(select(document.createElement("div")), "svg", attributes).remove();
  svg.style("max-width", "100%").style("height", "auto").style("overflow", "visible");
  const node = svg.node()!;
  const control = mountControl(
    append(svg, "g").node()!,
    source,
    {hd, ld, noun},
    {
      room: {width, height: options.height},
      // An input is there to be worked, in a test's document too.
      isWorked: !!document.defaultView && canWalk(node),
      onInput: () => svg.dispatch("input", {bubbles: true} as never),
      place(size) {
        svg.attr("width", size[0]).attr("height", size[1]).attr("viewBox", `0 0 ${size}`);
        return 0;
      }
    }
  );
  return Object.defineProperties(node, {
    value: {get: () => control.state?.value ?? {}, set: (value: RadiusOptions) => control.set(value ?? {})},
    factor: {get: () => source.layouts?.[0].factor},
    radii: {get: () => control.state?.radii ?? new Float64Array()},
    highlighted: {get: () => control.state?.highlighted ?? null}
  }) as unknown as RadiusInput;
}

function findSource(dots: object): RadiusSource {
  for (const candidate of withSvgs(dots)) {
    const plotted = plottedOf(candidate);
    const source = plotted ? sourceFor(...plotted) : getSource(candidate);
    if (source) return source;
  }
  const layout = dots as Layout | null;
  if (layout?.rPack && layout.model !== undefined) {
    const numbers = new Int32Array(layout.x.length).fill(-1);
    drawableRows(layout).forEach((row, dot) => (numbers[row] = dot));
    return sourceOf(layout, numbers);
  }
  throw invalid("dots", dots, "the nodes of overlapFree, a layout, or an unfolded chart or mark that has been plotted");
}
