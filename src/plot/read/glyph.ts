import {DEFAULT_RADIUS} from "../../core/constrain/bound.js";
import {toNumbers} from "../../core/space/columns.js";
import {type Channels, type PlotEnv, type Mark, type SymbolType, scaleOf} from "../internals.js";
import {scaled} from "./position.js";
import {type Reach, symbolReach} from "./symbolReach.js";
import {chartFontSize, fontSizeInPixels, textReach} from "./textReach.js";

type Measure = (i: number) => number;

type SizeChannel = (i: number, factor: number) => number;

/** A stroke thins later than its dot shrinks, by up to this factor, since a thin stroke is pale. */
const STROKE_HOLD = 1.4;

const inProportion = (measures: Record<string, Measure>): Record<string, SizeChannel> =>
  Object.fromEntries(Object.entries(measures).map(([name, measure]) => [name, (i, factor) => measure(i) * factor]));

/** What a mark paints for a row, as far as the layout is concerned. */
export interface Glyph {
  /** The radius of the circle that encloses the paint. */
  radius: Measure;
  /** The channels that set the glyph's size, and their values when its radius is multiplied by a factor. */
  sizes: Record<string, SizeChannel>;
  /** Whether sizes differ for a reason, so that their proportions must be kept. */
  sized: boolean;
  /** Whether the size is the user's choice, and not Plot's default. */
  explicit: boolean;
}

/** The room of a mark that paints nothing at its rows, if it needs any. */
export function blankGlyph(given?: number): Glyph {
  return {radius: () => given || DEFAULT_RADIUS, sizes: {}, sized: false, explicit: !!given};
}

/** `given` is the constant `r` of the options, which not every mark keeps. */
export function readGlyph(mark: Mark, channels: Channels, {scales, plotOptions}: PlotEnv, given?: number): Glyph {
  const measure = (name: string, constant: number): Measure => {
    const column = channels[name] && scaled(channels[name], scales);
    return column ? (i) => column[i] : () => constant;
  };
  const r = measure("r", mark.r === undefined ? (given ?? DEFAULT_RADIUS) : Number(mark.r));
  const hasR = !!channels.r || given !== undefined;
  const stroked = !!(channels.stroke ?? mark.stroke);
  // Plot passes a width on as it is. SVG reads "2px", and has 1 for what it can't read.
  const givenWidth = measure("strokeWidth", mark.strokeWidth ?? 1);
  const strokeWidth: Measure = (i) =>
    isNaN(givenWidth(i)) ? parseFloat(`${channels.strokeWidth?.value[i]}`) || 1 : givenWidth(i);
  const halfStroke: Measure = stroked ? (i) => Math.max(0, strokeWidth(i)) / 2 : () => 0;
  const stroke: Record<string, Measure> = stroked ? {strokeWidth} : {};
  const common = {sized: !!channels.r, explicit: hasR};

  if ("src" in mark) {
    const side = (name: "width" | "height"): Measure =>
      channels[name] || mark[name] !== undefined ? measure(name, mark[name]!) : (i) => 2 * r(i);
    const [width, height] = [side("width"), side("height")];
    return {
      radius: (i) => Math.min(Math.hypot(width(i), height(i)) / 2, hasR ? r(i) : Infinity),
      sizes: inProportion({width, height, ...(hasR && {r})}),
      sized: !!(channels.r ?? channels.width ?? channels.height),
      explicit: true
    };
  }

  if ("splitLines" in mark) {
    const inherited = chartFontSize(plotOptions.style);
    const fontSizes =
      channels.fontSize && toNumbers(Array.from(channels.fontSize.value, (size) => fontSizeInPixels(size, inherited)));
    const constant = fontSizeInPixels(mark.fontSize, inherited);
    const fontSize: Measure = (i) => fontSizes?.[i] ?? constant;
    const radius: Measure = (i) =>
      Math.max(hasR ? r(i) : 0, fontSize(i) * textReach(mark, channels.text?.value[i]) + halfStroke(i));
    return {radius, sizes: inProportion({fontSize, ...stroke}), sized: true, explicit: true};
  }

  if (!mark.symbol && !channels.symbol)
    return {...common, radius: (i) => r(i) + halfStroke(i), sizes: inProportion({r, ...stroke})};

  const limit = mark.strokeLinejoin ? 1 : (mark.strokeMiterlimit ?? 4);
  const reaches = new Map<SymbolType, Reach>();
  const symbolScale = channels.symbol && scaleOf(channels.symbol, scales);
  const reachOf = (i: number): Reach => {
    const value = channels.symbol ? channels.symbol.value[i] : mark.symbol;
    const symbol = (symbolScale ? symbolScale(value) : value) as SymbolType;
    if (!reaches.has(symbol))
      reaches.set(symbol, typeof symbol?.draw === "function" ? symbolReach(symbol, limit) : UNKNOWN_SYMBOL);
    return reaches.get(symbol)!;
  };
  const cap = mark.strokeLinecap === "square" ? Math.SQRT2 : 1;
  const fixed = channels.symbol ? undefined : reachOf(0);
  const body: Measure = (i) => (fixed ?? reachOf(i)).outline * r(i);
  const rim: Measure = (i) => Math.max((fixed ?? reachOf(i)).mitre, cap) * halfStroke(i);
  const radius: Measure = (i) => (r(i) < 0 ? NaN : r(i) && body(i) + rim(i));
  if (!stroked || channels.r) return {...common, radius, sizes: inProportion({r, ...stroke})};

  // What the stroke keeps, the body gives up.
  const strokeFactor: SizeChannel = (i, factor) =>
    factor < 1 && body(i) > 2 * rim(i) ? Math.min(1, STROKE_HOLD * factor) : factor;
  const sizes: Glyph["sizes"] = {
    r: (i, factor) => r(i) * (factor - ((strokeFactor(i, factor) - factor) * rim(i)) / body(i) || 0),
    strokeWidth: (i, factor) => strokeWidth(i) * strokeFactor(i, factor)
  };
  return {...common, radius, sizes};
}

/** The widest of Plot's own symbols, for a symbol whose scale is not built yet. */
const UNKNOWN_SYMBOL: Reach = {outline: 1.68, mitre: 3.3};
