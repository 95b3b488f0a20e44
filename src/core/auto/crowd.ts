// Rows on two continuous axes. They get their sizes, then flow and settle into place.
import {flowCrowds} from "../flow/flow.js";
import {keepPlaces, keepSize, updateInPlace} from "../motion/update.js";
import {PAPER_CELL_SIZE} from "../options.js";
import {cellRadius} from "../paper/distributionTranscriptor.js";
import {type Group, type Placed, type Task, capRadii, countRows} from "../placement.js";
import {type Window, measureWindows} from "../radius/crowding.js";
import {FILL, evenModel, touchingModel} from "../radius/fRdraw.js";
import type {PackedDots} from "../radius/field.js";
import {loneRadius, measureCrowding, reachOf, sizeDots} from "../radius/tone.js";
import {type Effort, effortFor} from "../settle/relax.js";
import {ANY_SIZE, ONE_SIZE, settleCircles, tryToSettle} from "../settle/settle.js";
import {type Sites, findSites, spreadPiles} from "../shapes/piles.js";
import {groupBySeries} from "../shapes/series.js";
import {type Circles, type Points, clamp, copyPoints, mean, span, splitBy} from "../space/columns.js";
import {findOverlapping} from "../space/search.js";
import {type Axis, EDGE_TOLERANCE, frameOnly} from "../space/walls.js";
import {canTile, tileSpecks} from "../tile/slice.js";

/** Dots up to this radius, in pixels, flow on a fine grid. Larger ones need cells that hold them. */
const FINE_RADIUS = 0.9;

/** With the paper's cells, the window's deviation is this share of a cell. More moves dots further, and evens their sizes. */
const CELL_WINDOW = 0.3;

/** Dots get one size if that fits within the bound, and else sizes by their density. */
export function placeCrowd(groups: Group[], task: Task): Placed {
  const crowding = groups.map((group) => measureCrowding(group, task));
  return placeEven(groups, crowding, task) ?? placeGraded(groups, crowding, task);
}

/** Tries one size for all, from the largest that may fit down to a lone dot's. */
function placeEven(groups: Group[], crowding: Window[][], task: Task): Placed | undefined {
  const {size, padding} = task;
  const largest = size.largest + padding / 2;
  const placeAt = (
    radius: number,
    place: (group: Group, r: Float64Array) => Points | undefined
  ): Placed | undefined => {
    const model = evenModel(radius);
    const dots: PackedDots[] = [];
    for (const [g, group] of groups.entries()) {
      const rPack = capRadii(group, radius, padding);
      const places = place(group, rPack);
      if (!places) return;
      dots.push({
        x: places.x,
        y: places.y,
        rPack,
        density: crowding[g][1].density.map((own) => Math.min(own, model.hd))
      });
    }
    return {dots, model};
  };
  const stay = (group: Group, r: Float64Array): Points | undefined =>
    findOverlapping({...group, r}).includes(1) ? undefined : copyPoints(group);
  const move = (group: Group, r: Float64Array): Points | undefined => {
    const circles = spreadOut(group, findSites(group), r, task, false);
    return tryToSettle(circles, group, {...task, ...effortFor(group, 12), least: ONE_SIZE}) ? circles : undefined;
  };

  const [near, wide] = [0, 1].map((window) => evenRadius(crowding, window));
  // A size that the user has asked for is tried on a slimmer chance.
  const estimate = size.explicit ? wide : Math.sqrt(near * wide);
  // Densities can't tell a tight grid from a crowd, so a close case is looked at dot by dot.
  const unmoved = estimate > 0.7 * largest && placeAt(largest, stay);
  if (unmoved) return unmoved;
  for (let radius = Math.min(estimate, largest); radius >= loneRadius(size, padding); radius *= 0.92) {
    const placed = placeAt(radius, move);
    if (!placed) continue;
    keepSize(groups, placed.dots, padding);
    groups.forEach((group, g) => {
      if (group.z) groupBySeries(group, findSites(group), placed.dots[g], task.walls);
      keepPlaces(group, placed.dots[g], task, ONE_SIZE);
    });
    return placed;
  }
}

/** The radius at which dots would ink half of a typical window, and overfill the fullest by a fifth. Thin shapes then stay thin. */
function evenRadius(crowding: Window[][], window: number): number {
  let [sum, most, rows] = [0, 0, 0];
  for (const {density, area} of crowding.map((windows) => windows[window])) {
    sum += (mean(density) - 1 / area) * density.length || 0;
    most = Math.max(most, span(density)[1] - 1 / area);
    rows += density.length;
  }
  return Math.sqrt(Math.min(sum > 0 ? (0.5 * rows) / sum : Infinity, 1.2 / most) / Math.PI);
}

