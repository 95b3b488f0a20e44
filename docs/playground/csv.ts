// The table as it is saved, and as the chart's code reads it.
import Papa from "papaparse";
import {type Table, uniqueName} from "./table.js";
import {type Column, type Value, isMissing} from "./values.js";

/** The apostrophe that keeps a spreadsheet from running text as a formula. Taking it off gives back the very text. */
export const GUARD = /^'(?='*[-=+@])/;

export const needsGuard = (text: string): boolean => GUARD.test(`'${text}`);

const guard = (text: string): string => (needsGuard(text) ? `'${text}` : text);

/** Where the dots are drawn, in pixels, for the rows that have one. */
export type Dots = Record<"x" | "y" | "r", ArrayLike<number>>;

function spell(value: Value): string {
  return value instanceof Date ? value.toISOString() : typeof value === "string" ? guard(value) : `${value ?? ""}`;
}

/** A column that is in doubt stays as the file has it. */
function spellCell({values, cells, doubt}: Column, row: number): string {
  return spell(doubt ? `${cells[row] ?? ""}` : values[row]);
}

export class SavedTable {
  /** The name of each column in the file. */
  readonly fields: Map<Column, string>;
  /** The name of the column that says why a row has no dot. */
  readonly faultField: string;
  private readonly addedFields: string[];

  constructor(
    private readonly table: Table,
    private readonly faults: (string | null)[]
  ) {
    // D3 reads each row into an object, which can't have a field of this name.
    const taken = new Set(["__proto__"]);
    const claim = (name: string): string => uniqueName(guard(name), taken);
    this.fields = new Map(table.columns.map((column) => [column, claim(column.name)]));
    this.addedFields = ["dot_x", "dot_y", "dot_r", "no_dot", "unread"].map(claim);
    this.faultField = this.addedFields[3];
  }

  /** The rows as `d3.csv` finds them in the file, but with only these columns and the faults. */
  *records(columns: Column[]): Iterable<Record<string, string>> {
    for (const [row, fault] of this.faults.entries()) {
      const record = {[this.faultField]: fault ?? ""};
      for (const column of columns) record[this.fields.get(column)!] = spellCell(column, row);
      yield record;
    }
  }

  /** Every row, cleaned, with its dot. */
  toCsv(dots: Dots): string {
    let drawn = 0;
    const data = this.faults.map((fault, row) => {
      const dot = fault ? [null, null, null] : [dots.x[drawn], dots.y[drawn], dots.r[drawn++]];
      return [
        ...this.table.columns.map((column) => spellCell(column, row)),
        ...[...dot, fault, this.listUnread(row)].map(spell)
      ];
    });
    const fields = [...this.fields.values(), ...this.addedFields];
    // The byte-order mark tells a spreadsheet that this is UTF-8.
    return `\ufeff${Papa.unparse({fields, data}, {quotes: (cell) => /[;\t]/.test(cell)})}\r\n`;
  }

  /** One word among numbers would make them all text to the next program, so such cells are kept apart. */
  private listUnread(row: number): string {
    const {columns, surplus} = this.table;
    return columns
      .filter(({values, cells, doubt}) => !doubt && values[row] === null && !isMissing(cells[row]))
      .map(({name, cells}) => `${name}: ${cells[row]}`)
      .concat(surplus.get(row)?.map(String) ?? [])
      .join("; ");
  }
}
