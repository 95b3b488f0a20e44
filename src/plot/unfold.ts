import {
  type ChannelValue,
  type ChannelValueSpec,
  type FrameAnchor,
  type Initialized,
  type MarkOptions,
  type PlotOptions,
  filter as filterRows,
  initializer
} from "@observablehq/plot";
import {type Fences, OPTION_NAMES, type UnfoldOptions, checkFences, checkOptions, invalid} from "../core/options.js";
import {forgetReadAhead, initializeFirst, watchForAuto} from "./adapter.js";
import {join} from "./chart/join.js";
import {chartIn} from "./chart/registry.js";
import {memoryOf} from "./draw/remember.js";
import {EMPHASIS, KEY, type Spec, TAG, type Tag, type TaggedMark} from "./chart/spec.js";
import {type Draw, drawElements, renderWith} from "./draw/render.js";
import {type Initializer, type Render, marksOf} from "./internals.js";
import {kindOf, refusalOf, refuse} from "./read/kind.js";
import {checkAnchor} from "./read/frame.js";
import {SERIES} from "./read/series.js";
import {WIDENING, widenAxes} from "./widen.js";

export interface UnfoldTransformOptions extends UnfoldOptions {
  /**
   * As a number, the largest radius in pixels; by default chosen from the data.
   * As a channel, size encodes data and its proportions are kept.
   */
  r?: ChannelValueSpec;
  /** The series by which equal rows are grouped; by default the fill or stroke channel. Null turns that off. */
  z?: ChannelValue;
  /**
   * Which rows stand out. True, or the channel's greatest value, asks for a radius of 2.2 px, and lesser values for sizes
   * between. By default the rare series do, and null turns that off.
   */
  emphasis?: ChannelValue;
  /**
   * Values of x and y that no dot's centre crosses. By default an axis has those of the chart's plain rules, if they are
   * twelve or fewer. Null turns that off.
   */
  fences?: Fences<number | Date | string> | null;
  /**
   * The room in pixels that a swarm has across its line, along x and y: a part of a category, or a band about a constant.
   * 0 leaves an axis as it is.
   */
  bandwidth?: readonly [number, number];
  /** If false, each dot is painted by its own element, however small, so that stylesheets reach it. Crowds are then paler. */
  specks?: boolean;
  /** A row's identity from one chart to the next; by default the row itself. */
  key?: ChannelValue;
  /** An earlier chart. Rows with the same key and position stay where they were, if they can. */
  previous?: Element | null | undefined;
  /** Where a swarm has its base: on its category's line or, as in `Plot.dodgeY`, in the frame. A vector or a tip keeps its own meaning. */
  anchor?: FrameAnchor | "start" | "end";
}

/**
 * Gives every row a dot of its own, with no overlap, near its true position. It
 * derives **x**, **y** and the mark's size; tips still show the data's own values.
 *
 * ```js
 * Plot.dot(data, Plot.unfold({x: "carat", y: "price", fill: "cut"}))
 * ```
 */
export function unfold<T>(options?: T & UnfoldTransformOptions): Initialized<T>;
export function unfold<T>(layoutOptions: UnfoldTransformOptions | FrameAnchor | undefined, options: T): Initialized<T>;
export function unfold(first: object | string = {}, second?: object): object {
  const given = Object.entries(typeof first === "string" ? {anchor: first} : (first ?? {}));
  const all: Record<string, unknown> = {
    ...second,
    ...Object.fromEntries(given.filter(([name, value]) => value !== undefined || !(second && name in second)))
  };
  const refuseAuto = (): undefined => refuse("auto", "it takes no transform. Use Plot.dot with the same channels");
  return watchForAuto(unfoldWith(all, drawElements), refuseAuto);
}

const NUMERIC = ["contrast", "padding", "cellSize", "minPerCell", "searchWindow", "hd", "seed", "maxShift"];

