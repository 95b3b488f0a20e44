// Quick pictures of a sample of the rows, for while the exact one would take too long.
import {constrain} from "../../core/constrain/constrain.js";
import {readSettings} from "../../core/options.js";
import {radiiAt} from "../../core/radius/fRdraw.js";
import {sizeCrowd} from "../../core/size/crowd.js";
import {type Circles, gather, gatherInts, gatherPoints, sortOrder, where} from "../../core/space/columns.js";
import type {Sketched} from "../../legend/sources.js";
import {dim} from "../../render/colors.js";
import {type Ink, gainOf} from "../../render/ink.js";
import type {Chart} from "../chart/chart.js";
import {columnOf} from "../chart/picture.js";
import type {Panel} from "../chart/state.js";

/** About how many specks a sketch has. More are less grainy, and slower. */
const SKETCH_ROWS = 30_000;

/** A dot with a circle of this radius, in pixels, can be seen on its own, so a sketch never leaves it out. */
const DISTINCT_RADIUS = 1;

/** Dots at their true places lose ink where they overlap, so they are drawn this much larger. */
const OVERLAP_GAIN = 1.12;

/** Some of a facet's rows, by their slots in its index, as circles. */
export interface Sketch extends Circles {
  slots: Int32Array;
}

/** Whether a slot is in an even sample. The golden ratio keeps it from seeing only one of several interleaved series. */
function isSampled(slot: number, share: number): boolean {
  return Math.imul(slot, 0x9e3779b9) >>> 2 < share * 2 ** 30;
}

/** The rows at their true places, in about the tone that their layout will have. */
export function sketchTruePlaces(chart: Chart, {member, index}: Panel): Sketch {
  const share = SKETCH_ROWS / index.length;
  const slots = where(
    index.length,
    (k) => isSampled(k, share) && Math.abs(member.columns.x[index[k]] + member.columns.y[index[k]]) < 1e6
  );
  const points = gatherPoints(
    member.ends[0].drawn,
    slots.map((k) => index[k])
  );
  const {size, options} = chart.plan!.job;
  const task = {...readSettings(options), size};
  const {model, groups} = sizeCrowd(constrain([points], task), task);
  const [{rPack: r, density}] = groups;
  return {...points, slots, r: r.map((own, k) => (density[k] > model.ld.density ? OVERLAP_GAIN : 1) * own)};
}

/** Returns a function that sketches the laid-out dots as the legend would have them. Each speck has the ink of those left out too. */
export function createSketcher(
  chart: Chart,
  {member, index}: Panel,
  allColors: Uint8Array
): (sketched: Sketched) => Ink {
  const [dots] = member.dots;
  const [rPack, densities] = (["rPack", "density"] as const).map((name) => columnOf(chart.layouts!, name));
  const share = Math.min(1, SKETCH_ROWS / index.length);
  const kept = where(index.length, (k) => isSampled(k, share) || rPack[dots[index[k]]] >= DISTINCT_RADIUS);
  // From the top down, they paint pixels that are in the processor's cache.
  const slots = gatherInts(kept, sortOrder(Float32Array.from(kept, (k) => Math.abs(chart.dots!.y[dots[index[k]]]))));
  const sampled = slots.map((k) => dots[index[k]]);
  const [room, density] = [rPack, densities].map((column) => gather(column, sampled));
  const points = gatherPoints(chart.dots!, sampled);
  const colors = new Uint8Array(gatherInts(new Int32Array(allColors.buffer), slots).buffer);
  const growth = 1 / Math.sqrt(share);
  return ({model, picked}) => {
    const r = radiiAt(model, density);
    const fade = chart.fadeOf(member, picked);
    const shown = fade ? dim(colors, (k) => fade(index[slots[k]])) : colors;
    for (let k = 0; k < r.length; ++k) {
      if (room[k] >= DISTINCT_RADIUS) continue;
      const own = Math.min(r[k], 1.1 * room[k]);
      r[k] = growth * own * (shown[4 * k + 3] === 255 ? Math.sqrt(gainOf(own) / gainOf(growth * own)) : 1);
    }
    return {...points, r, colors: shown};
  };
}
