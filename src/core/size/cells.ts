// Sizes from the paper's `cellSize` and `minPerCell`: dots fill the plane, and have at most the radius of the sparse zone.
import type {Walled} from "../constrain/pens.js";
import type {Task} from "../group.js";
import {PAPER_CELL_SIZE, PAPER_MIN_PER_CELL, type Settings} from "../options.js";
import {FILL, power, touchingModel, touchingRadius} from "../radius/fRdraw.js";
import {meanBound, measureWindows} from "./crowding.js";
import {type Sizes, withCircles} from "./sized.js";

/** The window's deviation is this share of a cell. More moves dots further, and evens their sizes. */
const CELL_WINDOW = 0.3;

/** The share of a cell's excess over its surroundings that is taken for chance. More gives larger dots, which move further. */
const CHANCE = 0.12;

/** The radius of each of `count` circles that together have a cell's area. */
export function packingRadius(cellSize: number, count: number): number {
  return cellSize / Math.sqrt(Math.PI * count);
}

/** The radius of the circles in the sparse zone. */
export function cellRadius({cellSize, minPerCell}: Settings): number {
  return packingRadius(cellSize ?? PAPER_CELL_SIZE, minPerCell ?? PAPER_MIN_PER_CELL);
}

export function sizeByCells(all: Walled[], task: Task): Sizes {
  const model = touchingModel(Math.sqrt(FILL) * cellRadius(task), task.size.largest + task.padding / 2);
  const deviation = Math.min(
    CELL_WINDOW * (task.cellSize ?? PAPER_CELL_SIZE),
    0.55 * (meanBound(all[0].walls, task.size) + model.rk)
  );
  const groups = all.map((group) => {
    const [near, wide] = measureWindows(group, deviation, 2);
    // A row does not crowd itself, however small the window.
    const excess = Math.max(0, 1.05 / near.area - model.ld.density);
    const density = near.density.map((own, i) =>
      Math.max(own * power(Math.min(1, wide.density[i] / own), CHANCE) - excess, model.ld.density / 100)
    );
    const r = density.map((own) => Math.min(model.rk, touchingRadius(own)));
    return {...withCircles(group, r, density, task), effort: 3, pulls: group.x.length < 2e5 ? 3 : 0};
  });
  return {groups, model};
}
