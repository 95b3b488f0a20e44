// Makes the legend's handles, its brush and its button answer to pointers and keys.
import {type D3BrushEvent, type D3DragEvent, brushX, drag} from "d3";
import {clamp} from "../core/space/columns.js";
import {keepDrags, letScroll} from "../render/pointers.js";
import {type Node, takeFocus, hasModifier} from "../render/svg.js";
import {type Graph, HANDLES} from "./graph.js";
import type {RadiusState} from "./state.js";
import type {Noun} from "./words.js";

/** How far a key moves a handle, in pixels: right, and up. With Shift it moves five times as far. */
const KEYS: Record<string, [number, number]> = {
  ArrowRight: [3, 0],
  ArrowLeft: [-3, 0],
  ArrowUp: [0, 3],
  ArrowDown: [0, -3],
  PageUp: [0, 15],
  PageDown: [0, -15],
  End: [0, 1e4],
  Home: [0, -1e4]
};

const LABELS = {ld: "Size of lone dots", hd: "Size of crowded dots"};

/** Keys move the brush by this share of the axis. */
const BRUSH_STEP = 1 / 8;

/** Makes a change that a reader has asked for, and shows it. */
type Change = (action: () => void) => void;

/** Readies a part for keys and for drags. */
function operable(part: Node): void {
  takeFocus(part.node()!);
  keepDrags(part.node()!);
}

export function listenToHandles(graph: Graph, state: RadiusState, change: Change): void {
  for (const name of HANDLES) {
    const place = (): {x: number; y: number} => {
      const {density, r} = state.handles[name];
      return {x: graph.placeOf(density), y: graph.y(r)};
    };
    const move = (x: number, y: number): void =>
      change(() =>
        name === "hd" ? state.moveHd(graph.densityAt(x)) : state.moveLd(graph.densityAt(x), graph.y.invert(y))
      );
    graph.handles[name]
      .attr("role", "slider")
      .call(operable)
      .attr("aria-label", LABELS[name])
      .attr("aria-orientation", name === "hd" ? "horizontal" : "vertical")
      .attr("aria-valuemin", 0)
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
        if (!Object.hasOwn(KEYS, event.key) || hasModifier(event)) return;
        event.preventDefault();
        const [across, up] = KEYS[event.key].map((step) => step * (event.shiftKey ? 5 : 1));
        // As on any slider that lies flat, up is to the right.
        move(place().x + across + (name === "hd" ? up : 0), place().y - up);
      });
  }

  graph.reset
    .attr("role", "button")
    .call(operable)
    .style("cursor", "pointer")
    .on("click keydown", (event: MouseEvent | KeyboardEvent) => {
      if ("key" in event && event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      change(() => state.reset());
    });
}

/** Returns a function that shows the state's range. */
export function listenToBrush(graph: Graph, state: RadiusState, change: Change, [, many]: Noun): () => void {
  const [[left, right], [bottom, top]] = [graph.x.range(), graph.y.range()];
  const isScrolling = letScroll(graph.track.node()!, "y");
  const placed = (): [number, number] | null =>
    state.range && (state.range.map((density) => graph.placeOf(density)) as [number, number]);
  const pick = (places: number[] | null): void =>
    change(() => state.brush(places && (places.map((place) => graph.densityAt(place)) as [number, number])));

  const brush = brushX()
    .extent([
      [left, top - 8],
      [right, bottom + 12]
    ])
    .touchable(true)
    .on("brush end", ({selection, sourceEvent, type}: D3BrushEvent<unknown>) => {
      if (!sourceEvent) return;
      if (type === "brush") state.dragging = true;
      else state.release();
      const [from, to] = (selection ?? []) as number[];
      if (to > from && type === "brush") pick([from, to]);
      else if (!selection && state.picked && !isScrolling()) pick(null);
    });

  graph.track
    .call(brush)
    .attr("role", "application")
    .call(operable)
    .attr(
      "aria-label",
      `Pick out ${many} by crowding. Arrows move the range, and with Shift widen it. Escape clears it.`
    )
    .style("touch-action", "pan-y")
    .on("keydown", (event: KeyboardEvent) => {
      if (event.key === "Escape") return state.picked && pick(null);
      const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (!way || hasModifier(event)) return;
      event.preventDefault();
      const step = BRUSH_STEP * (right - left);
      // The first key brings a range in from the end that it points away from.
      const [from, to] = placed() ?? (way > 0 ? [left - step, left] : [right, right + step]);
      const width = clamp(to - from + (event.shiftKey ? way * step : 0), step, right - left);
      const start = clamp(from + (event.shiftKey ? 0 : way * step), left, right - width);
      pick([start, start + width]);
    })
    .select(".selection")
    .attr("fill", "currentColor")
    .attr("fill-opacity", 0.06)
    .attr("stroke", "currentColor");
  return () => {
    if (!state.dragging || !state.range) graph.track.call(brush.move, placed());
  };
}
