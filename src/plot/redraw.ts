// The part of the adapter that has Plot draw a chart's marks again, and tells which element each mark has made.
import {axisX} from "@observablehq/plot";
import {distrust, stateOf} from "./adapter.js";
import {TAG, type TaggedMark} from "./chart/spec.js";
import {type Context, type Next, marksOf} from "./internals.js";

/** Assumes that these are the labels of the parts of Plot's own axes that follow a scale. */
const TICKS = /^[xy]-(axis tick|grid)/;

/** A regression has at most so many times its samples, however far it is zoomed. */
const MOST_SAMPLES = 16;

/** What makes an element: a mark, or a part of Plot's own axes, by its label and its number among those with that label. */
export type Source = object | string;

/** Draws a facet of a mark. Its `render` says if the mark is a fixed one: it answers to the pointer, or reuses its node. */
export type Around = (render: (...args: Parameters<Next>) => Drawing, ...args: Parameters<Next>) => SVGElement | null;
type Drawing = {node: SVGElement | null; isFixed: boolean};

export function checkAxes(context: Context): void {
  if (!marksOf({marks: axisX()}).some(({ariaLabel = ""}) => TICKS.test(ariaLabel)))
    distrust(context, "the axes don't follow a zoom");
}

/**
 * A mark that is drawn as one of a chart's is, `k` times as large, but through `around`. The other is not changed.
 * Assumes that Plot asks a mark to `initialize` and then to `render`, that a pointer listens on the SVG, and that a
 * regression takes a sample every `precision` pixels.
 */
export function standIn(mark: object, first: Context, k: number, around: Around): object {
  function render(this: object, ...given: Parameters<Next>): SVGElement | null {
    return around(
      (...args) => {
        let listens = false;
        args[4].ownerSVGElement.addEventListener = () => (listens = true);
        const node = ((mark as TaggedMark).render ?? mark).apply(this, args as never);
        return {node, isFixed: listens || first.ownerSVGElement.contains(node)};
      },
      ...given
    );
  }
  if (typeof mark === "function") return render;
  const {data, initializer, precision = 0, [TAG]: tag} = mark as TaggedMark & {precision?: number};
  // An iterator is used up, so its rows are taken as they were read.
  const isSpent = typeof (data as Partial<Iterator<unknown>>)?.next === "function";
  return Object.assign(Object.create(mark), {
    // A mark that `unfold` has left plain, such as the box of a box plot, does not ask again.
    initializer: tag ? (tag.outer ?? tag.spec.inner) : initializer,
    ...(isSpent && {initialize: () => stateOf(first, mark), initializer: undefined}),
    ...(precision && {precision: precision * Math.max(1, k / MOST_SAMPLES)}),
    render
  });
}

/** The children of a chart, by their sources. `nodes` has a node that each mark has drawn. */
export function sourcesIn(svg: Element, nodes: Map<object, Element>): Map<Source, Element> {
  const elements = new Map<Source, Element>();
  for (const child of svg.children) {
    const label = child.getAttribute("aria-label") ?? "";
    const [mark] = [...nodes].find(([, node]) => child.contains(node)) ?? [];
    let count = 0;
    while (elements.has(`${label} ${count}`)) ++count;
    if (mark ?? TICKS.test(label)) elements.set(mark ?? `${label} ${count}`, child);
  }
  return elements;
}

/** Finds the twins of a second drawing's elements among the first's. Assumes that Plot draws in the same order each time. */
export function twinsOf(second: Map<Source, Element>, first: Element[]): Map<Source, Element> {
  const nameOf = (element: Element): string => `${element.localName} ${element.getAttribute("aria-label")}`;
  const twins = new Map<Source, Element>();
  for (const [source, element] of second) {
    const at = first.findIndex((each) => nameOf(each) === nameOf(element));
    if (at >= 0) twins.set(source, first.splice(0, at + 1)[at]);
  }
  return twins;
}
