// The second stage. It gives each row a radius that its region has room for, and places nothing.
import type {Walled} from "../constrain/pens.js";
import {LEAST_STEP, snapToSteps} from "../constrain/steps.js";
import {fitsInLine} from "../constrain/swarms.js";
import {AXES, type Axis} from "../constrain/walls.js";
import {type Task, hasGivenRadii} from "../group.js";
import {densityAtRadius, evenModel, modelOf, power} from "../radius/fRdraw.js";
import {ramp} from "../space/columns.js";
import {sizeByCells} from "./cells.js";
import {type CrowdSizes, sizeCrowd} from "./crowd.js";
import {sizeDiscs} from "./discs.js";
import {keepSize} from "./earlier.js";
import {emphasise} from "./emphasis.js";
import {sizeGiven} from "./given.js";
import type {ShapeSizes, Sizes} from "./sized.js";
import {sizeSwarms} from "./swarms.js";

/** As the pixels between steps rise over this range, sizes pass from those of a crowd to those of a swarm or a disc. */
const CROWD_TO_STEPS = [LEAST_STEP / 2, LEAST_STEP];

const isCategory = ({band, steps}: Axis): boolean => band > 0 && !steps;

const hasRoom = (axis: Axis): boolean => axis.band > 0 || axis.gap > CROWD_TO_STEPS[0];

export function size(groups: Walled[], task: Task): Sizes {
  if (hasGivenRadii(groups)) return sizeGiven(groups, task);
  return emphasise(keepSize(sizeFree(groups, task), task), task);
}

function sizeFree(groups: Walled[], task: Task): Sizes {
  const {x, y} = groups[0].walls;
  if ((task.cellSize ?? task.minPerCell) && !x.band && !y.band) return sizeByCells(groups, task);
  if (isCategory(x) || isCategory(y)) return sizeBestShape(groups, task);
  const crowd = sizeCrowd(groups, task);
  if (!hasRoom(x) && !hasRoom(y)) return crowd;
  const shape = sizeBestShape(groups, task);
  const share = ramp(Math.max(x.gap, y.gap), CROWD_TO_STEPS);
  return share === 1 && shape.base >= crowd.even ? shape : blend(crowd, shape, share);
}

/** Rows with categories or steps take the shape that gives them the largest dots. */
function sizeBestShape(all: Walled[], task: Task): ShapeSizes {
  const {x, y} = all[0].walls;
  const snapped = all.map((group) => ({...group, x: snapToSteps(group.x, x.steps), y: snapToSteps(group.y, y.steps)}));
  const withBands = (...names: string[]): Walled[] =>
    snapped.map(({walls, ...group}) => {
      const [x, y] = AXES.map((name) => walls[name].withBand(names.includes(name) ? walls[name].gap : 0));
      return {...group, walls: {...walls, x, y}};
    });
  const across = (isCategory(x) === isCategory(y) ? x.gap >= y.gap : isCategory(x)) ? "x" : "y";
  if (!hasRoom(x) || !hasRoom(y)) return sizeSwarms(withBands(across), task);

  const discs = sizeDiscs(withBands("x", "y"), task);
  if (isCategory(x) && isCategory(y)) return discs;
  const swarms = sizeSwarms(withBands(across), task);
  const axis = {x, y}[across];
  const keepsValues = discs.groups.every(({sites}) => fitsInLine(sites!, discs.base, axis.gap));
  return swarms.base > discs.base || (keepsValues && (isCategory(axis) || !x.band || !y.band)) ? swarms : discs;
}

/**
 * Changes a crowd's sizes, in place, to a geometric mean of its own and a shape's, in which the shape has this `share`
 * of the weight. A shape makes no dot smaller than the even radius.
 */
function blend({groups, model: first, even}: CrowdSizes, shape: ShapeSizes, share: number): Sizes {
  const base = Math.max(shape.base, even);
  const last = evenModel(base, Math.max(base, shape.model.rk));
  const mix = (from: number, to: number): number => (from === to ? from : from * power(to / from, share));
  const ld = {density: mix(first.ld.density, last.ld.density), r: mix(first.ld.r, last.ld.r)};
  const model = modelOf(ld, mix(first.hd, last.hd), first.contrast + share * (last.contrast - first.contrast));
  groups.forEach(({rPack, density}, g) =>
    rPack.forEach((from, i) => {
      rPack[i] = mix(from, Math.max(shape.groups[g].rPack[i], Math.min(from, even)));
      density[i] = Math.min(density[i], densityAtRadius(model, rPack[i]));
    })
  );
  return {groups, model};
}
