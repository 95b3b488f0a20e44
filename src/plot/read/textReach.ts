import {formatIsoDate} from "@observablehq/plot";
import {max, sum} from "d3";
import type {Mark, Values} from "../internals.js";

/** Plot's font size, in pixels. */
const FONT_SIZE = 10;

const KEYWORDS = {
  "xx-small": 9,
  "x-small": 10,
  small: 13,
  medium: 16,
  large: 18,
  "x-large": 24,
  "xx-large": 32,
  "xxx-large": 48
};
const UNITS = {"": 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 37.8, mm: 3.78, rem: 16};

/** A CSS font size in pixels. One that depends on the viewport is taken to be the inherited size. */
export function fontSizeInPixels(size: unknown, inherited = FONT_SIZE): number {
  if (typeof size === "number") return size;
  const relative = {
    em: inherited,
    ex: inherited / 2,
    ch: inherited / 2,
    "%": inherited / 100,
    smaller: inherited / 1.2,
    larger: inherited * 1.2
  };
  const [, amount, unit] = /^([\d.]*)(.*)$/.exec(`${size ?? "inherit"}`.trim().toLowerCase()) ?? [];
  const pixels: Record<string, number> = {...KEYWORDS, ...UNITS, ...relative};
  return +(amount || 1) * pixels[unit] || inherited;
}

/** The font size that a chart's `style` option sets. */
export function chartFontSize(style: unknown): number {
  const css = typeof style === "object" && style ? Object.entries(style).map((entry) => entry.join(":")) : [style];
  const find = (pattern: RegExp): string | undefined => pattern.exec(css.join(";"))?.[1];
  return fontSizeInPixels(find(/font-?size:([^;]+)/i) ?? find(/font:[^;]*?([\d.]+[a-z%]+)/));
}

/** An upper bound, in ems, over the common sans-serif fonts. Measuring would differ between a server and a browser. */
function characterWidth(character: string): number {
  if (character > "~") return character.length > 1 || /\p{Emoji}/u.test(character) ? 1.3 : 1.05;
  if (/[mwMW@%]/.test(character)) return 1;
  return /[A-Z#&+<=>^~]/.test(character) ? 0.84 : /[ !',.:;fijlrt|]/.test(character) ? 0.42 : 0.64;
}

/** The width and the height of a label, in ems, where a single line is `line` high. */
function textSize(mark: Mark, value: unknown, line: number): [number, number] {
  if (value instanceof Date) value = formatIsoDate(value);
  const lines = mark.splitLines!(typeof value === "number" ? value.toLocaleString("en-US") : `${value ?? ""}`);
  const widthOf = (c: string): number => (mark.monospace && c <= "~" ? 0.62 : characterWidth(c));
  const width = max(lines, (each) => sum(mark.clipLine!(each), widthOf)) ?? 0;
  return [mark.fontWeight ? 1.15 * width : width, (lines.length - 1) * mark.lineHeight! + line];
}

/** The radius, in ems, of the circle about a label's anchor that encloses it. */
export function textReach(mark: Mark, value: unknown): number {
  const [width, height] = textSize(mark, value, 1.3);
  return Math.hypot(mark.textAnchor ? width : width / 2, mark.lineAnchor === "middle" ? height / 2 : height);
}

/** The height of one line of text, in ems, from its ascenders to its descenders. */
const LINE = 1.1;

/** A text's size in pixels, and its rotation in radians. */
export type TextSize = Record<"width" | "height" | "angle", number>;

/** The size of a row's text in a chart with this `style`. */
export function textPixels(mark: Mark, values: Values, i: number, style: unknown): TextSize {
  const em = fontSizeInPixels(values.fontSize?.[i] ?? mark.fontSize, chartFontSize(style));
  const [width, height] = textSize(mark, values.text?.[i], LINE).map((ems) => em * ems);
  return {width, height, angle: (Math.PI / 180) * (Number(values.rotate?.[i] ?? mark.rotate) || 0)};
}
