import type {Dimensions} from "@observablehq/plot";
import {type ZoomTransform, zoomIdentity} from "d3";
import {restyle} from "../../legend/restyle.js";
import type {Node} from "../../render/svg.js";
import type {Context, Index, Scales, Values} from "../internals.js";
import {halfBand} from "../position.js";
import {Unfolding} from "../unfolding.js";
import type {Tip} from "./tip.js";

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
  /** The zoom of the chart's scales. */
  zoom: ZoomTransform = zoomIdentity;
  /** Where the dots stand: 0 at their true places, 1 unfolded. */
  share = 1;
  /** The rows that the legend's brush picks out, and those that the chart's own does. */
  readonly picked: {legend?: Uint8Array | null; brush?: Uint8Array | null} = {};
  /** The mark's tip, if it has one. */
  tip?: Tip;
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

  /** The zoom of the dots. */
  get transform(): ZoomTransform {
    return this.transformAt(this.panels[0].offset);
  }

  /** The zoom of a mark that Plot offsets by so much. Half a band is part of the scale; the rest stays as it is. */
  transformAt(offset: [number, number]): ZoomTransform {
    const {k, x, y} = this.zoom;
    const [fixedX, fixedY] = (["x", "y"] as const).map((name, axis) => {
      const half = halfBand(this.scales, name);
      return offset[axis] > half / 2 ? offset[axis] - half : offset[axis];
    });
    return zoomIdentity.translate(x + (1 - k) * fixedX, y + (1 - k) * fixedY).scale(k);
  }

  /** The rows that stand out. */
  get highlighted(): Uint8Array | null {
    const {legend, brush} = this.picked;
    return legend && brush ? legend.map((on, i) => on & brush[i]) : (legend ?? brush ?? null);
  }

  paint(moved = true): void {
    for (const panel of this.panels) panel.paint?.(moved);
    // Labels and highlights go with their dots. Plot's pointer knows no zoom, so its marks get places on screen.
    for (const follower of this.unfolding.followers) {
      const zooms = follower.role === "pointer";
      if (follower.repaint || !(moved || zooms)) continue;
      const {columns, transform} = this;
      (["x", "y"] as const).forEach((name, axis) => {
        const offset = this.panels[0].offset[axis];
        follower.columns[name].set(
          zooms ? columns[name].map((at) => (at + offset) * transform.k + transform[name] - offset) : columns[name]
        );
      });
      restyle(follower, zooms ? null : this.highlighted);
    }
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
