// Emphasised rows grow where the usual layout has put them, and the other dots make way.
import {defaultLeave} from "../bound.js";
import {invalid} from "../options.js";
import {type Group, type Placed, type Task, capRadii, pickRows} from "../placement.js";
import {densityAtRadius, fRdraw, unpad} from "../radius/fRdraw.js";
import type {PackedDots} from "../radius/field.js";
import {boldRadius} from "../radius/lone.js";
import {standOutRadii} from "../radius/standOut.js";
import {ANY_SIZE, settleCircles} from "../settle/settle.js";
import {
  above,
  filled,
  gather,
  gatherCircles,
  gatherPoints,
  ramp,
  scatter,
  span,
  toNumbers,
  where
} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {goAround} from "./around.js";

/** A series is rare if a typical row's series has this many times its rows. */
const RARE = 10;

/** A rare series gets up to the ink of so many bold dots, and all rare series together that of three times as many. */
const RARE_DOTS = 100;

/** Rare series need no emphasis where crowded dots have the first share of a lone one's radius, and all of it at the second. */
const NEED_OF_EMPHASIS = [0.85, 0.5];

/** The radius that dots grow toward, and the curve that they are drawn by, each way. */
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

/** The dots after emphasis. Those of a group in which nothing grows are the same objects. */
export function emphasise(groups: Group[], placed: Placed, task: Task): Placed {
  const {dots, model} = placed;
  if (!model?.taper) return placed;
  const bold = Math.max(model.ld.r, boldRadius(task.size, task.padding));
  const shares = groups.some(({emphasis}) => emphasis)
    ? groups.map(({emphasis}) => emphasis)
    : rareShares(groups, placed, bold);
  if (!shares.some(Boolean)) return placed;

  // A dot is drawn for its density, so those that outgrow a lone one get less than any other has.
  const least = dots.reduce((least, {density}) => Math.min(least, span(density)[0]), model.ld.density);
  const gainAt = (r: number): number => unpad(r, task.padding) / unpad(model.ld.r, task.padding);
  const densityAt = (r: number): number => (r > model.ld.r ? least / gainAt(r) ** 2 : densityAtRadius(model, r));
  const growth = {bold, densityAt, radiusAt: fRdraw(model)};
  const grown = groups.map((group, g) => (shares[g] ? grow(group, dots[g], shares[g], growth, task) : dots[g]));
  if (grown.every((own, g) => own === dots[g])) return placed;
  return {...placed, dots: grown, model: {...model, bold: {density: least, gain: gainAt(bold)}}};
}

/** For each row, the emphasis that gives its series enough ink to be found. Nothing, if all have that. */
function rareShares(groups: Group[], {dots, model}: Placed, bold: number): (Float64Array | undefined)[] {
  const need = ramp(fRdraw(model!)(model!.hd) / model!.ld.r, NEED_OF_EMPHASIS);
  if (!need) return [];
  const series = new Map<number, number>();
  const rows: number[] = [];
  const seriesOf = groups.map(({z}) => numberSeries(z ?? [], series, rows));
  const typical = rows.reduce((sum, count) => sum + count * count, 0) / rows.reduce((sum, count) => sum + count, 0);
  const few = where(rows.length, (k) => RARE * rows[k] < typical);
  if (!few.length) return [];
  const ink = new Float64Array(rows.length);
  seriesOf.forEach((own, g) => own.forEach((k, i) => (ink[k] += Math.min(1, dots[g].rPack[i] / bold) ** 2)));
  const rare = few.filter((k) => ink[k] < RARE_DOTS);
  if (!rare.length) return [];
  const wanted = RARE_DOTS * Math.min(1, 3 / rare.length);
  const shares = new Float64Array(rows.length);
  const sites = countSites(groups, seriesOf, scatter(filled(rare.length, 1), rare, new Float64Array(rows.length)));
  for (const k of rare) {
    // Both are radii, as shares of a bold dot's.
    const [now, then] = [ink[k], Math.min(sites[k], Math.max(1, wanted))].map((area) => Math.sqrt(area / rows[k]));
    shares[k] = need * (then < 1 ? Math.max(0, (then - now) / (1 - now)) : 1);
  }
  return seriesOf.map((own) => gather(shares, own));
}

/** The number of each row's series. It adds new series to `numbers`, and each row to its series' count. */
function numberSeries(z: ArrayLike<number>, numbers: Map<number, number>, counts: number[]): Int32Array {
  const series = new Int32Array(z.length);
  for (let i = 0; i < z.length; ++i)
    ++counts[(series[i] = numbers.get(z[i]) ?? numbers.set(z[i], counts.push(0) - 1).size - 1)];
  return series;
}

/** The distinct positions of each wanted series. Its rows at one position make a wedge, which is seen as one dot is. */
function countSites(groups: Group[], seriesOf: Int32Array[], isWanted: Float64Array): Int32Array {
  const counts = new Int32Array(isWanted.length);
  groups.forEach(({x, y}, g) => {
    const [sites, wedges] = [new PairTable(), new PairTable()];
    seriesOf[g].forEach((k, i) => {
      const before = wedges.size;
      if (isWanted[k] && wedges.add(sites.add(x[i], y[i]), k) === before) ++counts[k];
    });
  });
  return counts;
}

function grow(group: Group, usual: PackedDots, shares: Float64Array, growth: Growth, task: Task): PackedDots {
  const {bold, radiusAt, densityAt} = growth;
  const marked = above(shares).filter((i) => !group.r?.[i]);
  const weights = gather(shares, marked).map((share) => share * share);
  const leave = Math.min(task.walls.maxShift, defaultLeave(task.size));
  const full = standOutRadii(gatherPoints(usual, marked), bold, leave, weights);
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
