import type {BaseType, Selection} from "d3";

export type Node<E extends BaseType = SVGGElement> = Selection<E, unknown, null, undefined>;

/** Appends an SVG element with attributes. */
export function append<E extends BaseType>(
  parent: Node<E>,
  name: string,
  attributes: Record<string, string | number> = {}
): Node {
  const child = parent.append<SVGGElement>(name);
  for (const key in attributes) child.attr(key, attributes[key]);
  return child;
}

/** Whether a document is on a screen, and not on a server. */
export function isLive(document: Document): boolean {
  return !!document.defaultView?.ResizeObserver;
}

/** An id that no other chart on the page has. */
export function uniqueId(): string {
  return `unfold-${Math.random().toString(36).slice(2)}`;
}
