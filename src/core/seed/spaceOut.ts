import type {Axis} from "../constrain/walls.js";
import {clamp} from "../space/columns.js";

/**
 * Neighbouring rows that touch, and so move as one. Its numbers are for its first row: each row's own, less the gaps
 * before it.
 */
interface Block {
  count: number;
  wish: number;
  low: number;
  high: number;
}

const placeOf = ({wish, low, high}: Block): number => clamp(wish, low, Math.max(low, high));

/**
 * Moves rising places along an axis, in place, as little as leaves each its `gap` from the one before: pool adjacent
 * violators. They keep within the walls of their `homes` if there is room.
 */
export function spaceOut(places: Float64Array, homes: Float64Array, gap: (k: number) => number, axis: Axis): void {
  const gaps = new Float64Array(places.length);
  const blocks: Block[] = [];
  for (let k = 0; k < places.length; ++k) {
    const before = (gaps[k] = k && gaps[k - 1] + gap(k));
    const [low, high] = [axis.low(homes[k]) - before, axis.high(homes[k]) - before];
    const block = {count: 1, wish: places[k] - before, low, high};
    while (blocks.length && placeOf(blocks.at(-1)!) > placeOf(block)) {
      const last = blocks.pop()!;
      block.wish += ((last.wish - block.wish) * last.count) / (block.count += last.count);
      block.low = Math.max(block.low, last.low);
      block.high = Math.min(block.high, last.high);
    }
    blocks.push(block);
  }
  let k = 0;
  for (const block of blocks) {
    const isAsWished = block.count === 1 && placeOf(block) === block.wish;
    for (const end = k + block.count; k < end; ++k) if (!isAsWished) places[k] = placeOf(block) + gaps[k];
  }
}
