// What the two rasters share. Dots never overlap, so the share of a pixel that each one covers can be added up, which
// is exact. Drawing them over one another would lose ink wherever several fall in a pixel.

/** Dots to paint, in the chart's pixels. */
export interface Ink {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  r: ArrayLike<number>;
  /** Four bytes a dot: red, green, blue and alpha, not premultiplied. */
  colors: Uint8Array;
}

/** From the chart's pixels to the raster's: scale by `k`, then move by `x` and `y`. */
export interface Transform {
  k: number;
  x: number;
  y: number;
}

/**
 * Below this radius, in raster pixels, a dot is painted as the square of the
 * same area, whose coverage is exact and whose corners are too small to see.
 */
export const SQUARE_RADIUS = 1.05;

/** Half the side of the square that has a unit circle's area. */
export const HALF_SIDE = Math.sqrt(Math.PI) / 2;

/**
 * A larger dot is sampled at the four quarters of a pixel, with an edge that fades
 * over half a pixel. The fade adds this much to its squared radius.
 */
export const EDGE_INK = 1 / 48;
