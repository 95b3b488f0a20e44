import type {RadiusModel} from "../../core/radius/fRdraw.js";
import type {Sketched} from "../../legend/sources.js";
import {DIMMED} from "../../render/colors.js";
import type {Transform} from "../../render/ink.js";
import type {Motion} from "./view.js";

/**
 * What a chart's dots are doing. A worker may still be at their "layout". Then they "rest", until a "gesture" changes
 * the zoom. After one, or from an earlier chart, they "glide" to their new places, and rest again.
 */
export type Phase = "layout" | "rest" | "gesture" | "glide";

/** What can change about a chart's dots after they are drawn. */
export interface State extends Omit<Motion, "magnifies" | "zoom"> {
  phase: Phase;
  /** The zoom of the chart's scales. */
  zoom: Transform;
  /** The radius of each dot, and the model behind them, if the legend has changed them. */
  resized?: {radii: Float64Array; model: RadiusModel};
  /** What the legend is being dragged to. Only rasters show it, and only roughly. */
  sketched?: Sketched;
  /** For each dot, whether the legend's brush picks it out. */
  ranged?: Uint8Array | null;
  /** For each dot, whether it is selected or highlighted; and the choices among its mark's rows that have left it out. */
  picked?: Uint8Array | null;
  passedOver?: Uint8Array | null;
  /** What the latest legend to take its place covers. */
  covered?: number[][];
  /** The highlighted rows of each mark. */
  highlighted?: Map<object, number[]>;
}

/** The flags of `passedOver`. */
export const [SELECTED, HIGHLIGHTED] = [1, 2];

/** A dot's share of its opacity, by those flags. A highlight comes and goes, so it leaves more of the rest to be seen. */
export const FADES = [1, DIMMED, 0.45, DIMMED];

export const FIRST_STATE: State = {phase: "layout", share: 1, zoom: {k: 1, x: 0, y: 0}};

export function movesDots(change: Partial<State>): boolean {
  return ["phase", "share", "zoom", "closeUp", "glide"].some((name) => name in change);
}

export function resizesDots(change: Partial<State>): boolean {
  return "resized" in change || "picked" in change;
}
