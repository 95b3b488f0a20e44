import {formatIsoDate} from "@observablehq/plot";
import type {Mark} from "./internals.js";

/** Plot's font size, in pixels. */
const FONT_SIZE = 10;

export function fontSizeInPixels(size: unknown, inherited = FONT_SIZE): number {
  const units: Record<string, number> = {pt: 4 / 3, em: inherited, rem: 16, "%": inherited / 100};
  const [, amount, unit] = /^([\d.]+)([a-z%]*)$/.exec(String(size ?? inherited)) ?? [];
  // Keywords such as "large" go up to about this.
  return amount ? +amount * (units[unit] ?? 1) : typeof size === "number" ? size : 24;
}

/** An upper bound, in ems, over the common sans-serif fonts. Measuring would differ between a server and a browser. */
function characterWidth(character: string): number {
  if (character > "~") return character.length > 1 || /\p{Emoji}/u.test(character) ? 1.3 : 1.05;
  return /[mwMW@%]/.test(character)
    ? 1
    : /[A-Z#&+<=>^~]/.test(character)
      ? 0.84
      : /[ !',.:;fijlrt|]/.test(character)
        ? 0.42
        : 0.64;
}

/** The radius, in ems, of the circle about a label's anchor that encloses it. */
export function textReach(mark: Mark, value: unknown): number {
  const text =
    typeof value === "number"
      ? value.toLocaleString("en-US")
      : value instanceof Date
        ? formatIsoDate(value)
        : `${value ?? ""}`;
  const lines = mark.splitLines!(text).map((line) => mark.clipLine!(line));
  let width = 0;
  for (const line of lines) {
    width = Math.max(
      width,
      [...line].reduce((sum, c) => sum + (mark.monospace && c <= "~" ? 0.62 : characterWidth(c)), 0)
    );
  }
  if (mark.fontWeight) width *= 1.15;
  const height = (lines.length - 1) * mark.lineHeight! + 1.3;
  return Math.hypot(mark.textAnchor ? width : width / 2, mark.lineAnchor === "middle" ? height / 2 : height);
}
