// What the chart looks like at each count of dots in a square.
import {format, range} from "d3";
import {type Node, append} from "../render/svg.js";
import {SIDE} from "./squares.js";
import type {RadiusState} from "./state.js";
import {drawSwatch} from "./swatches.js";
import {LINE, type Noun, countOf} from "./words.js";

/** The round counts in each decade: the first of these that there is room for. */
const STEPS = [[1, 2, 5], [1, 3], [1]];

/** The least and the greatest width of a swatch, and its height, in pixels. */
const PITCH = [24, 36];
const HEIGHT = 14;

/** The counts of a key of this width, up to the `most`. */
export function roundCounts(most: number, width: number): number[] {
  const countsOf = (steps: number[]): number[] =>
    range(9)
      .flatMap((power) => steps.map((step) => step * 10 ** power))
      .filter((count) => count <= most);
  return STEPS.map(countsOf).find(({length}) => length * PITCH[0] <= width) ?? countsOf([1]);
}

export class ToneKey {
  static readonly height = 2 * LINE + HEIGHT;
  private readonly title: Node;
  private readonly marker: Node;
  private readonly counts: number[];
  private readonly pitch: number;

  /** Draws a swatch for each round count that the chart has. */
  constructor(
    node: Node,
    {tones: {most, toneAt}, scene}: RadiusState,
    width: number,
    private readonly noun: Noun
  ) {
    const counts = (this.counts = roundCounts(most, Math.min(width, 300)));
    const pitch = (this.pitch = Math.min(PITCH[1], width / counts.length));
    this.title = append(node, "text", {y: 9});
    const swatches = append(node, "g", {"text-anchor": "middle"});
    counts.forEach((count, k) => {
      // The last swatch stands for all the fuller squares too.
      const isOpen = k === counts.length - 1 && most > 1.5 * count;
      const [density, tone] = [count / SIDE ** 2, toneAt(isOpen ? Math.sqrt(count * most) : count)];
      const box = {left: k * pitch, top: LINE, width: pitch - 2, height: HEIGHT};
      drawSwatch(swatches, {...box, density, r: Math.sqrt(tone / density / Math.PI)}, scene.paints);
      append(swatches, "text", {x: box.left + box.width / 2, y: LINE + HEIGHT + 10, "font-size": 9}).text(
        format("~s")(count) + (isOpen ? "+" : "")
      );
    });
    this.marker = append(node, "rect", {y: LINE, width: pitch - 2, height: HEIGHT, fill: "none"});
    this.point();
  }

  /** Says how many dots are at the pointer, if it is on the chart, and marks the nearest swatch. */
  point(count?: number): void {
    const {counts, noun} = this;
    const many = noun[1].replace(/^./u, (first) => first.toUpperCase());
    const what =
      count === undefined ? `${many} drawn in a ${SIDE} px square` : `${countOf(count, noun)} drawn at the pointer`;
    const nearest = counts.findLastIndex((own, k) => count! >= Math.sqrt(own * (counts[k - 1] ?? 1)));
    this.title.text(what);
    this.marker.attr("x", nearest * this.pitch).attr("stroke", nearest < 0 ? "none" : "currentColor");
  }
}
