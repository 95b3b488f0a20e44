// The part of the legend that is for authors: radius against crowding, with a handle at each control point.
import {type ScaleContinuousNumeric, format, line, range, scaleSqrt} from "d3";
import {fRdraw, unpad} from "../core/radius/fRdraw.js";
import {type Node, append} from "../render/svg.js";
import type {RadiusState} from "./state.js";
import {countOf} from "./toneKey.js";

export const HANDLES = ["ld", "hd"] as const;

/** These two read on light and dark grounds, and differ in shape as well. */
const COLORS = {ld: "#e8710a", hd: "#3b82f6"};
const SHAPES = {ld: "M-5,0a5,5 0 1,0 10,0a5,5 0 1,0 -10,0", hd: "M0,-6.5L6.5,0L0,6.5L-6.5,0Z"};

/** The way that each is dragged. */
const ARROWS = {ld: "M-3,-8l3,-3l3,3M-3,8l3,3l3,-3", hd: "M-9,-3l-3,3l3,3M9,-3l3,3l-3,3"};

const LINE = {fill: "none", stroke: "currentColor"};
const CURVES = {drawn: {...LINE, "stroke-width": 1.5}, touching: {...LINE, "stroke-dasharray": "2 2", opacity: 0.7}};

const pixels = (r: number): string => `${format(".2~r")(r)} px`;

export class Graph {
  readonly y = scaleSqrt().clamp(true);
  /** The layer that takes the brush. */
  readonly track: Node;
  readonly handles: Record<"hd" | "ld", Node>;
  readonly reset: Node;
  private readonly curves: Node[];
  private readonly labels: Node[];
  private readonly status: Node;

  /** It fills a legend of this size, from `top` down. `x` gives the place of a count of rows. */
  constructor(
    root: Node,
    private readonly state: RadiusState,
    readonly x: ScaleContinuousNumeric<number, number>,
    top: number,
    height: number
  ) {
    const [[left, right], bottom] = [x.range(), height - 43];
    const text = (at: number, y: number, words = "", more = {}): Node =>
      append(root, "text", {x: at, y, ...more}).text(words);
    const small = {"font-size": 9, "fill-opacity": 0.75};
    this.y.range([bottom, top + 18]);

    append(root, "path", {d: `M${left},${bottom}H${right}`, ...LINE, "stroke-opacity": 0.25});
    this.curves = Object.values(CURVES).map((style, k) => {
      append(root, "path", {d: `M${right - 134 + 70 * k},${top + 9}h10`, ...style});
      text(right - 121 + 70 * k, top + 12, ["dot radius", "dots touch"][k], small);
      return append(root, "path", style);
    });
    this.labels = HANDLES.map((name, k) => {
      const y = height - 30 + 12 * k;
      append(root, "path", {d: SHAPES[name], fill: COLORS[name], transform: `translate(12,${y - 3.5}) scale(0.75)`});
      return text(21, y);
    });
    this.status = text(8, height - 6, "", {...small, "aria-live": "polite"});

    this.track = append(root, "g");
    const [ld, hd] = HANDLES.map((name) => {
      const handle = append(root, "g");
      append(handle, "rect", {x: -12, y: -12, width: 24, height: 24, rx: 12, fill: "transparent"});
      append(handle, "path", {d: SHAPES[name], fill: COLORS[name]});
      append(handle, "path", {d: ARROWS[name], fill: "none", stroke: COLORS[name], "stroke-width": 1.5});
      return handle;
    });
    this.handles = {ld, hd};
    this.reset = append(root, "g", {transform: `translate(${right},${height - 30})`});
    append(this.reset, "rect", {x: -38, y: -15, width: 46, height: 24, fill: "transparent"});
    append(this.reset, "text", {"text-anchor": "end", "text-decoration": "underline"}).text("Reset");
  }

  /** The place of a density on the axis, and the reverse. */
  placeOf(density: number): number {
    return this.x(density * this.state.rowsAtPeak);
  }

  densityAt(place: number): number {
    return this.x.invert(place) / this.state.rowsAtPeak;
  }

  /** Shows the state as it is now. */
  update(): void {
    const {state, y, handles, labels} = this;
    const {shown, top, picked, handles: at} = state;
    const [left, right] = this.x.range();
    y.domain([0, top]);
    const places = [...range(left, right), right, ...HANDLES.map((name) => this.placeOf(at[name].density))];
    places.sort((a, b) => a - b);
    const touching = (density: number): number => unpad(shown.rk * Math.sqrt(shown.dk / density), shown.padding);
    [fRdraw(shown), touching].forEach((radiusAt, k) => {
      const radii = places.map((place) => [place, radiusAt(this.densityAt(place))]);
      // Dots begin to crowd where the dashed curve begins.
      const points = radii.filter(([, r]) => !k || r <= Math.max(shown.rk, at.ld.r));
      this.curves[k].attr("d", line().digits(1)(points.map(([place, r]) => [place, y(r)])));
    });

    const sizes = {ld: pixels(at.ld.r), hd: `up to ${pixels(at.hd.r)}`};
    labels[0].text(`Lone dots: ${sizes.ld}`);
    labels[1].text(`Crowded dots: ${sizes.hd}`);
    const status = picked ? `${countOf(picked.count)} picked out` : "Drag a handle, or across to pick rows";
    if (this.status.text() !== status) this.status.text(status);
    for (const name of HANDLES) {
      const place = this.placeOf(at[name].density);
      // The one slides up a scale of radii, and the other along the axis.
      const [now, most] = name === "ld" ? [at.ld.r, top] : [(100 * (place - left)) / (right - left), 100];
      handles[name]
        .attr("transform", `translate(${place},${y(at[name].r)})`)
        .attr("aria-valuenow", +Math.min(now, most).toPrecision(4))
        .attr("aria-valuemax", +most.toPrecision(4))
        .attr("aria-valuetext", sizes[name]);
    }
  }
}
