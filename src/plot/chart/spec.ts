import type {PlotOptions} from "@observablehq/plot";
import type {UnfoldOptions} from "../../core/options.js";
import type {Initializer, Mark} from "../internals.js";
import {Chart} from "./chart.js";
import type {ChartMemory} from "./memory.js";

/** What one call of `unfold` or `unfoldDot` asks for. It never changes, and may serve several marks and charts. */
export interface Spec {
  options: UnfoldOptions;
  /** The constant `r` of the options, which not every mark keeps. */
  r?: number;
  /** Dodge's anchor: where a swarm stands on an axis that has no channel. */
  anchor?: string;
  /** Whether equal rows are grouped by series. */
  grouped: boolean;
  /** Whether the `render` within `unfold` may be the pointer transform's. */
  mayHoldPointer: boolean;
  /** Computes the chart's layout in some other way than at once, and passes it to `accept`. Returns false if it can't. */
  run?: (chart: Chart) => boolean;
  zoom?: boolean | "magnify";
  brush?: boolean | "lasso";
  previous?: ChartMemory;
  /** The initializer of the transforms within `unfold`. */
  inner?: Initializer;
}

/** What an unfolded mark carries, so that any chart which draws it can find it before it is initialized. */
export interface Tag {
  spec: Spec;
  /** The options of the chart that is being drawn. */
  plotOptions: PlotOptions;
  /** The initializer that runs after ours, such as the one that computes Voronoi cells. */
  outer?: Initializer;
}

export const TAG = Symbol("unfold");

export type TaggedMark = Mark & {[TAG]?: Tag};
