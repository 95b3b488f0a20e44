import type {Channels, Mark} from "../internals.js";
import {geometryOf} from "./geometry.js";

/**
 * What a mark does in the layout. A glyph takes room. A label sits on its row's
 * dot, and takes room only if there is none. A connector, such as a line, passes
 * through dots. A pointer, such as a tip, points at one. A note stands
 * clear of its dot, and never takes room.
 */
export type Kind = "glyph" | "label" | "connector" | "pointer" | "note";

const CONNECTORS = /^(line|link|arrow|vector|rule|hull|voronoi|delaunay)\b/;

/** Marks that have no dot for each row, by the start of their label, and what to do about it. */
const REFUSALS: [RegExp, string][] = [
  [
    /^(area|bar|rect|cell|waffle|tick)\b/,
    "it covers a range, not a point. Leave it plain, and unfold a dot mark over it"
  ],
  [
    /^(density|contour|raster|linear-regression)\b/,
    "it sums up the rows where they truly are. Leave it plain, beside the unfolded dots"
  ],
  [/^(frame|hexgrid|f?[xy]-axis|f?[xy]-grid)\b/, "it draws no rows. Leave it plain"]
];

/** Says that a mark is drawn plain, and why. */
export function refuse(name: string, reason: string): undefined {
  console.warn(`unfold: the ${name} mark can't be unfolded, since ${reason}`);
}

/** Why a mark can't be unfolded, if it can't. */
export function refusalOf(mark: Mark, {geometry}: Channels): string | undefined {
  const shape = geometry && Array.from(geometry.value, geometryOf).find((each) => each && each.type !== "Point");
  if (shape)
    return `a ${shape.type} has a shape of its own. For a dot on each, use Plot.dot(data, Plot.unfold(Plot.centroid()))`;
  return REFUSALS.find(([names]) => names.test(mark.ariaLabel ?? ""))?.[1];
}

export function takesRoom(kind: Kind): boolean {
  return kind === "glyph" || kind === "label";
}

export function kindOf(mark: Mark): Kind {
  const name = mark.ariaLabel ?? "";
  if (/^(tip|crosshair)\b/.test(name)) return "pointer";
  return CONNECTORS.test(name) ? "connector" : mark.splitLines ? "label" : "glyph";
}

/** One end of a mark's rows: along x and y, the channel that it reads, if any, and those that it derives. */
export type EndNames = [read: string | undefined, write: string[]][];

/** A link has two ends, a rule has its far one, and other marks have a single point. */
export function endsOf(mark: Mark, channels: Channels): EndNames[] {
  const end = (names: (axis: string) => string[]): EndNames =>
    ["x", "y"].map((axis) => [names(axis).find((name) => channels[name]), [names(axis)[0]]]);
  if (channels.x1 && channels.y1) return [end((axis) => [`${axis}1`]), end((axis) => [`${axis}2`, `${axis}1`])];
  return [
    ["x", "y"].map((axis) => {
      const pointed = `p${axis}`;
      const name = [axis, pointed, `${axis}2`].find((each) => channels[each]);
      // A crosshair has the same channel under two names.
      const isTwice = channels[pointed] && mark.channels[pointed]?.value === mark.channels[axis]?.value;
      return [name, [name ?? axis, ...(isTwice ? [pointed] : [])]];
    })
  ];
}
