// What Plot has but does not declare. Each use was read from its source, and is tested on every supported version.
import type * as Plot from "@observablehq/plot";

export interface Channel {
  value: ArrayLike<unknown>;
  scale?: string | boolean | null;
  /** The channel that a tip shows in place of this one, or null for none. */
  source?: Channel | null;
  /** Which values are drawn: by default those that are defined, and all if null. */
  filter?: ((value: unknown) => boolean) | null;
}

export type Channels = Record<string, Channel | undefined>;

export interface Scale {
  (value: unknown): unknown;
  type: string;
  bandwidth?: () => number;
  step?: () => number;
}

export type Scales = Record<string, Scale | undefined>;

/** A facet's rows, as a mark's `render` gets them. */
export type Index = number[] & {fx?: unknown; fy?: unknown; fi?: number};

/** A mark's scaled columns. */
export type Values = Record<string, ArrayLike<unknown> | undefined>;

export interface Context extends Plot.Context {
  /** Defined only while the pointer transform renders a mark. */
  pointerSticky?: boolean;
  getMarkState(mark: object): {data: Data; channels: Channels};
  dispatchValue(value: unknown): void;
}

/** A mark's data after Plot has read it: an array, or an Arrow table. */
export type Data = ArrayLike<unknown> | {get(i: number): unknown; numRows: number};

export interface SymbolType {
  draw(path: object, size: number): void;
}

/** The constant options that marks keep as fields. */
export interface Mark {
  ariaLabel?: string;
  channels: Record<string, unknown>;
  initializer?: unknown;
  dx: number;
  dy: number;
  frameAnchor?: string;
  r?: number | null;
  symbol?: SymbolType;
  fill?: string;
  fillOpacity?: number;
  opacity?: number;
  /** Undefined both for no stroke and for a stroke channel. */
  stroke?: string;
  strokeWidth?: number;
  strokeLinejoin?: string;
  strokeLinecap?: string;
  strokeMiterlimit?: number;
  width?: number;
  height?: number;
  fontSize?: number | string;
  fontWeight?: string;
  monospace?: boolean;
  textAnchor?: string;
  lineAnchor?: string;
  lineHeight?: number;
  splitLines?(text: string): string[];
  clipLine?(line: string): string;
}

export type Render = (
  this: Mark,
  index: Index,
  scales: Scales,
  values: Values,
  dimensions: Plot.Dimensions,
  context: Context,
  next: Next
) => SVGElement | null;

export type Next = (
  index: Index,
  scales: Scales,
  values: Values,
  dimensions: Plot.Dimensions,
  context: Context
) => SVGElement | null;

/** The marks that the user gave a chart, without their nesting. */
export function marksOf({marks}: Plot.PlotOptions): Partial<Mark>[] {
  return ([marks] as unknown[]).flat(Infinity).filter(Boolean) as Partial<Mark>[];
}

export function rowAt(data: Data, i: number): unknown {
  return "numRows" in data ? data.get(i) : data[i];
}

/** The scale of a channel, if it has one that exists yet. */
export function scaleOf(channel: Channel, scales: Scales): Scale | undefined {
  return typeof channel.scale === "string" ? scales[channel.scale] : undefined;
}

/** Runs `inner` wherever `outer`, if there is one, would call the mark's own render. */
export function composeRender(outer: Render | null | undefined, inner: Render): Render {
  if (outer == null) return inner;
  return function (index, scales, values, dimensions, context, next) {
    return outer.call(this, index, scales, values, dimensions, context, (...args) => inner.call(this, ...args, next));
  };
}
