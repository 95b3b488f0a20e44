// What we do with Plot beyond what it promises. Redrawing under a zoom is in `redraw.ts`. Each function says what
// it assumes. Where a later Plot breaks an assumption, it finds another way to the right chart, or else warns.
import {
  type ChannelValue,
  type PlotOptions,
  type RenderFunction,
  type TipOptions,
  dot,
  initializer,
  plot,
  pointer,
  tip,
  valueof
} from "@observablehq/plot";
import {interpolateNumber} from "d3";
import {
  type Channels,
  type Context,
  type Index,
  type Initializer,
  type Mark,
  type MarkState,
  type PlotEnv,
  type Render,
  type Scale,
  type Values,
  initialize,
  marksOf
} from "./internals.js";

const WARNED = Symbol("unfold");
const OWN_CHANNEL = Symbol("unfold");

interface Insides extends Context {
  ownerSVGElement: SVGSVGElement & {[WARNED]?: Set<string>};
  pointerSticky?: boolean;
  dispatchValue?(value: unknown): void;
  getMarkState?(mark: object): MarkState & {values: Values};
  /** Our own: it is there only while `isPointerDriven` tries a mark's render. */
  probe?(context: Context): never;
}

/** Says, once for each chart, what may be wrong with it on this Plot. */
export function distrust({ownerSVGElement: svg}: Insides, what: string): undefined {
  const said = (svg[WARNED] ??= new Set());
  if (said.size < said.add(what).size) console.warn(`unfold: with this version of Plot, ${what}`);
}

/** Assumes that a mark keeps its constant options as fields, and is named by its `ariaLabel`. */
export function checkMarks(context: Context): void {
  const {ariaLabel, r, stroke, strokeWidth, dx, channels} = dot([], {r: 2, stroke: "red", dx: 4}) as unknown as Mark;
  if (`${[ariaLabel, r, stroke, strokeWidth! > 0, dx, channels?.x?.scale]}` !== "dot,2,red,true,4,x")
    distrust(context, "the size of dots can't be read, so they may overlap");
}

/** Assumes that a transform is given the chart's options. */
export function checkPlotOptions(options: PlotOptions | undefined, context: Context): PlotOptions {
  return options?.marks ? options : (distrust(context, "marks may overlap each other, or miss a zoom") ?? {});
}

/**
 * Has an initializer run before the mark's own, from within its transform. Assumes that Plot looks for one only after
 * the transforms. If it does not run, `renderWith` lays the dots out.
 */
export function initializeFirst(mark: Mark, first: Initializer): void {
  const options = initializer({initializer: first as never}, mark.initializer as never);
  mark.initializer = options.initializer as Initializer | undefined;
}

/**
 * Reads a channel from within its mark's transform, and has Plot take that column, so that no accessor is called twice.
 * Assumes that Plot reads the mark's `channels` after the transform, and else reads it again.
 */
export function readAhead(mark: Mark, name: string, data: unknown): ArrayLike<unknown> {
  const channel = mark.channels[name]!;
  const value = channel.value as ChannelValue & {label?: string};
  const column = valueof(data as never, value) ?? [];
  const transform = (): unknown => (forgetReadAhead(mark, name), column);
  const label = typeof value === "string" ? value : value?.label;
  mark.channels[name] = Object.assign({...channel, value: {transform, label}}, {[OWN_CHANNEL]: channel});
  return column;
}

/** Gives a mark back its own channel. If a drawing threw, Plot may never have taken the column that was read ahead. */
export function forgetReadAhead({channels}: Mark, name: string): void {
  const own = (channels[name] as {[OWN_CHANNEL]?: Mark["channels"][string]} | undefined)?.[OWN_CHANNEL];
  if (own) channels[name] = own;
}

/** Returns options that call a function if Plot.auto takes them. Assumes that it alone asks its options for a `mark`. */
export function watchForAuto<T>(options: T, onAuto: () => undefined): T {
  return Object.defineProperty(options, "mark", {get: onAuto});
}

/** Any mark's rows and channels, and its scaled `values` once Plot has begun to draw. Assumes `getMarkState`. */
export function stateOf(context: Insides, mark: object): (MarkState & {values: Values}) | undefined {
  const state = context.getMarkState?.(mark);
  if (!state?.channels) return distrust(context, "marks can't see each other's rows, so they may overlap");
  // Plot adds the facet channels, which other marks may share.
  const {fx, fy, ...channels} = state.channels;
  return {...state, channels};
}

/** The same, as its initializer leaves them, which may filter its rows. Assumes that Plot runs those in the marks' order. */
export function drawnState(mark: Partial<Mark>, env: PlotEnv): MarkState | undefined {
  const [state, marks] = [stateOf(env.context, mark), marksOf(env.plotOptions)];
  if (!state || state.values || marks.indexOf(mark) < marks.indexOf(env.current!)) return state;
  const update = initialize(mark as Mark, state, env, mark.initializer);
  return {...state, ...update, channels: {...state.channels, ...update.channels}};
}

