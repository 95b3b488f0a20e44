import {ZoomTransform, zoom as d3Zoom, pointer, select} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import {letScroll} from "../../render/pointers.js";
import {depthOf, isZoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import {frameOf, inFacetPixels} from "../read/frame.js";
import {Camera} from "../state/camera.js";
import {alongOwnAxes} from "../state/views.js";
import {CLICK_DISTANCE} from "./hits.js";

/** The wheel, drags and pinches. They are heard on the SVG, over any mark, and count from the facet that they begin in. */
export class ZoomGestures {
  constructor(chart: Chart) {
    const camera = chart.part(Camera);
    const node = chart.env.context.ownerSVGElement;
    const svg = select(node);
    const frame = frameOf(chart.env.dimensions);
    const behaviour = d3Zoom<SVGSVGElement, unknown>().touchable(true).clickDistance(CLICK_DISTANCE);
    const free = AXES.find((name) => !chart.zoomsAlong(name));
    let [dx, dy] = [0, 0];
    if (free) letScroll(node, free);

    // Browsers heed `touch-action` on an SVG's root, and not all on its parts.
    const follow = (): void => {
      const [{x, y}, k] = [chart.state.zoom, depthOf(chart.state.zoom)];
      svg.property("__zoom", new ZoomTransform(k, x + (1 - k) * dx, y + (1 - k) * dy));
      svg.style("touch-action", k === 1 ? "pan-x pan-y" : free ? `pan-${free}` : "none");
    };

    const accepts = (event: MouseEvent & TouchEvent): boolean => {
      if (event.button || (event.ctrlKey && event.type !== "wheel")) return false;
      // One finger pans only a chart that is zoomed in, and else scrolls the page.
      if (event.touches) return event.touches.length > 1 || isZoomed(chart.state.zoom);
      // Beside a brush, a plain drag brushes. With none, a drag or a double click on a pinned tip selects its text.
      if (chart.brushes) return event.type !== "mousedown" || event.shiftKey;
      return event.type === "wheel" || !(event.target as Element).closest("[aria-label=tip]");
    };

    /** Has gestures count from the facet under an event. Returns whether there is one. */
    const enter = (event: MouseEvent & TouchEvent): boolean => {
      const point = pointer(event.touches?.[0] ?? event.changedTouches?.[0] ?? event, node);
      const within = chart.facets
        .filter(Boolean)
        .map((facet) => inFacetPixels(chart.env, facet, point))
        .find((place) => place.every((at, k) => at >= frame[0][k] && at <= frame[1][k]));
      if (!within) return false;
      [dx, dy] = point.map((at, k) => at - within[k]);
      const extent = frame.map(([x, y]) => [x + dx, y + dy]) as [[number, number], [number, number]];
      behaviour.extent(extent).translateExtent(extent);
      follow();
      return true;
    };

    behaviour
      .scaleExtent([1, camera.deepest])
      .filter((event) => accepts(event) && enter(event))
      .on("start end", ({type}) => (camera.isHeld = type === "start"))
      .on("zoom", ({transform: {k, x, y}}) =>
        camera.moveTo(alongOwnAxes(chart, k, x - (1 - k) * dx, y - (1 - k) * dy))
      );
    svg.call(behaviour);
    chart.addPainter("plain marks", follow);
    follow();
  }
}
