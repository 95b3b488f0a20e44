import {type Circles, filled, pickRows, range, scatter, span, where} from "./columns.js";
import {evict} from "./evict.js";
import type {Settings} from "./options.js";
import {packEven} from "./packEven.js";
import {packPaper} from "./packPaper.js";
import {packSized} from "./packSized.js";
import type {Group, Packing} from "./packing.js";
import {isInside, widen} from "./walls.js";

/** Past this many pixels from the origin, numbers are too coarse to flow and settle; such rows are only kept apart. */
const REMOTE = 2 ** 36;

/** Runs the method on the rows that it can take, and keeps the rest apart where they are. */
export function pack(groups: Group[], settings: Settings, largest: number): Packing {
  const {walls, method, padding} = settings;
  const sized = groups.some((group) => group.r);
  const auto = (rows: Group[]): Packing =>
    sized ? packSized(rows as Circles[], settings) : packEven(rows, settings, largest);
  const isNear = (x: number, y: number): boolean => Math.abs(x) < REMOTE && Math.abs(y) < REMOTE;
  if (method !== "paper") return packSome(groups, isNear, auto, settings);

  const paper = packSome(
    groups,
    (x, y) => isNear(x, y) && isInside(walls, x, y),
    (rows) => packPaper(rows, settings),
    settings,
    !sized && !padding
  );
  // The paper has no padding and no given radii. With those, its positions are the start for ours.
  if (!sized && !padding) return paper;
  return packSome(
    paper.placements.map(({x, y}, g) => ({x, y, r: groups[g].r})),
    isNear,
    auto,
    settings
  );
}

function packSome(
  groups: Group[],
  takes: (x: number, y: number) => boolean,
  method: (rows: Group[]) => Packing,
  {walls, padding, random}: Settings,
  keepApart = true
): Packing {
  // Both tests are boxes, so the corners of a group's bounds nearly always answer for all of it.
  const taken = groups.map(({x, y}) => {
    const [[left, right], [top, bottom]] = [span(x), span(y)];
    return takes(left, top) && takes(right, bottom) ? range(x.length) : where(x.length, (i) => takes(x[i], y[i]));
  });
  const isWhole = (g: number): boolean => taken[g].length === groups[g].x.length;
  const packing = method(groups.map((group, g) => pickRows(group, taken[g])));
  packing.placements = packing.placements.map((part, g) => {
    if (isWhole(g)) return part;
    const {x, y, r} = groups[g];
    const {factor, typical, crowded} = packing;
    const rPack =
      r && factor ? r.map((given) => given * factor + padding / 2) : filled(x.length, Math.max(typical, padding));
    const whole = {
      x: scatter(part.x, taken[g], x.slice()),
      y: scatter(part.y, taken[g], y.slice()),
      rPack: scatter(part.rPack, taken[g], rPack),
      crowding: scatter(part.crowding, taken[g], filled(x.length, (crowded || 1e-3) / 3))
    };
    if (keepApart)
      evict({...whole, r: rPack}, groups[g], widen(walls, 0), random, (radius) =>
        r ? radius : Math.min(radius, padding) || radius / 100
      );
    return whole;
  });
  return packing;
}
