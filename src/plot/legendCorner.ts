import type {Dimensions} from "@observablehq/plot";
import {least} from "d3";
import type {Chart} from "./chart/chart.js";
import {anchorShares, facetOrigin, frameOf} from "./read/frame.js";

const CORNERS = ["top-right", "top-left", "bottom-right", "bottom-left"];

/** The top left of a box of this size at an anchor of the frame. */
export function anchoredAt(anchor: string, dimensions: Dimensions, size: number[]): number[] {
  const [start, end] = frameOf(dimensions);
  return anchorShares(anchor).map((share, k) => start[k] + share * (end[k] - start[k] - size[k]));
}

/** The corner of the whole frame in which a box of this size covers the fewest of a chart's dots. */
export function emptiestCorner(chart: Chart, dimensions: Dimensions, size: number[]): string {
  const {home, starts} = chart.plan!;
  const origins = starts.slice(1).map((_, facet) => facetOrigin(chart.frame, chart.facets[facet]));
  return least(CORNERS, (corner) => {
    const [left, top] = anchoredAt(corner, dimensions, size);
    let covered = 0;
    origins.forEach(([dx, dy], facet) => {
      for (let dot = starts[facet]; dot < starts[facet + 1]; ++dot) {
        const x = home.x[dot] + dx - left;
        const y = home.y[dot] + dy - top;
        if (x >= 0 && y >= 0 && x <= size[0] && y <= size[1]) ++covered;
      }
    });
    return covered;
  })!;
}
