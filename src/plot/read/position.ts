import type {Dimensions} from "@observablehq/plot";
import {type Points, filled, toNumber, toNumbers} from "../../core/space/columns.js";
import {linearEnds} from "../adapter.js";
import {type Channel, type Context, type Scale, type Scales, scaleOf} from "../internals.js";
import {anchorShares, frameOf, halfBand} from "./frame.js";

/** The true positions of a mark's rows, in the pixels that the mark draws in. */
export interface Position extends Points {
  bandwidth: [number, number];
  /** Whether the mark has a channel for x, and for y. */
  given: boolean[];
}

/** A channel's values in pixels. */
export function scaled(channel: Channel, scales: Scales): Float64Array {
  const {value} = channel;
  const scale = scaleOf(channel, scales);
  if (!scale) return toNumbers(value);
  const pixels = new Float64Array(value.length);
  const ends = linearEnds(scale);
  if (ends) return applyLinear(value, ends, scale, pixels);
  for (let i = 0; i < pixels.length; ++i) pixels[i] = toNumber(scale(value[i]));
  return pixels;
}

/** A scale takes a tenth of a microsecond for each row, so plain numbers on a straight one are worked out here. */
function applyLinear(values: ArrayLike<unknown>, ends: number[], scale: Scale, pixels: Float64Array): Float64Array {
  const [least, most, from, to] = ends;
  for (let i = 0; i < pixels.length; ++i) {
    const value = values[i];
    const share = typeof value === "number" ? (value - least) / (most - least) : NaN;
    pixels[i] = share === share ? from * (1 - share) + to * share : toNumber(scale(value));
  }
  return pixels;
}

export function readPosition(
  frameAnchor: string | undefined,
  channels: [x?: Channel, y?: Channel],
  length: number,
  scales: Scales,
  dimensions: Dimensions,
  {projection}: Context
): Position {
  const [start, end] = frameOf(dimensions);
  const [x, y] = (["x", "y"] as const).map((name, k) => {
    const channel = channels[k];
    const half = halfBand(scales, name);
    const size = end[k] - start[k];
    // With no channel, rows stand at the frame's anchor, in one category as wide as the frame.
    const anchor = start[k] + size * anchorShares(frameAnchor)[k] - half;
    const values = channel ? scaled(channel, scales) : filled(length, anchor);
    const band = channel ? categoryWidth(scaleOf(channel, scales)) : channels[1 - k] ? 2 * size : 0;
    return {values, band};
  });
  const points = {x: x.values, y: y.values};
  const projected = projection && channels[0]?.scale === "x" && channels[1]?.scale === "y";
  return {
    ...(projected ? project(points, projection) : points),
    bandwidth: [x.band, y.band],
    given: channels.map(Boolean)
  };
}

/** A swarm fills nine tenths of this, which on a band scale is the band itself. */
function categoryWidth(scale?: Scale): number {
  return Math.abs(Math.min(scale?.step?.() ?? 0, (scale?.bandwidth?.() || Infinity) / 0.9));
}

/** A point that the projection clips emits nothing, and stays NaN. */
function project(points: Points, projection: NonNullable<Context["projection"]>): Points {
  const x = filled(points.x.length, NaN);
  const y = x.slice();
  let i = 0;
  const sink = {point: (px: number, py: number) => ((x[i] = px), (y[i] = py))};
  const stream = projection.stream(sink as never);
  for (; i < x.length; ++i) stream.point(points.x[i], points.y[i]);
  return {x, y};
}
