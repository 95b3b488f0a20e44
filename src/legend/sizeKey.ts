import {max} from "d3";
import {type Node, append} from "../render/svg.js";
import type {SizeKey} from "./sources.js";
import {LINE, drawLines, widthOf} from "./words.js";

const GAP = 10;

/** Draws sample circles at their true size, each beside its value, in lines of a width. Returns the key's height. */
export function drawSizeKey(root: Node, {label, samples}: SizeKey, width: number): number {
  const tall = Math.max(LINE, 2 * (max(samples, ({r}) => r) ?? 0));
  // The label leads the first line, unless it would leave that little room.
  const isAbove = widthOf(label) > width / 3;
  const foot = drawLines(root, label, isAbove ? 0 : (tall - LINE) / 2, width);
  let [left, top] = isAbove ? [0, foot + 2] : [label ? widthOf(label) + GAP : 0, 0];
  for (const {text, r} of samples) {
    const length = 2 * r + 4 + widthOf(text);
    if (left && left + length > width) [left, top] = [0, top + tall + 4];
    append(root, "circle", {cx: left + r, cy: top + tall / 2, r, "fill-opacity": 0.4});
    append(root, "text", {x: left + 2 * r + 4, y: top + tall / 2 + 3.5}).text(text);
    left += length + GAP;
  }
  return top + tall;
}
