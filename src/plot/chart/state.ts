import type {RadiusModel} from "../../core/radius/fRdraw.js";
import type {Sketched} from "../../legend/sources.js";
import type {Node} from "../../render/svg.js";
import {UNZOOMED} from "../../render/zoom.js";
import type {Facet, Index} from "../internals.js";
import type {Member} from "./member.js";
import type {Motion} from "./picture.js";

/** One facet of an `unfoldDot` mark. */
export interface Panel {
  member: Member;
  index: Index;
  rows: Int32Array;
  /** A group in the facet's own pixels, and what Plot adds to a dot's x and y to draw it there. */
  layer: Node;
  offset: number[];
  /** What is added to them for the pixels of the SVG. */
  origin: number[];
  /** How far from a dot's centre the mark's tip reaches, if it has one. */
  reach: number;
}

export interface Hit {
  panel: Panel;
  row: number;
}

/** Some rows of each mark. */
export type Rows = ReadonlyMap<Member, number[]>;

/** A box or a lasso, which the reader has drawn or a program has set. */
export interface Outline {
  /** The mark whose brush it is, and its facet. */
  member: Member;
  facet: Facet;
  /** In the facet's pixels before the zoom. A box has two. */
  corners: number[][];
  /** Along x and y, the values that a program gave for some pixels. The way there and back would round them. */
  given?: Map<number, unknown>[];
  /** Whether it is still as a program has set it. */
  isSet?: boolean;
  /** The selection that it adds to. */
  kept: Rows;
}

/** All that can change about a chart after it is drawn. Its `zoom` is that of the scales. */
export interface State extends Omit<Motion, "magnifies"> {
  /** The dots "rest" until a "gesture" changes the zoom. After one, or from an earlier chart, they "glide" to their new places. */
  phase: "rest" | "gesture" | "glide";
  /** The radius of each dot, and the model behind them, if the legend has changed them. */
  resized?: {radii: Float64Array; model: RadiusModel};
  /** What the legend is being dragged to. Only rasters show it, and only roughly. */
  sketched?: Sketched;
  /** For each dot, whether the legend's brush picks it out. */
  ranged?: Uint8Array | null;
  /** The corners of what each legend covers, by its element. */
  covered?: ReadonlyMap<Element, number[][]>;
  selected: Rows;
  highlighted: Rows;
  outlines: Outline[];
  /** The dot that the keyboard is on. */
  focus?: Hit;
}

export const FIRST_STATE: State = {
  phase: "rest",
  share: 1,
  zoom: UNZOOMED,
  selected: new Map(),
  highlighted: new Map(),
  outlines: []
};

export const MOVES = ["phase", "share", "zoom", "closeUp", "glide"];
export const CHOICES = ["selected", "highlighted"];
export const COLUMNS = [...MOVES, ...CHOICES, "resized"];

/** The parts of the page, in the order in which they are painted, and what each shows of the state. */
export const LAYERS = {
  dots: [...COLUMNS, "ranged", "sketched"],
  "plain marks": ["zoom", "phase"],
  labels: [...MOVES, "resized", "covered"],
  legend: [...MOVES, "resized"],
  rings: [...COLUMNS, "focus"],
  outlines: ["outlines", "zoom"],
  tips: [...COLUMNS, "outlines", "focus"],
  speech: ["selected"]
};

export function touches(change: Partial<State>, names: string[]): boolean {
  return names.some((name) => name in change);
}
