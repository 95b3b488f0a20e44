// Given radii can't shrink one by one, so one tight pen would shrink them all. Fences give way before that takes half of
// their ink.
import {constrain} from "./constrain/constrain.js";
import {AXES} from "./constrain/walls.js";
import type {Group, Placed, Task} from "./group.js";
import {runStages} from "./method.js";
import {size} from "./size/size.js";
import type {Sizes} from "./size/sized.js";
import {type Points, countBelow} from "./space/columns.js";

const LEAST_FACTOR = Math.SQRT1_2;

/** Lays out groups with given radii, within as many of their fences as they can afford. */
export function layOutGiven(groups: Group[], task: Task): Placed {
  const count = Math.max(...groups.map(({fences}) => (fences?.x?.length ?? 0) + (fences?.y?.length ?? 0)));
  if (!count) return runStages(groups, task);
  const unfenced = groups.map((group) => ({...group, fences: undefined}));
  const estimate = (own: Group[]): Sizes => size(constrain(own, task), task);
  let [hoped, free]: [Sizes?, Placed?] = [];
  const layOutFree = (): Placed => (free ??= runStages(unfenced, task, hoped));
  const isEnough = (factor: number): boolean =>
    factor >= LEAST_FACTOR ||
    factor >= LEAST_FACTOR * (hoped ??= estimate(unfenced)).factor! ||
    factor >= LEAST_FACTOR * layOutFree().factor!;

  // The fences that the most rows press across go first: one, then two, then four.
  for (let dropped = 0; dropped < count; dropped = 2 * dropped || 1) {
    const fewer = groups.map((group, g) => (dropped ? dropFences(group, layOutFree().dots[g], dropped) : group));
    const sizes = estimate(fewer);
    const tried = isEnough(sizes.factor!) && runStages(fewer, task, sizes);
    if (tried && isEnough(tried.factor!)) return tried;
  }
  return layOutFree();
}

/** A group without so many of its fences: those that the greatest net numbers of its `free` dots have crossed. */
function dropFences(group: Group, free: Points, count: number): Group {
  const ranked = AXES.flatMap((name) => {
    const [before, after] = [group, free].map((points) => points[name].slice().sort());
    const crossed = (at: number): number => Math.abs(countBelow(before, at) - countBelow(after, at));
    return Array.from(group.fences?.[name] ?? [], (at) => ({name, at, crossed: crossed(at)}));
  }).sort((a, b) => b.crossed - a.crossed);
  const [x, y] = AXES.map((axis) => ranked.slice(count).flatMap(({name, at}) => (name === axis ? at : [])));
  return {...group, fences: {x, y}};
}
