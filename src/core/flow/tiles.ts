import {type Circles, where} from "../space/columns.js";
import {PressureGrid} from "./pressure.js";

/** Settling moves a dot less than this many pixels, nearly always. */
const MARGIN = 1;

/** The states of a cell, after 0 for one that is not tiled. */
const TILED = 1;
const AT_BORDER = 2;

/** The cells of a frame whose dots are tiled, and so need settling only where they meet other dots. */
export class Tiles {
  /** For each row, 1 more than the place of its cell if that is tiled; else 0. */
  readonly cellOf: Int32Array;
  private readonly cells: Uint8Array;

  constructor(
    private readonly grid: Pick<PressureGrid, "x" | "y">,
    rows: number
  ) {
    this.cellOf = new Int32Array(rows);
    this.cells = new Uint8Array(grid.x.count * grid.y.count);
  }

  /** Marks a cell, and returns what `cellOf` should hold for its rows. */
  add(column: number, row: number): number {
    this.cells[row * this.grid.x.count + column] = TILED;
    return row * this.grid.x.count + column + 1;
  }

  /** The rows that must settle together: those that are not tiled, and the tiled ones within their reach. */
  unsettled(circles: Circles): Int32Array {
    const {cellOf, cells} = this;
    for (let i = 0; i < cellOf.length; ++i) if (!cellOf[i]) this.visit(circles, i, MARGIN, AT_BORDER);
    return where(cellOf.length, (i) => !cellOf[i] || cells[cellOf[i] - 1] === AT_BORDER);
  }

  /** Those of some rows that settling has carried over a cell that was left out of it. */
  strays(circles: Circles, rows: Int32Array): Int32Array {
    return rows.filter((i) => !this.cellOf[i] && this.visit(circles, i, 0, TILED));
  }

  /** Gives a state to the cells within a margin of a circle that are tiled and not at a border. Returns whether there are any. */
  private visit({x, y, r}: Circles, i: number, margin: number, state: number): boolean {
    const {cells, grid} = this;
    const reach = r[i] + margin;
    const left = Math.max(0, Math.floor((x[i] - reach - grid.x.origin) / grid.x.step));
    const right = Math.min(grid.x.count - 1, (x[i] + reach - grid.x.origin) / grid.x.step);
    const bottom = Math.min(grid.y.count - 1, (y[i] + reach - grid.y.origin) / grid.y.step);
    let found = false;
    for (let row = Math.max(0, Math.floor((y[i] - reach - grid.y.origin) / grid.y.step)); row <= bottom; ++row) {
      for (let column = left; column <= right; ++column) {
        if (cells[row * grid.x.count + column] !== TILED) continue;
        cells[row * grid.x.count + column] = state;
        found = true;
      }
    }
    return found;
  }
}
