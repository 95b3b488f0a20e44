import {EDGE_INK, HALF_SIDE, type Ink, SQUARE_RADIUS, type Transform} from "./ink.js";

/** Paints dots on a 2D canvas, replacing what was there. */
export function paintCanvas(context: CanvasRenderingContext2D, ink: Ink, transform: Transform): void {
  const {width, height} = context.canvas;
  const sums = new Float32Array(4 * width * height);
  addCoverage(sums, width, height, ink, transform);
  const image = context.createImageData(width, height);
  toBytes(sums, image.data);
  context.putImageData(image, 0, 0);
}

/** Adds each dot's colour, times its coverage, to the pixels under it. */
function addCoverage(
  sums: Float32Array,
  width: number,
  height: number,
  {x, y, r, colors}: Ink,
  {k, x: dx, y: dy}: Transform
): void {
  for (let i = 0; i < x.length; ++i) {
    const cx = x[i] * k + dx;
    const cy = y[i] * k + dy;
    const radius = r[i] * k;
    const square = radius < SQUARE_RADIUS;
    const reach = square ? radius * HALF_SIDE : Math.sqrt(radius * radius - EDGE_INK) + 0.25;
    if (!(radius > 0 && cx + reach > 0 && cy + reach > 0 && cx - reach < width && cy - reach < height)) continue;
    const left = Math.max(0, cx - reach) | 0;
    const right = Math.min(width - 1, cx + reach) | 0;
    const bottom = Math.min(height - 1, cy + reach) | 0;
    const alpha = colors[4 * i + 3] / 255;
    for (let row = Math.max(0, cy - reach) | 0; row <= bottom; ++row) {
      const v = row + 0.5 - cy;
      const tall = Math.min(reach, v + 0.5) - Math.max(-reach, v - 0.5);
      for (let column = left, at = 4 * (row * width + left); column <= right; ++column, at += 4) {
        const u = column + 0.5 - cx;
        const share = square ? tall * (Math.min(reach, u + 0.5) - Math.max(-reach, u - 0.5)) : discShare(u, v, reach);
        if (share <= 0) continue;
        const cover = alpha * share;
        sums[at] += cover * colors[4 * i];
        sums[at + 1] += cover * colors[4 * i + 1];
        sums[at + 2] += cover * colors[4 * i + 2];
        sums[at + 3] += cover;
      }
    }
  }
}

/** The share of the pixel at (u, v) from a disc's centre that it covers. Its edge has faded out at `reach`. */
function discShare(u: number, v: number, reach: number): number {
  if (reach > 0.9 && u * u + v * v < (reach - 0.9) ** 2) return 1;
  let share = 0;
  for (let quarter = 0; quarter < 4; ++quarter) {
    const depth = reach - Math.sqrt((u - 0.25 + (quarter & 1) / 2) ** 2 + (v - 0.25 + (quarter >> 1) / 2) ** 2);
    share += Math.max(0, Math.min(0.25, depth / 2));
  }
  return share;
}

function toBytes(sums: Float32Array, bytes: Uint8ClampedArray): void {
  for (let at = 0; at < sums.length; at += 4) {
    const cover = sums[at + 3];
    if (!cover) continue;
    bytes[at] = sums[at] / cover;
    bytes[at + 1] = sums[at + 1] / cover;
    bytes[at + 2] = sums[at + 2] / cover;
    // A speck may cover less than one level of a byte. Dithering keeps its ink on average.
    const hash = Math.imul(at ^ (at >>> 9), 0x9e3779b1);
    bytes[at + 3] = Math.floor(255 * cover + (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24);
  }
}
