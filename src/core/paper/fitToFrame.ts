import type {Axis, Walls} from "../constrain/walls.js";
import {type Points, clamp, span} from "../space/columns.js";

/**
 * Moves and scales a packing, in place, to lie as near to the true positions as
 * it can within the frame: a least-squares fit on each axis. Returns the factor
 * by which radii must shrink to stay apart.
 */
export function fitToFrame(packed: Points, home: Points, walls: Walls, natural: number): number {
  return Math.min(fitAxis(packed.x, home.x, walls.x, natural), fitAxis(packed.y, home.y, walls.y, natural));
}

/**
 * How many of a packing's rows may stick out past each side of the frame, to be
 * pressed back in; they may then overlap. In sparse data that moves the rest less
 * than shrinking the packing to hold them.
 */
export function overhang(rows: number): number {
  return rows < 20_000 ? Math.min(20, Math.floor(rows / 100)) : 0;
}

/** How firmly the scale is held to the natural one, in px² a row. It decides only where the rows have little spread. */
const PRIOR = 100;

function fitAxis(values: Float64Array, home: Float64Array, axis: Axis, natural: number): number {
  const n = values.length;
  let mean = 0;
  let homeMean = 0;
  for (let i = 0; i < n; ++i) {
    mean += values[i] / n;
    homeMean += home[i] / n;
  }
  let covariance = PRIOR * n * natural;
  let variance = PRIOR * n;
  for (let i = 0; i < n; ++i) {
    covariance += (values[i] - mean) * (home[i] - homeMean);
    variance += (values[i] - mean) ** 2;
  }
  const spare = overhang(n);
  const [min, max] = span(
    spare
      ? values
          .slice()
          .sort()
          .subarray(spare, n - spare)
      : values
  );
  const fitted = clamp(covariance / variance, natural / 2, Infinity);
  const scale = max > min ? Math.min(fitted, (axis.length || 5e-7) / (max - min)) : fitted;
  const centre = clamp(homeMean, axis.min + (mean - min) * scale, axis.max - (max - mean) * scale);
  for (let i = 0; i < n; ++i) {
    const value = centre + (values[i] - mean) * scale;
    values[i] = axis.length ? clamp(value, axis.min, axis.max) : value;
  }
  return scale * (1 - 1e-9);
}
