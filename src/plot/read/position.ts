import {type Points, filled, toNumber, toNumbers} from "../../core/space/columns.js";
import {linearEnds} from "../adapter.js";
import {type Channel, type Frame, type Scale, type Scales, scaleOf} from "../internals.js";
import {anchorShares, frameOf, halfBand} from "./frame.js";
import {projector} from "./geometry.js";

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

/** The places of `length` rows, by their channels for x and y. */
export function readPosition(
  channels: (Channel | undefined)[],
  length: number,
  frame: Frame,
  anchor?: string
): Position {
  const {scales, dimensions, context} = frame;
  const [start, end] = frameOf(dimensions);
  const [x, y] = (["x", "y"] as const).map((name, k) => {
    const channel = channels[k];
    const half = halfBand(scales, name);
    const size = end[k] - start[k];
    // With no channel, rows stand at the frame's anchor, in one category as wide as the frame.
    const place = start[k] + size * anchorShares(anchor)[k] - half;
    const values = channel ? scaled(channel, scales) : filled(length, place);
    const band = channel ? categoryWidth(scaleOf(channel, scales)) : channels[1 - k] ? 2 * size : 0;
    return {values, band};
  });
  if (context.projection && channels[0]?.scale === "x" && channels[1]?.scale === "y") {
    const [project, lon, lat] = [projector(context.projection), x.values, y.values];
    [x.values, y.values] = [lon.slice(), lat.slice()];
    for (let i = 0; i < length; ++i) [x.values[i], y.values[i]] = project(lon[i], lat[i]);
  }
  return {x: x.values, y: y.values, bandwidth: [x.band, y.band], given: channels.map(Boolean)};
}

/** A swarm fills nine tenths of this, which on a band scale is the band itself. */
function categoryWidth(scale?: Scale): number {
  return Math.abs(Math.min(scale?.step?.() ?? 0, (scale?.bandwidth?.() || Infinity) / 0.9));
}
