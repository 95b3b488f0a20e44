// A size and margins for the chart, in which every label is whole and clear of the next.
import {extent, format as formatOf, scaleLinear} from "d3";
import type {ScaleOptions} from "plot-unfold/plot";
import type {Column} from "./values.js";
import {LINE, sizeOf, wrap, wrapWithin} from "./words.js";

/** The usual height of the area within the axes, and the usual width of a colour's ramp, in pixels. */
const FRAME_HEIGHT = 380;
const RAMP_WIDTH = 400;

/** A scale has room for so many ticks, even if the chart must then scroll. */
const LEAST_TICKS = 2;

/** What a tick and its padding take, and the space between two labels. */
const TICK = 9;
const GAP = 6;

/** The most that a chart can be enlarged. Its ticks then have the most digits. */
const DEEPEST_ZOOM = 10_000;

/** Numbers are written with an exponent if that saves so many pixels. */
const EXPONENT_SAVING = 50;

/** The longest of the ticks that an axis of time has. */
const TIME_TICKS = ["12:30\nMay 30", "12 AM\nMay 30"];

const CONSTANT = ",.12~g";

const MAX_CATEGORIES = 200;

/** The largest chart, in square pixels, whose raster fits a canvas. */
const MAX_AREA = 4_000_000;

export interface Frame {
  size: Record<"width" | "height" | `margin${"Top" | "Right" | "Bottom" | "Left"}`, number>;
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
  const spacing = spacingOf(across);
  const spare = Math.max(LEAST_TICKS * spacing, room - marginLeft - marginRight);
  // Names that don't fit side by side are turned on end.
  const isTurned = across.count * (across.width + GAP) > spare;
  const [along, deep] = isTurned ? [across.height, across.width] : [across.width, across.height];
  const width = marginLeft + Math.max(spare, across.count * (along + GAP / 2)) + marginRight;

  // Plot puts an arrow beside the name of an axis.
  const [xLabel, yLabel] = [x, y].map(({name}) => wrapWithin(name, Math.min(room, width) - 3 * LINE));
  const marginTop = sizeOf([yLabel]).height + LINE + GAP;
  const marginBottom = TICK + deep + GAP + sizeOf([xLabel]).height + GAP;
  const height = marginTop + Math.max(FRAME_HEIGHT, down.count * (down.height + GAP)) + marginBottom;
  if (width * height > MAX_AREA) {
    const names = [x, y].filter(({kind}) => kind === "text").map(({name}) => `“${name}”`);
    throw new Error(`The text in ${names.join(" and ")} is too long to stand along an axis.`);
  }
  const ticks = isTurned ? {tickRotate: -90} : !across.count && {ticks: Math.floor(spare / spacing)};
  return {
    size: {width, height, marginTop, marginRight, marginBottom, marginLeft},
    x: {label: xLabel, labelAnchor: "right", ...across.scale, ...ticks},
    y: {label: yLabel, labelAnchor: "top", ...down.scale},
    lineLength
  };
}

/** The options of a legend for a continuous colour. */
export function fitRamp(column: Column, room: number): object {
  const ticks = measureTicks(column, 0);
  const [margin, spacing] = [Math.ceil(ticks.width / 2), spacingOf(ticks)];
  const length = Math.max(LEAST_TICKS * spacing, Math.min(room, RAMP_WIDTH) - 2 * margin);
  const size = {width: length + 2 * margin, marginLeft: margin, marginRight: margin};
  return {...ticks.scale, ...size, ticks: Math.floor(length / spacing)};
}

function measureTicks({name, kind, values, format, order}: Column, lineLength: number): Ticks {
  if (kind === "text") {
    const names = [...new Set(values as string[])];
    if (names.length > MAX_CATEGORIES)
      throw new Error(`“${name}” is text with over ${MAX_CATEGORIES} values, too many for an axis.`);
    const scale = {type: "point", domain: order?.filter((text) => names.includes(text))} as const;
    return {...sizeOf(names.map((text) => wrap(text, lineLength))), count: names.length, scale};
  }
  if (kind === "date") return {...sizeOf(TIME_TICKS), count: 0, scale: {tickFormat: format}};
  const [least, most] = extent(values as number[]) as [number, number];
  // With no span to go by, D3 would write six decimals.
  if (least === most) return {...sizeOf([formatOf(CONSTANT)(least)]), count: 0, scale: {tickFormat: CONSTANT}};
  const closest = scaleLinear([most - (most - least) / DEEPEST_ZOOM, most], [0, 1]);
  const [plain, short] = [",f", "e"].map((format) => sizeOf([least, most].map(closest.tickFormat(10, format))));
  return plain.width - short.width > EXPONENT_SAVING
    ? {...short, count: 0, scale: {tickFormat: "~e"}}
    : {...plain, count: 0, scale: {}};
}

/** The length to allow each tick: Plot's usual, or more for wide numbers. D3 may give 1.6 ticks for each asked for. */
function spacingOf({width, count}: Ticks): number {
  return Math.max(80, count ? 0 : Math.ceil(1.6 * (width + GAP)));
}
