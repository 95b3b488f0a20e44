// A size and margins for the chart, in which every label is whole and clear of the next.
import {extent, scaleLinear} from "d3";
import type {ScaleOptions} from "plot-unfold/plot";
import type {Column} from "./values.js";
import {LINE, sizeOf, wrap, wrapWithin} from "./words.js";

/** The usual size of the area within the axes, and its least width, in pixels. */
const FRAME = {height: 380, leastWidth: 160};

/** What a tick and its padding take, and the space between two labels. */
const TICK = 9;
const GAP = 6;

/** The most that a chart can be enlarged. Its ticks then have the most digits. */
const DEEPEST_ZOOM = 10_000;

/** A number that is wider than this, in pixels, is written with an exponent. */
const WIDEST_NUMBER = 110;

/** The longest of the ticks that an axis of time has. */
const TIME_TICKS = ["12:30\nMay 30", "12 AM\nMay 30"];

const MAX_CATEGORIES = 200;

/** The largest chart, in square pixels, whose raster fits a canvas. */
const MAX_AREA = 4_000_000;

export interface Frame {
  size: Record<"width" | "height" | "marginRight" | "marginBottom" | "marginLeft", number>;
  marginTop: number;
  x: ScaleOptions;
  y: ScaleOptions;
  /** The most characters in a line of a category's name. */
  lineLength: number;
}

interface Ticks {
  /** The size of the largest label. */
  width: number;
  height: number;
  /** How many categories there are, or 0 on a continuous axis. */
  count: number;
  scale: ScaleOptions;
}

/** `room` is the width on offer. A chart of many categories takes more. The columns hold only the rows that are drawn. */
export function fitFrame(x: Column, y: Column, room: number): Frame {
  const lineLength = Math.round(room / 25);
  const [across, down] = [x, y].map((column) => measureTicks(column, lineLength));
  const marginLeft = Math.max(down.width + TICK, across.count ? 0 : Math.ceil(across.width / 2)) + GAP;
  const marginRight = (across.count ? 0 : Math.ceil(across.width / 2)) + GAP;
  const spare = Math.max(FRAME.leastWidth, room - marginLeft - marginRight);
  // Names that don't fit side by side are turned on end.
  const isTurned = across.count * (across.width + GAP) > spare;
  const [along, deep] = isTurned ? [across.height, across.width] : [across.width, across.height];
  const width = marginLeft + Math.max(spare, across.count * (along + GAP / 2)) + marginRight;

  // Plot puts an arrow beside the name of an axis.
  const [xLabel, yLabel] = [x, y].map(({name}) => wrapWithin(name, Math.min(room, width) - 3 * LINE));
  const marginTop = sizeOf([yLabel]).height + LINE + GAP;
  const marginBottom = TICK + deep + GAP + sizeOf([xLabel]).height + GAP;
  const height = marginTop + Math.max(FRAME.height, down.count * (down.height + GAP)) + marginBottom;
  if (width * height > MAX_AREA) {
    const names = [x, y].filter(({kind}) => kind === "text").map(({name}) => `“${name}”`);
    throw new Error(`The text in ${names.join(" and ")} is too long to stand along an axis.`);
  }
  const spacing = isTurned ? {tickRotate: -90} : !across.count && {ticks: countTicks(spare, across.width)};
  return {
    size: {width, height, marginRight, marginBottom, marginLeft},
    marginTop,
    x: {label: xLabel, labelAnchor: "right", ...across.scale, ...spacing},
    y: {label: yLabel, labelAnchor: "top", ...down.scale},
    lineLength
  };
}

/** The options of a legend for a continuous colour. */
export function fitRamp(column: Column, room: number): object {
  const {width: label, scale} = measureTicks(column, 0);
  const [width, margin] = [Math.min(room, 400), Math.ceil(label / 2)];
  return {...scale, width, marginLeft: margin, marginRight: margin, ticks: countTicks(width - 2 * margin, label)};
}

function measureTicks({name, kind, values}: Column, lineLength: number): Ticks {
  if (kind === "text") {
    const names = [...new Set(values as string[])];
    if (names.length > MAX_CATEGORIES)
      throw new Error(`“${name}” is text with over ${MAX_CATEGORIES} values, too many for an axis.`);
    return {...sizeOf(names.map((text) => wrap(text, lineLength))), count: names.length, scale: {type: "point"}};
  }
  if (kind === "date") return {...sizeOf(TIME_TICKS), count: 0, scale: {}};
  const [least, most] = extent(values as number[]) as [number, number];
  const closest = scaleLinear([most - (most - least) / DEEPEST_ZOOM, most], [0, 1]);
  const measure = (format: string): ReturnType<typeof sizeOf> =>
    sizeOf([least, most].map(closest.tickFormat(10, format)));
  const hasExponent = measure(",f").width > WIDEST_NUMBER;
  const size = measure(hasExponent ? ".6e" : ",f");
  return {...size, count: 0, scale: hasExponent ? {tickFormat: ".6~e"} : {}};
}

/** How many ticks to ask for along a length. D3 rounds their step, and so may give up to 1.6 times as many. */
function countTicks(length: number, label: number): number {
  return Math.max(2, Math.floor(length / Math.max(80, 1.6 * (label + GAP))));
}
