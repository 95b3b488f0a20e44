import {randomLcg} from "d3-random";
import {AXES, Axis, type Walls} from "./constrain/walls.js";
import {type Column, toNumbers} from "./space/columns.js";

/** A frame in pixels: its top left and bottom right corners. */
export type Extent = readonly [readonly [number, number], readonly [number, number]];

/** Lines that no dot's centre crosses: upright ones at each `x`, and level ones at each `y`. */
export type Fences<Value = number> = {x?: ArrayLike<Value> | null; y?: ArrayLike<Value> | null};

/** The two control points of the radius model. They change radii alone, never a position. */
export interface RadiusOptions {
  /**
   * The high-density point: a density, as in the layout's `density` column.
   * Denser dots fill their room; the rest share the radius that fits here.
   */
  hd?: number;
  /** The low-density point: dots at or below this density are enlarged to `r` pixels, as far as they have room. */
  ld?: {density: number; r: number};
}

/** The options that Plot, D3 and the core share. */
export interface UnfoldOptions extends RadiusOptions {
  /**
   * From 0 to 1: the power of the density that a crowd's tone follows. At 1, ink is in proportion to rows, but for lone
   * dots, and at 0.25 the look is bold and even. By default 0.5; 0.25 under a continuous colour scale; 1 under "paper".
   * Among swarms, 1 gives every row the same ink, and 0 gives every swarm its whole band.
   */
  contrast?: number;
  /** If false, radii stay as given and dots move as far as they must. True by default. */
  shrink?: boolean;
  /** The gap between dots, in pixels; 0 by default. */
  padding?: number;
  /** "auto", the default, or "paper": the algorithm of Li et al. with its defaults, scaled back to the frame. */
  method?: "auto" | "paper";
  /**
   * The paper's *size*: the side of a density cell, in pixels. By default 5 under
   * "paper", else chosen from the data.
   */
  cellSize?: number;
  /** The paper's *k*: the least number of circles in a cell. By default 3 under "paper", else chosen from the data. */
  minPerCell?: number;
  /** The paper's *th*: how far along the front chain "paper" looks for a place, in circles; 50 by default. */
  searchWindow?: number;
  /** Whether coincident rows are first spread into a phyllotaxis; true by default. */
  spread?: boolean;
  /**
   * No dot ends further than this many pixels from its true place, and sizes are chosen to fit. `{x, y}` is a bound along
   * each axis, where 0 keeps its values exact. By default a dot stays within 10 px along each numeric axis, and within
   * its category or step.
   */
  maxShift?: number | {x?: number | null; y?: number | null};
  /** The seed of the random numbers. */
  seed?: number;
}

export interface LayoutOptions extends UnfoldOptions {
  /** The frame. Centres that start inside it stay inside it; the rest stay outside. Unbounded by default. */
  extent?: Extent;
  /**
   * As a number, the largest radius in pixels; by default chosen from the
   * data, and at most 3. As a column, each row's radius: all are multiplied by
   * one factor, which is 1 if there is room.
   */
  r?: number | Column;
  /**
   * The width in pixels of a category along x and y, or 0 on a continuous
   * axis. Dots stay in their category, and keep their value on the other axis.
   */
  bandwidth?: readonly [number, number];
  /** Lines that no dot's centre crosses, in pixels. A row that is right on one may stand on either side. */
  fences?: Fences | null;
  /** Each row's series, as a column of any values. Rows at one position are grouped by it, in the order of its values. */
  z?: ArrayLike<unknown> | null;
  /**
   * Which rows stand out. True, or the column's greatest value, asks for a radius of 2.2 px, and lesser values for sizes
   * between. By default the rare series of `z` do, and null turns that off.
   */
  emphasis?: ArrayLike<boolean | number | null | undefined> | null;
  /** Each row's identity, as a column of any values; by default its number. */
  key?: ArrayLike<unknown> | null;
  /** An earlier result of `layout`. Rows with the same key and position stay where they were, if they can. */
  previous?: object | null | undefined;
}

