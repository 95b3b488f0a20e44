// Series that have too little ink to be found in a crowd, and the emphasis that gives them enough.
import type {Group} from "../placement.js";
import {gather, ramp, where} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {type RadiusModel, fRdraw} from "./fRdraw.js";

/** A series is rare if a typical row's series has this many times its rows. */
const RARE = 10;

/** A rare series gets up to the ink of so many bold dots, and all rare series together that of three times as many. */
const RARE_DOTS = 100;

/**
 * Emphasis of rare series rises from none to full as the radius of crowded dots, as a share of a lone one's, falls over
 * this range.
 */
const NEED_OF_EMPHASIS = [0.85, 0.5];

/**
 * For each row of circles with these `radii`, its share of the way to the `bold` radius, given the `rows` of each series.
 * Nothing, if no series is rare.
 */
export function rareShares(
  groups: Group[],
  radii: Float64Array[],
  rows: Int32Array,
  model: RadiusModel,
  bold: number
): Float64Array[] {
  const need = ramp(fRdraw(model)(model.hd) / model.ld.r, NEED_OF_EMPHASIS);
  if (!need) return [];
  const typical = rows.reduce((sum, count) => sum + count * count, 0) / rows.reduce((sum, count) => sum + count, 0);
  const few = where(rows.length, (k) => rows[k] && RARE * rows[k] < typical);
  if (!few.length) return [];
  const ink = new Float64Array(rows.length);
  groups.forEach(({z}, g) => z!.forEach((k, i) => (ink[k] += Math.min(1, radii[g][i] / bold) ** 2)));
  const rare = few.filter((k) => ink[k] < RARE_DOTS);
  if (!rare.length) return [];
  const wanted = RARE_DOTS * Math.min(1, 3 / rare.length);
  const shares = new Float64Array(rows.length);
  for (const k of rare) shares[k] = 1;
  const sites = countSites(groups, shares);
  for (const k of rare) {
    // The series' mean radius now, and the one that would give it the ink that it needs. Both are shares of a bold
    // dot's.
    const [now, then] = [ink[k], Math.min(sites[k], Math.max(1, wanted))].map((area) => Math.sqrt(area / rows[k]));
    shares[k] = need * (then < 1 ? Math.max(0, (then - now) / (1 - now)) : 1);
  }
  return groups.map(({z}) => gather(shares, z!));
}

/** The distinct positions of each wanted series. Its rows at one position make a wedge, which is seen as one dot is. */
function countSites(groups: Group[], isWanted: Float64Array): Int32Array {
  const counts = new Int32Array(isWanted.length);
  for (const {x, y, z} of groups) {
    const [sites, wedges] = [new PairTable(), new PairTable()];
    z!.forEach((k, i) => {
      const before = wedges.size;
      if (isWanted[k] && wedges.add(sites.add(x[i], y[i]), k) === before) ++counts[k];
    });
  }
  return counts;
}
