// Writes the code that draws the chart from the saved CSV. Nothing from a file enters it, except through `literal`.
import type {View} from "plot-unfold/plot";
import {GUARD, type SavedTable, needsGuard} from "./csv.js";
import {fitFrame, fitRamp} from "./frame.js";
import {whole} from "./parts.js";
import {uniqueName} from "./table.js";
import type {Column} from "./values.js";
import {LINE_AND_BREAK, linesOf, wrap} from "./words.js";

export const CSV_NAME = "layout.csv";

/** Raster pixels to a CSS pixel, on screen and in the saved picture. */
export const PIXEL_RATIO = 2;

/** From this many rows, the layout runs in a worker. */
export const MANY_ROWS = 50_000;

/** The colours of Plot's usual scheme, and the most that a legend lists. */
const USUAL_COLORS = 10;
const MAX_SWATCHES = 30;

/** A ramp without its darkest and palest ends, so that it shows on a dark page and on a light one. */
const RAMP = {scheme: "plasma", range: [0.3, 0.8]};

export interface Channels {
  x: Column;
  y: Column;
  color?: Column;
}

/** What the reader has done to a chart: its zoom, and the legend's handles. */
export interface Adjusted {
  view?: View | null;
  sizes?: object;
}

/** A value as code, with nothing in it that could end a script tag. The keys of objects are always our own. */
function literal(value: unknown): string {
  if (value && Object.getPrototypeOf(value) === Object.prototype) return `{${listOptions(value).join(", ")}}`;
  return JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`
  );
}

function listOptions(options: object): string[] {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`);
}

const block = (lines: string[]): string => `{\n  ${lines.join(",\n  ")}\n}`;

/** Each column is read as the kind that the page found. A guess by each cell would make a number of the name “007”. */
function readField(field: string, {kind, values}: Column): string {
  const cell = `d[${literal(field)}]`;
  if (kind !== "text") return kind === "date" ? `new Date(${cell})` : `+${cell}`;
  const names = new Set(values as string[]);
  const text = [...names].some(needsGuard) ? `${cell}.replace(${GUARD}, "")` : cell;
  return values.includes(null) ? `${text} || ${literal(nameOfEmpty(values))}` : text;
}

const nameOfEmpty = (values: Column["values"]): string => uniqueName("(empty)", new Set(values as string[]));

/** The column's name is a subtitle, since Plot's swatches have no label and that of its ramp can't wrap. */
function describeColor(column: Column, room: number): object {
  const subtitle = `Colour: ${column.name}`;
  if (column.kind !== "text") return {subtitle, color: {legend: true, label: null, ...RAMP, ...fitRamp(column, room)}};
  const {values, order} = column;
  const names = new Set(values);
  const domain = order && [
    ...order.filter((name) => names.has(name)),
    ...(names.has(null) ? [nameOfEmpty(values)] : [])
  ];
  const count = names.size;
  const legend = count <= MAX_SWATCHES;
  return {
    subtitle: legend ? subtitle : `${subtitle}, which has too many values to list (${whole(count)})`,
    color: {legend, type: "ordinal", domain, scheme: count > USUAL_COLORS ? "sinebow" : "observable10"}
  };
}

/**
 * Returns a function that gives the code, as the reader has adjusted the chart. The channels have only the rows that
 * are drawn. `room` is the width on offer.
 */
export function prepareCode(
  {x, y, color}: Channels,
  {plotFields, faultField}: SavedTable,
  room: number
): (adjusted: Adjusted) => string {
  const frame = fitFrame(x, y, room);
  const hasLongNames = ({kind, values}: Column): boolean =>
    kind === "text" && [...new Set(values as string[])].some((name) => wrap(name, frame.lineLength) !== name);
  const wrapped = [x, y].map(hasLongNames);
  const reading = [x, y, color].flatMap((column, k) =>
    column ? `${["x", "y", "color"][k]}: ${readField(plotFields[k], column)}` : []
  );
  const mark = {
    x: "x",
    y: "y",
    // With no scale named, values such as "red" would be taken for colours.
    fill: color && {value: "color", label: color.name, scale: "color"},
    tip: x.format || y.format || color?.format ? {format: {x: x.format, y: y.format, fill: color?.format}} : true,
    zoom: true,
    worker: x.values.length > MANY_ROWS || undefined,
    pixelRatio: PIXEL_RATIO
  };
  const axes = (["x", "y"] as const).map(
    (name, k) => `${name}: {${[...listOptions(frame[name]), ...(wrapped[k] ? ["tickFormat: wrap"] : [])].join(", ")}}`
  );
  const plot = [
    ...listOptions({...frame.size, ...(color && describeColor(color, room))}),
    ...axes,
    "marks: [dots, Plot.radiusLegend(dots)]"
  ];
  const wrapper = `const wrap = (name) => name.replace(${linesOf(frame.lineLength)}, ${literal(LINE_AND_BREAK)}).trim();\n`;

  return ({view, sizes}) => `import * as d3 from "d3";
import * as Plot from "plot-unfold/plot";

const data = await d3.csv(${literal(CSV_NAME)}, (d) => d[${literal(faultField)}] ? null : ${block(reading)});
const dots = Plot.unfoldDot(data, ${block(listOptions({...mark, ...sizes, view: view ?? undefined}))});
${wrapped.includes(true) ? wrapper : ""}const chart = Plot.plot(${block(plot)});
document.body.append(chart);`;
}
