import {greatest, mode, union} from "d3";
import Papa from "papaparse";
import {isMissing, looksLikeData} from "./values.js";

/** A file's cells, before their kinds are known. */
export interface Grid {
  names: string[];
  rows: unknown[][];
  /** The decimal mark that the format itself suggests. */
  decimal?: ".";
}

/** The most columns that a table may have. */
const MAX_COLUMNS = 1000;

/** Anything in brackets, a sign, a ratio, or a common abbreviation. */
const UNIT =
  /^([([].*[)\]]|[%‰°\p{Sc}].{0,2}|\S{1,5}\/\S{1,5}|[kcmµμn]?[gmslL][²³23]?|min|sec|h|years|days|lbs?|ft|[kMGhm]?(Wh?|J|Pa|Hz|V|B|bar|cal|mol)|[mk]ph|mmHg|deg ?[CF]?|pp[mb]|EUR|USD|GBP)$/u;

/** Trims a cell, and makes its odd spaces plain. Control characters would make a saved SVG unreadable. */
export function tidy(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[\p{Cc}\p{Zs}\ufffe\uffff]/gu, " ")
    .trim()
    .normalize();
}

function checkWidth(width: number): void {
  if (width > MAX_COLUMNS) throw new Error(`The file has ${width} columns; the limit is ${MAX_COLUMNS}.`);
}

/** A number with more digits than a double holds, such as an id, is kept as its text where the browser tells that. */
function parseJson(text: string): unknown {
  const keepDigits = (_key: string, value: unknown, context?: {source?: string}): unknown =>
    typeof value === "number" && /^-?\d{16,}$/.test(context?.source ?? "") ? context!.source : value;
  return JSON.parse(text, /\d{16}/.test(text) ? keepDigits : undefined);
}

export function readJson(text: string): Grid {
  let json: unknown;
  try {
    json = parseJson(text);
  } catch (error) {
    try {
      json = text
        .trim()
        .split(/[\r\n]+/)
        .map((line) => parseJson(line));
    } catch {
      throw new Error(`The file is not valid JSON: ${(error as Error).message}`);
    }
  }
  const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
  if (isObject(json) && !Array.isArray(json)) {
    // Either one list of records under a name, or a list for each column.
    const lists = Object.entries(json).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
    const records = lists.filter(([, list]) => list.some(isObject));
    if (records.length > 1)
      throw new Error(`The JSON holds several tables (${records.map(([name]) => name).join(", ")}). Save one alone.`);
    const longest = greatest(lists, ([, list]) => list.length)?.[1];
    json = records[0]?.[1] ?? longest?.map((_, i) => Object.fromEntries(lists.map(([name, list]) => [name, list[i]])));
  }
  if (!Array.isArray(json) || !json.some(isObject)) throw new Error("The JSON holds no list of rows.");
  const rows = json.map((row) => (isObject(row) ? row : {}));
  const names = [...union(rows.flatMap(Object.keys))];
  checkWidth(names.length);
  const cell = (value: unknown): unknown => (isObject(value) ? JSON.stringify(value) : value);
  return {
    names: names.map(tidy),
    rows: rows.map((row) => names.map((name) => (Object.hasOwn(row, name) ? cell(row[name]) : null))),
    decimal: "."
  };
}

