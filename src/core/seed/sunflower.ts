// Swarms of small dots. A swarm's outline follows its density, and its rows, in the order of their values, take steps of
// the golden ratio across it. Like the seeds of a sunflower, that spreads them evenly at any width.
import {type Swarm, axesOfSwarms, sidesOf} from "../constrain/swarms.js";
import {power} from "../radius/fRdraw.js";
import type {Sized} from "../size/sized.js";
import {SWARM_FILL, measureLoads, widthOfRoom} from "../size/swarmRoom.js";
import {type Circles, clamp, copyPoints, gather, goldenShare, ramp, span} from "../space/columns.js";
import {spaceOut} from "./spaceOut.js";

/** A swarm is opened only as far as its dots still ink this share of its widest place, times the share of its band that is left.
 * With less, they show no shape. */
const LEAST_TONE = 0.2;

/** So many rows, at so many values, are enough for a smooth outline. */
const [SMOOTH_ROWS, SMOOTH_VALUES] = [120, 3];

/** In an update or a zoom, rows are put in their earlier order across the swarm, in runs of at least so many. */
const LEAST_RUN = 8;

export function standSunflowers(group: Sized): Circles {
  const {rPack, plain = rPack, swarming, walls} = group;
  const [along, across] = axesOfSwarms(walls);
  const seeds = {...copyPoints(group), r: rPack};
  for (const swarm of swarming!.swarms) {
    const {rows, values, centre} = swarm;
    const widths = measureWidths(swarm, group, swarming!.tolerance);
    // Each row needs a slice of the axis that holds its area. In a thin swarm, dots can step aside instead.
    const depths = widths.map((width, k) => {
      const r = plain[rows[k]];
      return (areaInSwarm(r) / width) * ramp(width / r, [3, 8]);
    });
    const places = values.slice();
    spaceOut(places, values, (k) => (depths[k - 1] + depths[k]) / 2, swarm.along);
    const offsets = outlineOffsets(swarm, group, widths, places);
    rows.forEach((i, k) => {
      seeds[along][i] = places[k];
      seeds[across][i] = centre + offsets[k];
    });
  }
  return seeds;
}

function areaInSwarm(r: number): number {
  return (Math.PI * r * r) / SWARM_FILL;
}

/** The width of a swarm at each of its rows: what its dots need, or more if it is opened. */
export function measureWidths(swarm: Swarm, {rPack, plain = rPack, swarming}: Sized, tolerance: number): Float64Array {
  const {values} = swarm;
  const r = gather(plain, swarm.rows);
  const [least] = span(r);
  // An outline is smoothed over enough rows and values to hide chance and rounding, but no further than by Silverman's rule.
  const middle = values.subarray(values.length / 4, 1 + (3 * values.length) / 4);
  const distinct = middle.reduce((count, value, k) => count + +(value !== middle[k - 1]), 0);
  const share = Math.min(
    1.2 * power(values.length, -0.2),
    Math.max(SMOOTH_ROWS / middle.length, SMOOTH_VALUES / distinct)
  );
  const smooth = Math.max(2 * least, share * (middle.at(-1)! - middle[0]) || 2 * (least + tolerance));
  const needs = measureLoads(swarm, Math.min(smooth, 2 * (least + tolerance)), least, r.map(areaInSwarm));

  // A row does not count itself, so a lone one stays on its line.
  const loads = measureLoads(swarm, smooth, least).map((load) => Math.max(0, load - 1 / smooth));
  const [[, peak], {opening}] = [span(loads), swarming!];
  const opened = Math.min(
    opening * widthOfRoom(swarm, least),
    (Math.PI * least * least * peak) / (LEAST_TONE * (1 - opening))
  );
  return needs.map((need, k) =>
    Math.min(widthOfRoom(swarm, r[k]), Math.max(need + r[k], (opened * loads[k]) / peak || 0))
  );
}

/** Each row's offset from its line. If the rows had an order across the swarm, they trade offsets, and `places` along it, to keep that. */
export function outlineOffsets(swarm: Swarm, group: Sized, widths: Float64Array, places?: Float64Array): Float64Array {
  const {rows} = swarm;
  const {rPack, plain = rPack} = group;
  const shares = widths.map((_, k) => goldenShare(k, 0.5) - 0.5);
  const was = group.walls.x.band ? group.wasX : group.wasY;
  for (let from = 0, to = 0; was && from < rows.length; from = to) {
    const r = plain[rows[from]];
    to = Math.min(rows.length, from + Math.max(LEAST_RUN, Math.round(widths[from] / (2 * r))));
    const run = Array.from({length: to - from}, (_, k) => from + k).filter((k) => !isNaN(was[rows[k]]));
    const slots = run.map((k) => [shares[k], places?.[k] ?? 0]).sort((a, b) => a[0] - b[0]);
    run
      .sort((a, b) => was[rows[a]] - was[rows[b]])
      .forEach((k, rank) => {
        shares[k] = slots[rank][0];
        if (places && Math.abs(slots[rank][1] - places[k]) < 3 * r) places[k] = slots[rank][1];
      });
  }
  return shares.map((share, k) => {
    const r = plain[rows[k]];
    const [low, high] = sidesOf(swarm, r);
    // The centres are half a dot within the outline, so that a lone dot has no room to leave its line.
    const width = clamp(widths[k] - 2 * r, 0, high - low);
    return clamp(0, low + width / 2, high - width / 2) + share * width;
  });
}
