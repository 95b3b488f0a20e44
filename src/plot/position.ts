import type {Dimensions} from "@observablehq/plot";
import {type Extent, type Points, filled, toNumber, toNumbers} from "../core/kernel.js";
import {type Channel, type Context, type Mark, type Scales, scaleOf} from "./internals.js";

/** The true positions of a mark's rows, in the pixels that the mark draws in. */
export interface Position extends Points {
  extent: Extent;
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
  for (let i = 0; i < pixels.length; ++i) pixels[i] = toNumber(scale(value[i]));
  return pixels;
}

/** Plot centres a mark in its bands as it draws it. */
export function halfBand(scales: Scales, name: "x" | "y"): number {
  return (scales[name]?.bandwidth?.() ?? 0) / 2;
}

export function frameOf({width, height, marginLeft, marginTop, marginRight, marginBottom}: Dimensions): Extent {
  return [
    [marginLeft, marginTop],
    [width - marginRight, height - marginBottom]
  ];
}

/** Where a frame anchor lies along each axis: 0 at the start of the frame, 1 at its end. */
export function anchorShares(anchor = "middle"): [number, number] {
  return [
    /left$/.test(anchor) ? 0 : /right$/.test(anchor) ? 1 : 0.5,
    /^top/.test(anchor) ? 0 : /^bottom/.test(anchor) ? 1 : 0.5
  ];
}

export function readPosition(
  mark: Mark,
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
    const offset = half + (k ? mark.dy : mark.dx);
    const size = end[k] - start[k];
    // With no channel, rows stand at the frame's anchor, in one category as wide as the frame.
    const anchor = start[k] + size * anchorShares(mark.frameAnchor)[k] - half;
    const band = channel ? (scaleOf(channel, scales)?.step?.() ?? 0) : channels[1 - k] ? 2 * size : 0;
    return {
      values: channel ? scaled(channel, scales) : filled(length, anchor),
      min: start[k] - offset,
      max: end[k] - offset,
      band: Math.abs(band)
    };
  });
  const points = {x: x.values, y: y.values};
  const projected = projection && channels[0]?.scale === "x" && channels[1]?.scale === "y";
  return {
    ...(projected ? project(points, projection) : points),
    extent: [
      [x.min, y.min],
      [x.max, y.max]
    ],
    bandwidth: [x.band, y.band],
    given: channels.map(Boolean)
  };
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
