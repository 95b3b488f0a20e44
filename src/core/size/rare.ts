// Series that have too little ink to be found in a crowd, and the emphasis that gives them enough.
import type {Group} from "../group.js";
import {countSeries} from "../series.js";
import {clamp, largestThatFits, sumOf} from "../space/columns.js";
import {PairTable} from "../space/table.js";
import {BOLD_RADIUS, visibility} from "./lone.js";
import type {Sized} from "./sized.js";

/** A series is rare if a typical row's series has this many times its rows. */
const RARE = 10;

/** A rare series gets up to the ink of so many bold dots. */
const RARE_DOTS = 100;

/** All rare series together gain at most this share of the chart's ink. */
const RARE_INK = 0.05;

/**
 * For each row, its share of the way to the `bold` radius. A dot that can be seen already grows to a `lone` one's radius
 * at most. Nothing, if no series is rare.
 */
export function shareAmongRare(groups: Sized[], lone: number, bold: number): Float64Array[] | undefined {
  const rows = countSeries(groups);
  if (!rows) return;
  const typical = sumOf(rows.map((count) => count * count)) / sumOf(rows);
  const isRare = rows.map((count) => +(count > 0 && RARE * count < typical));
  if (!isRare.includes(1)) return;

  // Ink is counted in bold dots. Each series has some, and would gain some if all its dots grew in full.
  const [ink, most] = [0, 0].map(() => new Float64Array(rows.length));
  const targetOf = (r: number): number => Math.max(r, bold + (lone - bold) * visibility((r * BOLD_RADIUS) / bold));
  for (const {z, rPack, outside} of groups)
    rPack.forEach((r, i) => {
      if (outside?.[i]) return;
      ink[z![i]] += (r / bold) ** 2;
      if (isRare[z![i]]) most[z![i]] += (targetOf(r) ** 2 - r ** 2) / bold ** 2;
    });

  // Each is raised to one level of ink, which is as high as the chart can afford.
  const sites = countSites(groups, isRare);
  const gainsAt = (level: number): Float64Array =>
    most.map((own, k) => clamp(Math.min(level, sites[k]) - ink[k], 0, own));
  const isAffordable = (level: number): boolean => sumOf(gainsAt(level)) <= RARE_INK * sumOf(ink);
  const gains = gainsAt(isAffordable(RARE_DOTS) ? RARE_DOTS : largestThatFits(1e-6, RARE_DOTS, 1.01, isAffordable));
  return groups.map(({z, rPack, outside}) =>
    rPack.map((r, i) => {
      const share = !outside?.[i] && gains[z![i]] / most[z![i]];
      return share ? (Math.sqrt(r * r + share * (targetOf(r) ** 2 - r * r)) - r) / (bold - r) || 0 : 0;
    })
  );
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
