// Quick pictures of a sample of the rows, for while the exact one would take too long.
import {type RadiusModel, fRdraw} from "../../core/radius/fRdraw.js";
import {VISIBLE_RADIUS, chooseTone, readDensity} from "../../core/radius/tone.js";
import {type Circles, concat, gather, gatherPoints, where} from "../../core/space/columns.js";
import {DensityMap} from "../../core/space/densityMap.js";
import {Chart} from "../chart/chart.js";
import type {Panel} from "./panel.js";

/** About how many specks a sketch has. More are less grainy, and slower. */
const SAMPLE_ROWS = 30_000;

/** A dot with a circle of this radius, in pixels, can be seen on its own, so a sketch never leaves it out. */
const DISTINCT_RADIUS = 1;

/** Dots at their true places lose ink where they overlap, so they are drawn this much larger. */
const OVERLAP_GAIN = 1.12;

/** Some of a facet's rows, by their places in its index, as circles. */
export interface Sketch extends Circles {
  places: Int32Array;
}

/** Whether a place is in an even sample. The golden ratio keeps it from seeing only one of several interleaved series. */
function isSampled(place: number, share: number): boolean {
  return (place * 0.6180339887) % 1 < share;
}

/** The rows at their true places, in about the tone that their layout will have. */
export function sketchTruePlaces({member, index}: Panel): Sketch {
  const share = SAMPLE_ROWS / index.length;
  const places = where(
    index.length,
    (k) => isSampled(k, share) && Math.abs(member.columns.x[index[k]] + member.columns.y[index[k]]) < 1e6
  );
  const points = gatherPoints(
    member.ends[0].drawn,
    places.map((k) => index[k])
  );
  const maps = DensityMap.of(points);
  const model = chooseTone(maps, Math.min(VISIBLE_RADIUS, member.largest), member.largest);
  const density = new Float64Array(places.length);
  for (const map of maps) readDensity(map, model, density);
  return {
    ...points,
    places,
    r: density.map((each) => (each > model.ld.density ? OVERLAP_GAIN : 1) * fRdraw(model)(each))
  };
}

/** Returns a function that sketches the laid-out dots under any model. Each speck has the ink of those left out too. */
export function createResizer(chart: Chart, {member, index}: Panel): (model: RadiusModel) => Sketch {
  const dots = chart.dotsOf(member);
  const [rPack, densities] = (["rPack", "density"] as const).map((name) =>
    concat(chart.layouts!.map((layout) => layout[name]))
  );
  const share = Math.min(1, SAMPLE_ROWS / index.length);
  const places = where(index.length, (k) => isSampled(k, share) || rPack[dots[index[k]]] >= DISTINCT_RADIUS);
  const sampled = places.map((k) => dots[index[k]]);
  const [room, density] = [rPack, densities].map((column) => gather(column, sampled));
  const points = gatherPoints(chart.dots!, sampled);
  return (model) => {
    const r = room.map((most, k) =>
      most < DISTINCT_RADIUS
        ? Math.min(fRdraw(model)(density[k]), 1.1 * most) / Math.sqrt(share)
        : fRdraw(model)(density[k])
    );
    return {...points, places, r};
  };
}
