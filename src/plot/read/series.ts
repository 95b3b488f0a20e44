import {type Channels, type Mark, type Scales, isOrdinal, scaleOf} from "../internals.js";

/** The channel that holds the `z` option, apart from any that the mark has itself. */
export const SERIES = "unfoldSeries";

/**
 * What a row is grouped by among equal rows: its `z`, or else its colour. Colours
 * go in the order of their legend, so that a pile reads as the legend does.
 */
export function readSeries(mark: Mark, channels: Channels, scales: Scales): (i: number) => unknown {
  const channel = channels[SERIES] ?? channels.fill ?? channels.stroke;
  if (!channel) return () => `${mark.fill} ${mark.stroke}`;
  const {value} = channel;
  const scale = scaleOf(channel, scales);
  if (!scale || !isOrdinal(scale)) return (i) => value[i];
  // D3's InternMap would do the same, more slowly.
  const order = new Map(scale.domain().map((each, k) => [each?.valueOf(), k]));
  return (i) => order.get(typeof value[i] === "object" ? value[i]?.valueOf() : value[i]);
}

/** Whether a mark's colours are the values of a continuous scale. */
export function hasColorRamp(channels: Channels, scales: Scales): boolean {
  const color = channels.fill ?? channels.stroke;
  const scale = color && scaleOf(color, scales);
  return !!scale && !isOrdinal(scale);
}

/** Whether a mark's series are things apart. */
export function hasDistinctSeries(channels: Channels, scales: Scales): boolean {
  return !!channels[SERIES] || !hasColorRamp(channels, scales);
}
