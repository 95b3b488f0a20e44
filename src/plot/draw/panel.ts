import type {Node} from "../../render/svg.js";
import type {Member} from "../chart/member.js";
import type {Index} from "../internals.js";

/** One facet of an `unfoldDot` mark. */
export interface Panel {
  member: Member;
  index: Index;
  /** A group in the facet's own pixels. */
  layer: Node;
  /** What Plot adds to a dot's x and y as it draws it. */
  offset: [number, number];
}

/** The translation in an element's transform. */
export function translationOf(node: Element | null): [number, number] {
  const [, x = 0, y = 0] = /translate\(([^,]+),([^)]+)\)/.exec(node?.getAttribute("transform") ?? "") ?? [];
  return [+x, +y];
}

/** What a screen reader calls so many dots of a mark. */
export function describeDots({channels: {x, y}}: Member, count: number): string {
  const axes = x?.label && y?.label ? `, ${y.label} by ${x.label}` : "";
  return `Scatterplot of ${count.toLocaleString("en-US")} dots${axes}`;
}
