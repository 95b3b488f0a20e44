// What the chart looks like at each count of dots in a square.
import {format, range} from "d3";
import {type Node, append} from "../render/svg.js";
import {SIDE} from "./squares.js";
import type {RadiusState} from "./state.js";
import {drawSwatch} from "./swatches.js";
import {LINE, type Noun, type Wording, countOf, drawLines} from "./words.js";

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

/** What the swatches and the control's axis count. */
export function titleOfCounts([, many]: Noun): string {
  return `${many.replace(/^./u, (first) => first.toUpperCase())} drawn in a ${SIDE} px square`;
}

export class ToneKey {
  readonly height: number;
  private readonly title: Node;
  /** The count at the pointer. It stands in place of our title, or beside the swatches that have the user's. */
  private readonly reading: Node;
  private readonly marker: Node;
  private readonly counts: number[];
  private readonly pitch: number;

  /** Draws a swatch for each round count that the chart has. */
  constructor(
    node: Node,
    {tones: {most, toneAt}, scene}: RadiusState,
    width: number,
    private readonly words: Wording
  ) {
    const counts = (this.counts = roundCounts(most, Math.min(width, 300)));
    const pitch = (this.pitch = Math.min(PITCH[1], width / counts.length));
    const {label = titleOfCounts(words.noun)} = words;
    const top = drawLines(node, label ?? "", 0, width);
    this.height = top + HEIGHT + LINE;
    this.title = node.select("text");
    this.reading = append(
      node,
      "text",
      words.label === undefined ? {y: 10} : {x: counts.length * pitch + 4, y: top + 11}
    );
    const swatches = append(node, "g", {"text-anchor": "middle"});
    counts.forEach((count, k) => {
      // The last swatch stands for all the fuller squares too.
      const isOpen = k === counts.length - 1 && most > 1.5 * count;
      const [density, tone] = [count / SIDE ** 2, toneAt(isOpen ? Math.sqrt(count * most) : count)];
      const box = {left: k * pitch, top, width: pitch - 2, height: HEIGHT};
      drawSwatch(swatches, {...box, density, r: Math.sqrt(tone / density / Math.PI)}, scene.paints);
      append(swatches, "text", {x: box.left + box.width / 2, y: top + HEIGHT + 10, "font-size": 9}).text(
        format("~s")(count) + (isOpen ? "+" : "")
      );
    });
    this.marker = append(node, "rect", {y: top, width: pitch - 2, height: HEIGHT, fill: "none"});
  }

  /** Says how many dots are at the pointer, if it is on the chart, and marks the nearest swatch. */
  point(count?: number): void {
    const {
      counts,
      words: {noun, label}
    } = this;
    const nearest = counts.findLastIndex((own, k) => count! >= Math.sqrt(own * (counts[k - 1] ?? 1)));
    const said =
      count === undefined ? "" : label === undefined ? `${countOf(count, noun)} drawn at the pointer` : `${count}`;
    this.reading.text(said);
    this.title.attr("display", said && label === undefined ? "none" : null);
    this.marker.attr("x", nearest * this.pitch).attr("stroke", nearest < 0 ? "none" : "currentColor");
  }
}
