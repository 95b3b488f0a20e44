import {clamp} from "../space/columns.js";
import type {Axis} from "../space/walls.js";
import {separate} from "./separate.js";

/** The share of the plane that a violin fills. It is loose, so that dots can settle without leaving their value. */
const VIOLIN_FILL = 0.66;

/** A violin is this much wider than its dots need, so that chance bunches don't push whole stretches along. */
export const VIOLIN_SLACK = 1.08;

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export function areaInViolin(r: number): number {
  return (Math.PI * r * r) / VIOLIN_FILL;
}

/**
 * Returns offsets, from `low` to `high`, that fill a violin evenly. `needs` is the
 * width that the dots near each need. The values must be rising; equal ones make
 * room for each other, in place, along their axis.
 */
export function violin(
  values: Float64Array,
  radii: Float64Array,
  needs: Float64Array,
  [low, high]: number[],
  axis: Axis
): Float64Array {
  const widths = needs.map((need, k) => need && Math.min(high - low, VIOLIN_SLACK * need + radii[k]));
  const depths = widths.map((width, k) => (width > 3 * radii[k] ? areaInViolin(radii[k]) / width : 0));
  separate(values, values, (k) => depths[k - 1] / 2 + depths[k] / 2, axis);
  return widths.map(
    (width, k) => clamp(0, low + width / 2, high - width / 2) + width * (((k * GOLDEN_RATIO) % 1) - 0.5)
  );
}
