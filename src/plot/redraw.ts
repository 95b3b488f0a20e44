// The part of the adapter that tells which element each mark has made, and has Plot draw a chart's marks again.
import {axisX} from "@observablehq/plot";
import {distrust, stateOf} from "./adapter.js";
import {TAG, type TaggedMark} from "./chart/spec.js";
import {type Context, type PlotEnv, type Mark, type Next, marksOf} from "./internals.js";

/** Assumes that these are the labels of the parts of Plot's own axes that follow a scale. */
const TICKS = /^[xy]-(axis tick|grid)/;

/** A regression has at most so many times its samples, however far it is zoomed. */
const MOST_SAMPLES = 16;

/** What makes an element: a mark, or a part of Plot's own axes, by its label and its number among those with that label. */
export type Source = object | string;

/** The first node that each mark has drawn. It has one for each facet. */
export type MarkNodes = Map<object, Element>;

/** For each mark that is watched: its own `render`, and what gives that back to it. */
const WATCHED = new WeakMap<object, {render: Next; restore(): void}>();

/**
 * What a chart's marks draw, from now on. Until it has drawn, each has a `render` that notes its node. A mark that is only
 * a function can't. Assumes that Plot looks `render` up as it draws.
 */
export function watchMarks({context, plotOptions}: PlotEnv): MarkNodes {
  const drawn: MarkNodes = new Map();
  for (const mark of marksOf(plotOptions)) {
    WATCHED.get(mark)?.restore();
    const [{render}, isOwn] = [mark, Object.hasOwn(mark, "render")];
    const restore = (): void => {
      if (WATCHED.get(mark)?.restore !== restore || !WATCHED.delete(mark)) return;
      if (isOwn) mark.render = render;
      else delete mark.render;
    };
    function watch(this: Mark, ...args: Parameters<Next>): ReturnType<Next> {
      const node = render!.apply(this, args);
      if (node && args[4]?.ownerSVGElement === context.ownerSVGElement && drawn.set(mark, node)) restore();
      return node;
    }
    if (!render || !Reflect.set(mark, "render", watch)) continue;
    WATCHED.set(mark, {render, restore});
    // A mark with no rows never draws.
    queueMicrotask(restore);
  }
  return drawn;
}

/** Whether a mark has the `render` option, as those that follow the pointer have, and those that are unfolded. */
export function hasOwnRender(mark: Partial<Mark>): boolean {
  return (WATCHED.get(mark) ?? mark).render !== Object.getPrototypeOf(mark).render;
}

/** The element that holds all of a mark's nodes. Assumes that Plot puts the facets in a group, with the mark's offset. */
export function holderOf({scales}: PlotEnv, mark: Partial<Mark>, node: Element): Element | null {
  return (scales.fx ?? scales.fy) && mark.facet !== "super" ? node.parentElement : node;
}

/** The element of each source, in a chart or in its ghost. */
export function sourcesIn(env: PlotEnv, svg: Element, drawn: MarkNodes): Map<Source, Element> {
  if (!marksOf({marks: axisX()}).some(({ariaLabel = ""}) => TICKS.test(ariaLabel)))
    distrust(env.context, "the axes don't follow a zoom");
  const elements = new Map<Source, Element>([...drawn].map(([mark, node]) => [mark, holderOf(env, mark, node)!]));
  const known = new Set(elements.values());
  for (const child of svg.children) {
    const label = child.getAttribute("aria-label") ?? "";
    let count = 0;
    while (elements.has(`${label} ${count}`)) ++count;
    if (TICKS.test(label) && !known.has(child)) elements.set(`${label} ${count}`, child);
  }
  return elements;
}

/**
 * A mark that is drawn as one of a chart's is, `k` times as large, but through `around`. The other is not changed. Its
 * render is `undefined` for a mark that must stay as it is: it listens for the pointer, or returns the node that it has
 * in the chart. Assumes that Plot asks a mark to `initialize` and then to `render`, and that a regression takes a sample
 * every `precision` pixels.
 */
export function standIn(mark: object, first: Context, k: number, around: Around): object {
  function render(this: object, ...given: Parameters<Next>): SVGElement | null {
    let listens = false;
    given[4].ownerSVGElement.addEventListener = () => (listens = true);
    return around((...args) => {
      const node = ((mark as TaggedMark).render ?? mark).apply(this, args as never) ?? null;
      return listens || first.ownerSVGElement.contains(node) ? undefined : node;
    }, given);
  }
  if (typeof mark === "function") return render;
  const {data, initializer, precision = 0, [TAG]: tag} = mark as TaggedMark & {precision?: number};
  // An iterator is used up, so its rows are taken as they were read.
  const isSpent = typeof (data as Partial<Iterator<unknown>>)?.next === "function";
  // Its fields are defined, and not set, since the mark may be frozen.
  const fields = {
    // A mark that `unfold` has left plain, such as the box of a box plot, does not ask again.
    initializer: tag ? (tag.outer ?? tag.spec.inner) : initializer,
    ...(isSpent && {initialize: () => stateOf(first, mark), initializer: undefined}),
    ...(precision && {precision: precision * Math.max(1, k / MOST_SAMPLES)}),
    render
  };
  return Object.create(mark, Object.getOwnPropertyDescriptors(fields));
}

type Around = (
  render: (...args: Parameters<Next>) => ReturnType<Next> | undefined,
  args: Parameters<Next>
) => ReturnType<Next>;
