import {type D3BrushEvent, type D3DragEvent, brushX, drag, select} from "d3";
import {type RadiusOptions, checkOptions, invalid} from "../core/options.js";
import {append, canWalk} from "../render/svg.js";
import {drawKey, drawNotice} from "./key.js";
import {HANDLES, type Picture, drawPicture} from "./picture.js";
import type {RadiusSource} from "./sources.js";
import {RadiusState} from "./state.js";

export interface ControlOptions extends RadiusOptions {
  /** The control's size in pixels; 250 by 170 by default. */
  width?: number;
  height?: number;
}

/** How far a key moves a handle, in pixels: right, and up. With Shift it moves five times as far. */
const KEYS: Record<string, [number, number]> = {
  ArrowRight: [3, 0],
  ArrowLeft: [-3, 0],
  ArrowUp: [0, 3],
  ArrowDown: [0, -3],
  PageUp: [0, 15],
  PageDown: [0, -15],
  End: [0, 1e3],
  Home: [0, -1e3]
};

const LABELS = {ld: "Size of lone dots", hd: "Size of crowded dots"};

export function readSize({width = 250, height = 170, hd, ld}: ControlOptions): [width: number, height: number] {
  checkOptions({hd, ld});
  if (!(width >= 200 && width <= 4000)) throw invalid("width", width, "a number from 200 to 4000");
  if (!(height >= 120 && height <= 4000)) throw invalid("height", height, "a number from 120 to 4000");
  return [width, height];
}

export interface Control {
  /** Undefined until a worker has laid the dots out, and for dots whose sizes are given. */
  state?: RadiusState;
  set(value: RadiusOptions): void;
}

/**
 * Draws the radius control in a group, once its dots are laid out. `onInput` hears
 * of each change that the user makes. Where size encodes data it draws a key
 * instead, and tells `onResize` how large that is.
 */
export function mountControl(
  node: SVGGElement,
  source: RadiusSource,
  options: ControlOptions,
  onInput: () => void,
  onResize: (size: [number, number]) => void
): Control {
  let wanted: RadiusOptions = {hd: options.hd, ld: options.ld};
  const control: Control = {set: (value) => void (wanted = value)};
  const mount = (): void => {
    const [{model, factor}] = source.layouts!;
    if (source.watchKey) return source.watchKey((key) => onResize(drawKey(select(node), key)));
    if (!model) return onResize(drawNotice(select(node), readSize(options)[0], factor));
    const state = (control.state = new RadiusState(source));
    const picture = drawPicture(select(node), state, ...readSize(options));
    const show = listen(picture, state, onInput);
    source.watchZoom?.((radii) => {
      if (!radii && !state.zoomed) return;
      state.zoomed = radii;
      picture.update();
    });
    control.set = (value) => {
      state.set(value);
      show();
    };
    if (wanted.hd ?? wanted.ld) state.set(wanted);
    show();
  };
  const isLate = !source.layouts;
  source.whenReady(mount);
  if (isLate) source.whenReady(onInput);
  return control;
}

/** Makes the picture answer to pointers and keys. Returns a function that shows the state. */
function listen({x, y, track, handles, reset, update}: Picture, state: RadiusState, onInput: () => void): () => void {
  const [left, right] = x.range();
  const [bottom, top] = y.range();
  // A document with no window has no events: the picture is then a static legend.
  if (!track.node()!.ownerDocument.defaultView || !canWalk(track.node()!)) return update;

  const brush = brushX()
    .extent([
      [left, top],
      [right, bottom + 14]
    ])
    .touchable(true)
    .on("brush end", ({selection, sourceEvent, type}: D3BrushEvent<unknown>) => {
      if (!sourceEvent) return;
      if (type === "brush") state.dragging = true;
      else state.release();
      const [from, to] = (selection ?? []) as number[];
      if (to > from && type === "brush") change(() => state.brush([x.invert(from), x.invert(to)]));
      else if (!selection && state.range) change(() => state.brush(null));
    });
  const show = (): void => {
    if (!state.range) track.call(brush.clear);
    update();
  };
  const change = (action: () => void): void => {
    action();
    show();
    onInput();
  };
  track
    .call(brush)
    .style("touch-action", "none")
    .select(".selection")
    .attr("fill", "currentColor")
    .attr("fill-opacity", 0.12)
    .attr("stroke", null);
  append(track, "title").text("Drag across to pick out the dots that are this crowded");

  for (const name of HANDLES) {
    const place = (): {x: number; y: number} => ({x: x(state.handles[name].density), y: y(state.handles[name].r)});
    const move = (px: number, py: number): void =>
      change(() => (name === "hd" ? state.moveHd(x.invert(px)) : state.moveLd(x.invert(px), y.invert(py))));
    handles[name]
      .attr("role", "slider")
      .attr("tabindex", 0)
      .attr("aria-label", LABELS[name])
      .attr("aria-valuemin", 0)
      .attr("aria-valuemax", state.top)
      .style("cursor", name === "hd" ? "ew-resize" : "move")
      .style("touch-action", "none")
      .call(
        drag<SVGGElement, unknown>()
          .touchable(true)
          .subject(place)
          .on("start", () => (state.dragging = true))
          .on("end", () => state.release())
          .on("drag", (event: D3DragEvent<SVGGElement, unknown, unknown>) => move(event.x, event.y))
      )
      .on("keydown", (event: KeyboardEvent) => {
        if (event.key === "Escape") return change(() => state.reset());
        if (!Object.hasOwn(KEYS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        const [across, up] = KEYS[event.key].map((step) => step * (event.shiftKey ? 5 : 1));
        // On its curve, the HD point rises by going left.
        move(place().x + across - (name === "hd" ? up : 0), place().y - up);
      });
  }

  reset
    .attr("role", "button")
    .attr("tabindex", 0)
    .style("cursor", "pointer")
    .on("click keydown", (event: MouseEvent | KeyboardEvent) => {
      if ("key" in event && event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      change(() => state.reset());
    });
  append(reset, "rect", {x: right - 38, width: 50, height: 22, fill: "transparent"});
  append(reset, "text", {x: right + 4, y: 14, "text-anchor": "end", "text-decoration": "underline"}).text("Reset");
  return show;
}
