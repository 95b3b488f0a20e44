// How much of the plane has each density.
import {sumOf} from "../space/columns.js";

/** The area that has each density. A bin is the first bits of a density, as a 32-bit number. */
export function measureAreas(densities: Float64Array[]): Float64Array {
  const areas = new Float64Array(2 ** 11);
  for (const density of densities) addAreas(density, new Int32Array(new Float32Array(density).buffer), areas);
  return areas;
}

function addAreas(density: Float64Array, bits: Int32Array, areas: Float64Array): void {
  for (let i = 0; i < density.length; ++i) if (density[i] > 0) areas[bits[i] >> 20] += 1 / density[i];
}

/** The density that a share of the area has more than. */
export function densityAbove(areas: Float64Array, share: number): number {
  let rest = (1 - share) * sumOf(areas);
  const bin = areas.findIndex((area) => (rest -= area) <= 0);
  return new Float32Array(Int32Array.of(bin << 20).buffer)[0];
}
