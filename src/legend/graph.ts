// The part of the legend that is for authors: radius against crowding, with a handle at each control point.
import {format, line, range, scaleLog, scaleSqrt} from "d3";
import {fRdraw, unpad} from "../core/radius/fRdraw.js";
import {type Node, append} from "../render/svg.js";
import type {RadiusState} from "./state.js";
import {roundCounts, titleOfCounts} from "./toneKey.js";
import {type Noun, countOf} from "./words.js";

export const HANDLES = ["ld", "hd"] as const;

/** These two read on light and dark grounds, and differ in shape as well. */
const COLORS = {ld: "#e8710a", hd: "#3b82f6"};
const SHAPES = {ld: "M-5,0a5,5 0 1,0 10,0a5,5 0 1,0 -10,0", hd: "M0,-6.5L6.5,0L0,6.5L-6.5,0Z"};

/** The way that each is dragged. */
const ARROWS = {ld: "M-3,-8l3,-3l3,3M-3,8l3,3l3,-3", hd: "M-9,-3l-3,3l3,3M9,-3l3,3l-3,3"};

const STROKE = {fill: "none", stroke: "currentColor"};

/** The radius that is drawn, and that at which dots touch. */
const CURVES = [
  {...STROKE, "stroke-width": 1.5},
  {...STROKE, "stroke-dasharray": "2 2", opacity: 0.45}
];

const SMALL = {"font-size": 9, "fill-opacity": 0.75};

const pixels = (r: number): string => `${format(".2~r")(r)} px`;

export class Graph {
  /** The place of a count of dots in a square, and of a radius. */
  readonly x = scaleLog().clamp(true);
  readonly y = scaleSqrt().clamp(true);
  /** The layer that takes the brush. */
  readonly track: Node;
  readonly handles: Record<"hd" | "ld", Node>;
  readonly reset: Node;
  private readonly curves: Node[];
  private readonly labels: Node[];
  private readonly axis: Node;
  private readonly ticks: Node;
  private readonly status: Node;

  constructor(
    root: Node,
    private readonly state: RadiusState,
    [width, height]: number[],
    private readonly noun: Noun
  ) {
    const bottom = height - 37;
    this.x.range([6, width - 6]);
    this.y.range([bottom, 24]);
    this.axis = append(root, "path", {...STROKE, "stroke-opacity": 0.25});
    append(root, "text", {y: bottom + 21, ...SMALL}).text(
      state.model.shape ? "How crowded the values are" : titleOfCounts(noun)
    );
    this.curves = CURVES.map((style) => append(root, "path", style));
    this.ticks = append(root, "g", {...SMALL, "text-anchor": "middle", transform: `translate(0,${bottom + 10})`});
    this.labels = HANDLES.map((name, k) => {
      const label = append(root, "g", {transform: `translate(${k * Math.min(108, 0.5 * width)},${height - 3})`});
      append(label, "path", {d: SHAPES[name], fill: COLORS[name], transform: "translate(4,-3) scale(0.65)"});
      return append(label, "text", {x: 11, "font-size": 9});
    });
    this.status = append(root, "text", {y: 10, ...SMALL, "aria-live": "polite"});

    this.track = append(root, "g");
    const layer = append(root, "g");
    const [ld, hd] = HANDLES.map((name) => {
      const handle = append(layer, "g");
      append(handle, "rect", {x: -12, y: -12, width: 24, height: 24, rx: 12, fill: "transparent"});
      append(handle, "path", {d: SHAPES[name], fill: COLORS[name]});
      append(handle, "path", {d: ARROWS[name], fill: "none", stroke: COLORS[name], "stroke-width": 1.5});
      return handle;
    });
    this.handles = {ld, hd};
    this.reset = append(root, "g", {transform: `translate(${width - 1},10)`});
    append(this.reset, "rect", {x: -36, y: -10, width: 36, height: 24, fill: "transparent"});
    append(this.reset, "text", {...SMALL, "text-anchor": "end", "text-decoration": "underline"}).text("Reset");
    this.fitAxis();
  }

  private fitAxis(): void {
    this.x.domain(this.state.domain.map((density) => density * this.state.rowsAtPeak));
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
    this.fitAxis();
    // Past the fullest place there are no dots, and only the dashed curve goes on, as the HD handle's rail.
    const end = state.model.shape ? right : this.x(state.tones.most);
    this.axis.attr("d", `M0,${y(0)}H${end}`);
    this.drawTicks(end);
    const places = [...range(left, right), end, right, ...HANDLES.map((name) => this.placeOf(at[name].density))];
    places.sort((a, b) => a - b);
    const touching = (density: number): number => unpad(shown.rk * Math.sqrt(shown.dk / density), shown.padding);
    [fRdraw(shown), touching].forEach((radiusAt, k) => {
      const radii = places.map((place) => [place, radiusAt(this.densityAt(place))]);
      // Dots begin to crowd where the dashed curve begins.
      const points = radii.filter(([place, r]) => (k ? r <= Math.max(shown.rk, at.ld.r) : place <= end));
      this.curves[k].attr("d", line().digits(1)(points.map(([place, r]) => [place, y(r)])));
    });

    const sizes = {ld: pixels(at.ld.r), hd: `down to ${pixels(state.smallest)}`};
    labels[0].text(`Lone dots: ${sizes.ld}`);
    labels[1].text(`Crowded: ${pixels(state.smallest)}`);
    this.offerHd(state.offersHd);
    const status = picked ? `${countOf(picked.count, this.noun)} picked out` : "Drag a handle, or across the curve";
    if (this.status.text() !== status) this.status.text(status);
    for (const name of HANDLES) {
      const place = this.placeOf(at[name].density);
      // To a screen reader, the LD handle has a radius, and the HD handle a share of the way along the axis.
      const [now, most] = name === "ld" ? [at.ld.r, top] : [(100 * (place - left)) / (right - left), 100];
      handles[name]
        .attr("transform", `translate(${place},${y(at[name].r)})`)
        .attr("aria-valuenow", +Math.min(now, most).toPrecision(4))
        .attr("aria-valuemax", +most.toPrecision(4))
        .attr("aria-valuetext", sizes[name]);
    }
  }

  /** In swarms and discs, dots are evenly packed, so the axis only puts them in order. */
  private drawTicks(end: number): void {
    const {x, state} = this;
    const [[left, right], [least], {most}] = [x.range(), x.domain(), state.tones];
    const counts = roundCounts(most, ((end - left) * Math.log(most)) / Math.log(most / least));
    const ticks: [number, string][] = state.model.shape
      ? [
          [left + 10, "sparse"],
          [right - 14, "crowded"]
        ]
      : [...counts.filter((count) => count >= least && x(count) < Math.min(end, right - 8) - 28), most].map((count) => [
          Math.min(x(count), right - 8),
          format(count < 1e4 ? "," : ".2~s")(count)
        ]);
    this.ticks
      .selectAll("text")
      .data(ticks)
      .join("text")
      .attr("x", ([place]) => place)
      .text(([, text]) => text);
  }

  private offerHd(isOffered: boolean): void {
    const [ld, hd] = HANDLES.map((name) => this.handles[name].node()!);
    if (!isOffered) hd.remove();
    else if (!hd.parentNode) ld.after(hd);
    (this.labels[1].node()!.parentNode as SVGGElement).style.display = isOffered ? "" : "none";
  }
}