/** Reads delimited text. `header` is the number of the header among the rows that are not empty, or 0 for none. */
export function readDelimited(whole: string, header: number | undefined, notes: string[]): Grid {
  const [hint = "", declared] = /^"?sep=(.)"?\s*?\n/i.exec(whole.replace(/\r/, "\n")) ?? [];
  const text = whole.slice(hint.length).replace(/\r\n?/g, "\n");
  const parse = (delimiter: string, preview = 0): Papa.ParseResult<string[]> =>
    // A space after the delimiter would hide the quote that opens a cell.
    Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), {
      delimiter,
      preview,
      newline: "\n",
      skipEmptyLines: "greedy"
    });

  // The delimiter is the one that gives the most rows of one width. Commas come last, as they may be decimal marks.
  const regularity = (delimiter: string): number => {
    const widths = parse(delimiter, 200)
      .data.map((row) => row.length)
      .filter((width) => width > 1);
    return widths.filter((width) => width === mode(widths)).length;
  };
  const delimiter = declared ?? greatest(["\t", ";", "|", ","], regularity)!;
  const {data, errors} = parse(delimiter);
  const unclosed = errors.find(({type}) => type === "Quotes");
  if (unclosed)
    throw new Error(
      `Line ${text.slice(0, unclosed.index).split("\n").length} has a quote that is not closed, or is out of place.`
    );
  const given = data.filter((row) => row.some(tidy));
  const all = given.slice(0, 200).map((row) => row.map(tidy));
  const width = mode(all.map((row) => row.length).filter((length) => length > 1)) ?? 0;
  if (width < 2)
    throw new Error("The file has fewer than two columns. They must be separated by commas, semicolons, tabs or bars.");
  checkWidth(width);

  const start = header ?? findHeader(all, width);
  if (start > 1)
    notes.push(
      `Rows above the header were passed over: ${start - 1}, starting with “${all[0].filter(Boolean).join(" ")}”.`
    );
  if (!start) notes.push("The file seems to have no header. If it has one, give its row.");
  const names = all[start - 1] ?? new Array<string>(width).fill("");
  const rows = given.slice(start);
  if (start && startsWithUnits(all.slice(start))) {
    const units = rows.shift()!.map(tidy).filter(Boolean).join(", ");
    notes.push(`The row under the header, “${units}”, was taken for units, and passed over.`);
  }
  const last = rows.at(-1)?.map(tidy).find(Boolean) ?? "";
  if (/^((grand )?total|sum):?$/i.test(last) && rows.pop())
    notes.push(`The last row, “${last}”, was taken for a sum, and passed over.`);
  return {names, rows, decimal: delimiter === "," || delimiter === "\t" ? "." : undefined};
}

/** The header is the last full row of words above the first full row with a number or a date in it. */
function findHeader(rows: string[][], width: number): number {
  const filled = rows.map((row) => row.filter(Boolean).length);
  const isFull = (k: number): boolean => filled[k] >= Math.max(2, 0.6 * mode(filled));
  const first = rows.findIndex((row, k) => isFull(k) && row.length >= width && row.some(looksLikeData));
  const words = rows.map((_, k) => k).filter((k) => isFull(k) && (first < 0 || k < first));
  // Units and missing values are words too, but they name no column.
  const countNames = (k: number): number => {
    const cells = rows[k].filter((cell) => !isMissing(cell));
    return 2 * cells.filter((cell) => UNIT.test(cell)).length >= cells.length ? 0 : cells.length;
  };
  const fullest = greatest(filled[words[0]] > 2 || first < 0 ? words : words.reverse(), countNames);
  if (fullest !== undefined) return fullest + 1;
  // A header of years, say, has a word above a column of data.
  return first >= 0 &&
    rows[first].some((cell, k) => cell && !looksLikeData(cell) && looksLikeData(rows[first + 1]?.[k] ?? ""))
    ? first + 1
    : 0;
}

/** A row of units has only words above the numbers and dates. With a name beside them, one must be a known unit, or else several must differ. */
function startsWithUnits(rows: string[][]): boolean {
  const [first = [], ...below] = rows.slice(0, 20);
  if (first.some(looksLikeData)) return false;
  // A dash is the unit of a pure number.
  if (below.length && first.every((cell) => /^[-–—]?$/.test(cell))) return true;
  const words = [...first.keys()].filter((k) => !isMissing(first[k]));
  const overData = words.filter((k) => {
    const cells = below.map((row) => row[k]).filter((cell) => !isMissing(cell));
    return 2 * cells.filter(looksLikeData).length > cells.length;
  });
  const distinct = new Set(overData.map((k) => first[k])).size;
  return overData.some((k) => overData.length === words.length || distinct > 1 || UNIT.test(first[k]));
}
