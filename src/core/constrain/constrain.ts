// The first stage. It gives each row the region where its centre may stand, and marks the rows outside the frame.
import {type Group, type Task, hasGivenRadii, largestGiven, rowsInside} from "../group.js";
import {givenBound} from "../options.js";
import {type Points, span} from "../space/columns.js";
import {findSites} from "../space/sites.js";
import {STEP_SHARE, boundAlong} from "./bound.js";
import type {Walled} from "./pens.js";
import {LEAST_STEP, type Stepping, findSteps} from "./steps.js";
import {AXES, Axis, EDGE_TOLERANCE, END_ROOM, type Walls, isInside} from "./walls.js";

export function constrain(groups: Group[], task: Task): Walled[] {
  const chart = wallsOfChart(groups, task);
  return groups.map((group) => {
    const walls = withFences(chart, group);
    return {...group, walls, outside: findOutside(group, walls)};
  });
}

/** The steps along x and y. Beside dots of free size, those with given radii, such as a few means, have no say. */
export function measureSteps(groups: Group[]): Stepping[] {
  const isMixed = groups.some(({r}) => r?.includes(NaN));
  return AXES.map((name) =>
    findSteps(groups.map((group) => (isMixed ? group[name].filter((_, i) => isNaN(group.r![i])) : group[name])))
  );
}

/** Where an axis's values start and end. Insets put that within the frame. */
export function endsOfAxis({walls, ends}: Task, k: number): [start: number, end: number] {
  const {min, max} = walls[AXES[k]];
  return [Math.max(min, ends?.[k] ?? min), Math.min(max, ends?.[2 + k] ?? max)];
}

/** The walls that all the groups share. */
function wallsOfChart(all: Group[], task: Task): Walls {
  const {walls: frame, overhang = [0, 0, 0, 0]} = task;
  const [across, down] = AXES.map(
    (name, k) => new Axis(frame[name].min - overhang[k], frame[name].max + overhang[2 + k])
  );
  const outer = {...frame, x: across, y: down};
  const groups = all.map((group) => rowsInside(group, findOutside(group, outer)));
  const isGiven = hasGivenRadii(groups);
  const stepping = task.steps ?? measureSteps(groups);
  const [x, y] = stepping.map((steps, k) => {
    const name = AXES[k];
    const [{band, length}, {min, max}, [start, end]] = [frame[name], outer[name], endsOfAxis(task, k)];
    const given = givenBound(task, name);
    const bound = given ?? boundAlong(all, end - start, task);
    // Where values are to be exact, a category or a step has no room across it.
    if (given === 0) return new Axis(min, max, {bound: 0});
    if (band) return new Axis(min, max, {band, bound, bandBound: given ?? Infinity});
    if (steps.gap >= LEAST_STEP && (!isGiven || holdsGiven(groups, steps.gap, stepping[1 - k].gap, frame))) {
      const tenth = STEP_SHARE * (length < Infinity ? length : steps.places.at(-1)! - steps.places[0]);
      return new Axis(min, max, {band: steps.gap, bound, bandBound: given ?? (isGiven ? Infinity : tenth), steps});
    }
    // Only rows that are right on an end of the axis may pass it.
    const columns = groups.map((group) => group[name]);
    const from = min < start && isPiledAt(columns, start, 1) ? min : start;
    const to = max > end && isPiledAt(columns, end, -1) ? max : end;
    const fences = [start, end].filter((at) => at > min && at < max);
    return new Axis(from, to, {bound, steps, fences, limits: isGiven ? [from, to] : [min, max]});
  });
  return {...frame, x, y};
}

/** Adds a group's fences to some walls. A crowd flows past one only if its rows are piled on it. */
export function withFences(walls: Walls, group: Group): Walls {
  const [x, y] = AXES.map((name) => {
    const fences = Array.from(group.fences?.[name] ?? []);
    const dams = fences.filter((at) => !isPiledAt([group[name]], at, 0));
    return fences.length ? walls[name].withFences({fences, dams}) : walls[name];
  });
  return {...walls, x, y};
}

function findOutside({x, y}: Points, walls: Walls): Uint8Array | undefined {
  const [[left, right], [top, bottom]] = [span(x), span(y)];
  if (!x.length || (isInside(walls, left, top) && isInside(walls, right, bottom))) return;
  return new Uint8Array(x.length).map((_, i) => +!isInside(walls, x[i], y[i]));
}

/**
 * Whether steps this far apart can hold circles of given radii as categories would. Equal rows otherwise line up along
 * the other axis, in its category or its `other` step. Discs are taken if they leave the circles larger than that, and,
 * beside no category, if a step fits two side by side.
 */
function holdsGiven(groups: Group[], gap: number, other: number, frame: Walls): boolean {
  const [radius, category] = [largestGiven(groups), frame.x.band || frame.y.band];
  if (!category && gap >= 4 * radius) return true;
  const pile = Math.max(...groups.map((group) => span(Float64Array.from(findSites(group).count))[1]));
  const inLine = (category || (other >= LEAST_STEP ? other : Infinity)) / (2 * pile);
  return inLine < Math.min(radius, gap / (2.5 * Math.sqrt(pile) + 2));
}

/**
 * Whether over half of the rows near a fence are right on it. The crowd there may then flow past it. With fewer, it
 * would carry the others there too. If the fence is an end of the axis, that runs `inward` from it, which is 1 or -1.
 */
function isPiledAt(columns: Float64Array[], fence: number, inward: number): boolean {
  let lead = 0;
  for (const column of columns)
    for (let i = 0; i < column.length; ++i) {
      const depth = inward ? inward * (column[i] - fence) : Math.abs(column[i] - fence);
      if (depth > -EDGE_TOLERANCE && depth < END_ROOM) lead += depth < EDGE_TOLERANCE ? 1 : -1;
    }
  return lead > 0;
}
