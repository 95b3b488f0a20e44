import {
  type ChannelValueSpec,
  type Dimensions,
  type Initialized,
  type MarkOptions,
  initializer
} from "@observablehq/plot";
import {type Job, OPTION_NAMES, type UnfoldOptions, checkOptions, checkRowCount, runJob} from "../core/kernel.js";
import {sources} from "../legend/sources.js";
import {isPointer, readGlyph} from "./glyph.js";
import {
  type Channels,
  type Context,
  type Data,
  type Mark,
  type Render,
  type Scales,
  composeRender
} from "./internals.js";
import {readPosition} from "./position.js";
import {countRows, dropUndrawn, separateFacets} from "./rows.js";
import {Unfolding, unfoldingsOf} from "./unfolding.js";

export interface UnfoldTransformOptions extends UnfoldOptions {
  /**
   * As a number, the largest radius in pixels; by default chosen from the data.
   * As a channel, size encodes data and its proportions are kept.
   */
  r?: ChannelValueSpec;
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
export function unfold<T>(layoutOptions: UnfoldTransformOptions | undefined, options: T): Initialized<T>;
export function unfold(first: object = {}, second?: object): object {
  const given = Object.entries(first ?? {}).filter(([, value]) => value !== undefined);
  return unfoldWith(second ? {...second, ...Object.fromEntries(given)} : (first ?? {}), (unfolding, job) =>
    unfolding.accept(runJob(job))
  );
}

/** The transform, with the layout left to `run`. */
export function unfoldWith(
  all: MarkOptions & UnfoldTransformOptions,
  run: (unfolding: Unfolding, job: Job, context: Context) => void
): Initialized<MarkOptions> {
  const {r} = all;
  const options: Record<string, unknown> = {...all};
  const own: UnfoldOptions = Object.fromEntries(OPTION_NAMES.map((name) => [name, options[name] ?? undefined]));
  for (const name of OPTION_NAMES) delete options[name];
  checkOptions(own);
  // Not every mark has an r channel of its own.
  if (r != null && typeof r !== "number")
    options.channels = {r: {value: r, scale: "r"}, ...namedChannels(all.channels)};

  /** Layouts that wait for a scale which Plot builds only after the initializers. */
  const deferred = new WeakMap<Unfolding, (radii: Float64Array) => void>();

  function initialize(
    this: Mark,
    input: Data,
    shared: number[][],
    channels: Channels,
    scales: Scales,
    dimensions: Dimensions,
    context: Context
  ): object {
    checkRowCount(shared.reduce((rows, I) => rows + I.length, 0));
    const {data, facets} = separateFacets(input, shared, channels);
    const [xName, yName] = (["x", "y"] as const).map((name) =>
      !channels[name] && channels[`p${name}`] ? `p${name}` : name
    );
    const length = (channels[xName] ?? channels[yName])?.value.length ?? countRows(facets);
    const position = readPosition(this, [channels[xName], channels[yName]], length, scales, dimensions, context);
    const unfolding = new Unfolding(
      this,
      position,
      facets.map((I) => Int32Array.from(I).sort()),
      own
    );
    const drawn = unfolding.facets.map((I) => dropUndrawn(I, channels, scales));
    const others = unfoldingsOf(context.ownerSVGElement);

    const start = (sized: Channels): void => {
      const job = unfolding.prepare(readGlyph(this, sized, scales, typeof r === "number" ? r : undefined), drawn);
      const twins = others.filter((other) => other !== unfolding && other.glyph && unfolding.matches(other));
      const leader = twins.find(
        (other) => !other.leader && (isPointer(this) || !isPointer(other.mark)) && unfolding.isCoveredBy(other)
      );
      if (leader) return unfolding.follow(leader);
      for (const other of twins) if (isPointer(other.mark) && !other.leader) other.follow(unfolding);
      run(unfolding, job, context);
    };
    others.push(unfolding);
    if (!isPointer(this)) sources.set(this, unfolding);
    if (!isPointer(this) && !sources.has(context.ownerSVGElement)) sources.set(context.ownerSVGElement, unfolding);

    const {columns} = unfolding;
    if (channels.r?.scale === "auto" && !isPointer(this)) {
      deferred.set(unfolding, (value) => start({...channels, r: {value}}));
      unfolding.standAtHome();
    } else start(channels);

    const derived = Object.entries(columns).map(([key, value]) => {
      const name = key === "x" ? xName : key === "y" ? yName : key;
      return [name, {value, source: channels[name] ?? null}];
    });
    return {data, facets, channels: Object.fromEntries(derived)};
  }

  const render: Render = function (index, scales, values, dimensions, context, next) {
    const unfolding = unfoldingsOf(context.ownerSVGElement).find(({mark}) => mark === this);
    if (!unfolding) return next(index, scales, values, dimensions, context);
    deferred.get(unfolding)?.(values.r as Float64Array);
    deferred.delete(unfolding);
    const {x, y, ...sizes} = unfolding.columns;
    // The pointer shows one row at a time, so a highlight that follows another mark keeps its own size.
    if (context.pointerSticky !== undefined && unfolding.leader) {
      for (const name in sizes) for (const i of index) sizes[name][i] = unfolding.glyph.sizes[name](i);
    }
    const sized = (values.channels as unknown as Channels)?.r?.scale ? {...values, ...sizes} : values;
    const redraw = (): SVGElement | null => next(index, scales, sized, dimensions, context);
    const node = redraw();
    if (node && context.pointerSticky === undefined) unfolding.drawings.push({node, redraw});
    return node;
  };

  const initialized = initializer(options as MarkOptions, initialize as never);
  // A dot would otherwise sort itself by its new radius, over any order that the user gave.
  return {sort: null, ...initialized, render: composeRender(all.render as Render | undefined, render)} as never;
}

/** Plot takes extra channels as an object, or as a list of named ones. */
function namedChannels(channels: MarkOptions["channels"]): object | undefined {
  if (!channels || !(Symbol.iterator in channels)) return channels;
  return Object.fromEntries(Array.from(channels as Iterable<{name: string}>, (channel) => [channel.name, channel]));
}
