// The eye blends the colours of specks. So specks trade circles with their neighbours, until each series stands in
// patches that are large enough to see. No circle moves, so the tone stays as it is, and no overlap can come of it.
import {AXES} from "../constrain/walls.js";
import type {Packing} from "../separate/separate.js";
import type {Sized} from "../size/sized.js";
import {type Points, gatherInts, sortByKey, span} from "../space/columns.js";
import type {Sites} from "../space/sites.js";
import {PairTable, hashWords} from "../space/table.js";
import {Cutter} from "./patchCuts.js";

/** Dots of this radius, in pixels, can be told apart. */
const LEAST_SEEN = 0.8;

/** Specks trade within cells that are about this many pixels wide. Wider ones make purer colours, and move dots further. */
const CELL = 5;

/** Under a tight bound, a cell has this share of it. */
const CELL_SHARE = 0.8;

/** A pile with this much ink, in px², shows its series as wedges already. */
const LEAST_PIE = 16;

/** A cell is the part of the plane that is nearest to a point. The points are up to this share of a cell off a grid. */
const JITTER = 0.4;

/** Their offsets repeat after this many cells, and a cell is made of squares, this many to its width. */
const PERIOD = 16;
const SQUARES = 8;
const SIDE = PERIOD * SQUARES;

/**
 * For each row, its series if it is to trade circles, and else -1. Emphasised rows take no part. Nothing, if there are no
 * specks.
 */
export function findTraders({z, rPack, plain, largest}: Sized, {of, count}: Sites): Int32Array | undefined {
  if (!(span(rPack)[0] < LEAST_SEEN)) return;
  const series = new Int32Array(rPack.length);
  for (let i = 0; i < rPack.length; ++i) {
    const r = rPack[i];
    const isPlain = !(plain && plain[i] < r) && !(largest && largest[i] < LEAST_SEEN);
    series[i] = isPlain && r < LEAST_SEEN && Math.PI * r * r * count[of[i]] < LEAST_PIE ? z![i] : -1;
  }
  return series;
}

/** Has those rows trade circles, by changing their `order`. A density goes with its circle. */
export function gatherPatches(packing: Packing, traders: Int32Array, group: Sized): void {
  const {walls} = group;
  const series = gatherInts(traders, packing.order);
  const cells = new PairTable();
  const cellOf = new Int32Array(series.length);
  const scale =
    SQUARES /
    Math.min(CELL, CELL_SHARE * Math.min(...AXES.map((name) => walls[name].band || walls[name].bound), walls.maxShift));
  if (scale === Infinity) return;
  findCells(packing, series, scale, drawPattern(), cells, cellOf);
  const [slots, starts] = sortByKey(cellOf, cells.size);
  const isNew = packing.isUpdate
    ? new Uint8Array(series.length).map((_, i) => +(group.wasZ![i] !== group.z![i]))
    : undefined;
  const cutter = new Cutter(packing, series, span(group.z!)[1] + 1, group.density, walls, isNew);
  // An update leaves alone each cell in which no row is new to its place or its series.
  const hasChanged = (cell: number): boolean =>
    !isNew || slots.subarray(starts[cell], starts[cell + 1]).some((slot) => isNew[packing.order[slot]]);
  for (let cell = 0; cell < cells.size; ++cell)
    if (starts[cell + 1] - starts[cell] > 2 && hasChanged(cell)) cutter.trade(slots, starts[cell], starts[cell + 1]);
}

/** Fills in the cell of each slot that has a series, and -1 for the others. */
function findCells(
  {x, y}: Points,
  series: Int32Array,
  scale: number,
  pattern: Int8Array,
  cells: PairTable,
  cellOf: Int32Array
): void {
  for (let i = 0, cell = -1, lastColumn = 0, lastRow = 0; i < series.length; ++i) {
    const u = Math.floor(scale * x[i]) | 0;
    const v = Math.floor(scale * y[i]) | 0;
    const at = 2 * ((u & (SIDE - 1)) * SIDE + (v & (SIDE - 1)));
    const column = (((u & -SIDE) / SQUARES) | 0) + pattern[at];
    const row = (((v & -SIDE) / SQUARES) | 0) + pattern[at + 1];
    if (!i || column !== lastColumn || row !== lastRow) cell = cells.add((lastColumn = column), (lastRow = row));
    cellOf[i] = series[i] < 0 ? -1 : cell;
  }
}

/** For each square of the pattern, the column and the row of the point that is nearest. */
function drawPattern(): Int8Array {
  const offsets = Float64Array.from({length: 2 * PERIOD ** 2}, (_, k) => JITTER * (hashWords(k, 0, k, 1) / 2 ** 31));
  const pattern = new Int8Array(2 * SIDE * SIDE);
  for (let square = 0; square < SIDE * SIDE; ++square) {
    const u = (Math.floor(square / SIDE) + 0.5) / SQUARES;
    const v = ((square % SIDE) + 0.5) / SQUARES;
    for (let k = 0, least = Infinity; k < 4; ++k) {
      const column = (u | 0) + (k & 1);
      const row = (v | 0) + (k >> 1);
      const at = 2 * ((column % PERIOD) * PERIOD + (row % PERIOD));
      const distance = (column + offsets[at] - u) ** 2 + (row + offsets[at + 1] - v) ** 2;
      if (distance >= least) continue;
      least = distance;
      pattern[2 * square] = column;
      pattern[2 * square + 1] = row;
    }
  }
  return pattern;
}