/**
 * The chart's projection without the clip to its frame, past which nothing could be measured. Assumes that Plot fits it to
 * the same frame in the same way.
 */
export function unclippedProjection({context, dimensions, plotOptions}: PlotEnv): NonNullable<Context["projection"]> {
  const {projection: given, inset, insetTop, insetRight, insetBottom, insetLeft} = plotOptions;
  let own = context.projection!;
  if (!given || (given as typeof own).stream) return own;
  const projection = {...(typeof given === "object" ? given : {type: given}), clip: false};
  const mark: RenderFunction = (...args) => ((own = args[4].projection!), null);
  const insets = {inset, insetTop, insetRight, insetBottom, insetLeft};
  plot({...dimensions, ...insets, facet: undefined, document: context.document, projection, marks: [mark]});
  return own;
}

/** The title that a chart draws for a scale. Assumes that an axis mark's is a mark of its own, with a `text` channel. */
export function drawnTitle({scales, plotOptions, context}: PlotEnv, name: string): string {
  const mark = marksOf(plotOptions).find(({ariaLabel}) => ariaLabel === `${name}-axis label`);
  return `${(mark && stateOf(context, mark)?.channels.text?.value[0]) ?? scales[name]?.label ?? ""}`;
}

/**
 * Has Plot draw a mark that is not faceted with other rows in each facet. Assumes that it takes a mark for faceted
 * whose initializer returns an fx channel, and that a tip does the same with the mark's state.
 */
export function declareFaceted(derived: Channels, own: Channels): void {
  derived.fx = own.fx = {value: [], filter: null, source: null};
}

/**
 * The index that a render was given, mended if this Plot has not numbered it as we asked. Assumes that it has its
 * facet's number as `fi`, and that `declareFaceted` was heeded. A mark that is in every facet has its rows again for
 * each, numbered `stride` higher.
 */
export function facetIndex(index: Index, facets: number[][], stride: number, context: Context): Index {
  if (facets.length < 2 || !index.length) return index;
  const fi = (index.fi ??= facets.findIndex((rows) => rows.includes(index[0])));
  if (index[0] >= fi * stride) return index;
  distrust(context, "tips may miss the dots of a mark that is in every facet");
  return renumber(index, fi * stride);
}

/** Some rows, as an index of the same facet as another. */
export function inFacet(rows: number[], {fx, fy, fi}: Index): Index {
  return Object.assign(rows, {fx, fy, fi});
}

export function renumber(index: Index, by: number): Index {
  const rows = Array.from(index, (i) => i + by);
  return inFacet(rows, index);
}

/** Whether the pointer transform is drawing a mark. Assumes that it alone puts `pointerSticky` in the context. */
export function isPointing(context: Insides): boolean {
  return context.pointerSticky !== undefined;
}

export function isPinned(context: Insides): boolean {
  return !!context.pointerSticky;
}

/**
 * Whether the pointer transform draws a mark. Plot shows that only in the context that it gives a render. So we have
 * the mark render no rows, and throw from our own render once it has seen the context. Assumes that this works for a
 * mark that is known to follow the pointer.
 */
export function isPointerDriven(mark: Mark, env: PlotEnv): boolean {
  const render: Render = (...args) => stopProbe(args[4]) ?? null;
  if (!probe(dot([], pointer({render: render as never})) as unknown as Mark, env))
    distrust(env.context, "a mark that follows the pointer takes room from the other dots");
  return probe(mark, env);
}

function probe(mark: Mark, {scales, dimensions, context}: PlotEnv): boolean {
  let isDriven = false;
  const stop = (seen: Context): never => {
    isDriven = isPointing(seen);
    throw stop;
  };
  const standIns = {ownerSVGElement: {addEventListener() {}}, getMarkState: () => ({}), probe: stop};
  try {
    mark.render([], scales, {}, dimensions, {...context, ...standIns} as never);
  } catch {
    // A render of the user's own may fail before ours is reached. The mark is then no pointer.
  }
  return isDriven;
}

export function isProbe(context: Insides): boolean {
  return !!context.probe;
}

/** Ends a render that `isPointerDriven` has begun, and does nothing in any other. */
export function stopProbe(context: Insides): undefined {
  return context.probe?.(context);
}

/** Assumes that a tip shows the `source` of a derived channel, which holds the data's own values. */
export function checkTips({scales, dimensions, context}: PlotEnv): void {
  let isRead = false;
  const x = Object.defineProperty({value: []}, "source", {get: () => ((isRead = true), null)});
  (tip([], {clip: false}) as unknown as Mark).render([], scales, {channels: {x}} as never, dimensions, context);
  if (!isRead) distrust(context, "tips may show pixels in place of the data's values");
}

