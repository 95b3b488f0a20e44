import {placeFreeSizes} from "./auto/freeSizes.js";
import {placeGivenSizes} from "./auto/givenSizes.js";
import type {Settings} from "./options.js";
import {placeByPaper} from "./paper/method.js";
import type {Group, Packing} from "./placement.js";
import {evict} from "./settle/evict.js";
import {type Circles, filled, pickRows, range, scatter, span, where} from "./space/columns.js";
import {isInside, widen} from "./space/walls.js";

/** Past this many pixels from the origin, numbers are too coarse to flow and settle; such rows are only kept apart. */
const REMOTE = 2 ** 36;

/** Runs the method on the rows that it can take, and keeps the rest apart where they are. */
export function pack(groups: Group[], settings: Settings, largest: number): Packing {
  const {walls, method, padding} = settings;
  const sized = groups.some((group) => group.r);
  const auto = (rows: Group[]): Packing =>
    sized ? placeGivenSizes(rows as Circles[], settings) : placeFreeSizes(rows, settings, largest);
  const isNear = (x: number, y: number): boolean => Math.abs(x) < REMOTE && Math.abs(y) < REMOTE;
  if (method !== "paper") return packSome(groups, isNear, auto, settings);

  const isFramed = (x: number, y: number): boolean => isNear(x, y) && isInside(walls, x, y);
  const paper = packSome(groups, isFramed, (rows) => placeByPaper(rows, settings), settings);
  if (!sized && !padding) return paper;
  // The paper has no padding and no given radii. With those, its positions are the start for ours.
  const moved = paper.placements.map(({x, y}, g) => ({x, y, r: groups[g].r}));
  return packSome(moved, isNear, auto, settings);
}

/**
 * Packs the rows whose position `takes` accepts. The rest get the typical radius,
 * and are evicted where they overlap.
 */
function packSome(
  groups: Group[],
  takes: (x: number, y: number) => boolean,
  method: (rows: Group[]) => Packing,
  {walls, padding, random}: Settings
): Packing {
  // Both tests are boxes, so the corners of a group's bounds nearly always answer for all of it.
  const taken = groups.map(({x, y}) => {
    const [[left, right], [top, bottom]] = [span(x), span(y)];
    return takes(left, top) && takes(right, bottom) ? range(x.length) : where(x.length, (i) => takes(x[i], y[i]));
  });
  const packing = method(groups.map((group, g) => pickRows(group, taken[g])));
  packing.placements = packing.placements.map((part, g) => {
    if (taken[g].length === groups[g].x.length) return part;
    const {x, y, r} = groups[g];
    const {factor, typical, crowded} = packing;
    const rPack =
      r && factor ? r.map((given) => given * factor + padding / 2) : filled(x.length, Math.max(typical, padding));
    const whole = {
      x: scatter(part.x, taken[g], x.slice()),
      y: scatter(part.y, taken[g], y.slice()),
      rPack: scatter(part.rPack, taken[g], rPack),
      // Any crowding in the sparse zone will do, as that is measured anew.
      crowding: scatter(part.crowding, taken[g], filled(x.length, (crowded || 1e-3) / 3))
    };
    const least = (radius: number): number => (factor ? radius : Math.min(radius, padding) || radius / 100);
    evict({...whole, r: rPack}, groups[g], widen(walls, 0), random, least);
    return whole;
  });
  return packing;
}
