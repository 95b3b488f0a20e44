// SVG has no alpha above 1, so specks get their gain by being painted again. An opaque coat keeps a speck's shape and
// colour at any enlargement, and darkens only the pixels that it partly covers.
import {type Circles, gatherPoints, goldenShare} from "../core/space/columns.js";
import {measureDensities} from "../core/space/density.js";
import {gainOf} from "./ink.js";

/** More would lengthen the file, for a crowd that is nearly at its full colour already. */
const MOST_COATS = 2;

/** The share of its ink that a speck keeps, as a polygon that a browser paints. Coats make up the rest, as a raster has it. */
const KEPT = 0.96;

/** For each circle, how many further coats it gets. Only those of the `rows` get any. */
export function countCoats(circles: Circles, rows: number[]): Uint8Array {
  const {r} = circles;
  const coats = new Uint8Array(r.length);
  const small = Int32Array.from(rows.filter((i) => gainOf(r[i]) > 1));
  const inks = Float64Array.from(small, (i) => Math.PI * r[i] * r[i]);
  const [tones] = measureDensities(gatherPoints(circles, small), 1.5, 1, inks);
  small.forEach((i, k) => {
    // A coat inks what is still bare of a speck's pixels. The speck itself covers about a third of its ink's worth.
    const bare = Math.max(0, 1 - tones[k]) * (1 - inks[k] / 3);
    const first = (gainOf(r[i]) / KEPT - 1) / bare;
    const wanted = first < 1 ? first : 1 + (first - 1) / bare;
    // Part of a coat is a whole one on that share of the specks.
    coats[i] = Math.min(MOST_COATS, wanted + goldenShare(i));
  });
  return coats;
}
