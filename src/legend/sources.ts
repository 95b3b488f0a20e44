import type {Layout} from "../core/kernel.js";

/** Laid-out dots that a radius control can read, and perhaps redraw. */
export interface RadiusSource {
  /** One layout for each facet; undefined until a worker has made them. */
  layouts?: Layout[];
  /** Functions to call when the layouts arrive. */
  waiting?: (() => void)[];
}

/** The dots behind each mark, chart and array of nodes that a radius control may be given. */
export const sources = new WeakMap<object, RadiusSource>();
