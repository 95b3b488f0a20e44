import type {BaseType, Selection} from "d3";

export type Node<E extends BaseType = SVGGElement> = Selection<E, unknown, null, undefined>;

/** White under dark text and near black under light text, so that it suits a dark page with no setting. */
export const GROUND = "oklch(from currentColor clamp(0.22,(0.6 - l)*99,1) 0 0)";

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

/** Makes an element a tab stop. Browsers would ring it when a mouse has focused it too. */
export function takeFocus(node: SVGElement): void {
  node.setAttribute("tabindex", "0");
  node.addEventListener("focus", () => (node.style.outline = node.matches(":focus-visible") ? "" : "none"));
}

export function hasModifier({ctrlKey, metaKey, altKey}: KeyboardEvent | MouseEvent): boolean {
  return ctrlKey || metaKey || altKey;
}

/** The path of a circle. */
export function circlePath(x: number, y: number, r: number): string {
  return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
}

/** Whether a document is on a screen, and not on a server. */
export function isLive(document: Document): boolean {
  return !!document.defaultView?.ResizeObserver;
}

/** Whether a document can be read back. Those that React and Vue give Plot on a server can only be written. */
export function canWalk(node: Element): boolean {
  return typeof node.contains === "function";
}

/** Whether a document can paint a raster. The DOMs that tests run in have a window, but no canvas. */
export function canPaint(document: Document): boolean {
  return (
    isLive(document) &&
    !!document.defaultView!.CanvasRenderingContext2D &&
    !!document.createElement("canvas").getContext("2d")
  );
}

/** A value, and any SVGs within it. A chart with a title or a legend is a figure around its SVG. */
export function withSvgs(value: unknown): unknown[] {
  return [value, ...((value as Element | null)?.querySelectorAll?.("svg") ?? [])];
}

/** An id that no other chart on the page has. */
export function uniqueId(): string {
  return `unfold-${Math.random().toString(36).slice(2)}`;
}
