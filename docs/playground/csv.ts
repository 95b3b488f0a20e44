// The table as it is saved, and as the chart's code reads it.
import Papa from "papaparse";
import {type Table, uniqueName} from "./table.js";
import type {Column, Value} from "./values.js";

/** The apostrophe that keeps a spreadsheet from running text as a formula. Taking it off gives back the very text. */
export const GUARD = /^'(?='*[-=+@])/;

export const needsGuard = (text: string): boolean => GUARD.test(`'${text}`);

const guard = (text: string): string => (needsGuard(text) ? `'${text}` : text);

/** A cell that a spreadsheet would run. A sign before figures, as in a phone number or “-5 min”, calls nothing. */
const FORMULA = /^\s*([=@]|(?![-+][^\p{L}|!]*(\d ?\p{L}+[-+]?\d*)?\s*$)[-+])/u;

/** A cell of the file goes out as it came in, unless it would be run. */
const keep = (cell: unknown): string => (FORMULA.test(`${cell}`) ? `'${cell}` : `${cell ?? ""}`);

/** Where the dots are drawn, in pixels, for the rows that have one. */
export type Dots = Record<"x" | "y" | "r", ArrayLike<number>>;

function spell(value: Value): string {
  return value instanceof Date ? value.toISOString() : typeof value === "string" ? guard(value) : `${value ?? ""}`;
}

export class SavedTable {
  /** The names of the columns that have x, y and any colour, as the chart has read them. */
  readonly plotFields: string[];
  /** The name of the column that says why a row has no dot. */
  readonly faultField: string;
  private readonly fields: string[];

  constructor(
    private readonly table: Table,
    private readonly faults: (string | null)[],
    private readonly plotted: Column[]
  ) {
    // D3 reads each row into an object, which can't have a field of this name.
    const taken = new Set(["__proto__"]);
    const claim = (name: string): string => uniqueName(keep(name), taken);
    const own = table.columns.map(({name}) => claim(name));
    this.plotFields = ["plot_x", "plot_y", "plot_color"].slice(0, plotted.length).map(claim);
    const added = ["dot_x", "dot_y", "dot_r", "no_dot", "unread"].map(claim);
    this.fields = [...own, ...this.plotFields, ...added];
    this.faultField = added[3];
  }

  /** The rows as `d3.csv` finds them in the file, but with only the plotted values and the faults. */
  *records(): Iterable<Record<string, string>> {
    for (const [row, fault] of this.faults.entries()) {
      const record = {[this.faultField]: fault ?? ""};
      this.plotted.forEach(({values}, k) => (record[this.plotFields[k]] = spell(values[row])));
      yield record;
    }
  }

  /** Every row, with its dot. */
  toCsv(dots: Dots): string {
    const {table, plotted, fields} = this;
    let drawn = 0;
    const data = this.faults.map((fault, row) => {
      const dot = fault ? [null, null, null] : [dots.x[drawn], dots.y[drawn], dots.r[drawn++]];
      return [
        ...table.originals.map((cells) => keep(cells[row])),
        ...[...plotted.map(({values}) => values[row]), ...dot, fault].map(spell),
        keep(table.surplus.get(row)?.join("; "))
      ];
    });
    // The byte-order mark tells a spreadsheet that this is UTF-8.
    return `\ufeff${Papa.unparse({fields, data}, {quotes: (cell) => /[;\t]/.test(cell)})}\r\n`;
  }
}
