import type {Layout} from "../core/job.js";
import type {Extent} from "../core/options.js";
import type {RadiusModel} from "../core/radius/fRdraw.js";
import type {Circles} from "../core/space/columns.js";
import type {Work} from "../core/space/work.js";

/** Values of the r scale, with the radius at which each is drawn. */
export interface SizeKey {
  label: string;
  samples: {text: string; r: number}[];
}

/** What the legend is being dragged to: a model, and 1 for each dot that is brushed, if any is. */
export interface Sketched {
  model: RadiusModel;
  picked: Uint8Array | null;
}

export interface DotPaint {
  color: string;
  opacity: number;
}

/** The furthest that any dot in view stands from its value: along an axis, or on a map. */
export interface Move {
  most: number;
  /** The axis's own values, a share of the value, a duration, a distance, or else pixels. */
  unit: "value" | "share" | "ms" | "km" | "px";
  /** The axis's title and name. */
  axis?: string;
  name?: "x" | "y";
  /** For a share: the furthest move in the axis's own values. */
  inUnits?(): number;
}

/** The dots as a reader sees them. */
export interface Scene {
  /** The dots of each facet, and the box that is in view. */
  groups: Circles[];
  within?: Extent;
  /** The paints of a sample of the dots. */
  paints: DotPaint[];
  /** Under a zoom: the rule for the dots in view before any setting, and the density that it gives each dot. */
  zoomed?: {model: RadiusModel; densities?(): Float64Array};
  /** One for each continuous axis, if the axes are known. */
  moves?: Move[];
  sizeKey?: SizeKey;
}

/** Laid-out dots that a radius control can read, and perhaps resize. Dots are numbered through the layouts in turn. */
export interface RadiusSource {
  /** One layout for each facet; undefined until a worker has made them. */
  readonly layouts?: Layout[];
  /** The number of each row's dot, or -1. Rows of a layout that have no position are not numbered. */
  readonly dots: ArrayLike<number>;
  /** Runs a function now if there are layouts, and else when they arrive. */
  whenReady(action: () => void): void;
  /** Shows the dots at new radii. `highlighted` has 1 for those that stand out. */
  show?(radii: Float64Array, model: RadiusModel, highlighted: Uint8Array | null): Work;
  /** Does the work that a reader has asked for, in turns with the page if it would stall it. */
  respond?(work: Work): void;
  /** Shows a model roughly, if the dots are too many to resize on each frame of a drag. Returns whether it did. */
  sketch?(sketched: Sketched): boolean;
  /** Passes the scene to a function, now and whenever the dots come to rest in new places or sizes. */
  watchScene?(listener: (scene: Scene) => void): void;
  /** Passes the count of rows in the square at the pointer to a function, or nothing once it has left the frame. */
  watchPointer?(listener: (rows?: number) => void): void;
  /** Whether size encodes data. The scene then has a key to it, and there is nothing to set. */
  readonly hasSizeKey?: boolean;
}

/** Observable Framework gives each entry of the package its own copy of this file, and they must agree. */
const SOURCE = Symbol.for("plot-unfold source");

type Holder = {[SOURCE]?: RadiusSource};

/** Lets a radius control find the dots behind an array of nodes. */
export function setSource(holder: object, source: RadiusSource): void {
  Object.defineProperty(holder, SOURCE, {value: source, configurable: true});
}

export function getSource(holder: unknown): RadiusSource | undefined {
  return (holder as Holder | null)?.[SOURCE];
}

/** The source for one finished layout. */
export function sourceOf(layout: Layout, dots: ArrayLike<number>): RadiusSource {
  return {layouts: [layout], dots, whenReady: (action) => action()};
}
