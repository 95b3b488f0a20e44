// The default method. A chart's kind of layout is decided here, once. Each kind proposes circles, and all end alike.
import {bubbleBound, defaultBound} from "../bound.js";
import {type Proposal, finish} from "../ending.js";
import {type Group, type Placed, type Task, atHome, mergeDots, pickRows} from "../placement.js";
import {sizeDots} from "../radius/tone.js";
import {type Circles, concat, span, where} from "../space/columns.js";
import {Axis} from "../space/walls.js";
import {proposeCells, proposeCrowd} from "./crowd.js";
import {proposeGiven, shareFactor} from "./given.js";
import {hasShape, proposeShaped} from "./shaped.js";

export function placeAuto(groups: Group[], task: Task, fixed?: Circles[]): Placed {
  if (groups.some(({r}) => r?.includes(NaN))) return placeMixed(groups, task);
  return finish(groups, propose(groups, task, fixed), task, fixed);
}

function propose(groups: Group[], task: Task, fixed?: Circles[]): Proposal {
  const {walls, cellSize, minPerCell} = task;
  if (groups.some(({r}) => r)) return proposeGiven(groups, task);
  if ((cellSize ?? minPerCell) && !walls.x.band && !walls.y.band) return proposeCells(groups, task);
  return hasShape(walls) ? proposeShaped(groups, task, fixed) : proposeCrowd(groups, sizeDots(groups, task), task);
}

/** Circles with given radii take their places first, and dots of free size go around them. */
function placeMixed(groups: Group[], task: Task): Placed {
  const [givenRows, freeRows] = [false, true].map((isFree) =>
    groups.map(({r}) => where(r!.length, (i) => isNaN(r![i]) === isFree))
  );
  const given = groups.map((group, g) => pickRows(group, givenRows[g]));
  const free = groups.map((group, g) => ({...pickRows(group, freeRows[g]), r: undefined}));
  const first = placeAuto(given, taskOfGiven(given, task));
  const fixed = first.dots.map(({x, y, rPack}) => ({x, y, r: rPack}));
  const {dots, model} = placeAuto(free, task, fixed);
  return {
    dots: groups.map((group, g) =>
      mergeDots(dots[g], freeRows[g], mergeDots(first.dots[g], givenRows[g], atHome(group)))
    ),
    model,
    factor: shareFactor(given, first.dots, first.factor!, task.padding)
  };
}

/** Given radii are free of the other dots' bound. Bubbles have their own, and so have a few large dots of one size. */
function taskOfGiven(groups: Group[], task: Task): Task {
  const {walls, size} = task;
  const shrink = size.given !== "kept";
  const largest = span(concat(groups.map(({r}) => r!)))[1];
  const shorter = Math.min(walls.x.length, walls.y.length);
  const own = size.given === "landmarks" ? defaultBound({largest, usual: size.usual}, shorter) : Infinity;
  // Steps that were found among the dots of free size are no reason to hold these circles.
  const holdGiven = (axis: Axis): Axis => {
    const bound = size.hasBubbles && shrink ? bubbleBound(axis.length) : Infinity;
    return new Axis(axis.min, axis.max, {
      ...axis,
      bound,
      bandBound: Infinity,
      steps: axis.band ? axis.steps : undefined
    });
  };
  return {...task, shrink, walls: {x: holdGiven(walls.x), y: holdGiven(walls.y), maxShift: task.maxShift ?? own}};
}
