import {select} from "d3";
import type {Circles} from "../../core/space/columns.js";
import type {Board} from "../../labels/board.js";
import {holds, pointOf} from "../../labels/boxes.js";
import type {LabelOptions} from "../../labels/cost.js";
import {keepSpot, placeLabels} from "../../labels/place.js";
import {CENTRE, type Label, type Placement, RING, anchorAt} from "../../labels/spots.js";
import {GROUND, append, circlePath} from "../../render/svg.js";
import {inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {Sights} from "../chart/sight.js";
import {contentOf} from "../draw/elements.js";
import type {Index, Values} from "../internals.js";
import {type TextSize, textPixels} from "../read/textReach.js";
import {canHold, inkOn} from "./inside.js";
import type {MarkedDot} from "./obstacles.js";
import type {Surroundings} from "./surroundings.js";

const HALO = {stroke: "var(--plot-background)", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke"};
const LEADER = {fill: "none", stroke: "currentColor", "stroke-width": 0.75, "stroke-opacity": 0.7};

/** The labels that are shown, by their rows. */
type Shown = Map<number, {label: Label; placement: Placement}>;

/** One facet of an `unfoldLabel` mark. */
export class LabelPanel {
  /** The texts of the labels in view that have no place. */
  leftOut: string[] = [];
  private shown: Shown = new Map();
  private node: SVGElement | null = null;
  private readonly sizes: TextSize[] = [];
  private readonly dots: (MarkedDot | undefined)[] = [];

  /** `render` has Plot draw some rows. */
  constructor(
    private readonly chart: Chart,
    readonly member: Member,
    private readonly index: Index,
    private readonly values: Values,
    private readonly options: LabelOptions,
    private readonly render: (rows: Index, values: Values) => SVGElement | null
  ) {}

  get facet(): number {
    return this.index.fi ?? 0;
  }

  /** Finds the labels' places, for when the dots rest. */
  place({board, dotAt}: Surroundings): void {
    const {chart, member, values} = this;
    const labels = new Map<number, Label>();
    for (const i of this.index) {
      const {x, y, r} = this.dotOf(i, chart.picture!.rest);
      const dot = (this.dots[i] = dotAt(x, y));
      const {mark} = dot ?? chart.plan!.owners[chart.plan!.ownerOf[member.dots[0][i]]]?.member ?? member;
      const isSeen = chart.part(Sights).of(mark)(x, y, 0);
      if (!isSeen || !holds(board.bounds, pointOf({x, y}))) continue;
      const size = (this.sizes[i] ??= textPixels(member.mark, values, i, chart.env.plotOptions.style));
      const mayHold = this.options.favoured === undefined && !!dot && canHold(dot, member.mark, chart.env);
      labels.set(i, {x, y, r: Math.max(dot?.r ?? 0, r), ...size, mayHold});
    }
    const placements = placeLabels(board, [...labels.values()], this.options);
    this.shown = new Map();
    [...labels].forEach(([i, label], k) => placements[k] && this.shown.set(i, {label, placement: placements[k]}));
    this.leftOut = [...labels.keys()].filter((i) => !this.shown.has(i)).map((i) => `${values.text?.[i]}`);
  }

  /** The labels that were placed last, at the same spots about their dots. With a board, they keep clear of each other. */
  follow(board?: Board): Shown {
    const kept: Shown = new Map();
    for (const [i, before] of this.shown) {
      const {x, y} = this.dotOf(i, this.chart.picture!);
      const label = {...before.label, x, y};
      const placement = keepSpot(board, label, before.placement);
      if (placement) kept.set(i, {label, placement});
    }
    return kept;
  }

  /** Draws the mark's element, for the first time. */
  draw(shown: Shown): SVGElement | null {
    return (this.node = this.create(shown));
  }

  show(shown: Shown): void {
    if (this.node) contentOf(this.node).replaceChildren(...contentOf(this.create(shown)!).childNodes);
  }

  /** A row's dot in a picture, or its place if it has none. */
  private dotOf(i: number, {x, y, r}: Circles): Record<"x" | "y" | "r", number> {
    const {chart, member} = this;
    const dot = member.dots[0][i];
    if (dot < 0) return {x: member.columns.x[i], y: member.columns.y[i], r: 0};
    const {dx, dy} = chart.plan!.owners[0].member.mark;
    return {x: x[dot] + dx, y: y[dot] + dy, r: r[dot]};
  }

  private create(shown: Shown): SVGElement | null {
    const {index, values, member} = this;
    const [x, y]: number[][] = [[], []];
    for (const [i, {label, placement}] of shown) ({x: x[i], y: y[i]} = anchorAt(label, placement.spot));
    const node = this.render(inFacet([...shown.keys()], index), {...values, x, y});
    if (!node) return null;
    const content = select<SVGGElement, unknown>(contentOf(node));
    const texts = [...content.node()!.children];
    const [hasOwnFill, hasOwnHalo] = [member.mark.fill ?? values.fill, member.mark.stroke ?? values.stroke];
    [...shown].forEach(([i, {placement, label}], k) => {
      // The sides of a label are the chart's, whichever way its script runs.
      const text = select(texts[k]).attr("text-anchor", placement.anchor).attr("direction", "ltr");
      text.datum(i - member.baseOf(index));
      const {spot, leader} = placement;
      const ink = spot === CENTRE && this.dots[i] ? inkOn(this.dots[i]) : undefined;
      // A colour of the user's own stays, and may be the bubble's too.
      if (ink && !hasOwnFill && !hasOwnHalo) text.attr("fill", ink[0]).style("fill", ink[1]);
      else if ((ink ?? placement.halo) && !hasOwnHalo) {
        for (const [name, value] of Object.entries(HALO)) text.attr(name, value);
        text.style("stroke", GROUND);
      }
      if (!leader) return;
      const ring = placement.ring ? circlePath(label.x, label.y, label.r + RING) : "";
      const d = `M${leader.x1},${leader.y1}L${leader.x2},${leader.y2}${ring}`;
      if (placement.cased)
        append(content, "path", {d, fill: "none", ...HALO, "stroke-width": 2.5}).style("stroke", GROUND);
      append(content, "line", {...leader, ...LEADER});
      if (ring) append(content, "path", {d: ring, ...LEADER, "stroke-opacity": 1});
    });
    return node;
  }
}
