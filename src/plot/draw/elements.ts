import {select} from "d3";
import {drawSpecks} from "../../render/specks.js";
import {type Node, append} from "../../render/svg.js";
import {type BoundElement, drawAside, elementsByRow} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type Index, type Values, isOrdinal} from "../internals.js";
import {lookOf, styleValues} from "./look.js";
import {shorten} from "./shorten.js";

/** The attributes by which Plot's marks place and size what they draw. */
const GEOMETRY = "d x y x1 y1 x2 y2 width height clip-path transform transform-origin font-size stroke-width".split(
  " "
);

/** The columns of a circle's attributes. */
const CIRCLE = Object.entries({x: "cx", y: "cy", r: "r", strokeWidth: "stroke-width"});
const PAINT = ["fill", "fillOpacity", "stroke", "strokeOpacity"].map((name) => [name, name.replace("O", "-o")]);

/** The elements that specks stand in for paint nothing, yet would be most of a PDF. */
const PRINT_STYLE = '@media print{:has(>.unfold-specks)>[fill-opacity="0"]{display:none}}';

/** The group that carries a mark's styles and offset. With a clip, Plot wraps it in another. */
export function contentOf(node: SVGElement): SVGGElement {
  const child = node.children[0] as SVGGElement | undefined;
  return child?.tagName === "g" && !("__data__" in child && typeof child.__data__ === "number")
    ? child
    : (node as SVGGElement);
}

/** One facet of a mark as Plot's own elements. They change in place, so that what a user's render did to them stays. */
export class Elements {
  node: SVGElement | null;
  private styled: Values;
  private specks?: Node;

  constructor(
    private readonly chart: Chart,
    private readonly member: Member,
    private readonly index: Index,
    private readonly values: Values,
    private readonly draw: (values: Values) => SVGElement | null
  ) {
    this.node = draw((this.styled = this.style()));
    // Users read an element's row from its datum, so that is its place in the data.
    const base = member.baseOf(index);
    if (base)
      for (const element of this.node?.querySelectorAll<BoundElement>("*") ?? [])
        if (typeof element.__data__ === "number") element.__data__ -= base;
    if (chart.fadeOf(member)) this.update();
    else this.paintSpecks();
  }

  /** Moves the elements into another group. */
  moveTo(parent: SVGGElement): void {
    const source = contentOf(this.node!);
    while (source.firstChild) parent.appendChild(source.firstChild);
    this.node = parent;
  }

  /** Keeps the elements on the chart's dots from now on. */
  follow(): void {
    this.chart.addPainter("dots", () => this.update(), {member: this.member});
  }

  private update(): void {
    const byRow = (node: SVGElement | null, base: number): Map<string | number, BoundElement> =>
      elementsByRow(node, this.index, base, this.chart.env.context);
    const before = this.styled;
    const styled = (this.styled = this.style());
    const fade = this.chart.fadeOf(this.member);
    const paints = PAINT.filter(([name]) => styled[name] !== before[name]);
    let fresh: Map<string | number, BoundElement> | undefined;
    for (const [key, element] of byRow(this.node, this.member.baseOf(this.index))) {
      const row = key as number;
      if (element.localName === "circle") {
        for (const [name, attribute] of CIRCLE)
          if (styled[name]) element.setAttribute(attribute, `${styled[name][row]}`);
      } else {
        const model = (fresh ??= byRow(
          drawAside(this.chart.env.context, () => this.draw(styled)),
          0
        )).get(key);
        for (const name of GEOMETRY)
          if (model && (name === "d" || model.hasAttribute(name))) select(element).attr(name, model.getAttribute(name));
      }
      for (const [name, attribute] of paints)
        if (styled[name]?.[row] !== before[name]?.[row])
          select(element).attr(attribute, (styled[name]?.[row] ?? null) as string);
      const share = fade?.(row) ?? 1;
      if (share < 1 || element.hasAttribute("style"))
        element.style.opacity = share < 1 ? `${share * +(element.getAttribute("opacity") ?? 1)}` : "";
    }
    this.paintSpecks();
  }

  /** Only dots whose size is ours to choose have a look. */
  private get isDot(): boolean {
    const {mark, columns, kind} = this.member;
    return mark.ariaLabel === "dot" && kind === "glyph" && this.values.r === columns.r;
  }

  private style(): Values {
    const {chart, member, values, index} = this;
    return this.isDot ? shorten(chart, member, index, styleValues(member, values, index)) : values;
  }

  private paintSpecks(): void {
    const {chart, member, values, node} = this;
    if (!node || !this.isDot) return;
    const look = lookOf(member, values);
    const rows = Array.from(this.index).filter(look.isSpeck);
    if (!rows.length && !this.specks) return;
    this.specks ??= append(select(contentOf(node)), "g", {
      class: "unfold-specks",
      stroke: "none",
      "aria-hidden": "true",
      "pointer-events": "none"
    })
      .style("isolation", "isolate")
      .style("mix-blend-mode", member.mark.mixBlendMode ?? "normal");
    const fade = chart.fadeOf(member);
    drawSpecks(this.specks, {x: values.x as Float64Array, y: values.y as Float64Array, r: member.reach}, rows, {
      color: !look.stroked && look.constant ? () => "" : look.color,
      opacity: (i) => look.ink(i) * (fade?.(i) ?? 1),
      isCategorical: isOrdinal(chart.env.scales.color),
      areApart: chart.isAtRest
    });
    append(this.specks, "style").text(PRINT_STYLE);
  }
}
