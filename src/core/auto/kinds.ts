// The default method. A chart's kind of layout is decided here, once, and each kind has a path of its own.
import {defaultLeave} from "../bound.js";
import {type Group, type Placed, type Task, atHome, mergeDots, pickRows} from "../placement.js";
import {type Circles, concat, span, where} from "../space/columns.js";
import {withBound} from "../space/walls.js";
import {goAround} from "./around.js";
import {placeCells, placeCrowd} from "./crowd.js";
import {placeDiscs} from "./discs.js";
import {placeGiven, shareFactor} from "./given.js";
import {placeSwarms} from "./swarms.js";

const KINDS = {
  given: placeGiven,
  mixed: placeMixed,
  discs: placeDiscs,
  swarms: placeSwarms,
  cells: placeCells,
  crowd: placeCrowd
};

function kindOf(groups: Group[], {walls, cellSize, minPerCell}: Task): keyof typeof KINDS {
  if (groups.some(({r}) => r)) return groups.some(({r}) => r!.includes(NaN)) ? "mixed" : "given";
  if (walls.x.band && walls.y.band) return "discs";
  if (walls.x.band || walls.y.band) return "swarms";
  return (cellSize ?? minPerCell) ? "cells" : "crowd";
}

export function placeAuto(groups: Group[], task: Task, fixed?: Circles[]): Placed {
  return KINDS[kindOf(groups, task)](groups, task, fixed);
}

/** Circles with given radii take their places first, and dots of free size go around them. */
function placeMixed(groups: Group[], task: Task): Placed {
  const [givenRows, freeRows] = [false, true].map((isFree) =>
    groups.map(({r}) => where(r!.length, (i) => isNaN(r![i]) === isFree))
  );
  const given = groups.map((group, g) => pickRows(group, givenRows[g]));
  const free = groups.map((group, g) => ({...pickRows(group, freeRows[g]), r: undefined}));
  const first = placeGiven(given, taskOfGiven(given, task));
  const fixed = first.dots.map(({x, y, rPack}) => ({x, y, r: rPack}));
  const {dots, model} = placeAuto(free, task, fixed);
  dots.forEach(({x, y, rPack}, g) => goAround({x, y, r: rPack}, free[g], fixed[g], task, () => true));
  return {
    dots: groups.map((group, g) =>
      mergeDots(dots[g], freeRows[g], mergeDots(first.dots[g], givenRows[g], atHome(group)))
    ),
    model,
    factor: shareFactor(given, first.dots, first.factor!, task.padding)
  };
}

/** Given radii are free of the other dots' bound. A few large dots of one size have their own, in proportion. */
function taskOfGiven(groups: Group[], task: Task): Task {
  const {walls, size} = task;
  const largest = span(concat(groups.map(({r}) => r!)))[1];
  const shorter = Math.min(walls.x.length, walls.y.length);
  const own = size.given === "landmarks" ? defaultLeave({largest, usual: size.usual}, shorter) : Infinity;
  return {
    ...task,
    shrink: size.given !== "kept",
    walls: withBound(walls, walls.maxShift, walls.maxShift < Infinity ? walls.maxShift : own)
  };
}
