// With `previous`, rows start where they were, and only those near a change are free to move.
import {allows} from "../constrain/walls.js";
import type {Before} from "../group.js";
import {canUpdate} from "../size/earlier.js";
import {unnoticed, visibility} from "../size/lone.js";
import type {Sized} from "../size/sized.js";
import {type Circles, concatCircles, flagged, gatherCircles, multiply, setCircles, where} from "../space/columns.js";
import {findTouching} from "../space/search.js";
import {type CircleTree, buildCircleTree} from "../space/tree.js";

/** A change stirs the dots within this many of its radii. More leaves sizes truer, and moves more dots. */
const STIR = 2;

/** A circle that is to be larger or smaller than it was by this factor is a change. */
const RESIZED = 1.4;

/** Where circles start. */
export interface Seeds extends Circles {
  /** In an update, 1 for each circle near a change. The others are apart from each other. */
  stirred?: Uint8Array;
  /** A tree of these circles, if one has been built already. */
  tree?: CircleTree;
}

/** Puts rows back in their earlier circles, if their group has changed little. New rows keep their `fresh` seeds. */
export function restorePlaces(fresh: Circles, group: Sized): Seeds {
  if (!canUpdate(group)) return fresh;
  const {wasX: x, wasY: y, wasR, gone, rPack, plain, walls} = group as Sized & Before;
  const seeds: Circles = {x: x.slice(), y: y.slice(), r: wasR.slice()};
  const changed = where(x.length, (i) => {
    const isGrown = plain && plain[i] < rPack[i];
    const least = group.r ? (1 - 1e-9) * rPack[i] : unnoticed(rPack[i]) / (isGrown ? 1.05 : RESIZED);
    return !(wasR[i] >= least && wasR[i] < RESIZED * rPack[i] && allows(walls, group.x[i], group.y[i], x[i], y[i]));
  });
  const left = concatCircles([
    gone,
    gatherCircles(
      seeds,
      wasR,
      changed.filter((i) => wasR[i] > 0)
    )
  ]);
  const added = gatherCircles(fresh, rPack, changed);
  setCircles(seeds, changed, added);
  const changes = concatCircles([added, left]);
  const tree = buildCircleTree(seeds);
  const stirred = findTouching(tree, {...changes, r: multiply(changes.r, STIR)});

  // A dot goes back to its fresh seed if a circle has left that place.
  const near = flagged(stirred);
  const probes = gatherCircles(fresh, rPack, near);
  near.forEach(
    (i, k) => (probes.r[k] *= +(fresh.x[i] === group.x[i] && fresh.y[i] === group.y[i]) * visibility(rPack[i]))
  );
  for (const k of flagged(findTouching(buildCircleTree(probes), left)))
    [seeds.x[near[k]], seeds.y[near[k]]] = [probes.x[k], probes.y[k]];
  for (const i of near) seeds.r[i] = rPack[i];
  if (group.r) seeds.r = rPack;
  tree.order.forEach((i, slot) => {
    if (stirred[i] || group.r) [tree.x[slot], tree.y[slot], tree.r[slot]] = [seeds.x[i], seeds.y[i], seeds.r[i]];
  });
  return {...seeds, stirred, tree};
}
