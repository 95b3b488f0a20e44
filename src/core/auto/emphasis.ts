// Emphasised rows grow where the usual layout has put them, and the other dots make way.
import {defaultBound} from "../bound.js";
import {invalid} from "../options.js";
import {type Group, type Placed, type Task, capRadii, pickRows, taskFor} from "../placement.js";
import {type RadiusModel, densityAtRadius, fRdraw, unpad} from "../radius/fRdraw.js";
import type {PackedDots} from "../radius/field.js";
import {boldRadius} from "../radius/lone.js";
import {rareShares} from "../radius/rare.js";
import {standOutRadii} from "../radius/standOut.js";
import {ANY_SIZE, settleCircles} from "../settle/settle.js";
import {above, gather, gatherCircles, gatherPoints, scatter, span, toNumbers, where} from "../space/columns.js";
import {goAround} from "./around.js";

/** The radius that emphasised dots grow toward, and the chart's rule from density to radius, with its inverse. */
interface Growth {
  bold: number;
  radiusAt(density: number): number;
  densityAt(r: number): number;
}

/** Reads an `emphasis` column as shares of its greatest value. */
export function readEmphasis(column: ArrayLike<unknown>): Float64Array {
  const values = toNumbers(column);
  const bad = values.findIndex((value, i) => isNaN(value) && column[i] != null && typeof column[i] !== "number");
  if (bad >= 0) throw invalid(`emphasis in row ${bad}`, column[bad], "a boolean or a number");
  const greatest = span(values.filter(isFinite))[1];
  return values.map((value) => (value > 0 ? Math.min(1, value / Math.max(greatest, 0)) : 0));
}

/** For each row of circles with these `radii`, how far it is to grow: as the user asks, or else if its series is rare. */
export function sharesOfEmphasis(
  groups: Group[],
  radii: Float64Array[],
  model: RadiusModel | undefined,
  task: Task
): (Float64Array | undefined)[] {
  if (!model?.taper) return [];
  if (groups.some(({emphasis}) => emphasis)) return groups.map(({emphasis}) => emphasis);
  return task.findsRare && task.seriesRows
    ? rareShares(groups, radii, task.seriesRows, model, boldOf(model, task))
    : [];
}

function boldOf({ld}: RadiusModel, {size, padding}: Task): number {
  return Math.max(ld.r, boldRadius(size, padding));
}

/** The dots after emphasis. Those of a group in which nothing grows are the same objects. */
export function emphasise(groups: Group[], placed: Placed, task: Task): Placed {
  const {dots, model} = placed;
  const shares = sharesOfEmphasis(
    groups,
    dots.map(({rPack}) => rPack),
    model,
    task
  );
  if (!model || !shares.some(Boolean)) return placed;
  const bold = boldOf(model, task);

  // The radius that is drawn follows from a dot's density. So a dot that is to be larger than a lone one is given a
  // density below the chart's least.
  const least = dots.reduce((least, {density}) => Math.min(least, span(density)[0]), model.ld.density);
  const gainAt = (r: number): number => unpad(r, task.padding) / unpad(model.ld.r, task.padding);
  const densityAt = (r: number): number => (r > model.ld.r ? least / gainAt(r) ** 2 : densityAtRadius(model, r));
  const growth = {bold, densityAt, radiusAt: fRdraw(model)};
  const grown = groups.map((group, g) =>
    shares[g] ? grow(group, dots[g], shares[g], growth, taskFor(group, task)) : dots[g]
  );
  if (grown.every((own, g) => own === dots[g])) return placed;
  return {...placed, dots: grown, model: {...model, bold: {density: least, gain: gainAt(bold)}}};
}

function grow(group: Group, usual: PackedDots, shares: Float64Array, growth: Growth, task: Task): PackedDots {
  const {bold, radiusAt, densityAt} = growth;
  const marked = above(shares).filter((i) => !group.r?.[i]);
  const weights = gather(shares, marked).map((share) => share * share);
  const bound = Math.min(task.walls.maxShift, defaultBound(task.size));
  const full = standOutRadii(gatherPoints(usual, marked), bold, bound, weights);
  const wanted = capRadii(pickRows(group, marked), full, task.padding).map((most, k) => {
    const own = Math.min(usual.rPack[marked[k]], radiusAt(usual.density[marked[k]]));
    return own + shares[marked[k]] * (most - own);
  });
  const r = scatter(wanted, marked, new Float64Array(shares.length));
  const grown = marked.filter((i) => r[i] > 1.05 * usual.rPack[i]);
  if (!grown.length) return usual;

  // Given radii keep their size, so they stand with the grown dots while the others make way.
  const isFixed = scatter(
    gather(r, grown),
    grown,
    group.r?.map((given, i) => given && usual.rPack[i]) ?? r.map(() => 0)
  );
  const [first, rest] = [above(isFixed), where(r.length, (i) => !(isFixed[i] > 0))];
  const fixed = gatherCircles(usual, isFixed, first);
  const least = (radius: number, k: number): number => (group.r?.[first[k]] ? radius : ANY_SIZE(radius, k));
  settleCircles(fixed, gatherPoints(group, first), {...task, rounds: 12, pulls: 0, least});
  const others = gatherCircles(usual, usual.rPack, rest);
  goAround(others, gatherPoints(group, rest), fixed, task, (k) => !!group.r?.[first[k]]);

  const [x, y, rPack] = (["x", "y", "r"] as const).map((name) =>
    scatter(others[name], rest, scatter(fixed[name], first, new Float64Array(r.length)))
  );
  const density = usual.density.slice();
  for (const i of grown) density[i] = Math.min(density[i], densityAt(r[i]));
  return {x, y, rPack, density};
}
