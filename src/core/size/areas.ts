// How much of the plane has each density.

/** The area that has each density. A bin is the first bits of a density, as a 32-bit number. */
export function measureAreas(densities: Float64Array[]): Float64Array {
  const [areas, single] = [new Float64Array(2 ** 11), new Float32Array(1)];
  const bits = new Int32Array(single.buffer);
  for (const density of densities)
    for (let i = 0; i < density.length; ++i) {
      single[0] = density[i];
      if (density[i] > 0) areas[bits[0] >> 20] += 1 / density[i];
    }
  return areas;
}

/** The density that a share of the area has more than. */
export function densityAbove(areas: Float64Array, share: number): number {
  let rest = (1 - share) * areas.reduce((sum, area) => sum + area);
  const bin = areas.findIndex((area) => (rest -= area) <= 0);
  return new Float32Array(Int32Array.of(bin << 20).buffer)[0];
}
