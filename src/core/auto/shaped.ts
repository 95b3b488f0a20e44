// Rows with categories or steps. They take the shape that gives them the largest dots, and as steps draw closer
// together, their sizes pass into those of a crowd.
import type {Proposal, Shape} from "../ending.js";
import type {Group, Task} from "../placement.js";
import {type RadiusModel, densityAtRadius, evenModel, modelOf, power} from "../radius/fRdraw.js";
import {type Sizing, sizeDots} from "../radius/tone.js";
import {findSites} from "../shapes/piles.js";
import {type Circles, ramp} from "../space/columns.js";
import type {Axis, Walls} from "../space/walls.js";
import {LEAST_STEP, snapToSteps} from "../stepped.js";
import {proposeCrowd} from "./crowd.js";
import {shapeDiscs} from "./discs.js";
import {shapeSwarms} from "./swarms.js";

/**
 * As the pixels between steps rise over this range, sizes pass from those of a crowd to those of a swarm or a disc on
 * each step.
 */
const CROWD_TO_STEPS = [LEAST_STEP / 2, LEAST_STEP];

/**
 * Equal rows stand in one line across their category, so they keep their value, while it has this many radii of width
 * for each.
 */
const LINE_RADII = 1.6;

const isCategory = ({band, steps}: Axis): boolean => band > 0 && !steps;

const hasRoom = (axis: Axis): boolean => axis.band > 0 || axis.gap > CROWD_TO_STEPS[0];

export function hasShape({x, y}: Walls): boolean {
  return hasRoom(x) || hasRoom(y);
}

export function proposeShaped(groups: Group[], task: Task, fixed?: Circles[]): Proposal {
  const {x, y} = task.walls;
  const shape = bestShape(groups, task, fixed);
  if (isCategory(x) || isCategory(y)) return shape.propose();
  const crowd = sizeDots(groups, task);
  const share = ramp(Math.max(x.gap, y.gap), CROWD_TO_STEPS);
  if (share === 1 && shape.base >= crowd.even.radius) return shape.propose();
  return proposeCrowd(groups, blend(crowd, shape, share), task);
}

function bestShape(rows: Group[], task: Task, fixed?: Circles[]): Shape {
  const {walls} = task;
  const {x, y} = walls;
  const groups = rows.map((group) => ({...group, x: snapToSteps(group.x, x.steps), y: snapToSteps(group.y, y.steps)}));
  const within = (own: Partial<Walls>): Task => ({...task, walls: {...walls, ...own}});
  const swarmsAcross = (name: "x" | "y"): Shape => {
    const other = name === "x" ? "y" : "x";
    return shapeSwarms(groups, within({[name]: walls[name].withBands(), [other]: walls[other].withoutBands()}), fixed);
  };
  const across = (isCategory(x) === isCategory(y) ? x.gap >= y.gap : isCategory(x)) ? "x" : "y";
  if (!hasRoom(x) || !hasRoom(y)) return swarmsAcross(across);

  const sites = groups.map(findSites);
  const discs = shapeDiscs(groups, sites, within({x: x.withBands(), y: y.withBands()}));
  if (isCategory(x) && isCategory(y)) return discs;
  const swarms = swarmsAcross(across);
  const fitsInLine = sites.every(({count}) =>
    count.every((rows) => LINE_RADII * discs.base * rows < walls[across].gap)
  );
  return swarms.least > discs.least || (fitsInLine && (isCategory(walls[across]) || !x.band || !y.band))
    ? swarms
    : discs;
}

/** Sizes that are a `share` of the way from a crowd's to a shape's. A shape makes no dot smaller than the even radius. */
function blend({model: first, sized, even}: Sizing, shape: Shape, share: number): Sizing {
  const {drafts, model: own} = shape.propose();
  const base = Math.max(shape.base, even.radius);
  const last: RadiusModel = evenModel(base, Math.max(base, own!.rk));
  const mix = (from: number, to: number): number => (from === to ? from : from * power(to / from, share));
  const ld = {density: mix(first.ld.density, last.ld.density), r: mix(first.ld.r, last.ld.r)};
  const model = modelOf(ld, mix(first.hd, last.hd), first.contrast + share * (last.contrast - first.contrast));
  sized.forEach(({r, density}, g) =>
    r.forEach((from, i) => {
      r[i] = mix(from, Math.max(drafts[g].r[i], even.radius));
      density[i] = Math.min(density[i], densityAtRadius(model, r[i]));
    })
  );
  const radius = mix(even.radius, base);
  return {model, sized, even: radius === even.radius ? even : {radius, isApart: false, hasRoom: false}};
}
