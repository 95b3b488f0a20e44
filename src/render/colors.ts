import {rgb} from "d3";
import {clamp} from "../core/space/columns.js";
import {type Work, inStretches} from "../core/space/work.js";

/** Dots outside a highlight keep this share of their opacity. */
export const DIMMED = 0.2;

/** The colours that the page decides. */
export const PAGE_COLOR = /currentcolor|var\(|light-dark\(/i;

export interface Colors {
  /** Four bytes for each. */
  colors: Uint8Array;
  /** Those that the page decides. */
  fromPage: string[];
}

/** Reads `length` CSS colours. `element` gives the meaning of currentColor and of variables. */
export function* readColors(
  length: number,
  color: (i: number) => unknown,
  opacity: ((i: number) => number) | null,
  element: Element
): Work<Colors> {
  const bytes = new Uint8Array(4 * length);
  const words = new Int32Array(bytes.buffer);
  const known = new Map<unknown, number>();
  const learn = (text: unknown): number =>
    known.set(text, new Int32Array(parseColor(`${text}`, element).buffer)[0]).get(text)!;
  yield* inStretches(length, (from, to) => {
    for (let i = from, last: unknown = known, word = 0; i < to; ++i) {
      if (last !== (last = color(i))) word = known.get(last) ?? learn(last);
      words[i] = word;
      if (opacity) bytes[4 * i + 3] = Math.round(bytes[4 * i + 3] * clamp(opacity(i), 0, 1));
    }
  });
  return {colors: bytes, fromPage: [...known.keys()].map(String).filter((text) => PAGE_COLOR.test(text))};
}

/** What some of the page's colours stand for now, as text to compare. */
export function meaningOf(colors: string[], element: Element): string {
  return colors.map((color) => parseColor(color, element)).join();
}

function parseColor(text: string, element: Element): Uint8ClampedArray {
  const {r, g, b, opacity} = rgb(text === "none" ? "transparent" : text);
  if (r >= 0 || opacity === 0) return Uint8ClampedArray.of(r, g, b, 255 * opacity);
  // The browser knows the colours that d3 doesn't.
  const document = element.ownerDocument;
  const probe = document.createElement("canvas");
  probe.style.color = text;
  // Forced colours leave an SVG's paint alone, but for currentColor. Not every browser knows the second value.
  for (const value of ["none", "preserve-parent-color"]) probe.style.setProperty("forced-color-adjust", value);
  // A canvas shows no children, so it gets the probe as a sibling.
  (!element.isConnected
    ? document.documentElement
    : element.localName === "canvas"
      ? element.parentNode!
      : element
  ).append(probe);
  const computed = document.defaultView!.getComputedStyle(probe).color;
  probe.remove();
  // Reading a canvas is the last resort, since some browsers answer with noise.
  if (computed !== text && /^rgba?\(/.test(computed)) return parseColor(computed, element);
  const context = probe.getContext("2d")!;
  context.fillStyle = computed;
  context.fillRect(0, 0, 1, 1);
  return context.getImageData(0, 0, 1, 1).data;
}

/** A copy of the colours in which each dot has a share of its opacity. */
export function dim(colors: Uint8Array, shareOf: (i: number) => number): Uint8Array {
  const dimmed = colors.slice();
  for (let i = 0; 4 * i < colors.length; ++i) dimmed[4 * i + 3] *= shareOf(i);
  return dimmed;
}
