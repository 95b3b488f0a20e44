import {isZoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Index, Values} from "../internals.js";
import {speckLimit} from "../../render/specks.js";

/** A dot with less room than this, in pixels, would lose too much of its radius. */
const LEAST_ROOM = 0.02;

/**
 * Makes an SVG file smaller, by writing the circles of specks that have moved with three decimals. Each centre is
 * rounded toward its true place, and the radius gives up as much, so the dot stays within the bound, and apart. Dots
 * are chosen by their room and not by their size, so that the legend's handles move none. Sizes that the user gave stay
 * exact.
 */
export function shorten(chart: Chart, member: Member, index: Index, values: Values): Values {
  const {spec, glyph} = member;
  if (!chart.layouts || !spec.specks || isZoomed(chart.state.zoom) || glyph.sized || spec.r != null) return values;
  // Among plain marks that are faceted, one layout serves every facet.
  const facet = chart.layouts.length > 1 ? index.fi! : 0;
  const [room, start] = [chart.layouts[facet].rPack, chart.plan!.starts[facet]];
  const limit = speckLimit(room);
  const [dots] = member.dots;
  const {home} = member.ends[0];
  const [x, y, r] = [values.x, values.y, values.r].map((column) => new Float64Array(column as ArrayLike<number>));
  for (let k = 0; k < index.length; ++k) {
    const i = index[k];
    const own = room[dots[i] - start];
    if (!(own < limit && own >= LEAST_ROOM) || (x[i] === home.x[i] && y[i] === home.y[i])) continue;
    x[i] = round(x[i], home.x[i]);
    y[i] = round(y[i], home.y[i]);
    r[i] = round(Math.max(0.001, r[i] - 0.0015), 0);
  }
  return {...values, x, y, r};
}

function round(value: number, toward: number): number {
  return (value > toward ? Math.floor(1e3 * value) : Math.ceil(1e3 * value)) / 1e3;
}