/** Options after checking, with their defaults. */
export interface Settings extends UnfoldOptions {
  /** The frame, the categories and the bound, as the options give them. */
  walls: Walls;
  shrink: boolean;
  padding: number;
  searchWindow: number;
  spread: boolean;
  random: () => number;
  /** Told, now and then, what share of a group's work is done. */
  progress: (share: number) => void;
}

/** The defaults that don't depend on the data or the method. */
export const DEFAULTS = {shrink: true, padding: 0, method: "auto", spread: true} as const;

const MAX_ROWS = 20_000_000;

const MAX_FENCES = 1000;

/** The most that a radius, a padding or a cell may measure, in pixels. Their squares and sums stay exact enough. */
export const MAX_SIZE = 1e9;

export const PAPER_CELL_SIZE = 5;
export const PAPER_MIN_PER_CELL = 3;

type Rule = [expected: string, test: (value: never) => boolean];

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isSize = (value: unknown): boolean => isNumber(value) && value >= 0 && value <= MAX_SIZE;
const isPair = (value: unknown, test: (item: never) => boolean): boolean =>
  Array.isArray(value) && value.length === 2 && (value as never[]).every(test);
const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
const COUNT: Rule = ["a whole number from 1 to 1e6", (value) => Number.isInteger(value) && value > 0 && value <= 1e6];

const RULES: Record<keyof UnfoldOptions, Rule> = {
  contrast: ["a number from 0 to 1", (value) => isNumber(value) && value >= 0 && value <= 1],
  shrink: BOOLEAN,
  padding: ["a number from 0 to 1e9", isSize],
  method: ['"auto" or "paper"', (value) => value === "auto" || value === "paper"],
  cellSize: ["a number from 0.001 to 1e9", (value) => isSize(value) && value >= 1e-3],
  minPerCell: COUNT,
  searchWindow: COUNT,
  spread: BOOLEAN,
  hd: ["a density above 0", (value) => isNumber(value) && value > 0],
  ld: [
    "{density, r}, both 0 or more",
    (value: {density: unknown; r: unknown}) => isNumber(value.density) && value.density >= 0 && isSize(value.r)
  ],
  maxShift: ["a number of 0.001 or more, or {x, y} with such numbers, of which one may be 0", isMaxShift],
  seed: ["a finite number", isNumber]
};

const LAYOUT_RULES: Record<Exclude<keyof LayoutOptions, "fences">, Rule> = {
  ...RULES,
  extent: ["[[x0, y0], [x1, y1]], all finite", (value) => isPair(value, (corner) => isPair(corner, isNumber))],
  r: ["a column, or a number above 0 and at most 1e9", (value) => isColumn(value) || (isSize(value) && value > 0)],
  z: ["a column", isColumn],
  emphasis: ["a column", isColumn],
  key: ["a column", isColumn],
  previous: ["an earlier result", (value) => typeof value === "object"],
  bandwidth: ["two numbers from 0 to 1e9", (value) => isPair(value, isSize)]
};

export const OPTION_NAMES = Object.keys(RULES) as (keyof UnfoldOptions)[];

function isColumn(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && Number.isInteger((value as ArrayLike<unknown> | null)?.length);
}

function isMaxShift(value: unknown): boolean {
  const isBound = (bound: unknown): boolean => typeof bound === "number" && bound >= 1e-3;
  if (typeof value !== "object") return isBound(value);
  const {x, y, ...rest} = value as Record<string, unknown>;
  const isValid = [x, y].every((bound) => bound == null || bound === 0 || isBound(bound));
  return isValid && !(x === 0 && y === 0) && !isColumn(value) && !Object.keys(rest).length;
}

/** The bound that the user has given along an axis, if any. */
export function givenBound({maxShift}: UnfoldOptions, name: "x" | "y"): number | undefined {
  return (typeof maxShift === "object" ? maxShift?.[name] : maxShift) ?? undefined;
}

export function hasGivenBound(options: UnfoldOptions): boolean {
  return AXES.some((name) => givenBound(options, name)! < Infinity);
}

function describe(value: unknown, depth = 0): string {
  if (typeof value === "string") return `"${value}"`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || !value) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "an invalid date";
  if (depth > 2) return "…";
  if (Array.isArray(value)) return `[${value.slice(0, 4).map((item) => describe(item, depth + 1))}]`;
  const entries = Object.entries(value).slice(0, 4);
  return `{${entries.map(([key, item]) => `${key}: ${describe(item, depth + 1)}`).join(", ")}}`;
}

