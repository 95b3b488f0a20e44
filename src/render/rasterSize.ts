/** The most pixels in a raster, and along one side of it. Some browsers allow no more. */
export const MAX_PIXELS = 2 ** 24;
export const MAX_SIDE = 2 ** 14;

/** Throws if a chart at this ratio is too large for a canvas. */
export function checkRasterSize({width, height}: {width: number; height: number}, pixelRatio: number): void {
  const most = Math.min(Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height));
  if (pixelRatio <= most) return;
  const [across, down] = [width, height].map((length) => Math.round(length * pixelRatio));
  throw new Error(
    `pixelRatio ${pixelRatio} needs a raster of ${across} × ${down} pixels, which is too large for a canvas; ` +
      `this chart allows ${Math.floor(100 * most) / 100} at most, or use renderer: "svg"`
  );
}
