// The default sizes of a crowded chart. Tone is the share of the plane that is inked. It rises as a small power of
// the density, so that the body of the data is dark, its peaks are darker, and its tails still show.
import {clamp} from "../space/columns.js";
import {type DensityMap, LEVELS, windowArea} from "../space/densityMap.js";
import {FILL, type RadiusModel, densityAtRadius, fRdraw, modelOf} from "./fRdraw.js";

/** The radius, in pixels, at which a lone dot is plain to see. */
export const VISIBLE_RADIUS = 2.2;

/** The body of the data is where there are more rows per px² than this, or else this densest share of its area. */
const BODY_DENSITY = 0.1;
const BODY_SHARE = 0.15;

/** The tone of the body's median place. Darker leaves less room for the peaks to stand out. */
const BODY_TONE = 0.52;

/** The share of the area with rows in it that has the darkest tone. More gives flatter peaks. */
const PEAK_SHARE = 0.1;

/** The least and greatest power of the density that the tone follows. */
const CONTRAST = [0.08, 0.28];

/** Up to this many rows on one spot keep a lone dot's size, and more shrink as this power of their number. */
const FULL_ROWS = 3;
const SPOT_FALLOFF = 0.2;

/** The ink that a hot spot may spread into empty space, as a width in pixels along the side of its window. */
const SPOT_INK = 10;

/** The level of a density map that tells a crowd from chance: it smooths over about 6 px. */
const TONE_LEVEL = 1;

/** The radius of the dots of a pile or a hot spot that has all the space it wants. */
export function spotRadius(lone: number, rows: number): number {
  return lone * Math.min(1, (FULL_ROWS / rows) ** SPOT_FALLOFF);
}

/**
 * Chooses the radius model, in rows per px². Lone dots get a radius from `least`
 * to `largest`: more where most rows have the room for it.
 */
export function chooseTone(maps: DensityMap[], least: number, largest: number): RadiusModel {
  const {byRows, byArea} = histograms(maps);
  const lone = clamp(Math.sqrt(0.3 / (Math.PI * quantile(byRows, 0.5))), least, largest);
  const body = Math.max(
    quantile(byArea, 0.5, Math.min(BODY_DENSITY, quantile(byArea, 1 - BODY_SHARE))),
    BODY_TONE / (Math.PI * lone * lone)
  );
  // Data with no peak is drawn a little darker than a body, and not at the darkest tone.
  const peak = Math.max(quantile(byArea, 1 - PEAK_SHARE, 1 / 64), 1.4 * body);
  const contrast = clamp(Math.log(FILL / BODY_TONE) / Math.log(peak / body), CONTRAST[0], CONTRAST[1]);
  const anchor = {density: body, r: Math.sqrt(BODY_TONE / (Math.PI * body))};
  return modelOf(lone, Math.min(peak, body * (FILL / BODY_TONE) ** (1 / contrast)), anchor, (1 - contrast) / 2);
}

/** Histograms have this many bins to each doubling of the density, and begin at 2 to minus this power. */
const BINS = 16;
const OCTAVES = 32;

function histograms(maps: DensityMap[]): Record<"byRows" | "byArea", Float64Array> {
  const [byRows, byArea] = [0, 0].map(() => new Float64Array(2 * OCTAVES * BINS));
  for (const {weights, levels} of maps) addToBins(weights, levels[TONE_LEVEL], byRows, byArea);
  return {byRows, byArea};
}

function addToBins(weights: Float64Array, densities: Float64Array, byRows: Float64Array, byArea: Float64Array): void {
  for (let k = 0; k < weights.length; ++k) {
    const bin = binOf(densities[k]);
    byRows[bin] += weights[k];
    byArea[bin] += weights[k] / densities[k];
  }
}

function binOf(density: number): number {
  return Math.max(0, Math.min(2 * OCTAVES * BINS - 1, BINS * (Math.log2(density) + OCTAVES) + 0.5)) | 0;
}

/** The density below which lies a share of what is denser than `from`. */
function quantile(histogram: Float64Array, share: number, from = 0): number {
  let bin = binOf(from);
  let rest = share * histogram.subarray(bin).reduce((sum, count) => sum + count, 0);
  for (; rest > histogram[bin]; ++bin) rest -= histogram[bin];
  return 2 ** (bin / BINS - OCTAVES);
}

/** Fills in the density that each row of a map is drawn for. */
export function readDensity(map: DensityMap, model: RadiusModel, column: Float64Array): void {
  map.read(densityAtNodes(map.levels, model), column);
}

function densityAtNodes(levels: Float64Array[], model: RadiusModel): Float64Array {
  const radiusAt = fRdraw(model);
  const {density: sparse, r: lone} = model.ld;
  const {hd} = model;
  const areas = Float64Array.from(levels, (_, level) => windowArea(level));
  const sides = areas.map(Math.sqrt);
  const densities = new Float64Array(levels[0].length);
  for (let k = 0; k < densities.length; ++k) {
    const fine = levels[0][k];
    const smooth = levels[TONE_LEVEL][k];
    const others = withoutSelf(smooth, areas[TONE_LEVEL]);
    // The finest level keeps edges sharp. Where dots touch already, a narrow ridge gets its ink by growing wider.
    let density = others < sparse ? Math.min(others, fine) : fine;
    if (density > hd && others < fine) density = Math.max(hd, Math.sqrt(fine * others));
    const own = radiusAt(density);
    let r = own;
    // A window must hold several dots to say how crowded they are, so large dots ask a wider one.
    for (let level = TONE_LEVEL + 1; level < LEVELS && r > sides[level] / 7.5; ++level)
      r = Math.min(r, Math.max(sides[level] / 7.5, radiusAt(withoutSelf(levels[level][k], areas[level]))));
    // A hot spot spreads into a wider window, the more so the more of that window's rows are its own.
    for (let level = TONE_LEVEL + 1; level < LEVELS - 1 && r < lone; ++level) {
      const rows = levels[level][k] * areas[level];
      const share = Math.min(1, (smooth * areas[TONE_LEVEL]) / rows);
      const square = (SPOT_INK * sides[level] * share * share) / (Math.PI * rows);
      if (square > r * r) r = Math.max(r, Math.min(spotRadius(lone, rows), Math.sqrt(square)));
    }
    densities[k] = r >= lone ? Math.min(0.999 * sparse, levels[3][k]) : r === own ? density : densityAtRadius(model, r);
  }
  return densities;
}

/** A row does not crowd itself. */
function withoutSelf(density: number, area: number): number {
  return Math.max(1e-9, density - 1.25 / area);
}
