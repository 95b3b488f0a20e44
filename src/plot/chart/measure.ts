// Which of a mark's rows are drawn, and how much room each takes.
import {type Points, filled} from "../../core/space/columns.js";
import type {Channels, Scales} from "../internals.js";
import type {Glyph} from "../read/glyph.js";
import {dropUndrawn, risingRows} from "../read/rows.js";

export interface Measures {
  glyph: Glyph;
  /** For each facet, the rows that Plot will draw. They are rising, so that the drawing order has no say in the layout. */
  rows: Int32Array[];
  /** The radius of each row's glyph at full size, and the largest of those. */
  radii: Float64Array;
  largest: number;
}

interface MarkRows {
  facets: number[][];
  channels: Channels;
  length: number;
}

/** Given their `places`, rows that have none are left out. */
export function measure({facets, channels, length}: MarkRows, glyph: Glyph, scales: Scales, places?: Points): Measures {
  const radii = filled(length, NaN);
  let largest = 0;
  const rows = facets.map((all) => {
    const I = dropUndrawn(risingRows(all), channels, scales);
    let count = 0;
    for (let k = 0; k < I.length; ++k) {
      const i = I[k];
      radii[i] = glyph.radius(i);
      if (!(radii[i] > 0 && (!places || isFinite(places.x[i] + places.y[i])))) continue;
      if (radii[i] > largest) largest = radii[i];
      I[count++] = i;
    }
    return I.subarray(0, count);
  });
  // Symbols differ in their reach, but unless size encodes data, all have the same room.
  if (!glyph.sized) for (let i = 0; i < length; ++i) if (radii[i] > 0) radii[i] = largest;
  return {glyph, rows, radii, largest};
}
