// A zoom of a chart's pixels. It enlarges both axes alike, or else one alone.

/** Pixels are multiplied by `kx` and `ky`, and then moved by `x` and `y`. */
export type Zoom = Readonly<Record<"kx" | "ky" | "x" | "y", number>>;

export type AxisName = "x" | "y";

export const UNZOOMED: Zoom = {kx: 1, ky: 1, x: 0, y: 0};

export function isSameZoom(a: Zoom, b: Zoom): boolean {
  return a.kx === b.kx && a.ky === b.ky && a.x === b.x && a.y === b.y;
}

export function isZoomed(zoom: Zoom): boolean {
  return !isSameZoom(zoom, UNZOOMED);
}

/** The factor of the axes that zoom. It is a view's `k`. */
export function depthOf({kx, ky}: Zoom): number {
  return Math.max(kx, ky);
}

/** How much larger dots could be, and still have the same share of the room. */
export function growthOf({kx, ky}: Zoom): number {
  return Math.sqrt(kx * ky);
}

/** Where a zoom takes a pixel of one axis. */
export function zoomed(zoom: Zoom, name: AxisName, at: number): number {
  return name === "x" ? zoom.kx * at + zoom.x : zoom.ky * at + zoom.y;
}

export function unzoomed(zoom: Zoom, name: AxisName, at: number): number {
  return name === "x" ? (at - zoom.x) / zoom.kx : (at - zoom.y) / zoom.ky;
}

/** The zoom that turns a picture at one zoom into that at another. */
export function between(from: Zoom, to: Zoom): Zoom {
  const [kx, ky] = [to.kx / from.kx, to.ky / from.ky];
  return {kx, ky, x: to.x - kx * from.x, y: to.y - ky * from.y};
}

/** A zoom as an SVG transform. */
export function toTransform({kx, ky, x, y}: Zoom): string {
  return `translate(${x},${y}) scale(${kx === ky ? kx : [kx, ky]})`;
}
