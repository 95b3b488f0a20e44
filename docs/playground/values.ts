import {greatest, range, rollups, sort, utcFormat, utcParse} from "d3";

export type Value = number | Date | string | null;

export interface Column {
  name: string;
  kind: "number" | "date" | "text";
  /** Null where a cell is missing, or is not of the column's kind. */
  values: Value[];
  /** The cells as the file has them. */
  cells: unknown[];
  /** For times of day, which are dates on one day: how to write them. */
  format?: string;
  /** For the names of months or of weekdays: those that it has, in the order of the calendar. */
  order?: string[];
  /** Why the column can't be read without a choice, if it can't. */
  doubt?: string;
  /** What was guessed about it. */
  note?: string;
}

export interface Conventions {
  decimal?: "." | ",";
  dateOrder?: "day first" | "month first";
  serialDates?: boolean;
}

/** How many cells of a column are read to learn its kind. */
const SAMPLE = 500;

export function isMissing(cell: unknown): boolean {
  return cell == null || /^(|n\/?a|#n\/a|null|nan|none|[-–—?.]|#[a-z/0]+[!?])$/i.test(`${cell}`);
}

/** Takes off a currency or percent sign, and spells a negative in the plain way. */
function bareNumber(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/^'|\s*[%\p{Sc}]\s*|^[A-Z]{3}\s|\s[A-Z]{3}$/gu, "")
    .replace(/^\((.*)\)$|^(.+)-$/, "-$1$2")
    .replace(/^[−–]/, "-");
}

const NUMBERS = {
  ".": /^[-+]?(\d+|[1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3}|(?=\.\d))(\.\d*)?(e[-+]?\d+)?$/i,
  ",": /^[-+]?(\d+|[1-9]\d{0,2}([. '’]\d{3})+|(?=,\d))(,\d+)?(e[-+]?\d+)?$/i
};

function readNumber(cell: unknown, decimal: "." | ","): number | null {
  if (typeof cell === "number") return cell;
  const text = NUMBERS[decimal].test(`${cell}`) ? `${cell}` : bareNumber(`${cell}`);
  if (!NUMBERS[decimal].test(text)) return null;
  const value = +text.replace(decimal === "." ? /[, '’]/g : /[. '’]/g, "").replace(",", ".");
  return isFinite(value) ? value : null;
}

/** The decimal mark that more of the cells need than the other, if there is one. */
export function decimalOf(cells: unknown[]): Conventions["decimal"] {
  let lead = 0;
  for (const cell of cells) {
    if (typeof cell === "string" && /[.,]/.test(cell))
      lead += +(readNumber(cell, ".") !== null) - +(readNumber(cell, ",") !== null);
  }
  return lead > 0 ? "." : lead < 0 ? "," : undefined;
}

const numeric = (first: string, second: string): string[] =>
  [..."/.-"].flatMap((mark) => ["%Y", "%y"].map((year) => [first, second, year].join(mark)));
const DAY_FIRST = numeric("%d", "%m");
const MONTH_FIRST = numeric("%m", "%d").filter((format) => !format.includes("."));
const NAMED = ["%d %b %Y", "%d-%b-%Y", "%d-%b-%y", "%b %d, %Y", "%b %d %Y", "%b %Y"].flatMap((format) => [
  format,
  format.replace("%b", "%B")
]);
const DATES = ["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y-%m", "%Y年%m月%d日", ...NAMED, ...DAY_FIRST, ...MONTH_FIRST];
const TIME = /[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:Z|UTC|([-+])(\d\d):?(\d\d)?)?$/i;

/** Reads dates of one spelling, with any time of day. One with no zone is taken as UTC. */
function dateReader(format: string): (cell: unknown) => Date | null {
  const [parse, print] = [utcParse(format), utcFormat(format)];
  const plain = (text: string): string => text.toLowerCase().replace(/(?<!\d)0+/g, "");
  return (cell) => {
    const [time = "", hours = 0, minutes = 0, seconds = "0", half, sign, zoneHours = 0, zoneMinutes = 0] =
      TIME.exec(`${cell}`) ?? [];
    const text = `${cell}`.slice(0, `${cell}`.length - time.length).replace(/,$/, "");
    const day = parse(text);
    // The parser would turn month 13 into January, and year 24 into the first century.
    if (!day || day.getUTCFullYear() < 1000 || plain(print(day)) !== plain(text)) return null;
    const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
    const zone = (sign === "-" ? -1 : 1) * (60 * +zoneHours + +zoneMinutes);
    return new Date(+day + 60_000 * (60 * hour + +minutes - zone) + Math.round(1000 * +seconds.replace(",", ".")));
  };
}

const READERS = new Map(DATES.map((format) => [format, dateReader(format)]));

/** Reads a time of day, as a time on the first day of 1970. */
function readTime(cell: unknown): Date | null {
  const isTime = /^([01]?\d|2[0-3]):[0-5]\d/.test(`${cell}`);
  return isTime ? READERS.get("%Y-%m-%d")!(`1970-01-01 ${cell}`) : null;
}

/** The names of the months and of the weekdays, long and short. 1 January 2001 was a Monday. */
const CALENDARS = [
  range(12).map((month) => ["%B", "%b"].map((name) => utcFormat(name)(new Date(Date.UTC(2001, month))))),
  range(7).map((day) => ["%A", "%a"].map((name) => utcFormat(name)(new Date(Date.UTC(2001, 0, 1 + day)))))
];

/** Puts names in the order of the calendar, if all are months or all are weekdays. */
function orderOf(names: string[]): string[] | undefined {
  const rankIn = (calendar: string[][], name: string): number =>
    calendar.findIndex(([long, short]) => {
      const word = name.toLowerCase().replace(/\.$/, "");
      return word.length >= short.length && long.toLowerCase().startsWith(word);
    });
  const calendar = CALENDARS.find((each) => names.every((name) => isMissing(name) || rankIn(each, name) >= 0));
  return calendar && sort(names, (name) => (rankIn(calendar, name) + 13) % 13);
}

export function looksLikeData(cell: string): boolean {
  return (
    readNumber(cell, ".") !== null ||
    readNumber(cell, ",") !== null ||
    [readTime, ...READERS.values()].some((read) => read(cell))
  );
}

/** A number with a unit after it, such as "5.0 min". A word for an ordinal or a time of day is no unit, and nor is the letter of a seat such as "1A". */
const WITH_UNIT = /^(.*\d)(?![A-Za-fi-ln-rt-z]$)\s*(?!(?:st|nd|rd|th|[ap]m|[AP]M)$)([\p{L}°][\p{L}°/²³]{0,11}\.?)$/u;

/** A spreadsheet counts days from the end of 1899. These are those of 1954 and 2064, and that of 1970. */
const SERIALS = [20_000, 60_000];
const SERIAL_EPOCH = 25_569;

const DATE_WORDS =
  /^((birth|start|end|due)?date|(birth)?day|(date)?time|timestamp|when|.*datum|fecha|created|updated)$/i;

const wordsOf = (name: string): string[] => name.split(/\P{L}+|(?<=\p{Ll})(?=\p{Lu})/u);

/** Reads a column, and says where it has had to guess. `usual` is the file's own decimal mark. */
export function readColumn(name: string, cells: unknown[], given: Conventions, usual: Conventions["decimal"]): Column {
  const column = readCells(name, cells, given, usual);
  if (column.kind === "text") return readUnits(column, given, usual) ?? column;
  const numbers = column.values.filter((value) => value !== null) as number[];
  if (column.kind !== "number" || !numbers.every((value) => value >= SERIALS[0] && value <= SERIALS[1])) return column;
  if (!(given.serialDates ?? wordsOf(name).some((word) => DATE_WORDS.test(word)))) {
    const note = `“${name}” is read as numbers. If they are a spreadsheet’s dates, choose that under “Serial dates”.`;
    return given.serialDates === false ? column : {...column, note};
  }
  const values = column.values.map((days) => days && new Date(1000 * Math.round(86_400 * (+days - SERIAL_EPOCH))));
  return {
    ...column,
    kind: "date",
    values,
    note: `“${name}” is read as a spreadsheet’s dates, counted in days from 1900.`
  };
}

/** Reads a column of text as numbers, if most of its cells are numbers in one unit. */
function readUnits({name, cells}: Column, given: Conventions, usual: Conventions["decimal"]): Column | undefined {
  const parts = cells.map((cell) => WITH_UNIT.exec(`${cell}`));
  const [unit] =
    greatest(
      rollups(
        parts.filter(Boolean),
        (all) => all.length,
        (part) => part![2]
      ),
      ([, count]) => count
    ) ?? [];
  if (!unit) return;
  const bare = readCells(
    name,
    cells.map((cell, i) => (parts[i]?.[2] === unit ? parts[i][1] : cell)),
    given,
    usual
  );
  if (bare.kind === "number") return {...bare, cells, note: `“${name}” is read as numbers, in “${unit}”.`};
}

/** Reads a column as numbers or as dates if most of its cells are, and else as text. */
function readCells(name: string, cells: unknown[], given: Conventions, usual: Conventions["decimal"]): Column {
  const present = cells.filter((cell) => !isMissing(cell));
  const sample = present.filter((_, k) => k % Math.ceil(present.length / SAMPLE) === 0);
  const isMost = (test: (cell: unknown) => unknown): boolean => 2 * sample.filter(test).length > sample.length;

  if (isMost((cell) => readNumber(cell, ".") !== null || readNumber(cell, ",") !== null)) {
    const decimal = given.decimal ?? decimalOf(present) ?? usual;
    const unclear = !decimal && present.find((cell) => readNumber(cell, ".") !== readNumber(cell, ","));
    const doubt = unclear
      ? `In “${name}”, ${unclear} could have a decimal mark or a thousands mark. Choose the decimal mark.`
      : undefined;
    return {
      name,
      kind: "number",
      cells,
      doubt,
      values: cells.map((cell) => (isMissing(cell) ? null : readNumber(cell, decimal ?? ".")))
    };
  }

  if (isMost(readTime)) {
    const format = sample.some((cell) => readTime(cell)?.getUTCSeconds()) ? "%H:%M:%S" : "%H:%M";
    return {name, kind: "date", cells, format, values: cells.map(readTime)};
  }

  const refused = given.dateOrder === "day first" ? MONTH_FIRST : given.dateOrder ? DAY_FIRST : [];
  const formats = DATES.filter((format) => !refused.includes(format) && sample.some(READERS.get(format)!));
  if (isMost((cell) => formats.some((format) => READERS.get(format)!(cell)))) {
    const read = (skipped: string[]): Value[] => {
      const readers = formats.filter((format) => !skipped.includes(format)).map((format) => READERS.get(format)!);
      return cells.map((cell) => readers.reduce<Date | null>((date, reader) => date ?? reader(cell), null));
    };
    const readings = [read(MONTH_FIRST), read(DAY_FIRST)];
    const [byDay, byMonth] = readings.map((values) => values.filter(Boolean).length);
    const unclear = byDay === byMonth && cells.find((_, i) => +readings[0][i]! !== +readings[1][i]!);
    const doubt = unclear
      ? `In “${name}”, ${unclear} could have its day or its month first. Choose the date order.`
      : undefined;
    return {
      name,
      kind: "date",
      cells,
      doubt,
      note: formats.some((format) => format.endsWith("%y"))
        ? `In “${name}”, years of two digits are read as 1969 to 2068. Write them in full if they are not.`
        : undefined,
      values: greatest(readings, (values: Value[]) => values.filter(Boolean).length)!
    };
  }

  const values = cells.map((cell) => (cell == null || cell === "" ? null : `${cell}`));
  return {name, kind: "text", cells, values, order: orderOf([...new Set(values)].filter((text) => text !== null))};
}
