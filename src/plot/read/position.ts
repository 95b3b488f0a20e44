import {BAND_SHARE} from "../../core/constrain/swarms.js";
import {EDGE_TOLERANCE} from "../../core/constrain/walls.js";
import {type Points, filled, toNumber, toNumbers} from "../../core/space/columns.js";
import {linearEnds} from "../adapter.js";
import {type Channel, type PlotEnv, type Scale, type Scales, scaleOf} from "../internals.js";
import {anchorShares, frameOf, halfBand} from "./frame.js";
import {projector} from "./geometry.js";

/** The true positions of a mark's rows, in the pixels that the mark draws in. */
export interface Position extends Points {
  bandwidth: [number, number];
  /** Whether the mark has a channel for x, and for y. */
  given: boolean[];
  /** How far its rows have been set off their category's line along each axis, so that a fence there holds them. */
  lean: number[];
}

/** It is too little to see, and enough to put a row on one side of a fence. */
const LEAN = 4 * EDGE_TOLERANCE;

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

/** The places of `length` rows, by their channels for x and y. Swarms have their base at the `anchor`, on an axis for which they `lean`, and any `room` that the user gave them. */
export function readPosition(
  channels: (Channel | undefined)[],
  length: number,
  env: PlotEnv,
  anchor?: string,
  leans = [false, false],
  room?: readonly number[]
): Position {
  const {scales, dimensions, context} = env;
  const [start, end] = frameOf(dimensions);
  const [x, y] = (["x", "y"] as const).map((name, k) => {
    const channel = channels[k];
    const half = halfBand(scales, name);
    const size = end[k] - start[k];
    // With no channel, rows stand at the frame's anchor, in one category as wide as the frame.
    const place = start[k] + size * anchorShares(anchor)[k] - half;
    const values = channel ? scaled(channel, scales) : filled(length, place);
    const own = channel ? categoryWidth(scaleOf(channel, scales)) : channels[1 - k] ? 2 * size : 0;
    // Half a swarm has all its room on one side of its line.
    const isHalf = anchorShares(anchor)[k] !== 0.5 && (leans[k] || !channel);
    const band = room?.[k] ? Math.min(((isHalf ? 2 : 1) * room[k]) / BAND_SHARE, own || Infinity) : own;
    const lean = band && leans[k] ? LEAN * (1 - 2 * anchorShares(anchor)[k]) : 0;
    return {values: lean ? values.map((at) => at + lean) : values, band, lean};
  });
  if (context.projection && channels[0]?.scale === "x" && channels[1]?.scale === "y") {
    const [project, lon, lat] = [projector(context.projection), x.values, y.values];
    [x.values, y.values] = [lon.slice(), lat.slice()];
    for (let i = 0; i < length; ++i) [x.values[i], y.values[i]] = project(lon[i], lat[i]);
  }
  return {x: x.values, y: y.values, bandwidth: [x.band, y.band], given: channels.map(Boolean), lean: [x.lean, y.lean]};
}

/** A swarm fills its share of this, which on a band scale is the band itself. */
function categoryWidth(scale?: Scale): number {
  return Math.abs(Math.min(scale?.step?.() ?? 0, (scale?.bandwidth?.() || Infinity) / BAND_SHARE));
}
