// Where a chart's dots are to be drawn now, given all that has been done to it since its layout.
import type {LAYOUT_COLUMNS, Layout} from "../../core/job.js";
import {type Circles, concat} from "../../core/space/columns.js";
import {type Work, inStretches} from "../../core/space/work.js";
import {UNZOOMED, type Zoom, between, growthOf, isZoomed, zoomed} from "../../render/zoom.js";
import type {Plan} from "./plan.js";

/** A layout of the dots that one zoom has in view, in the pixels of that zoom. */
export interface CloseUp extends Circles {
  zoom: Zoom;
  /** For each dot of the chart, its slot in these columns, or -1. */
  slots: Int32Array;
  layouts: Layout[];
  /** Radii for the same places, which follow the legend as it stands now. */
  resize(): Work<Float64Array>;
}

/** The dots as they are drawn. */
export interface Picture extends Circles {
  /** Where they stand once any motion has ended. */
  rest: Circles;
}

export interface Motion {
  /** The zoom of the pixels that the layout is in. */
  zoom: Zoom;
  /** Whether the zoom enlarges the picture as it is. */
  magnifies: boolean;
  closeUp?: CloseUp;
  /** 0 at the true places, 1 unfolded. */
  share: number;
  /** Where the dots are gliding from, and how far they have come. */
  glide?: {from: Circles; progress: number};
}

/** One column of all the facets. It must not be written to. */
export function columnOf(layouts: Layout[], name: (typeof LAYOUT_COLUMNS)[number]): Float64Array {
  return layouts.length === 1 ? layouts[0][name] : concat(layouts.map((each) => each[name]));
}

export function joinLayouts(layouts: Layout[]): Circles {
  return {x: columnOf(layouts, "x"), y: columnOf(layouts, "y"), r: columnOf(layouts, "r")};
}

/** With `only`, just those dots are computed. */
export function* pictureOf(plan: Plan, base: Circles, motion: Motion, only?: ArrayLike<number>): Work<Picture> {
  const {zoom, share, glide} = motion;
  const rest = isZoomed(zoom) ? yield* underZoom(plan, base, motion, only) : base;
  let {x, y, r} = rest;
  if (share < 1) {
    x = x.map((at, dot) => interpolate(zoomed(zoom, "x", plan.home.x[dot]), at, share));
    y = y.map((at, dot) => interpolate(zoomed(zoom, "y", plan.home.y[dot]), at, share));
  }
  if (glide)
    [x, y, r] = [x, y, r].map((column, k) => {
      const from = [glide.from.x, glide.from.y, glide.from.r][k];
      return column.map((to, dot) => interpolate(from[dot], to, glide.progress));
    });
  return {x, y, r, rest};
}

function interpolate(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

/** Until the view has its own layout, a dot keeps its size and its shift from its true place, which is within the bound. */
function* underZoom({home}: Plan, base: Circles, motion: Motion, only?: ArrayLike<number>): Work<Circles> {
  const {zoom, magnifies, closeUp} = motion;
  const [x, y, r] = [0, 0, 0].map(() => new Float64Array(base.r.length));
  const [fromWhole, fromCloseUp] = [UNZOOMED, closeUp?.zoom ?? UNZOOMED].map((then) =>
    Math.min(growthOf(between(then, zoom)), magnifies ? Infinity : 1)
  );
  yield* inStretches((only ?? r).length, (from, to) => {
    for (let at = from; at < to; ++at) {
      const dot = only ? only[at] : at;
      const slot = closeUp ? closeUp.slots[dot] : -1;
      const dots = slot < 0 ? base : closeUp!;
      const i = slot < 0 ? dot : slot;
      const then = slot < 0 ? UNZOOMED : closeUp!.zoom;
      const growth = slot < 0 ? fromWhole : fromCloseUp;
      // At rest, a dot that is out of view stays at its true place, where it can't reach into view.
      const stretch = slot < 0 && closeUp?.zoom === zoom ? 0 : growth;
      x[dot] = zoom.kx * home.x[dot] + zoom.x + stretch * (dots.x[i] - then.kx * home.x[dot] - then.x);
      y[dot] = zoom.ky * home.y[dot] + zoom.y + stretch * (dots.y[i] - then.ky * home.y[dot] - then.y);
      r[dot] = growth * dots.r[i];
    }
  });
  return {x, y, r};
}
