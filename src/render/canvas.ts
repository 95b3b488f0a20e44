import {EDGE_INK, HALF_SIDE, type Ink, type RasterTransform, SQUARE_RADIUS, paintedRadius} from "./ink.js";
import {type Work, inStretches} from "../core/space/work.js";

/** The sums of the last picture. Clearing them is several times as quick as getting new memory. */
let spare: WeakRef<Float32Array> | undefined;

/** Paints dots on a 2D canvas, replacing what was there. */
export function* paintCanvas(context: CanvasRenderingContext2D, ink: Ink, transform: RasterTransform): Work {
  const {width, height} = context.canvas;
  const kept = spare?.deref();
  const sums = kept?.length === 4 * width * height ? kept.fill(0) : new Float32Array(4 * width * height);
  spare = undefined;
  const mapping = Float64Array.of(transform.k, transform.x, transform.y, transform.ratio);
  yield* inStretches(ink.x.length, (from, to) => addCoverage(sums, width, height, ink, mapping, from, to));
  const image = context.createImageData(width, height);
  yield* inStretches(width * height, (from, to) => toBytes(sums, image.data, from, to));
  context.putImageData(image, 0, 0);
  spare = new WeakRef(sums);
}

/** Adds each dot's colour, times its coverage, to the pixels under it. */
function addCoverage(
  sums: Float32Array,
  width: number,
  height: number,
  {x, y, r, colors}: Ink,
  mapping: Float64Array,
  from: number,
  to: number
): void {
  const k = mapping[0];
  for (let i = from; i < to; ++i) {
    const cx = x[i] * k + mapping[1];
    const cy = y[i] * k + mapping[2];
    const alpha = colors[4 * i + 3] / 255;
    const radius = alpha < 1 ? r[i] * k : paintedRadius(r[i] * k, mapping[3]);
    const square = radius < SQUARE_RADIUS;
    const reach = square ? radius * HALF_SIDE : Math.sqrt(radius * radius - EDGE_INK) + 0.25;
    if (!(radius > 0 && cx + reach > 0 && cy + reach > 0 && cx - reach < width && cy - reach < height)) continue;
    const left = cx > reach ? (cx - reach) | 0 : 0;
    const top = cy > reach ? (cy - reach) | 0 : 0;
    const right = cx + reach < width ? (cx + reach) | 0 : width - 1;
    const bottom = cy + reach < height ? (cy + reach) | 0 : height - 1;
    const red = colors[4 * i];
    const green = colors[4 * i + 1];
    const blue = colors[4 * i + 2];
    for (let row = top; row <= bottom; ++row) {
      const v = row + 0.5 - cy;
      const tall = sideShare(v, reach);
      for (let column = left, at = 4 * (row * width + left); column <= right; ++column, at += 4) {
        const u = column + 0.5 - cx;
        const cover = alpha * (square ? tall * sideShare(u, reach) : discShare(u, v, reach));
        sums[at] += cover * red;
        sums[at + 1] += cover * green;
        sums[at + 2] += cover * blue;
        sums[at + 3] += cover;
      }
    }
  }
}

/** The length that a pixel at `offset` shares with a stretch from `-reach` to `reach`. Unlike `min`, `abs` never branches. */
function sideShare(offset: number, reach: number): number {
  return reach + 0.5 - (Math.abs(reach - 0.5 - offset) + Math.abs(reach - 0.5 + offset)) / 2;
}

/** The share of the pixel at (u, v) from a disc's centre that it covers. Its edge has faded out at `reach`. */
function discShare(u: number, v: number, reach: number): number {
  if (reach > 0.9 && u * u + v * v < (reach - 0.9) * (reach - 0.9)) return 1;
  const left = (u - 0.25) * (u - 0.25);
  const right = (u + 0.25) * (u + 0.25);
  const upper = (v - 0.25) * (v - 0.25);
  const lower = (v + 0.25) * (v + 0.25);
  return (
    quarterShare(left + upper, reach) +
    quarterShare(right + upper, reach) +
    quarterShare(left + lower, reach) +
    quarterShare(right + lower, reach)
  );
}

/** From 0 at the disc's reach to a quarter at half a pixel within it. */
function quarterShare(square: number, reach: number): number {
  const depth = reach - Math.sqrt(square);
  return (Math.abs(depth) - Math.abs(depth - 0.5) + 0.5) / 4;
}

function toBytes(sums: Float32Array, bytes: Uint8ClampedArray, from: number, to: number): void {
  for (let at = 4 * from; at < 4 * to; at += 4) {
    const cover = sums[at + 3];
    if (cover < 1e-9) continue;
    const scale = 1 / cover;
    bytes[at] = (sums[at] * scale + 0.5) | 0;
    bytes[at + 1] = (sums[at + 1] * scale + 0.5) | 0;
    bytes[at + 2] = (sums[at + 2] * scale + 0.5) | 0;
    // A speck may cover less than one level of a byte. Dithering keeps its ink on average.
    const hash = Math.imul(at ^ (at >>> 9), 0x9e3779b1);
    bytes[at + 3] = (255 * cover + (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24) | 0;
  }
}
