// The parts of Plot that work but are missing from its types. Each use was read from its source, and is tested on every supported version.
import type * as Plot from "@observablehq/plot";

export interface Channel {
  value: ArrayLike<unknown>;
  scale?: string | boolean | null;
  label?: string;
  /** The channel that a tip shows in place of this one, or null for none. */
  source?: Channel | null;
  /** Which values are drawn: by default those that are defined, and all if null. */
  filter?: ((value: unknown) => boolean) | null;
}

export type Channels = Record<string, Channel | undefined>;

export interface Scale {
  (value: unknown): unknown;
  type: string;
  domain(): unknown[];
  bandwidth?: () => number;
  step?: () => number;
  invert?: (pixel: number) => unknown;
}

export type Scales = Record<string, Scale | undefined>;

/** A facet's rows, as a mark's `render` gets them. */
export type Index = number[] & {fx?: unknown; fy?: unknown; fi?: number};

/** A mark's scaled columns. */
export type Values = Record<string, ArrayLike<unknown> | undefined>;

export interface Context extends Plot.Context {
  /** Defined only while the pointer transform renders a mark. */
  pointerSticky?: boolean;
  /** Defined only while `isPointerDriven` tries a mark's render. */
  probe?(context: Context): never;
  getMarkState(mark: object): MarkState;
  dispatchValue(value: unknown): void;
}

/** What Plot has read of a mark, and gives to its initializer. */
export interface MarkState {
  data: Data;
  facets: number[][];
  channels: Channels;
}

export type Initializer = (
  this: Mark,
  data: Data,
  facets: number[][],
  channels: Channels,
  scales: Scales,
  dimensions: Plot.Dimensions,
  context: Context
) => Partial<MarkState>;

/** A mark's data after Plot has read it: an array, or an Arrow table. */
export type Data = ArrayLike<unknown> | {get(i: number): unknown; numRows: number};

export interface SymbolType {
  draw(path: object, size: number): void;
}

/** The constant options that marks keep as fields. */
export interface Mark {
  ariaLabel?: string;
  className?: string;
  data: unknown;
  facet?: string | null;
  fx?: unknown;
  fy?: unknown;
  channels: Record<string, {value: unknown; scale?: unknown; type?: string; filter?: null} | undefined>;
  transform?: unknown;
  clip?: unknown;
  marginTop: number;
  marginRight: number;
  marginBottom: number;
  marginLeft: number;
  initializer?: Initializer;
  render: Next;
  project?(channels: Channels, values: Values, context: object): void;
  dx: number;
  dy: number;
  frameAnchor?: string;
  r?: number | null;
  symbol?: SymbolType;
  fill?: string;
  fillOpacity?: number;
  opacity?: number;
  mixBlendMode?: string;
  strokeOpacity?: number;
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
  rotate?: number;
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

export function isOrdinal(scale: Scale | undefined): boolean {
  return /ordinal|categorical/.test(scale?.type ?? "");
}

/** A mark's state as its initializer gets it. Plot adds the facet channels, which other marks may share. */
export function ownState(context: Context, mark: object): MarkState {
  const {data, facets, channels} = context.getMarkState(mark);
  const {fx, fy, ...own} = channels;
  return {data, facets, channels: own};
}

/** Any mark's rows and scaled columns, once Plot has begun to draw. */
export function drawnState(context: Context, mark: object): {facets: number[][]; values: Values} {
  return context.getMarkState(mark) as MarkState & {values: Values};
}

/**
 * Whether the pointer transform draws a mark. That shows only in the context that
 * our render is given, so the mark is asked to render nothing, and stopped there.
 */
export function isPointerDriven(mark: Mark, scales: Scales, dimensions: Plot.Dimensions, context: Context): boolean {
  let driven = false;
  const probe = ({pointerSticky}: Context): never => {
    driven = pointerSticky !== undefined;
    throw probe;
  };
  try {
    mark.render([], scales, {}, dimensions, {...context, ownerSVGElement: {addEventListener() {}} as never, probe});
  } catch {
    // A render of the user's own may fail before ours is reached. The mark is then no pointer.
  }
  return driven;
}