function placeGraded(groups: Group[], crowding: Window[][], task: Task): Placed {
  const {walls, padding} = task;
  const {model, sized} = sizeDots(groups, crowding, task);
  const dots = groups.map((group, g) => {
    const {r, density} = sized[g];
    capRadii(group, r, padding);
    if (padding) growToPadding(group, r, task);
    // The dots of a larger chart are mostly tiled, or too small for a little more ink to show.
    const effort = {...effortFor(group, 2), sweeps: group.x.length < 80_000 ? 8 : 4};
    // Padded circles fill their crowds, and take longer to come apart.
    if (padding) effort.rounds *= 2;
    return placeSized(group, r, density, task, canTile(walls), effort);
  });
  return {dots, model};
}

/** Circles grow to hold their padding, as far as the whole bound has room for. It may be wider than sizes are chosen for. */
function growToPadding(group: Group, r: Float64Array, {walls, padding}: Task): void {
  const needed = padding * group.x.length;
  const leave = Math.min(Math.sqrt(walls.x.leave * walls.y.leave), Math.max(walls.x.length, walls.y.length), needed);
  const [near, wide] = measureWindows(group, walls, 0.4 * Math.max(leave, padding), 2);
  r.forEach((own, i) => {
    const density = Math.sqrt(near.density[i] * wide.density[i]);
    r[i] = clamp(Math.sqrt(FILL / Math.PI / density), own, Math.max(own, padding));
  });
}

/** The paper's sizes: dots fill the plane, and have at most the radius of the sparse zone. */
export function placeCells(groups: Group[], task: Task): Placed {
  const model = touchingModel(Math.sqrt(FILL) * cellRadius(task), task.size.largest + task.padding / 2);
  const deviation = Math.min(CELL_WINDOW * (task.cellSize ?? PAPER_CELL_SIZE), 0.55 * reachOf(task));
  const dots = groups.map((group) => {
    const [near, wide] = measureWindows(group, task.walls, deviation, 2);
    // A row does not crowd itself, however small the window.
    const excess = Math.max(0, 1.05 / near.area - model.ld.density);
    // Where the near window holds more than the wide one, some of that is chance, and the dots can spread.
    const density = near.density.map((own, i) =>
      Math.max(Math.min(own, Math.sqrt(own * wide.density[i])) - excess, model.ld.density / 100)
    );
    const r = density.map((own) => Math.min(model.rk, Math.sqrt(FILL / Math.PI / own)));
    const effort = countRows(groups) < 2e5 ? {...effortFor(group, 6), pulls: 3} : effortFor(group, 3);
    return placeSized(group, capRadii(group, r, task.padding), density, task, false, effort);
  });
  return {dots, model};
}

/** Places dots whose sizes follow their density. */
function placeSized(
  group: Group,
  r: Float64Array,
  density: Float64Array,
  task: Task,
  tiles: boolean,
  effort: Effort
): PackedDots {
  const updated = updateInPlace(group, r, density, task);
  if (updated) return updated;
  const sites = findSites(group);
  const circles = spreadOut(group, sites, r, task, tiles);
  const options = {...task, ...effort, least: ANY_SIZE};
  settleCircles(circles, group, options, tiles ? tileSpecks(circles, group, task.walls) : undefined);
  const dots = {x: circles.x, y: circles.y, rPack: r, density};
  groupBySeries(group, sites, dots, task.walls);
  keepPlaces(group, dots, task, ANY_SIZE);
  return dots;
}

/** Opens the piles and lets the crowds flow, each class of sizes on a grid of its own. */
function spreadOut(group: Group, sites: Sites, r: Float64Array, task: Task, tiles: boolean): Circles {
  const walls = frameOnly(task.walls);
  const {x, y} = task.spread ? spreadPiles(sites, walls, (i) => r[i]) : copyPoints(group);
  mirrorAtEnds(x, group.x, task.walls.x);
  mirrorAtEnds(y, group.y, task.walls.y);
  task.progress(0.1);
  for (const {rows, most} of splitBy(r, FINE_RADIUS, 4.5))
    flowCrowds({x, y, r}, rows, {walls, radius: most, fill: FILL, random: task.random, keepsGrain: tiles});
  return {x, y, r};
}

/** Where a crowd can't flow past an axis's end, every second row that is right on it starts beyond it, in place. */
function mirrorAtEnds(places: Float64Array, homes: Float64Array, {min, max, ends}: Axis): void {
  for (const [wall, limit] of [
    [min, ends.before],
    [max, ends.after]
  ]) {
    for (let i = 0, count = 0; limit !== wall && i < homes.length; ++i) {
      if (!(Math.abs(homes[i] - wall) < EDGE_TOLERANCE && count++ % 2)) continue;
      const depth = clamp(Math.abs(places[i] - wall), 4 * EDGE_TOLERANCE, Math.abs(limit - wall));
      places[i] = wall + Math.sign(limit - wall) * depth;
    }
  }
}
