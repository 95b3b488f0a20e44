// The default method. Every layout takes these stages in this order, and a feature is an input to one of them.
import {assign} from "./assign/assign.js";
import {constrain} from "./constrain/constrain.js";
import type {Group, Placed, Task} from "./group.js";
import {seed} from "./seed/seed.js";
import {type Packing, separate} from "./separate/separate.js";
import {TRIM, shareFactor, withFactor} from "./size/given.js";
import {size} from "./size/size.js";
import type {Sized, Sizes} from "./size/sized.js";
import {gather} from "./space/columns.js";

/** The search for a factor ends when one that fits is within this ratio of one that doesn't, or after so many tries. */
const CLOSE_ENOUGH = 1.07;
const MOST_TRIES = 9;

/** Its first step down is to this share, and each further one is twice as long. */
const FIRST_STEP = 0.87;

/** Lays out groups of rows that all have free sizes, or all have given radii. A caller may have their `sizes` already. */
export function runStages(groups: Group[], task: Task, sizes = size(constrain(groups, task), task)): Placed {
  const {sized, packings, factor} = searchFactor(sizes, task, (group) => pack(group, task));
  const dots = packings.map((packing, g) => assign(packing, sized[g], task));
  return {dots, model: sizes.model, factor};
}

/** An update whose earlier places have no room for the new rows starts afresh. */
function pack(group: Sized, task: Task): Packing {
  const packing = separate(seed(group, task), group, task);
  return packing.isUpdate && packing.isForced ? pack({...group, gone: undefined}, task) : packing;
}

interface Packed {
  sized: Sized[];
  packings: Packing[];
  factor?: number;
}

/**
 * Dots of free size are packed once. Given radii have one factor, so it is that of the circle which has shrunk the most.
 * If that falls short of the estimate, smaller ones are tried, and the best is taken.
 */
function searchFactor(sizes: Sizes, task: Task, pack: (group: Sized) => Packing): Packed {
  if (sizes.factor === undefined) return {sized: sizes.groups, packings: sizes.groups.map(pack)};
  const attempt = ({groups, factor}: Sizes): Required<Packed> & {fits: boolean} => {
    const packings = groups.map(pack);
    const inSlots = groups.map(({r, outside}, g) => ({
      r: gather(r!, packings[g].order),
      outside: outside && gather(outside, packings[g].order),
      rPack: packings[g].r
    }));
    const shared = shareFactor(inSlots, factor!, task.padding);
    return {sized: groups, packings, factor: shared, fits: shared >= 0.999 * (1 - TRIM) * factor!};
  };

  let best = attempt(sizes);
  let [low, high] = [best.fits ? sizes.factor : best.factor, sizes.factor];
  for (let tries = 1, step = FIRST_STEP; CLOSE_ENOUGH * low < high && tries < MOST_TRIES; ++tries) {
    const factor = Math.max(Math.sqrt(low * high), step * high);
    const tried = attempt(withFactor(sizes, factor, task));
    if (tried.factor > best.factor) best = tried;
    if (tried.fits) low = factor;
    else [low, high, step] = [Math.max(low, tried.factor), factor, step * step];
  }
  return best;
}
