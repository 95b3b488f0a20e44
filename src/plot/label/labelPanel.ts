import {select} from "d3";
import type {Board} from "../../labels/board.js";
import {holds} from "../../labels/boxes.js";
import {keepSpot, placeLabels} from "../../labels/place.js";
import type {Label, Placement} from "../../labels/spots.js";
import {GROUND, append, circlePath} from "../../render/svg.js";
import {inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {contentOf} from "../draw/elements.js";
import type {Index, Values} from "../internals.js";
import {chartFontSize, fontSizeInPixels, textSize} from "../read/textReach.js";
import type {Surroundings} from "./surroundings.js";

/** The height of one line of text, in ems, from its ascenders to its descenders. */
const LINE = 1.1;

/** A ring stands this many pixels outside its dot. */
const RING = 1.8;

const HALO = {stroke: "var(--plot-background)", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke"};
const LEADER = {fill: "none", stroke: "currentColor", "stroke-width": 0.75, "stroke-opacity": 0.7};

/** The labels that are shown, by their rows. */
type Shown = Map<number, {label: Label; placement: Placement}>;

/** One facet of an `unfoldLabel` mark. */
export class LabelPanel {
  private shown: Shown = new Map();
  private node: SVGElement | null = null;
  private readonly sizes = new Map<number, {width: number; height: number}>();

  /** `favoured` is the angle of the side that labels try first. `render` has Plot draw some rows. */
  constructor(
    private readonly chart: Chart,
    readonly member: Member,
    private readonly index: Index,
    private readonly values: Values,
    private readonly favoured: number,
    private readonly render: (rows: Index, values: Values) => SVGElement | null
  ) {}

  get facet(): number {
    return this.index.fi ?? 0;
  }

  place({board, radiusAt}: Surroundings): Shown {
    const dots = this.chart.dotsOf(this.member);
    const labels = new Map<number, Label>();
    for (const i of this.index) {
      const {x, y} = this.positionOf(i);
      if (!holds(board.bounds, {left: x, top: y, right: x, bottom: y})) continue;
      labels.set(i, {x, y, r: Math.max(radiusAt(x, y), this.chart.picture!.r[dots[i]] ?? 0), ...this.sizeOf(i)});
    }
    const placements = placeLabels(board, [...labels.values()], this.favoured);
    this.shown = new Map();
    [...labels].forEach(([i, label], k) => placements[k] && this.shown.set(i, {label, placement: placements[k]}));
    return this.shown;
  }

  /** The labels that were placed last, at the same spots about their dots. */
  follow(board: Board): Shown {
    const kept: Shown = new Map();
    for (const [i, before] of this.shown) {
      const label = {...before.label, ...this.positionOf(i)};
      const placement = keepSpot(board, label, before.placement);
      if (placement) kept.set(i, {label, placement});
    }
    return kept;
  }

  /** Draws the mark's element, for the first time. */
  draw(shown: Shown): SVGElement | null {
    this.node = this.create(shown);
    this.chart.nodes.set(this, {node: this.node, clips: false});
    return this.node;
  }

  show(shown: Shown): void {
    if (this.node) contentOf(this.node).replaceChildren(...contentOf(this.create(shown)!).childNodes);
  }

  private positionOf(i: number): {x: number; y: number} {
    const {chart, member} = this;
    const {owners, ownerOf} = chart.plan!;
    const {dx = 0, dy = 0} = owners[ownerOf[chart.dotsOf(member)[i]]]?.member.mark ?? {};
    return {x: member.columns.x[i] + dx, y: member.columns.y[i] + dy};
  }

  private sizeOf(i: number): {width: number; height: number} {
    if (this.sizes.has(i)) return this.sizes.get(i)!;
    const {values, member, chart} = this;
    const em = fontSizeInPixels(
      values.fontSize?.[i] ?? member.mark.fontSize,
      chartFontSize(chart.frame.plotOptions.style)
    );
    const [long, tall] = textSize(member.mark, values.text?.[i], LINE).map((ems) => em * ems);
    const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.abs(of((Math.PI / 180) * this.angleOf(i))));
    const size = {width: long * cos + tall * sin, height: long * sin + tall * cos};
    return this.sizes.set(i, size).get(i)!;
  }

  private angleOf(i: number): number {
    return (this.values.rotate?.[i] as number) ?? this.member.mark.rotate ?? 0;
  }

  private create(shown: Shown): SVGElement | null {
    const {index, values, member} = this;
    const [x, y]: number[][] = [[], []];
    const anchors = Array.from(shown, ([i, {placement}]) => {
      const {left, top, right, bottom} = placement.box;
      const anchor = this.angleOf(i) ? "middle" : placement.anchor;
      x[i] = {start: left, middle: (left + right) / 2, end: right}[anchor];
      y[i] = (top + bottom) / 2;
      return anchor;
    });
    const node = this.render(inFacet([...shown.keys()], index), {...values, x, y});
    if (!node) return null;
    const content = select<SVGGElement, unknown>(contentOf(node));
    const texts = [...content.node()!.children];
    const hasOwnHalo = member.mark.stroke ?? values.stroke;
    [...shown].forEach(([i, {placement, label}], k) => {
      // The sides of a label are the chart's, whichever way its script runs.
      const text = select(texts[k]).attr("text-anchor", anchors[k]).attr("direction", "ltr");
      text.datum(i - member.baseOf(index));
      const {halo, leader} = placement;
      if (halo && !hasOwnHalo) {
        for (const [name, value] of Object.entries(HALO)) text.attr(name, value);
        text.style("stroke", GROUND);
      }
      if (!leader) return;
      const ring = placement.ring ? circlePath(label.x, label.y, label.r + RING) : "";
      const d = `M${leader.x1},${leader.y1}L${leader.x2},${leader.y2}${ring}`;
      if (placement.crowded)
        append(content, "path", {d, fill: "none", ...HALO, "stroke-width": 2.5}).style("stroke", GROUND);
      append(content, "line", {...leader, ...LEADER});
      if (ring) append(content, "path", {d: ring, ...LEADER, "stroke-opacity": 1});
    });
    return node;
  }
}
