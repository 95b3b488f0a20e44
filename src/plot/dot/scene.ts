import type {Dimensions} from "@observablehq/plot";
import {type ZoomTransform, zoomIdentity} from "d3";
import type {Node} from "../../render/svg.js";
import type {Context, Index, Scales, Values} from "../internals.js";
import type {Unfolding} from "../unfolding.js";

/** One facet of a dot mark. */
export interface Panel {
  index: Index;
  /** A group in the facet's own pixels, which zooming leaves alone. */
  layer: Node;
  /** What Plot adds to a dot's x and y as it draws it. */
  offset: [number, number];
  /** Shows the scene as it is now, once the dots are laid out. `moved` says that more than the zoom has changed. */
  paint?: (moved: boolean) => void;
}

/** A dot mark in one chart: what its facets share, and what the reader has done to it. */
export class Scene {
  readonly panels: Panel[] = [];
  transform: ZoomTransform = zoomIdentity;
  /** Where the dots stand: 0 at their true places, 1 unfolded. */
  share = 1;
  /** The rows that stand out, by the legend's brush or the chart's own. */
  highlighted: Uint8Array | null = null;
  /** Functions to call after each zoom. */
  readonly onZoom: (() => void)[] = [];

  constructor(
    readonly unfolding: Unfolding,
    readonly scales: Scales,
    readonly values: Values,
    readonly dimensions: Dimensions,
    readonly context: Context
  ) {}

  /** The dots' columns, by row, with x and y where they stand now. */
  get columns(): Record<string, Float64Array> {
    const {share, unfolding} = this;
    const {columns, position} = unfolding;
    if (share === 1) return columns;
    const [x, y] = (["x", "y"] as const).map((name) => {
      const [from, to] = [position[name], columns[name].slice()];
      for (let i = 0; i < to.length; ++i) to[i] = from[i] + share * (to[i] - from[i]);
      return to;
    });
    return {...columns, x, y};
  }

  paint(moved = true): void {
    for (const panel of this.panels) panel.paint?.(moved);
  }

  /** Runs a function now if the dots are laid out, and else when they are. */
  whenReady(action: () => void): void {
    const source = this.unfolding.leader ?? this.unfolding;
    if (source.layouts) action();
    else source.waiting.push(action);
  }
}

const byChart = new WeakMap<SVGSVGElement, Scene[]>();

export function scenesOf(svg: SVGSVGElement): Scene[] {
  if (!byChart.has(svg)) byChart.set(svg, []);
  return byChart.get(svg)!;
}

/** The translation in an element's transform. */
export function translationOf(node: Element | null): [number, number] {
  const [, x = 0, y = 0] = /translate\(([^,]+),([^)]+)\)/.exec(node?.getAttribute("transform") ?? "") ?? [];
  return [+x, +y];
}
