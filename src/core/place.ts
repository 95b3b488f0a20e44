import {placeFreeSizes} from "./auto/freeSizes.js";
import {placeGivenSizes} from "./auto/givenSizes.js";
import type {Settings} from "./options.js";
import {placeByPaper} from "./paper/method.js";
import {type Group, type Placed, type Size, pickRows} from "./placement.js";
import {fRdraw} from "./radius/fRdraw.js";
import type {PackedDots} from "./radius/field.js";
import {evict} from "./settle/evict.js";
import {type Circles, filled, scatter, span, where} from "./space/columns.js";
import {isInside, widen} from "./space/walls.js";

/** Past this many pixels from the origin, numbers are too coarse to flow and settle; such rows are only kept apart. */
const REMOTE = 2 ** 36;

/** Gives every row a place and a circle of its own, by the method that the settings ask for. */
export function place(groups: Group[], settings: Settings, size: Size): Placed {
  const {walls, method, padding, maxShift} = settings;
  const auto = (rows: Group[]): Placed =>
    placeAuto(rows, {...settings, updates: settings.updates && method !== "paper"}, size);
  const isNear = (x: number, y: number): boolean => Math.abs(x) < REMOTE && Math.abs(y) < REMOTE;
  const isGiven = groups.some((group) => group.r);
  // Given radii shrink until they are within `maxShift` of where they start, so under it they start from the true places.
  if (method !== "paper" || (isGiven && maxShift < Infinity)) return placeSome(groups, isNear, auto, settings);

  const isFramed = (x: number, y: number): boolean => isNear(x, y) && isInside(walls, x, y);
  const paper = placeSome(groups, isFramed, (rows) => placeByPaper(rows, settings, size), settings);
  if (!isGiven && !padding) return paper;
  // The paper has no padding and no given radii. With those, its positions are the start for ours.
  const moved = paper.dots.map(({x, y}, g) => ({...groups[g], x, y}));
  return {...placeSome(moved, isNear, auto, settings), hasPiles: undefined, outcome: undefined};
}

/** Circles with given radii take their places first, and dots of free size go around them. */
function placeAuto(groups: Group[], settings: Settings, size: Size): Placed {
  if (!groups.some(({r}) => r)) return placeFreeSizes(groups, settings, size);
  if (!groups.some(({r}) => r!.includes(NaN))) return placeGivenSizes(groups as Circles[], settings);
  const [given, free] = [false, true].map((isFree) =>
    groups.map(({r}) => where(r!.length, (i) => isNaN(r![i]) === isFree))
  );
  const pick = (rows: Int32Array[]): Group[] => groups.map((group, g) => pickRows(group, rows[g]));
  const first = placeGivenSizes(pick(given) as Circles[], {...settings, shrink: !size.keepGiven});
  const fixed = first.dots.map(({x, y, rPack}) => ({x, y, r: rPack}));
  const rest = placeFreeSizes(pick(free), settings, size, fixed);
  const dots = groups.map((group, g) => merge(rest.dots[g], free[g], merge(first.dots[g], given[g], atHome(group))));
  return {dots, model: rest.model, factor: first.factor, even: rest.even};
}

/** Places the rows whose position `takes` accepts. The rest stay where they are, and are evicted where they overlap. */
function placeSome(
  groups: Group[],
  takes: (x: number, y: number) => boolean,
  method: (rows: Group[]) => Placed,
  {walls, padding, random}: Settings
): Placed {
  // Both tests are boxes, so the corners of a group's bounds nearly always answer for all of it.
  const taken = groups.map(({x, y}) => {
    const [[left, right], [top, bottom]] = [span(x), span(y)];
    return takes(left, top) && takes(right, bottom) ? undefined : where(x.length, (i) => takes(x[i], y[i]));
  });
  const placed = method(groups.map((group, g) => (taken[g] ? pickRows(group, taken[g]) : group)));
  const {factor, model} = placed;
  const dots = placed.dots.map((part, g) => {
    const group = groups[g];
    if (!taken[g] || taken[g].length === group.x.length) return part;
    const isGiven = (i: number): boolean => factor !== undefined && group.r![i] > 0;
    const density = (model?.dk ?? 1e-3) / 3;
    const usual = Math.max(model ? fRdraw(model)(density) : 1, padding);
    const whole = atHome(group);
    whole.density.fill(density);
    whole.rPack = whole.rPack.map((_, i) => (isGiven(i) ? group.r![i] * factor! + padding / 2 : usual));
    merge(part, taken[g], whole);
    const least = (r: number, i: number): number => (isGiven(i) ? r : Math.min(r, padding) || r / 100);
    evict({...whole, r: whole.rPack}, group, widen(walls, 0), random, least);
    return whole;
  });
  return {...placed, dots};
}

function atHome({x, y}: Group): PackedDots {
  return {x: x.slice(), y: y.slice(), rPack: filled(x.length, 0), density: filled(x.length, 0)};
}

/** Writes the dots of some rows into those of all the rows. */
function merge(part: PackedDots, rows: Int32Array, whole: PackedDots): PackedDots {
  for (const name of ["x", "y", "rPack", "density"] as const) scatter(part[name], rows, whole[name]);
  return whole;
}