export function invalid(name: string, value: unknown, expected: string): Error {
  return new Error(`invalid ${name}: ${describe(value)}; expected ${expected}`);
}

/** Throws for the first bad option. Null and undefined ask for the default. */
export function checkOptions(options: LayoutOptions): void {
  for (const [name, [expected, test]] of Object.entries(LAYOUT_RULES)) {
    const value = options[name as keyof LayoutOptions];
    if (value != null && !test(value as never)) throw invalid(name, value, expected);
  }
  checkFences(options.fences, "a finite number", isNumber);
  if (options.shrink === false && hasGivenBound(options))
    throw new Error("maxShift can't be kept with shrink: false, since dots that may not shrink must move");
}

/** Throws unless the fences are lists for x and y, of values that pass a test. */
export function checkFences(
  fences: unknown,
  expected: string,
  test: (value: unknown, name: "x" | "y") => boolean
): void {
  if (fences == null) return;
  if (
    typeof fences !== "object" ||
    isColumn(fences) ||
    Object.keys(fences).some((name) => name !== "x" && name !== "y")
  )
    throw invalid("fences", fences, "{x, y}, each a list");
  for (const name of ["x", "y"] as const) {
    const list = (fences as Fences<unknown>)[name] ?? [];
    if (!isColumn(list) || list.length > MAX_FENCES)
      throw invalid(`fences.${name}`, list, `a list of at most ${MAX_FENCES}`);
    for (const value of Array.from(list))
      if (!test(value, name)) throw invalid(`value in fences.${name}`, value, expected);
  }
}

export function checkRowCount(count: number): void {
  if (count > MAX_ROWS) throw new Error(`too many rows: ${count}; the limit is ${MAX_ROWS}`);
}

export function readColumn<T>(name: string, column: ArrayLike<T>, x: ArrayLike<unknown>): ArrayLike<T> {
  if (column.length !== x.length) throw new Error(`${name} has ${column.length} rows, but x has ${x.length}`);
  return indexable(column);
}

/** The columns of Arrow and its like have a length, but can be read only in turn. */
function indexable<T>(column: ArrayLike<T>): ArrayLike<T> {
  return 0 in column || !(Symbol.iterator in column) ? column : Array.from(column as Iterable<T>);
}

/** Reads named columns of one length as numbers. */
export function readColumns<Name extends string>(columns: Record<Name, unknown>): Record<Name, Float64Array> {
  const entries: [string, unknown][] = Object.entries(columns);
  const [firstName, first] = entries[0] as [string, ArrayLike<unknown>];
  for (const [name, column] of entries) {
    if (!isColumn(column)) throw invalid(name, column, "an array or a typed array");
    checkRowCount(column.length);
    if (column.length !== first.length) {
      throw new Error(`${name} has ${column.length} rows, but ${firstName} has ${first.length}`);
    }
  }
  const read = entries.map(([name, column]) => [name, toNumbers(indexable(column as ArrayLike<unknown>))]);
  return Object.fromEntries(read) as Record<Name, Float64Array>;
}

export function readSettings(options: LayoutOptions, progress: Settings["progress"] = () => {}): Settings {
  checkOptions(options);
  const {extent, bandwidth} = options;
  const maxShift = typeof options.maxShift === "number" ? options.maxShift : Infinity;
  const axis = (k: 0 | 1): Axis => {
    const ends = extent ? [extent[0][k], extent[1][k]] : [-Infinity, Infinity];
    const rules = {band: bandwidth?.[k] ?? 0, bound: givenBound(options, AXES[k])};
    return new Axis(Math.min(...ends), Math.max(...ends), rules);
  };
  return {
    ...options,
    walls: {x: axis(0), y: axis(1), maxShift},
    shrink: options.shrink ?? DEFAULTS.shrink,
    padding: options.padding ?? DEFAULTS.padding,
    searchWindow: options.searchWindow ?? 50,
    spread: options.spread ?? DEFAULTS.spread,
    random: randomLcg(options.seed ?? 0.5),
    progress
  };
}
