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

/** The same, with the raster's pixels to a CSS pixel. */
export interface RasterTransform extends Transform {
  ratio: number;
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

/**
 * How many times its own ink an opaque dot is painted with, by its radius in CSS pixels. Dots that touch cover three
 * quarters of the plane, so a full crowd would be paler than its legend, though no screen shows the gaps between specks.
 */
export function gainOf(radius: number): number {
  return 1 + 0.35 * Math.max(0, Math.min(1, 2 - radius / 0.35));
}

/** A speck's paint passes its edge by at most this share of a raster pixel, so a fine raster still shows its gaps. */
const MOST_SPILL = 0.2;

/**
 * The radius to paint an opaque dot with, in raster pixels. The gain goes to its edge, since a pixel that it fills can
 * get no darker.
 */
export function paintedRadius(radius: number, ratio: number): number {
  return Math.min(radius * Math.sqrt(gainOf(radius / ratio)), radius + MOST_SPILL);
}
