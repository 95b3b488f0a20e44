import type {Layout} from "../core/job.js";

/** A facet of a mark as it was drawn, and the means to draw it again. */
export interface Drawing {
  node: SVGElement;
  redraw(): SVGElement | null;
}

/** Dots that are on a chart, and can be changed there. */
export interface DrawnDots {
  /** The channels that the mark draws, by row. */
  columns: Record<string, Float64Array>;
  drawings: Drawing[];
  /** A mark that paints its own pixels sets this, to be told of changes. */
  repaint?: (highlighted: Uint8Array | null) => void;
  /** The marks that draw the same rows, and take their places from this one. */
  followers: DrawnDots[];
}

/** Laid-out dots that a radius control can read, and perhaps resize. */
export interface RadiusSource {
  /** One layout for each facet; undefined until a worker has made them. */
  layouts?: Layout[];
  /** For each layout, the rows that it holds. */
  rows: ArrayLike<number>[];
  /** The number of rows in all. */
  length: number;
  /** The dots that these take their places from, if any. */
  leader?: RadiusSource;
  /** Functions to call when the layouts arrive. */
  waiting?: (() => void)[];
  /** Resizes the dots of a chart, given the radii of each layout. */
  resize?(radii: Float64Array[]): DrawnDots;
}

/** The dots behind each mark, chart and array of nodes that a radius control may be given. */
export const sources = new WeakMap<object, RadiusSource>();
