// Given radii can't shrink one by one, so one tight pen would shrink them all. Fences give way before that takes half of
// their ink.
import {constrain} from "./constrain/constrain.js";
import {AXES} from "./constrain/walls.js";
import type {Group, Placed, Task} from "./group.js";
import {runStages} from "./method.js";
import {size} from "./size/size.js";
import {type Points, countBelow} from "./space/columns.js";

const LEAST_FACTOR = Math.SQRT1_2;

/** Lays out groups with given radii, within as many of their fences as they can afford. */
export function layOutGiven(groups: Group[], task: Task): Placed {
  const held = runStages(groups, task);
  if (held.factor! >= LEAST_FACTOR || !groups.some(({fences}) => fences?.x?.length || fences?.y?.length)) return held;
  const unfenced = groups.map((group) => ({...group, fences: undefined}));
  if (held.factor! >= LEAST_FACTOR * size(constrain(unfenced, task), task).factor!) return held;
  const free = runStages(unfenced, task);
  if (held.factor! >= LEAST_FACTOR * free.factor!) return held;

  // The fences that the most rows press across go first: one, then two, then four.
  const ranked = groups.map((group, g) => rankFences(group, free.dots[g]));
  for (let dropped = 1; ranked.some(({length}) => length > dropped); dropped *= 2) {
    const fewer = groups.map((group, g) => {
      const [x, y] = AXES.map((axis) => ranked[g].slice(dropped).flatMap(({name, at}) => (name === axis ? at : [])));
      return {...group, fences: {x, y}};
    });
    const tried = runStages(fewer, task);
    if (tried.factor! >= LEAST_FACTOR * free.factor!) return tried;
  }
  return free;
}

/** A group's fences, by the net number of rows that have crossed each, from the most down. */
function rankFences(group: Group, dots: Points): {name: "x" | "y"; at: number}[] {
  return AXES.flatMap((name) => {
    const [before, after] = [group, dots].map((points) => points[name].slice().sort());
    return Array.from(group.fences?.[name] ?? [], (at) => ({
      name,
      at,
      crossed: Math.abs(countBelow(before, at) - countBelow(after, at))
    }));
  }).sort((a, b) => b.crossed - a.crossed);
}