/** Assumes that Plot does not copy a column that has no scale, so that its pointers see the dots move. */
export function checkShared({x, channels}: Values, own: ArrayLike<number>, context: Context): void {
  if (x !== own && (channels as unknown as Channels).x?.value === own)
    distrust(context, "Plot's tips and crosshairs may miss dots that have moved");
}

/**
 * Whether a mark wants longitudes and latitudes, and not pixels. Assumes that the `project` method of such a mark asks
 * nothing of the projection.
 */
export function isSpherical(
  mark: Mark & {project?(...args: object[]): void},
  {x, x1}: Channels,
  context: Context
): boolean {
  if (!context.projection || (x ?? x1)?.scale !== "x") return false;
  if (!mark.project) return distrust(context, "unfolded lines on a map may be out of place") ?? false;
  let isAsked = false;
  const projection = {stream: () => ((isAsked = true), {point() {}})};
  mark.project({x: {value: [], scale: "x"}, y: {value: [], scale: "y"}}, {x: [], y: []}, {projection});
  return !isAsked;
}

/**
 * The least and greatest value of a scale that is one straight line, and then their pixels. Assumes that it is D3's own,
 * and else returns nothing.
 */
export function linearEnds(scale: Scale): number[] | undefined {
  if (scale.type !== "linear" || scale.interpolate?.() !== interpolateNumber || scale.clamp?.() !== false) return;
  const ends = [...(scale.domain() as number[]), ...(scale.range() as number[])];
  const [a, b, from, to] = ends;
  if (ends.length === 4 && a !== b) return a < b ? ends : [b, a, to, from];
}

/** Draws a mark that is only to be read. Assumes that any clip path that Plot makes for it is appended to the SVG. */
export function drawAside<T>({ownerSVGElement: svg}: Context, draw: () => T): T {
  const last = svg.lastChild;
  const drawn = draw();
  while (svg.lastChild !== last) svg.lastChild!.remove();
  return drawn;
}

export type BoundElement = SVGElement & {__data__?: unknown};

/**
 * A mark's elements, by their rows, or for a line by its number. An element's parts are left out. Assumes that Plot
 * binds each to its row, as D3 does, and else goes by their order. `base` is what the bound rows have been lowered by.
 */
export function elementsByRow(
  node: SVGElement | null,
  index: Index,
  base: number,
  context: Context
): Map<string | number, BoundElement> {
  const all = [...(node?.querySelectorAll<BoundElement>("circle,path,image,text,line,g") ?? [])].filter(
    (element) => element.localName === "circle" || !element.closest("marker,.unfold-specks")
  );
  if (all.length && !all.some((element) => element.localName !== "g" && "__data__" in element)) {
    const leaves = all.filter(({localName}) => localName !== "g");
    if (leaves.length === index.length) return new Map(leaves.map((element, k) => [index[k], element]));
    if (leaves.some(({localName}) => localName !== "path")) distrust(context, "a mark may not follow its dots");
  }
  const elements = new Map<string | number, BoundElement>();
  for (const element of all) {
    const row = element.__data__;
    if (typeof row !== "number") {
      if (element.localName === "path") elements.set(`path ${elements.size}`, element);
    } else if (!elements.has(row + base)) elements.set(row + base, element);
  }
  return elements;
}

/**
 * Options for a mark's tip, under which `around` is called before Plot's pointer, and has that as its `next`. Assumes
 * that the tip's transform is given the tip's mark. If it is not, the pointer reads all the rows, as it would without us.
 */
export function aroundPointer(options: TipOptions, around: Render): TipOptions {
  function transform(this: Mark | undefined, data: unknown[], facets: number[][], plotOptions?: PlotOptions): object {
    const render = this?.render;
    if (render) this.render = (...args) => around.call(this, ...args, render.bind(this));
    return options.transform?.call(this, data, facets, plotOptions) ?? {data, facets};
  }
  return {...options, transform};
}

/** Keeps the pointers that are drawn in a context from setting the values that are `refused`. Assumes `dispatchValue`. */
export function guardValue(context: Insides, isRefused: (value: unknown) => boolean): Context {
  const {dispatchValue} = context;
  return Object.assign(context, {dispatchValue: (value: unknown) => isRefused(value) || dispatchValue?.(value)});
}

/** Has Plot's tips and crosshairs take the mouse to have moved, pressed or left. Assumes that they listen on the SVG. */
export function sendPointer(svg: SVGSVGElement, type: string, {clientX, clientY}: Partial<MouseEvent> = {}): void {
  // Some DOMs for tests have no PointerEvent.
  const event = new svg.ownerDocument.defaultView!.MouseEvent(type, {clientX, clientY});
  svg.dispatchEvent(Object.assign(event, {pointerType: "mouse"}));
}

/** Draws a mark with its titles. Assumes that Plot leaves them out for as long as the mark has a `tip`. */
export function withTitles<T>(mark: Mark, draw: () => T): T {
  const {tip: own} = mark;
  mark.tip = null;
  try {
    return draw();
  } finally {
    mark.tip = own;
  }
}
