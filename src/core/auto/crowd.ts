// Rows on two continuous axes. They get their sizes, then flow and settle into place.
import type {Draft, Proposal, Sized} from "../ending.js";
import {flowCrowds} from "../flow/flow.js";
import {PAPER_CELL_SIZE} from "../options.js";
import {cellRadius} from "../paper/distributionTranscriptor.js";
import {type Group, type Task, capRadii, countRows, taskFor} from "../placement.js";
import {WINDOW_SHARE, measureWindows, reachOf} from "../radius/crowding.js";
import type {Even} from "../radius/even.js";
import {FILL, power, touchingModel} from "../radius/fRdraw.js";
import type {Sizing} from "../radius/tone.js";
import {type Effort, effortFor} from "../settle/relax.js";
import {findSites, spreadPiles} from "../shapes/piles.js";
import {clamp, copyPoints, span, splitBy} from "../space/columns.js";
import {findOverlapping} from "../space/search.js";
import {type Axis, EDGE_TOLERANCE, frameOnly} from "../space/walls.js";
import {TILED_RADIUS, canTile, tileSpecks} from "../tile/slice.js";

/** Dots up to this radius, in pixels, flow on a fine grid. Larger ones need cells that hold them. */
const FINE_RADIUS = 0.9;

/** With the paper's cells, the window's deviation is this share of a cell. More moves dots further, and evens their sizes. */
const CELL_WINDOW = 0.3;

/** The share of a cell's excess over its surroundings that is taken for chance. More gives larger dots, which move further. */
const CHANCE = 0.12;

export function proposeCrowd(groups: Group[], {model, sized, even}: Sizing, task: Task): Proposal {
  const {walls, padding} = task;
  const isEven = even.radius >= model.rk;
  const drafts = groups.map((group, g) => {
    const {r} = sized[g];
    capRadii(group, r, padding);
    if (padding && even.radius < padding) growToPadding(group, r, task);
    // More sweeps save a little ink. From 80,000 rows that no longer shows, since most dots are tiled or tiny.
    const effort = {...effortFor(group, 2), sweeps: group.x.length < 80_000 ? 8 : 4};
    // Padded circles fill their crowds, and take longer to come apart.
    if (padding) effort.rounds *= 2;
    const tiles = canTile(walls) && span(r)[0] < TILED_RADIUS;
    return draftOf(group, sized[g], taskFor(group, task), {effort, tiles, ...(isEven && even)});
  });
  return {drafts, model, isEven};
}

/** Enlarges each circle, in place, to hold its padding, as far as its neighbours within the bound leave it room. */
function growToPadding(group: Group, r: Float64Array, {walls, padding}: Task): void {
  const needed = padding * group.x.length;
  const bound = Math.min(Math.sqrt(walls.x.bound * walls.y.bound), Math.max(walls.x.length, walls.y.length), needed);
  const [near, wide] = measureWindows(group, walls, WINDOW_SHARE * Math.max(bound, padding), 2);
  r.forEach((own, i) => {
    const density = Math.sqrt(near.density[i] * wide.density[i]);
    r[i] = clamp(Math.sqrt(FILL / Math.PI / density), own, Math.max(own, padding));
  });
}

/** The paper's sizes: dots fill the plane, and have at most the radius of the sparse zone. */
export function proposeCells(groups: Group[], task: Task): Proposal {
  const model = touchingModel(Math.sqrt(FILL) * cellRadius(task), task.size.largest + task.padding / 2);
  const deviation = Math.min(CELL_WINDOW * (task.cellSize ?? PAPER_CELL_SIZE), 0.55 * reachOf(task));
  const drafts = groups.map((group) => {
    const [near, wide] = measureWindows(group, task.walls, deviation, 2);
    // A row does not crowd itself, however small the window.
    const excess = Math.max(0, 1.05 / near.area - model.ld.density);
    const density = near.density.map((own, i) =>
      Math.max(own * power(Math.min(1, wide.density[i] / own), CHANCE) - excess, model.ld.density / 100)
    );
    const r = density.map((own) => Math.min(model.rk, Math.sqrt(FILL / Math.PI / own)));
    const effort = countRows(groups) < 2e5 ? {...effortFor(group, 6), pulls: 3} : effortFor(group, 3);
    return draftOf(group, {r: capRadii(group, r, task.padding), density}, taskFor(group, task), {effort});
  });
  return {drafts, model};
}

interface Manner extends Partial<Even> {
  effort: Effort;
  /** Whether the smallest specks are set out in tiles. */
  tiles?: boolean;
}

/**
 * The circles that are proposed for a crowd. To place them, piles are opened and then each class of sizes flows on a
 * grid of its own.
 */
function draftOf(group: Group, {r, density}: Sized, task: Task, {effort, tiles, isApart, hasRoom}: Manner): Draft {
  const start: Draft["start"] = () => {
    const walls = frameOnly(task.walls);
    const sites = findSites(group);
    const circles = {...(task.spread ? spreadPiles(sites, walls, (i) => r[i]) : copyPoints(group)), r};
    mirrorAtEnds(circles.x, group.x, task.walls.x);
    mirrorAtEnds(circles.y, group.y, task.walls.y);
    task.progress(0.1);
    // If nearly all the dots are apart at their true places, only those that overlap take part in the flow.
    const overlapping = isApart && !hasRoom && findOverlapping(circles);
    const options = {walls, fill: FILL, random: task.random, grainBelow: tiles ? TILED_RADIUS : 0};
    for (const {rows, most} of hasRoom ? [] : splitBy(r, FINE_RADIUS, 4.5))
      flowCrowds(circles, overlapping ? rows.filter((i) => overlapping[i]) : rows, {...options, radius: most});
    const tree = tiles ? tileSpecks(circles, group, task.walls) : undefined;
    return {...circles, effort, keeps: "place", sites, tree};
  };
  return {r, density, start};
}

/**
 * Rows that are right on an axis's end would all be pressed inward. So every second one starts just beyond it, in
 * place.
 */
function mirrorAtEnds(places: Float64Array, homes: Float64Array, {min, max, limits}: Axis): void {
  for (const [wall, limit] of [
    [min, limits[0]],
    [max, limits[1]]
  ]) {
    for (let i = 0, count = 0; limit !== wall && i < homes.length; ++i) {
      if (!(Math.abs(homes[i] - wall) < EDGE_TOLERANCE && count++ % 2)) continue;
      const depth = clamp(Math.abs(places[i] - wall), 4 * EDGE_TOLERANCE, Math.abs(limit - wall));
      places[i] = wall + Math.sign(limit - wall) * depth;
    }
  }
}
