import {
  type ChannelValueSpec,
  type Dimensions,
  type Initialized,
  type MarkOptions,
  type PlotOptions,
  initializer
} from "@observablehq/plot";
import {type Job, runJob} from "../core/job.js";
import {OPTION_NAMES, type UnfoldOptions, checkOptions, checkRowCount} from "../core/options.js";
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
import {checkAnchor, readPosition} from "./position.js";
import {dropUndrawn, rowLimit, separateFacets} from "./rows.js";
import {arrange, unfoldingsOf} from "./sharing.js";
import {Unfolding} from "./unfolding.js";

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
export function unfold(first: object | string = {}, second?: object): object {
  const given = Object.entries(typeof first === "string" ? {anchor: first} : (first ?? {}));
  const all: Record<string, unknown> = {
    ...second,
    ...Object.fromEntries(given.filter(([name, value]) => value !== undefined || !(second && name in second)))
  };
  return unfoldWith(all, (unfolding, job) => unfolding.accept(runJob(job)));
}

/** The transform, with the layout left to `run`. */
export function unfoldWith(
  all: MarkOptions & UnfoldTransformOptions,
  run: (unfolding: Unfolding, job: Job, context: Context) => void
): Initialized<MarkOptions> {
  const {r, anchor} = all as typeof all & {anchor?: string};
  if (anchor != null) checkAnchor("anchor", anchor);
  const options: Record<string, unknown> = {...all};
  const own: UnfoldOptions = Object.fromEntries(OPTION_NAMES.map((name) => [name, options[name] ?? undefined]));
  for (const name of OPTION_NAMES) delete options[name];
  checkOptions(own);
  // Not every mark has an r channel of its own.
  if (r != null && typeof r !== "number")
    options.channels = {r: {value: r, scale: "r"}, ...namedChannels(all.channels)};

  let plotOptions: PlotOptions = {};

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
    const length = (channels[xName] ?? channels[yName])?.value.length ?? rowLimit(facets);
    // Dodge's anchor says where a swarm stands; a tip's says something else.
    const placing = {dx: this.dx, dy: this.dy, frameAnchor: (!isPointer(this) && anchor) || this.frameAnchor};
    const position = readPosition(placing, [channels[xName], channels[yName]], length, scales, dimensions, context);
    const unfolding = new Unfolding(
      this,
      position,
      facets.map((I) => Int32Array.from(I).sort()),
      own,
      plotOptions
    );
    const drawn = unfolding.facets.map((I) => dropUndrawn(I, channels, scales));
    const start = (sized: Channels): void => {
      const glyph = readGlyph(this, sized, scales, plotOptions, typeof r === "number" ? r : undefined);
      const job = unfolding.prepare(glyph, drawn);
      unfolding.layOut = () => run(unfolding, job, context);
      arrange(context.ownerSVGElement);
    };
    unfoldingsOf(context.ownerSVGElement).push(unfolding);
    sources.set(this, unfolding);
    if (unfolding.role === "glyph" && !sources.has(context.ownerSVGElement))
      sources.set(context.ownerSVGElement, unfolding);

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
    const pointing = context.pointerSticky !== undefined;
    if (pointing && unfolding.role !== "pointer") {
      unfolding.role = "pointer";
      arrange(context.ownerSVGElement);
    }
    const sized = (values.channels as unknown as Channels)?.r?.scale ? {...values, ...unfolding.columns} : values;
    const redraw = (): SVGElement | null => next(index, scales, sized, dimensions, context);
    const node = redraw();
    if (pointing) unfolding.pointed[index.fi ?? 0] = node;
    else if (node) unfolding.drawings.push({node, redraw});
    return node;
  };

  const initialized = initializer(options as MarkOptions, initialize as never);
  return {
    // A dot would otherwise sort itself by its new radius, over any order that the user gave.
    sort: null,
    ...initialized,
    // A transform is the only place where Plot shows a mark the chart's options.
    transform(data, facets, given) {
      plotOptions = given ?? {};
      return all.transform?.call(this, data, facets, given) ?? {data, facets};
    },
    render: composeRender(all.render as Render | undefined, render) as never
  } as Initialized<MarkOptions>;
}

/** Plot takes extra channels as an object, or as a list of named ones. */
function namedChannels(channels: MarkOptions["channels"]): object | undefined {
  if (!channels || !(Symbol.iterator in channels)) return channels;
  return Object.fromEntries(Array.from(channels as Iterable<{name: string}>, (channel) => [channel.name, channel]));
}
