// Where a legend stands: under its chart, which grows to hold it, or else in the frame.
import type {Dimensions, PlotOptions} from "@observablehq/plot";
import {least, select} from "d3";
import {clamp} from "../core/space/columns.js";
import type {Room} from "../legend/box.js";
import type {Chart} from "./chart/chart.js";
import {anchorShares, facetOrigin, frameOf, sizeOfPlot} from "./read/frame.js";

const CORNERS = ["top-right", "top-left", "bottom-right", "bottom-left"];

/** A legend's usual width in a frame and in a narrow one, and its greatest under a chart, in pixels. */
const WIDTHS = {inFrame: 250, inNarrow: 200, under: 720};
const NARROW = 450;

/** The space above and below a legend that is under its chart, and what an axis takes of the bottom margin. */
const GAP = 6;
const AXIS = 30;

/** The height that a margin must have to spare for a legend, side by side and stacked. */
const NEEDED = [100, 200];

export interface Placing {
  frameAnchor?: string;
  dx: number;
  dy: number;
  width?: number;
  height?: number;
}

export interface Place {
  room: Room;
  /** The top left of a legend of this size, and its share of the way down the frame. */
  at(size: number[]): [x: number, y: number, share: number];
}

export function placeLegend(chart: Chart, dimensions: Dimensions, placing: Placing): Place {
  const {frameAnchor, dx, dy, width, height} = placing;
  const [start, end] = frameOf(dimensions);
  const under = frameAnchor ? undefined : placeUnder(chart, dimensions, placing);
  if (under) return under;
  let anchor = frameAnchor;
  const usual = !anchor && end[0] - start[0] < NARROW ? WIDTHS.inNarrow : WIDTHS.inFrame;
  return {
    room: {width: width ?? usual, height, isBoxed: true},
    at(size) {
      // It keeps its corner, though its size follows the zoom.
      anchor ??= emptiestCorner(chart, dimensions, size);
      const [x, y] = anchoredAt(anchor, dimensions, size);
      return [x + dx, y + dy, anchorShares(anchor)[1]];
    }
  };
}

/** Whoever gives both margins has said what stands above and below the frame, so their chart does not grow. */
function hasOwnMargins({margin, marginTop = margin, marginBottom = margin}: PlotOptions): boolean {
  return marginTop !== undefined && marginBottom !== undefined;
}

function placeUnder({env}: Chart, dimensions: Dimensions, {width: given, height}: Placing): Place | undefined {
  const svg = env.context.ownerSVGElement;
  const [whole] = sizeOfPlot(svg);
  // It lines up with the frame, unless that would leave it little width.
  const usual = whole < NARROW ? GAP : clamp(dimensions.marginLeft, GAP, 60);
  const right = whole - clamp(dimensions.marginRight, GAP, whole < NARROW ? GAP : 20);
  const room = {width: given ?? clamp(right - usual, 60, WIDTHS.under), height};
  const left = Math.max(0, Math.min(usual, whole - room.width));
  if (!hasOwnMargins(env.plotOptions)) {
    const shelve = addShelf(svg);
    return {room, at: ([, tall]) => [left, shelve(tall), 0]};
  }
  const spare = dimensions.marginBottom - AXIS - GAP;
  if (spare < (height ?? NEEDED[+(whole < 640)])) return;
  return {room, at: () => [left, dimensions.height - spare, 0]};
}

const SHELVES = Symbol("unfold");

/**
 * Makes a place under a chart and its earlier legends. Returns a function that takes the height that it must have, and
 * gives its top. It never shrinks, so that the page stays still as a reader zooms.
 */
function addShelf(svg: SVGSVGElement & {[SHELVES]?: number[]}): (tall: number) => number {
  const [width, height] = sizeOfPlot(svg);
  const shelves = (svg[SHELVES] ??= []);
  const own = shelves.push(0) - 1;
  const footOf = (count: number): number => shelves.slice(0, count).reduce((sum, tall) => sum + tall, height);
  return (tall) => {
    if (tall + 2 * GAP > shelves[own]) {
      shelves[own] = tall + 2 * GAP;
      const foot = footOf(shelves.length);
      select(svg).attr("height", foot).attr("viewBox", `0 0 ${width} ${foot}`);
    }
    return footOf(own) + GAP;
  };
}

/** The top left of a box of this size at an anchor of the frame. */
function anchoredAt(anchor: string, dimensions: Dimensions, size: number[]): number[] {
  const [start, end] = frameOf(dimensions);
  return anchorShares(anchor).map((share, k) => start[k] + share * (end[k] - start[k] - size[k]));
}

/** The corner of the whole frame in which a box of this size covers the fewest of a chart's dots. */
function emptiestCorner(chart: Chart, dimensions: Dimensions, size: number[]): string {
  const {home, starts} = chart.plan!;
  const origins = starts.slice(1).map((_, facet) => facetOrigin(chart.env, chart.facets[facet]));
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