/** The transform, with the drawing left to `draw`. */
export function unfoldWith(
  {previous, key, emphasis, specks, fences, bandwidth, ...all}: MarkOptions & UnfoldTransformOptions,
  draw: Draw,
  more: Partial<Spec> = {}
): Initialized<MarkOptions> {
  const {r, z, anchor} = all;
  const {filter, transform, ...rest} = all;
  const own: Record<string, unknown> = {};
  for (const name of OPTION_NAMES) {
    const value = rest[name] ?? undefined;
    // Plot reads a number from text too.
    own[name] = NUMERIC.includes(name) && typeof value === "string" && !isNaN(+value) ? +value : value;
    delete rest[name];
  }
  checkOptions({...own, bandwidth});
  checkFences(fences, "a value", (value) => value != null);
  if (specks != null && typeof specks !== "boolean") throw invalid("specks", specks, "true or false");
  const isVectorAnchor = anchor === "start" || anchor === "end";
  if (anchor != null && !isVectorAnchor) checkAnchor("anchor", anchor);

  // Not every mark has these channels of its own.
  const channels = {
    ...(r != null && typeof r !== "number" && {r: {value: r, scale: "r"}}),
    ...namedChannels(all.channels),
    ...(z != null && {[SERIES]: {value: z, filter: null}}),
    ...(emphasis != null && {[EMPHASIS]: {value: emphasis, filter: null}}),
    ...(key != null && {[KEY]: {value: key, filter: null}})
  };
  // A filter runs as a transform where it can, since a box plot must filter before it groups.
  const isBare = transform === undefined && all.initializer === undefined;
  const first = isBare && filter != null ? filterRows(filter, {}).transform : transform;
  const {initializer: inner, ...options} = initializer({...rest, filter: isBare ? null : filter}, null as never);
  const spec: Spec = {
    options: own,
    r: typeof r === "number" ? r : undefined,
    anchor: isVectorAnchor ? undefined : anchor,
    fences,
    bandwidth,
    grouped: z !== null,
    findsRare: emphasis === undefined,
    specks: specks ?? true,
    // The chart itself is not kept, or each would keep all those before it.
    previous: previous == null ? undefined : memoryOf(previous, chartIn(previous), more.animate),
    mayHoldPointer: "render" in all && "channels" in all,
    inner: inner as unknown as Initializer,
    ...more
  };
  const initialize: Initializer = function (data, facets, channels, ...args) {
    return join(this, spec, {data, facets, channels}, ...args);
  };

  // A transform is the only place where Plot shows a mark the chart's options.
  function prepare(this: TaggedMark, data: unknown[], facets: number[][], plotOptions?: PlotOptions): object {
    const outer = this[TAG] ? this[TAG].outer : all.initializer == null ? this.initializer : undefined;
    if (!this[TAG] && all.initializer == null) initializeFirst(this, initialize);
    const tag: Tag = (this[TAG] = {spec, plotOptions, data, outer});
    for (const name of ["x", "y"]) forgetReadAhead(this, name);
    const result = first?.call(this, data, facets, plotOptions!) ?? {data, facets};
    // If `unfold` was applied twice, the inner call has just set its own tag, but the outer one counts.
    this[TAG] = tag;
    for (const name of Object.values(WIDENING)) delete this.channels[name];
    // Positions that another transform has yet to derive can't be read here.
    const isReadable = this.transform === prepare && all.initializer == null;
    if (isReadable && plotOptions && kindOf(this) === "glyph" && !refusalOf(this, {}) && own.method !== "paper") {
      const marks = marksOf(plotOptions) as TaggedMark[];
      const earlier = marks.slice(0, marks.indexOf(this)).flatMap((mark) => mark[TAG]?.readings ?? []);
      tag.readings = widenAxes(this, result.data ?? data, (result.facets ?? facets).length, plotOptions, earlier);
    }
    return result;
  }

  return {
    // A dot would otherwise sort itself by its new radius, over any order that the user gave.
    sort: null,
    ...options,
    channels,
    // Plot refuses to group or stack options that have an initializer, and boxX and areaY do both. So `transform` gives
    // ours to the mark later. Options that had an initializer already, as hexbin's do, keep one.
    ...(all.initializer != null && {initializer: initialize}),
    transform: prepare,
    render: renderWith(spec, all.render as Render | undefined, draw) as never
  } as unknown as Initialized<MarkOptions>;
}

/** Plot takes extra channels as an object, or as a list of named ones. */
function namedChannels(channels: MarkOptions["channels"]): object | undefined {
  if (!channels || !(Symbol.iterator in channels)) return channels;
  return Object.fromEntries(Array.from(channels as Iterable<{name: string}>, (channel) => [channel.name, channel]));
}
