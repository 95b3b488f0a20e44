// The published method, with the options that it knows nothing of. Those are left to the stages of the default method.
import {assign} from "../assign/assign.js";
import {measureSteps, withFences} from "../constrain/constrain.js";
import {countStrays, frameOnly, isInside, withoutBands} from "../constrain/walls.js";
import type {Group, Placed, Task} from "../group.js";
import {PAPER_CELL_SIZE, hasGivenBound} from "../options.js";
import {isNear, layOut, layOutWithin} from "../parts.js";
import {restorePlaces} from "../seed/previous.js";
import {separate} from "../separate/separate.js";
import {range} from "../space/columns.js";
import {packByPaper} from "./method.js";

export function layOutByPaper(all: Group[], task: Task): Placed {
  const frame = frameOnly(task.walls);
  const paper = layOutWithin(all, task, (x, y) => isNear(x, y) && isInside(frame, x, y), packByPaper);
  const isPlain = !task.padding && !all.some(({r, emphasis}) => r ?? emphasis);
  const continuous = {...task, steps: measureSteps([])};
  // With padding, given radii or emphasis, its positions are the start for ours.
  const moved = paper.dots.map(({x, y}, g) => ({...all[g], x, y, gone: undefined}));
  const placed = isPlain
    ? paper
    : layOut(moved, {...continuous, walls: frame, maxShift: undefined, overhang: undefined, ends: undefined});

  // It knows no categories, so only the frame, the bound and the fences hold its dots, in an update too.
  const groups = all.map((group) => ({...group, walls: withFences(withoutBands(task.walls), group)}));
  const isHeld = hasGivenBound(task) || groups.some(({walls}) => walls.x.fences.length + walls.y.fences.length);
  if (isHeld && groups.some((group, g) => countStrays(group.walls, group, placed.dots[g])))
    return layOut(all, {...continuous, cellSize: task.cellSize ?? (isPlain ? PAPER_CELL_SIZE : undefined)});

  const dots = placed.dots.map(({x, y, rPack, density}, g) => {
    if (!all[g].z && !all[g].gone) return {x, y, rPack, density};
    const least = rPack.map((r, i) => (all[g].r?.[i] ? r : 0));
    const group = {...groups[g], rPack, density, least, effort: 3};
    const seeds = restorePlaces({x, y, r: rPack}, group);
    const updated = seeds.stirred && separate(seeds, group, task);
    const fresh = {x, y, r: rPack, order: range(x.length), home: group, isUpdate: false, isForced: false};
    return assign(updated && !updated.isForced ? updated : fresh, group, {...task, staysMixed: true});
  });
  return {...placed, dots};
}
