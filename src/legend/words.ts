// The legend's text: what it calls a row, and how a sentence is broken into lines.
import {format, sum} from "d3";
import {invalid} from "../core/options.js";
import {type Node, append} from "../render/svg.js";

export type Noun = readonly [one: string, many: string];

/** The furthest that any dot in view was moved: along each axis, in its units, or on a map of the Earth. */
export type Amounts = Record<"x" | "y" | "km", number>;

/** The user's own words for a key. */
export interface KeyWords {
  /** The note's text, or null for none, or a function of the furthest moves that returns either. */
  note?: string | null | ((moves: Amounts) => string | null);
  /** The title of the swatches, or of the size key. */
  label?: string | null;
}

export type Wording = KeyWords & {noun: Noun};

/** The height of a line of text, and an upper estimate of the mean width of a letter, in pixels. */
export const LINE = 13;
const LETTER = 5.6;

export function readNoun(noun: string | Noun | null | undefined): Noun {
  const isWord = (word: unknown): word is string => typeof word === "string" && !!word.trim();
  if (noun == null) return ["row", "rows"];
  if (isWord(noun)) return [noun, pluralOf(noun)];
  if (Array.isArray(noun) && noun.length === 2 && noun.every(isWord)) return [noun[0], noun[1]];
  throw invalid("noun", noun, 'a word such as "film", or two such as ["child", "children"]');
}

export function checkWords({note, label}: KeyWords): void {
  if (note != null && typeof note !== "string" && typeof note !== "function")
    throw invalid("note", note, "a text, a function of the moves, or null");
  if (label != null && typeof label !== "string") throw invalid("label", label, "a text, or null");
}

/** By the regular rules of English. */
function pluralOf(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return word + (/(s|x|z|ch|sh)$/.test(word) ? "es" : "s");
}

export function countOf(count: number, [one, many]: Noun): string {
  return `${format(",")(count)} ${count === 1 ? one : many}`;
}

/** Text can't be measured on a server, or before it is on the page. Capitals and the scripts of East Asia are wide. */
export function widthOf(text: string): number {
  return LETTER * sum(text, (letter) => (letter > "\u2e7f" ? 1.8 : /[A-Z\d%]/.test(letter) ? 1.2 : 1));
}

/** Writes a text in lines no longer than a width, from `top` down. Returns their foot. */
export function drawLines(parent: Node, text: string, top: number, width: number): number {
  const lines: string[] = [];
  for (const word of text.match(/\S+\s*/g) ?? [])
    for (const piece of widthOf(word) > width ? word : [word]) {
      const last = lines.at(-1);
      if (!last || last.includes("\n") || widthOf(last + piece.trimEnd()) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
  const node = append(parent, "text");
  lines.forEach((line, k) => append(node, "tspan", {x: 0, y: top + 10 + LINE * k}).text(line));
  return top + LINE * lines.length;
}
