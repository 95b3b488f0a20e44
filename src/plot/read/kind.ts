import type {Channels, Mark} from "../internals.js";

/**
 * What a mark does in the layout. A glyph takes room. A label sits on its row's
 * dot, and takes room only if there is none. A connector, such as a line, passes
 * through dots. A pointer, such as a tip, points at one.
 */
export type Kind = "glyph" | "label" | "connector" | "pointer";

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
  [/^(frame|hexgrid)\b/, "it draws no rows. Leave it plain"]
];

export function refuse(name: string, reason: string): Error {
  return new Error(`unfold: the ${name} mark can't be unfolded, since ${reason}`);
}

/** A mark's kind, or the error that says why it can't be unfolded. */
export function kindOf(mark: Mark): Kind | Error {
  const name = mark.ariaLabel ?? "";
  const refusal = REFUSALS.find(([names]) => names.test(name));
  if (refusal) return refuse(name, refusal[1]);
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
