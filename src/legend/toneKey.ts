// The part of the legend that is for readers: what the chart looks like at each count of rows.
import {type ScaleContinuousNumeric, format, pairs, range} from "d3";
import {clamp} from "../core/space/columns.js";
import {type Node, append} from "../render/svg.js";
import {drawGround} from "./panel.js";
import {SIDE, measureTones} from "./squares.js";
import type {RadiusState} from "./state.js";
import {drawSwatch} from "./swatches.js";

/** Where dots spread out from their values, tone counts nothing. */
const SHAPES = {swarm: "A swarm’s width shows its rows", disc: "A disc’s area shows its rows"};

const TITLE = "Rows in a square this size";
const TOP = 21;

/** The round counts in each decade: the first of these that there is room for. */
const STEPS = [
  [1, 2, 5],
  [1, 3]
];

/** The least distance between two counts on the axis, in pixels. */
const PITCH = 20;

/** Where no square holds so many rows, a reader counts the dots and needs no key. */
const FEW_ROWS = 5;

export class ToneKey {
  readonly height: number;
  /** The top and the bottom of the swatches, if it has any. */
  readonly band?: [number, number];
  private readonly title: Node;
  private readonly swatches: Node;

  /** `room` is the size of the whole legend. */
  constructor(
    readonly node: Node,
    private readonly state: RadiusState,
    [width, room]: number[]
  ) {
    const {shape} = state.model;
    if (!shape) this.band = [TOP, TOP + Math.round(clamp((room - 100) / 3.5, 10, 30))];
    this.height = this.band ? this.band[1] + 16 : TOP + 1;
    drawGround(node, width, this.height);
    if (!shape) append(node, "rect", {x: 8, y: 5.5, width: SIDE, height: SIDE, fill: "none", stroke: "currentColor"});
    this.title = append(node, "text", {x: shape ? 8 : 13 + SIDE, y: 14, "font-weight": "bold"});
    this.swatches = append(node, "g", {"text-anchor": "middle"});
    this.point();
  }

  /** Says how many rows are at the pointer, if it is on the chart. */
  point(rows?: number): void {
    const {shape} = this.state.model;
    this.title.text(shape ? SHAPES[shape] : rows === undefined ? TITLE : `${countOf(rows)} at the pointer`);
  }

  /** Draws a swatch for each round count that the chart has. `x` gives the place of a count. */
  update(x: ScaleContinuousNumeric<number, number>): void {
    const {state, swatches, band} = this;
    if (!band) return;
    const {groups, within, paints} = state.scene;
    const {most, toneAt} = measureTones(groups, 1.001 * Math.max(state.top, state.shown.ld.r), within);
    const [[left, right], [top, bottom]] = [x.range(), band];
    const counts = most < FEW_ROWS ? [] : roundCounts(x, most);
    swatches.selectAll("*").remove();
    if (!counts.length)
      return void append(swatches, "text", {x: (left + right) / 2, y: bottom}).text("Each dot is one row");

    const draw = (label: string, at: number, [from, to]: number[], density: number, r: number): void => {
      drawSwatch(swatches, {left: from + 1, top, width: to - from - 2, height: bottom - top, density, r}, paints);
      append(swatches, "text", {x: at, y: bottom + 11, "font-size": 9}).text(label);
    };
    const places = counts.map(x);
    const edges = [places[0] - PITCH / 2, ...pairs(places, (a, b) => (a + b) / 2), places.at(-1)! + PITCH / 2];
    const lone = state.handles.ld.r;
    if (state.hasLone && edges[0] - left >= PITCH && 2 * lone <= bottom - top)
      draw("alone", (left + edges[0]) / 2, [left, edges[0]], 0, lone);
    counts.forEach((rows, k) => {
      // The last swatch stands for all the fuller squares too.
      const isOpen = k === counts.length - 1 && most > 1.5 * rows;
      const [density, tone] = [rows / SIDE ** 2, toneAt(isOpen ? Math.sqrt(rows * most) : rows)];
      const label = format("~s")(rows) + (isOpen ? "+" : "");
      draw(label, places[k], isOpen ? [edges[k], right] : edges.slice(k), density, Math.sqrt(tone / density / Math.PI));
    });
  }
}

/** The round counts, up to the `most`, that the axis has room for. */
function roundCounts(x: ScaleContinuousNumeric<number, number>, most: number): number[] {
  const [[left, right], [low, high]] = [x.range(), x.domain()];
  const steps = STEPS.find(([, next]) => ((right - left) * Math.log(next)) / Math.log(high / low) >= PITCH) ?? [1];
  return range(9)
    .flatMap((power) => steps.map((step) => step * 10 ** power))
    .filter((rows) => rows <= most && x(rows) >= left + PITCH / 2 && x(rows) <= right - PITCH / 2);
}

export function countOf(rows: number): string {
  return `${format(",")(rows)} ${rows === 1 ? "row" : "rows"}`;
}
