import {AXES} from "../core/constrain/walls.js";
import {MEMORY, type Remembering, layout, refusePrevious} from "../core/layout.js";
import {lateKeys, makesNewRows} from "../core/memory.js";
import {
  DEFAULTS,
  type LayoutOptions,
  MAX_SIZE,
  OPTION_NAMES,
  checkOptions,
  checkRowCount,
  invalid
} from "../core/options.js";
import {range, span, toNumber, toNumbers} from "../core/space/columns.js";
import {setSource, sourceOf} from "../legend/sources.js";

/** A row's dot. */
export interface OverlapFreeNode<Datum> {
  x: number;
  y: number;
  /** The radius to draw. */
  r: number;
  /** The room that the dot owns. */
  rPack: number;
  /** How crowded the dot's place is, as a share of the most crowded. */
  density: number;
  /** The row's place in the input. */
  index: number;
  data: Datum;
}

type Accessor<Datum> = (d: Datum, i: number, data: Datum[]) => number | null | undefined;

type ValueOf<Datum> = (d: Datum, i: number, data: Datum[]) => unknown;

/**
 * Called with no argument it gets a setting. Called with one it sets it, or with
 * null resets it, and returns the layout.
 */
interface Property<Datum, Get, Set = Get> {
  (): Get;
  (value: Set): OverlapFree<Datum>;
}

type Settable = Omit<LayoutOptions, "r" | "z" | "emphasis" | "key" | "previous">;
type Properties<Datum> = {[Name in keyof Required<Settable>]: Property<Datum, Settable[Name], Settable[Name] | null>};

export interface OverlapFree<Datum> extends Properties<Datum> {
  /** Lays out the rows. Nodes are in input order; rows with no position are left out. */
  (data: Iterable<Datum> | ArrayLike<Datum>): OverlapFreeNode<Datum>[];
  /** A row's true x, in pixels; `d[0]` by default. */
  x: Property<Datum, Accessor<Datum>, Accessor<Datum> | number>;
  /** A row's true y, in pixels; `d[1]` by default. A number for one of x and y makes a swarm along the other. */
  y: Property<Datum, Accessor<Datum>, Accessor<Datum> | number>;
  /** A row's series, as an accessor or a column. Rows at one position are grouped by it. */
  z: Property<Datum, ValueOf<Datum> | LayoutOptions["z"]>;
  /** Which rows stand out, as an accessor or a column. By default the rare series of `z` do, and null turns that off. */
  emphasis: Property<
    Datum,
    ((d: Datum, i: number, data: Datum[]) => boolean | number | null | undefined) | LayoutOptions["emphasis"]
  >;
  /** A row's identity; by default the row itself. */
  key: Property<Datum, ValueOf<Datum> | undefined, ValueOf<Datum> | null>;
  /** The nodes of an earlier call. Rows with the same key and position stay where they were, if they can. */
  previous: Property<Datum, OverlapFreeNode<Datum>[] | undefined, OverlapFreeNode<Datum>[] | null | undefined>;
  /** As a number, the largest radius. As an accessor or a column, each row's radius, with proportions kept. */
  r: Property<Datum, Accessor<Datum> | LayoutOptions["r"], Accessor<Datum> | LayoutOptions["r"] | null>;
}

/** What an array of nodes keeps for the next layout, beside its dots. */
interface Remembered<Datum> {
  isKeyed: boolean;
  table?: object;
  rows?: Datum[];
}

/** The settings that are kept as they are given. The rest are copied. */
const AS_GIVEN = ["r", "z", "emphasis", "key", "previous"];

/** With no frame, a swarm has at least this many pixels across. */
const LEAST_BAND = 400;

