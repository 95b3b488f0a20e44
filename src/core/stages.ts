// The stages as users call them: each checks its input, and passes over rows that have no position.
import {DEFAULT_RADIUS} from "./constrain/bound.js";
import {pickRows} from "./group.js";
import {drawableRows} from "./layout.js";
import {type LayoutOptions, type RadiusOptions, checkOptions, readColumns, readSettings} from "./options.js";
import {distributionTranscriptor} from "./paper/distributionTranscriptor.js";
import {polarPacking} from "./paper/polarPacking.js";
import {type RadiusModel, publishedModel, withControls} from "./radius/fRdraw.js";
import {RadiusField} from "./radius/field.js";
import {separate} from "./separate/separate.js";
import {
  type Column,
  divide,
  filled,
  gather,
  gatherCircles,
  gatherInts,
  gatherPoints,
  scatter,
  span,
  where
} from "./space/columns.js";
import {findOverlapping} from "./space/search.js";
import {runAtOnce} from "./space/work.js";

/**
 * Algorithm 1 of the paper: turns a distribution into circles whose sizes record
 * its density. The first circles are the rows, in input order, with singularities
 * spread. The rest are dummy nodes, which hold the empty space and have density 0.
 */
export function transcribe(
  X: Column,
  Y: Column,
  options: Pick<LayoutOptions, "extent" | "cellSize" | "minPerCell" | "spread" | "seed"> = {}
): {x: Float64Array; y: Float64Array; rPack: Float64Array; density: Float64Array} {
  const settings = readSettings(options);
  const rows = readColumns({x: X, y: Y});
  const I = drawableRows(rows);
  const {x, y, rPack, count} = distributionTranscriptor(gatherPoints(rows, I), settings);
  const n = rows.x.length;
  const spread = (values: Float64Array): Float64Array => {
    const column = scatter(values, I, filled(n + values.length - I.length, NaN));
    column.set(values.subarray(I.length), n);
    return column;
  };
  const [, most] = span(count);
  return {x: spread(x), y: spread(y), rPack: spread(rPack), density: spread(divide(count, most))};
}

/**
 * Algorithm 2 of the paper: packs any circles tightly, from the middle out, each
 * in its own direction. Radii are kept, and the packing is centred where the
 * circles were. Use `layout` with `method: "paper"` to have it fitted to a frame.
 */
export function polarPack(
  X: Column,
  Y: Column,
  R: Column,
  options: Pick<LayoutOptions, "searchWindow"> = {}
): {x: Float64Array; y: Float64Array} {
  const settings = readSettings(options);
  const rows = readColumns({x: X, y: Y, r: R});
  const I = drawableRows(rows);
  const circles = pickRows(rows, I);
  const packed = polarPacking(circles, settings);
  const centre = (name: "x" | "y"): Float64Array => {
    const [min, max] = span(circles[name]);
    const values = packed[name].map((value) => value + (min / 2 + max / 2));
    return scatter(values, I, filled(rows.x.length, NaN));
  };
  return {x: centre("x"), y: centre("y")};
}

/**
 * Draws circles toward their true places and leaves no overlap. The true places
 * are `home`, or else where the circles are. Unless `shrink` is false, a circle
 * that stays squeezed gives up some of its radius.
 */
export function settle(
  X: Column,
  Y: Column,
  R: Column,
  options: Pick<LayoutOptions, "extent" | "bandwidth" | "shrink" | "seed"> & {home?: {x: Column; y: Column}} = {}
): {x: Float64Array; y: Float64Array; r: Float64Array} {
  const task = {...readSettings(options), size: {largest: DEFAULT_RADIUS, explicit: false}};
  const {home = {x: X, y: Y}} = options;
  const rows = readColumns({x: X, y: Y, r: R, "home.x": home.x, "home.y": home.y});
  const places = {x: rows["home.x"], y: rows["home.y"]};
  const I = drawableRows(rows).filter((i) => isFinite(places.x[i]) && isFinite(places.y[i]));
  const circles = gatherCircles(rows, rows.r, I);
  const least = circles.r.map((r) => (task.shrink ? r / 2 : r));
  const homes = gatherPoints(places, I);
  // A circle that would have room at its true place goes straight there.
  findOverlapping({...homes, r: circles.r}).forEach((crowded, k) => {
    if (!crowded) [circles.x[k], circles.y[k]] = [homes.x[k], homes.y[k]];
  });
  const group = {...homes, walls: task.walls, rPack: circles.r, least, effort: 20, pulls: 20};
  const {x, y, r, order} = separate(circles, group, task);
  const spread = (values: Float64Array): Float64Array =>
    scatter(values, gatherInts(I, order), filled(rows.x.length, NaN));
  return {x: spread(x), y: spread(y), r: spread(r)};
}

/**
 * The paper's f_rdraw: the radius to draw each dot at, for a pair of control
 * points. It takes the result of `layout`, whose own points are the default, or
 * any circles that don't overlap, which by default all get the least `rPack`.
 */
export function drawRadii(
  dots: {x: Column; y: Column; rPack: Column; density: Column; r?: Column; model?: RadiusModel | null},
  options: RadiusOptions = {}
): Float64Array {
  checkOptions(options);
  if (dots.model === null && dots.r) return readColumns({r: dots.r}).r.slice();
  const rows = readColumns({x: dots.x, y: dots.y, rPack: dots.rPack, density: dots.density});
  const I = where(rows.x.length, (i) => isFinite(rows.x[i]) && isFinite(rows.y[i]) && rows.rPack[i] > 0);
  const rPack = gather(rows.rPack, I);
  const model = withControls(dots.model ?? modelOfCircles(...span(rPack)), options);
  const field = new RadiusField({...gatherPoints(rows, I), rPack, density: gather(rows.density, I)});
  return scatter(runAtOnce(field.radii(model)), I, filled(rows.x.length, NaN));
}

function modelOfCircles(least: number, most: number): RadiusModel {
  return {...publishedModel((least / most) ** 2, most, 1), peak: 1 / (Math.PI * least * least)};
}
