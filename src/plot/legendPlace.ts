// Where a legend stands: under its chart, which grows to hold it, or else in the frame.
import type {Dimensions} from "@observablehq/plot";
import {max, select} from "d3";
import {clamp} from "../core/space/columns.js";
import type {Room} from "../legend/box.js";
import {widthOf} from "../legend/words.js";
import {anchorShares, frameOf, sizeOfPlot} from "./read/frame.js";

/** A legend's usual width in a frame, and its greatest under a chart; and the width of a narrow chart, in pixels. */
const WIDTHS = {inFrame: 250, under: 720};
const NARROW = 450;

/** The space above and below a legend that is under its chart, and that between the frame and its tick labels. */
const GAP = 6;
const TICK = 12;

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

export function placeLegend(svg: SVGSVGElement, dimensions: Dimensions, placing: Placing): Place {
  const {frameAnchor, dx, dy, width = WIDTHS.inFrame, height} = placing;
  if (!frameAnchor) return placeUnder(svg, dimensions, placing);
  const [[start, end], shares] = [frameOf(dimensions), anchorShares(frameAnchor)];
  return {
    room: {width, height, isBoxed: true},
    at(size) {
      const [x, y] = shares.map((share, k) => start[k] + share * (end[k] - start[k] - size[k]));
      return [x + dx, y + dy, shares[1]];
    }
  };
}

function placeUnder(svg: SVGSVGElement, dimensions: Dimensions, {width: given, height}: Placing): Place {
  const [whole] = sizeOfPlot(svg);
  // It lines up with the frame, unless that would leave it little width.
  const usual = whole < NARROW ? GAP : clamp(dimensions.marginLeft, GAP, 60);
  const right = whole - clamp(dimensions.marginRight, GAP, whole < NARROW ? GAP : 20);
  const room = {width: given ?? clamp(right - usual, 60, WIDTHS.under), height};
  const left = Math.max(0, Math.min(usual, whole - room.width));
  const shelve = addShelf(svg, footOfTicks(svg));
  return {room, at: ([, tall]) => [left, shelve(Math.max(tall, height ?? 0)), 0]};
}

/** How far down rotated tick labels reach. That may be past the chart's foot, which no longer cuts them off once it grows. */
function footOfTicks(svg: SVGSVGElement): number {
  const texts = svg.querySelectorAll?.("[aria-label='x-axis tick label'] text") ?? [];
  const scale = (parseFloat(svg.style?.fontSize) || 10) / 10;
  const feet = Array.from(texts, (text) => {
    const [, y, degrees] = /,([^)]*)\) ?rotate\((.*)\)/.exec(text.getAttribute("transform")!) ?? [];
    return +y + TICK + scale * widthOf(text.textContent!) * Math.abs(Math.sin((+degrees * Math.PI) / 180));
  });
  return max(feet) ?? 0;
}

const SHELVES = Symbol("unfold");

/**
 * Makes a place under a chart and its earlier legends, from `least` down. Returns a function that takes the height that it must have, and
 * gives its top. It never shrinks, so that the page stays still as a reader zooms.
 */
function addShelf(svg: SVGSVGElement & {[SHELVES]?: number[]}, least: number): (tall: number) => number {
  const [width, height] = sizeOfPlot(svg);
  const shelves = (svg[SHELVES] ??= []);
  const own = shelves.push(0) - 1;
  const footOf = (count: number): number =>
    shelves.slice(0, count).reduce((sum, tall) => sum + tall, Math.ceil(Math.max(height, least)));
  return (tall) => {
    if (tall + 2 * GAP > shelves[own]) {
      shelves[own] = tall + 2 * GAP;
      const foot = footOf(shelves.length);
      select(svg).attr("height", foot).attr("viewBox", `0 0 ${width} ${foot}`);
    }
    return footOf(own) + GAP;
  };
}
