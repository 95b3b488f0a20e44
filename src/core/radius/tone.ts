// The one rule for the size of a crowded dot. Rows are smoothed into a density, over a window that the bound sets.
// Tone, the inked share of the plane, rises as a power of that density, and the rows of a place share its ink. No
// window then asks for more ink than the bound has room for, so no dot has far to go.
import type {Size} from "../placement.js";
import {type Points, clamp} from "../space/columns.js";
import {type Densities, NEAR_AREA, WIDE_AREA, measureDensities} from "../space/density.js";
import type {Axis, Walls} from "../space/walls.js";
import {FILL, type RadiusModel, modelOf} from "./fRdraw.js";

/** The radius, in pixels, at which a lone dot is plain to see. */
const VISIBLE_RADIUS = 2.2;

/** A lone symbol gives up at most this many pixels of its radius, unless it is larger than it needs to be read. */
const SYMBOL_SLACK = 1.55;
const LEGIBLE_SYMBOL = 4.2;

/** The usual window's deviation, as a share of the bound. Less keeps edges sharper, and makes sizes less even. */
const WINDOW = 0.35;

/** The same for the widest window. With more, the dots of a hot spot would not fit within the bound. */
const WIDEST_WINDOW = 0.55;

/** The tone at which dots begin to shrink from a lone dot's size: in the most crowded charts, and in the least. */
const PALEST_START = 0.22;
const DARKEST_START = 0.4;

/** The share of the area with rows in it that has the darkest tone. More gives darker and flatter peaks. */
const PEAK_SHARE = 0.1;

/** The greatest power of the density that the tone follows. More would turn chance into blotches. */
const MOST_CONTRAST = 0.28;

/** A hot spot is this many times as dense in the near window as in the wide one. With less, broad peaks turn flat. */
const HOT_SPOT = 1.2;

/** Its window widens toward the widest as this power of its rows, so more rows always have more ink. */
const WIDENING = 0.25;

/** How crowded each row of a group is, and the deviation of the near window. */
export interface Crowding extends Densities {
  deviation: number;
  /** The bound, in pixels. */
  leave: number;
}

/** The radius of a lone dot in a crowded chart, padding included. A large glyph, such as a symbol, needs more to be read. */
export function loneRadius({largest, explicit}: Size, padding: number): number {
  return (
    padding / 2 +
    (explicit ? largest : Math.min(largest, clamp(largest - SYMBOL_SLACK, VISIBLE_RADIUS, LEGIBLE_SYMBOL)))
  );
}

/** The near window's deviation for a bound. If the bound allows, it is wide enough that a lone dot keeps its size in it. */
export function windowFor(leave: number, lone: number): number {
  return clamp(lone * Math.sqrt((1.2 * Math.PI) / PALEST_START / NEAR_AREA), WINDOW * leave, WIDEST_WINDOW * leave);
}

/** A wall cuts a window off, so the rows beside it are more crowded. */
export function measureCrowding(points: Points, walls: Walls, deviation: number, leave: number): Crowding {
  const densities = measureDensities(points, deviation);
  crowdAtWalls(points, walls, densities, deviation);
  return {...densities, deviation, leave};
}

function crowdAtWalls({x, y}: Points, walls: Walls, {near, wide}: Densities, deviation: number): void {
  const side = Math.sqrt(WIDE_AREA) * deviation;
  const [left, top, right, bottom] = [walls.x.min + side, walls.y.min + side, walls.x.max - side, walls.y.max - side];
  for (let i = 0; i < x.length; ++i) {
    if (x[i] > left && x[i] < right && y[i] > top && y[i] < bottom) continue;
    near[i] = besideWalls(walls, x[i], y[i], near[i], Math.sqrt(NEAR_AREA) * deviation);
    wide[i] = besideWalls(walls, x[i], y[i], wide[i], side);
  }
}

function besideWalls(walls: Walls, x: number, y: number, density: number, side: number): number {
  const across = shareWithin(walls.x, x, side);
  const down = shareWithin(walls.y, y, side);
  // Walls hold only the centres, so even the narrowest frame has room for a line of dots.
  const line = 1 / Math.max(1, density * side * side);
  return density / Math.max(1e-18, Math.min(1, across + down * line) * Math.min(1, down + across * line));
}

/** The share of a window, taken as a tent with this half-width, that lies on its own side of the walls. */
function shareWithin({min, max}: Axis, at: number, half: number): number {
  const before = Math.max(0, 1 - Math.abs(at - min) / half) ** 2 / 2;
  const after = Math.max(0, 1 - Math.abs(max - at) / half) ** 2 / 2;
  return Math.max(0, 1 - (at < min || at > max ? Math.max(before, after) : before + after));
}

/** The model, in rows per px², whose tone rises from where dots have the radius `lone` to the chart's peaks. */
export function chooseTone(groups: Crowding[], lone: number): RadiusModel {
  const area = Math.PI * lone * lone;
  const areas = new Float64Array(2 ** 11);
  for (const {near} of groups) addAreas(near, PALEST_START / area, areas);
  const lowest = (DARKEST_START / area) * (FILL / DARKEST_START) ** (1 / MOST_CONTRAST);
  // Data with no peak is drawn a little paler than the darkest tone.
  const peak = Math.max(lowest, quantile(areas, 1 - PEAK_SHARE), 1.4 * quantile(areas, 0.5));
  const contrast = Math.min(MOST_CONTRAST, Math.log(FILL / PALEST_START) / Math.log((peak * area) / PALEST_START));
  return modelOf(lone, peak, (1 - contrast) / 2);
}

/** Adds up the area that has each density above `least`. A bin is the first bits of a density, as a 32-bit number. */
function addAreas(density: Float64Array, least: number, areas: Float64Array): void {
  const single = new Float32Array(1);
  const bits = new Int32Array(single.buffer);
  for (let i = 0; i < density.length; ++i) if ((single[0] = density[i]) > least) areas[bits[0] >> 20] += 1 / density[i];
}

/** The density below which lies a share of the area. */
function quantile(areas: Float64Array, share: number): number {
  let rest = share * areas.reduce((sum, area) => sum + area);
  const bin = areas.findIndex((area) => (rest -= area) <= 0);
  return new Float32Array(Int32Array.of(bin << 20).buffer)[0];
}

/** Turns the `near` densities, in place, into those that the rows are drawn for. */
export function drawnDensity({near, wide, deviation, leave}: Crowding, {ld}: RadiusModel): Float64Array {
  const area = NEAR_AREA * deviation ** 2;
  const widest = (deviation / WIDEST_WINDOW / leave) ** 2;
  // A row does not crowd itself, however small the window. It counts as a little over one, by where it falls on the grid.
  const excess = Math.max(0, 1.05 / area - ld.density);
  const least = ld.density / 100;
  for (let i = 0; i < near.length; ++i) {
    const own = near[i];
    const spot = Math.max(widest, (HOT_SPOT * wide[i]) / own);
    near[i] = Math.max(own - excess, least) * (spot < 1 ? spot ** Math.max(0, 1 - (own * area) ** -WIDENING) : 1);
  }
  return near;
}
