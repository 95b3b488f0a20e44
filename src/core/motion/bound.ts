// The `maxShift` option: no dot ends further than this from its true place, and dots shrink instead.
import type {Settings} from "../options.js";
import type {Group, Placed} from "../placement.js";
import type {PackedDots} from "../radius/field.js";
import {settleOnLeash} from "../settle/settle.js";
import {findSites} from "../shapes/piles.js";
import {type Points, filled} from "../space/columns.js";
import {Nearest} from "../space/nearest.js";
import {PairTable} from "../space/table.js";
import {buildTree, fitBoxes} from "../space/tree.js";

/** From this many rows, a pile is drawn in as a whole, and keeps its shape. */
const LARGE_PILE = 8;

/** In a full crowd, a dot's radius is this share of the distance to its sixth neighbour. */
const SIXTH_NEIGHBOUR = 0.4;

export function greatestShift(home: Points, {x, y}: Points): number {
  let square = 0;
  for (let i = 0; i < x.length; ++i) square = Math.max(square, (x[i] - home.x[i]) ** 2 + (y[i] - home.y[i]) ** 2);
  return Math.sqrt(square);
}

/** Brings every dot within `maxShift` of its true place, in place. Given radii go on sharing one factor. */
export function bound(groups: Group[], placed: Placed, settings: Settings): void {
  const {maxShift, padding} = settings;
  groups.forEach((group, g) => {
    const dots = placed.dots[g];
    if (greatestShift(group, dots) <= maxShift) return;
    shrinkToFit(dots, drawIn(group, dots, maxShift), group);
    const circles = {...dots, r: dots.rPack};
    settleOnLeash(circles, group, {
      ...settings,
      leash: {...group, r: filled(group.x.length, maxShift)},
      rounds: 6,
      pulls: 0
    });
    if (!circles.r.every((r) => r > 0))
      throw new Error(`maxShift ${maxShift} is too small to part rows this far from the origin`);
  });
  groups.forEach(({r}, g) =>
    r?.forEach((given, i) => {
      const room = placed.dots[g].rPack[i];
      if (given * placed.factor! + padding / 2 > room * (1 + 1e-12))
        placed.factor = Math.min(placed.factor!, Math.max(room - padding / 2, room / 2) / given);
    })
  );
}

/** Draws dots back along their way, all those of one place by the same share, which it returns for each. */
function drawIn(home: Points, {x, y}: Points, most: number): Float64Array {
  const places = new PairTable();
  const placeOf = new Int32Array(x.length);
  const furthest = new Float64Array(x.length);
  const side = Math.min(most, 4);
  for (let i = 0; i < x.length; ++i) {
    const place = (placeOf[i] = places.add(Math.floor(home.x[i] / side), Math.floor(home.y[i] / side)));
    furthest[place] = Math.max(furthest[place], Math.hypot(x[i] - home.x[i], y[i] - home.y[i]));
  }
  return x.map((_, i) => {
    const share = Math.min(1, (0.999 * most) / furthest[placeOf[i]]);
    x[i] = home.x[i] + share * (x[i] - home.x[i]);
    y[i] = home.y[i] + share * (y[i] - home.y[i]);
    return share;
  });
}

/** Gives the dots that were drawn in the size that their new neighbours leave them. */
function shrinkToFit(dots: PackedDots, shares: Float64Array, home: Points): void {
  const {of, count} = findSites(home);
  const tree = buildTree(dots);
  fitBoxes(tree);
  const nearest = new Nearest(tree, 6);
  tree.order.forEach((i, place) => {
    if (shares[i] === 1) return;
    const room = count[of[i]] < LARGE_PILE ? SIXTH_NEIGHBOUR * Math.sqrt(nearest.around(place).squares[5]) : 0;
    dots.rPack[i] = Math.max(shares[i] * dots.rPack[i], Math.min(dots.rPack[i], room));
  });
}
