// Some rows of a job are laid out before the others, which then have them as obstacles.
import {withFences} from "./constrain/constrain.js";
import {withoutBands} from "./constrain/walls.js";
import {layOutGiven} from "./fenceCost.js";
import {type Group, type Placed, type Task, hasGivenRadii, joinDots, pickRows} from "./group.js";
import {runStages} from "./method.js";
import {fRdraw} from "./radius/fRdraw.js";
import type {PackedDots} from "./radius/field.js";
import {evict} from "./separate/evict.js";
import {shareFactor} from "./size/given.js";
import {concatCircles, copyPoints, filled, span, where} from "./space/columns.js";

/** Past this many pixels from the origin, numbers are too coarse for the stages; such rows are only kept apart. */
const REMOTE = 2 ** 36;

export type Method = (groups: Group[], task: Task) => Placed;

export const isNear = (x: number, y: number): boolean => Math.abs(x) < REMOTE && Math.abs(y) < REMOTE;

/** The default method, for any rows. */
export function layOut(groups: Group[], task: Task): Placed {
  return layOutWithin(groups, task, isNear, layOutGivenFirst);
}

/** Circles with given radii take their places first, and dots of free size go around them. */
function layOutGivenFirst(groups: Group[], task: Task): Placed {
  if (!hasGivenRadii(groups)) return runStages(groups, task);
  if (!groups.some(({r}) => r!.includes(NaN))) return layOutGiven(groups, task);
  const rows = groups.map(({r}) => [false, true].map((isFree) => where(r!.length, (i) => isNaN(r![i]) === isFree)));
  const given = groups.map((group, g) => pickRows(group, rows[g][0]));
  const first = layOutGiven(given, {...task, shrink: task.size.given !== "kept", steps: undefined});
  const free = groups.map((group, g) => {
    const {x, y, rPack: r} = first.dots[g];
    return {...pickRows(group, rows[g][1]), r: undefined, obstacles: {x, y, r}, pushedBy: Math.max(0, span(r)[1])};
  });
  const before = first.dots.map(({rPack}) => rPack.slice());
  const {dots, model} = runStages(free, task);
  // Only the circles that have shrunk since they were laid out have a say.
  const parts = given.map(({r}, g) => {
    const {rPack} = first.dots[g];
    return {r: r!, rPack, outside: rPack.map((own, i) => +(own === before[g][i]))};
  });
  const factor = shareFactor(parts, first.factor!, task.padding);
  return {dots: dots.map((own, g) => joinDots([first.dots[g], own], rows[g])), model, factor};
}

/** Lays out the rows in a box, which `takes` tests for, by a method. The rest move only where they overlap. */
export function layOutWithin(
  groups: Group[],
  task: Task,
  takes: (x: number, y: number) => boolean,
  method: Method
): Placed {
  const rows = groups.map(({x, y}) => {
    const [[left, right], [top, bottom]] = [span(x), span(y)];
    if (!x.length || (takes(left, top) && takes(right, bottom))) return;
    return [true, false].map((wanted) => where(x.length, (i) => takes(x[i], y[i]) === wanted));
  });
  const placed = method(
    groups.map((group, g) => (rows[g] ? pickRows(group, rows[g][0]) : group)),
    task
  );
  const dots = placed.dots.map((own, g) =>
    rows[g] ? joinDots([own, keepApart(pickRows(groups[g], rows[g][1]), own, placed, task)], rows[g]) : own
  );
  return {...placed, dots};
}

function keepApart(group: Group, others: PackedDots, {model, factor = 1}: Placed, task: Task): PackedDots {
  const {padding} = task;
  const density = filled(group.x.length, (model?.dk ?? 1e-3) / 3);
  const usual = Math.max(model ? fRdraw(model)(density[0]) : 1, padding);
  const rPack = density.map((_, i) => (group.r?.[i] ? group.r[i] * factor + padding / 2 : usual));
  const walls = withFences(withoutBands(task.walls), group);
  const all = concatCircles([
    {...group, r: rPack},
    {...others, r: others.rPack}
  ]);
  const least = (r: number, i: number): number =>
    i >= rPack.length || group.r?.[i] ? r : Math.min(r, padding) || r / 100;
  evict(all, copyPoints(all), walls, task.random, least, (i) => i >= rPack.length);
  const [x, y, r] = [all.x, all.y, all.r].map((column) => column.subarray(0, rPack.length));
  return {x, y, rPack: r, density};
}
