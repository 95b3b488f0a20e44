import {decode} from "./decode.js";
import {readDelimited, readJson, tidy} from "./grid.js";
import {type Column, type Conventions, decimalOf, isMissing, readColumn} from "./values.js";

export const MAX_BYTES = 50_000_000;

/** What a person may choose, where a file does not say. */
export interface Choices extends Conventions {
  codePage?: string;
  header?: number;
}

export interface Table {
  columns: Column[];
  /** For each column, its cells before their spaces were tidied. */
  originals: unknown[][];
  length: number;
  /** By row, any cells beyond the header's. The others of such a row can't be trusted to be in their columns. */
  surplus: Map<number, unknown[]>;
  /** What was guessed or passed over. */
  notes: string[];
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES)
    throw new Error(`The file has ${Math.ceil(bytes / 1e6)} MB; the limit is ${MAX_BYTES / 1e6} MB.`);
}

export function readTable(bytes: Uint8Array, choices: Choices = {}): Table {
  checkSize(bytes.length);
  const notes: string[] = [];
  // Old DOS programs end a file with this control character, and text pasted from Markdown has fences.
  const text = decode(bytes, choices.codePage, notes)
    .replaceAll("\x1a", "")
    .replace(/^\s*```\w*\s*?\n|\n```\s*$/g, "");
  const json = text.replace(/^(\s*(\/\/|#).*\r?\n)+/, "");
  if (!text.trim()) throw new Error("The file is empty.");
  const {
    names,
    rows: given,
    decimal
  } = /^\s*(\{\s*["}]|\[\s*[[{\]])/.test(json) ? readJson(json) : readDelimited(text, choices.header, notes);
  const rows = given.map((row) => row.map((cell) => (typeof cell === "string" ? tidy(cell) : cell)));
  if (!rows.length) throw new Error("The file has a header, but no rows.");

  // Only a number with a comma in it leaves a comma-separated file in doubt.
  const sample = rows.slice(0, 2000).flat();
  const usual = decimalOf(sample) ?? (sample.some((cell) => /^[-+]?\d+,\d{3}$/.test(`${cell}`)) ? undefined : decimal);
  const taken = new Set<string>();
  const kept = [...names.keys()].filter((k) => names[k] || rows.some((row) => row[k] != null && row[k] !== ""));
  const columns = kept.map((k) => {
    const cells = rows.map((row) => row[k] ?? null);
    return readColumn(uniqueName(names[k] || `column ${k + 1}`, taken), cells, choices, usual);
  });
  const originals = kept.map((k) => given.map((row) => row[k]));
  notes.push(...columns.flatMap(({note}) => note ?? []));
  const surplus = new Map<number, unknown[]>();
  rows.forEach((row, i) => {
    const cells = row.slice(names.length).filter(Boolean);
    if (cells.length) surplus.set(i, cells);
  });
  return {columns, originals, length: rows.length, surplus, notes};
}

/** A name that is not taken yet, which it then is. */
export function uniqueName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let k = 2; taken.has(name); ++k) name = `${wanted} ${k}`;
  taken.add(name);
  return name;
}

/** For each row, why it can't be drawn from these columns, or null if it can. A missing category still has a colour. */
export function findFaults({length, surplus}: Table, x: Column, y: Column, color?: Column): (string | null)[] {
  const needed = color && color.kind !== "text" ? [x, y, color] : [x, y];
  return Array.from({length}, (_, i) => {
    if (surplus.has(i)) return "it has more cells than the header";
    const column = needed.find(({values}) => values[i] === null);
    if (!column) return null;
    return isMissing(column.cells[i])
      ? `“${column.name}” is missing`
      : `“${column.name}” has “${column.cells[i]}”, which is not a ${column.kind}`;
  });
}
