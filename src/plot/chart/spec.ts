import type {Dimensions, PlotOptions} from "@observablehq/plot";
import type {Memory} from "../../core/memory.js";
import type {Fences, UnfoldOptions} from "../../core/options.js";
import type {Circles} from "../../core/space/columns.js";
import type {Initializer, Mark, Table} from "../internals.js";
import type {Kind} from "../read/kind.js";
import type {Readings} from "../widen.js";

/** The channel that holds the `key` option. */
export const KEY = "unfoldKey";

/** The same for `emphasis`. */
export const EMPHASIS = "unfoldEmphasis";

/** What a chart leaves to the one that names it as `previous`: plain columns of all its dots, with no way back to it. */
export interface ChartMemory extends Memory {
  /** The number of the first dot of each facet, and then the number of dots. */
  starts: number[];
  /** Their radii before any zoom, and the dots as they were drawn. */
  r: Float64Array;
  drawn: Circles;
  /** Each dot's key, which is its row if its owner had no `key`. */
  keys: unknown[];
  ownerOf: Uint16Array;
  /** For each owner, the table whose row numbers are its keys, if they are. */
  tables: (Table | undefined)[];
  isKeyed: boolean[];
  /** Each dot's paint, for those that leave. */
  paint?: {colors: string[]; opacities: Float64Array};
}

/** What one call of `unfold` or `unfoldDot` asks for. It never changes, and may serve several marks and charts. */
export interface Spec {
  options: UnfoldOptions;
  /** What the mark does in the layout, if its name does not say. */
  kind?: Kind;
  /** The constant `r` of the options, which not every mark keeps. */
  r?: number;
  /** Dodge's anchor: where a swarm has its base, on its category's line or in the frame. */
  anchor?: string;
  /** The values that no dot crosses. With null there are none, and by default they are those of the rules. */
  fences?: Fences<unknown> | null;
  /** The room that its swarms have across their lines, along x and y, or 0 for what their axis gives them. */
  bandwidth?: readonly [number, number];
  /** Whether equal rows are grouped by series. */
  grouped: boolean;
  /** Whether rare series are emphasised. */
  findsRare: boolean;
  /** Whether small dots are painted together. */
  specks: boolean;
  /** The raster pixels to a CSS pixel, if they are not the screen's. */
  pixelRatio?: number;
  /** Whether the `render` within `unfold` may be the pointer transform's. */
  mayHoldPointer: boolean;
  /** Refuses a chart that is too large to draw, before it is laid out. */
  checkSize?: (dimensions: Dimensions) => unknown;
  /** Returns true if it has the chart laid out later. */
  defer?: (svg: SVGSVGElement) => boolean;
  /** Hears of the mark joining a chart, before anything is drawn. */
  onJoin?: (svg: SVGSVGElement) => void;
  zoom?: boolean | "magnify" | "x" | "y";
  brush?: boolean | "lasso" | "x" | "y" | "xy";
  animate?: boolean;
  previous?: ChartMemory;
  /** The initializer of the transforms within `unfold`. */
  inner?: Initializer;
}

/** What an unfolded mark carries, so that any chart which draws it can find it before it is initialized. */
export interface Tag {
  spec: Spec;
  /** The options of the chart that is being drawn. */
  plotOptions?: PlotOptions;
  /** The mark's data as Plot read it for that chart, before any transform. */
  data: unknown;
  /** The initializer that runs after ours, such as the one that computes Voronoi cells. */
  outer?: Initializer;
  /** What it has on each axis, if it takes room. */
  readings?: Readings;
}

export const TAG = Symbol("unfold");

export type TaggedMark = Mark & {[TAG]?: Tag};