/** A D3 layout that gives every row a dot of its own, with no overlap, near its true position. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows are untyped until the caller names their type
export function overlapFree<Datum = any>(): OverlapFree<Datum> {
  const options: Record<string, unknown> = {...DEFAULTS, x: (d: number[]) => d?.[0], y: (d: number[]) => d?.[1]};

  const constants = new WeakSet<object>();

  function run(input: Iterable<Datum> | ArrayLike<Datum>): OverlapFreeNode<Datum>[] {
    if (typeof input !== "object" || !input || !("length" in input || Symbol.iterator in input)) {
      throw invalid("data", input, "an array or an iterable");
    }
    if ("length" in input) checkRowCount(input.length);
    const earlier = (options.previous as Remembering<Remembered<Datum>> | undefined)?.[MEMORY];
    const data = Array.from(input);
    // Some tables make new objects on each reading. The rows of the same table are then known by those that it had.
    const table = makesNewRows(input, data[0]) ? input : undefined;
    const known = table && table === earlier?.table && !options.key ? data.map((d, i) => earlier.rows![i] ?? d) : data;
    const read = (accessor: unknown): Float64Array => toNumbers(data.map(accessor as Accessor<Datum>));
    const sizes = typeof options.r === "function" ? read(options.r) : (options.r as LayoutOptions["r"]);
    const [z, emphasis] = [options.z, options.emphasis].map((column) =>
      typeof column === "function" ? data.map(column as Accessor<Datum>) : column
    ) as number[][];
    const keysOf = (rows: Datum[]): unknown[] => (options.key ? rows.map(options.key as ValueOf<Datum>) : rows);
    // Earlier rows that were laid out with no key get theirs now.
    const previous = earlier && {
      [MEMORY]: earlier.isKeyed ? earlier : {...earlier, keys: lateKeys(earlier.keys as Datum[], keysOf)}
    };
    const [X, Y] = [options.x, options.y].map(read);
    const result = layout(X, Y, {
      ...options,
      bandwidth: bandsFor(
        options,
        [X, Y],
        AXES.map((name) => constants.has(options[name] as object))
      ),
      r: sizes,
      z,
      emphasis,
      key: keysOf(known),
      previous
    });
    const {x, y, r, rPack, density} = result;
    const nodes: OverlapFreeNode<Datum>[] = [];
    data.forEach((d, i) => {
      if (r[i] > 0) nodes.push({x: x[i], y: y[i], r: r[i], rPack: rPack[i], density: density[i], index: i, data: d});
    });
    setSource(nodes, sourceOf(result, range(nodes.length)));
    const memory = {...(result as Remembering)[MEMORY], isKeyed: !!options.key, table, rows: table && known};
    return Object.defineProperty(nodes, MEMORY, {value: memory});
  }

  function coerce(name: string, value: unknown): unknown {
    if (typeof value === "function" && /^([xyzr]|key|emphasis)$/.test(name)) return value;
    if (name === "key" && value != null) throw invalid(name, value, "a function");
    if (name === "previous" && value != null && !(value as Remembering)[MEMORY])
      refusePrevious(value, "an array of nodes from overlapFree");
    if (name === "x" || name === "y") {
      const constant = toNumber(value);
      if (isNaN(constant)) throw invalid(name, value, "a function or a number");
      const accessor = (): number => constant;
      constants.add(accessor);
      return accessor;
    }
    checkOptions({[name]: value});
    if (name === "emphasis") return value;
    return AS_GIVEN.includes(name) ? (value ?? undefined) : copy(value ?? (DEFAULTS as Record<string, unknown>)[name]);
  }

  const properties = [...OPTION_NAMES, "x", "y", ...AS_GIVEN, "extent", "bandwidth", "fences"].map((name) => [
    name,
    (...args: unknown[]): unknown => {
      if (!args.length) return AS_GIVEN.includes(name) ? options[name] : copy(options[name]);
      options[name] = coerce(name, args[0]);
      return run;
    }
  ]);
  return Object.assign(run, Object.fromEntries(properties)) as OverlapFree<Datum>;
}

/**
 * A constant for one of x and y makes a swarm, as an axis with no channel does in Plot. It may take the whole frame, or
 * with none, be as wide as it is long.
 */
function bandsFor(
  {bandwidth, extent}: LayoutOptions,
  columns: Float64Array[],
  isConstant: boolean[]
): LayoutOptions["bandwidth"] {
  const k = isConstant.indexOf(true);
  if (k < 0 || isConstant[1 - k] || bandwidth?.[k]) return bandwidth;
  const [least, most] = span(columns[1 - k].filter(isFinite));
  const width = extent ? 2 * Math.abs(extent[1][k] - extent[0][k]) : Math.max(LEAST_BAND, most - least);
  return [bandwidth?.[0] ?? 0, bandwidth?.[1] ?? 0].with(k, Math.min(width, MAX_SIZE)) as [number, number];
}

function copy(value: unknown): unknown {
  if (typeof value !== "object" || !value) return value;
  if ("length" in value) return Array.from(value as unknown[], copy);
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, copy(each)]));
}
