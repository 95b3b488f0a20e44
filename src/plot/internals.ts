// The shapes of Plot's marks, channels and scales, which its own types leave out. `adapter.ts` checks what we assume of them.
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
  range(): unknown[];
  bandwidth?: () => number;
  step?: () => number;
  invert?: (pixel: number) => unknown;
  clamp?: {(): boolean; (clamps: boolean): Scale};
  interpolate?: {(): unknown; (interpolate: unknown): Scale};
  copy?: () => Scale;
  interval?: Record<"floor" | "offset", (value: unknown) => unknown>;
  label?: unknown;
}

export type Scales = Record<string, Scale | undefined>;

export type Facet = {fx?: unknown; fy?: unknown; fi?: number};

/** A facet's rows, as a mark's `render` gets them. */
export type Index = number[] & Facet;

/** A mark's scaled columns. */
export type Values = Record<string, ArrayLike<unknown> | undefined>;

export type Context = Plot.Context;

/** What all the marks of a chart are drawn with. */
export interface PlotEnv {
  scales: Scales;
  dimensions: Plot.Dimensions;
  context: Context;
  plotOptions: Plot.PlotOptions;
  /** The mark whose initializer Plot has come to, while it runs them. */
  current?: object;
  /** What `readRules` has found along each axis. */
  rules: Partial<Record<"x" | "y", number[][][]>>;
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
  ...rest: InitializerArgs
) => Partial<MarkState>;

/** The part of a `PlotEnv` that Plot gives an initializer. */
export type InitializerArgs = [scales: Scales, dimensions: Plot.Dimensions, context: Context];

/** A mark's data after Plot has read it: an array, or a table of columns that it reads as it is. */
export type Data = ArrayLike<unknown> | {get(i: number): unknown};

/** Data that makes new rows each time that it is read: what the user gave, and one reading of it. */
export interface Table {
  given: object;
  rows: Data;
}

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
  tip?: unknown;
  clip?: unknown;
  marginTop: number;
  marginRight: number;
  marginBottom: number;
  marginLeft: number;
  insetTop?: number;
  insetRight?: number;
  insetBottom?: number;
  insetLeft?: number;
  initializer?: Initializer;
  render: Next;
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

export type Render = (this: Mark, ...args: [...Parameters<Next>, next: Next]) => SVGElement | null;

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

/** What an initializer changes of a mark's state, if there is one. */
export function initialize(mark: Mark, state: MarkState, env: PlotEnv, by?: Initializer): Partial<MarkState> {
  return by?.call(mark, state.data, state.facets, state.channels, env.scales, env.dimensions, env.context) ?? {};
}

export function rowAt(data: Data, i: number): unknown {
  return "length" in data ? data[i] : data.get(i);
}

/** The names of a row's fields. Those of a table's proxy are its prototype's. */
export function fieldsOf(row: unknown): string[] {
  const names = [];
  for (const name in row as object) names.push(name);
  return names;
}

/** The scale of a channel, if it has one that exists yet. */
export function scaleOf(channel: Channel, scales: Scales): Scale | undefined {
  return typeof channel.scale === "string" ? scales[channel.scale] : undefined;
}

export function isOrdinal(scale: Scale | undefined): boolean {
  return /ordinal|categorical/.test(scale?.type ?? "");
}

/** A clamped scale would stop at the ends of its range, which insets leave short of the frame. */
export function unclamped(scale: Scale): Scale {
  return scale.clamp?.() ? Object.assign(scale.copy!().clamp!(false), {type: scale.type}) : scale;
}
