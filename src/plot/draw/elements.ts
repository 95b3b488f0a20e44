import {select} from "d3";
import {DIMMED} from "../../render/colors.js";
import {type Node, append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Index, Values} from "../internals.js";
import {lookOf, styleValues} from "./look.js";
import {SPECK_RADIUS, drawSpecks} from "./specks.js";

/** The attributes by which Plot's marks place and size what they draw. */
const GEOMETRY = "d x y x1 y1 x2 y2 width height clip-path transform transform-origin font-size stroke-width".split(
  " "
);

/** The columns of a circle's attributes. */
const CIRCLE = Object.entries({x: "cx", y: "cy", r: "r", strokeWidth: "stroke-width"});
const PAINT = Object.entries({fill: "fill", fillOpacity: "fill-opacity", stroke: "stroke"});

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
      for (const element of this.node?.querySelectorAll<Drawn>("*") ?? [])
        if (typeof element.__data__ === "number") element.__data__ -= base;
    if (chart.highlightOf(member)) this.update();
    else this.paintSpecks();
  }

  /** Moves the elements into another group. */
  moveTo(parent: SVGGElement): void {
    const source = contentOf(this.node!);
    while (source.firstChild) parent.appendChild(source.firstChild);
    this.node = parent;
  }

  update(): void {
    const before = this.styled;
    const styled = (this.styled = this.style());
    const standsOut = this.chart.highlightOf(this.member);
    const paints = PAINT.filter(([name]) => styled[name] !== before[name]);
    let fresh: Map<string | number, Drawn> | undefined;
    for (const [key, element] of byRow(this.node, this.member.baseOf(this.index))) {
      const row = key as number;
      if (element.localName === "circle") {
        for (const [name, attribute] of CIRCLE)
          if (styled[name]) element.setAttribute(attribute, `${styled[name][row]}`);
      } else {
        const model = (fresh ??= byRow(this.draw(styled))).get(key);
        for (const name of GEOMETRY)
          if (model && (name === "d" || model.hasAttribute(name))) select(element).attr(name, model.getAttribute(name));
      }
      for (const [name, attribute] of paints)
        if (styled[name]?.[row] !== before[name]?.[row])
          select(element).attr(attribute, (styled[name]?.[row] ?? null) as string);
      const faint = standsOut && !standsOut(row);
      if (faint || element.hasAttribute("style"))
        element.style.opacity = faint ? `${DIMMED * +(element.getAttribute("opacity") ?? 1)}` : "";
    }
    this.paintSpecks();
  }

  /** Only dots whose size is ours to choose have a look. */
  private get isDot(): boolean {
    const {mark, columns, kind} = this.member;
    return mark.ariaLabel === "dot" && kind === "glyph" && this.values.r === columns.r;
  }

  private isSpeck(i: number): boolean {
    return this.member.reach[i] < SPECK_RADIUS;
  }

  private style(): Values {
    const {member, values, index} = this;
    return this.isDot ? styleValues(member, values, index, lookOf(member, values), (i) => this.isSpeck(i)) : values;
  }

  private paintSpecks(): void {
    const {chart, member, values, node} = this;
    const rows = this.isDot ? Array.from(this.index).filter((i) => this.isSpeck(i)) : [];
    if (!node || !(rows.length || this.specks)) return;
    const {mark} = member;
    this.specks ??= append(select(contentOf(node)), "g", {
      class: "unfold-specks",
      stroke: "none",
      "aria-hidden": "true",
      "pointer-events": "none"
    })
      .style("isolation", "isolate")
      .style("mix-blend-mode", mark.mixBlendMode ?? "normal");
    const look = lookOf(member, values);
    const standsOut = chart.highlightOf(member);
    const inherits = !look.stroked && look.constant;
    drawSpecks(this.specks, {x: values.x as Float64Array, y: values.y as Float64Array, r: member.reach}, rows, (i) => ({
      color: inherits ? "" : look.color(i),
      opacity:
        look.opacity(i) *
        ((values.opacity?.[i] as number) ?? mark.opacity ?? 1) *
        (standsOut?.(i) === false ? DIMMED : 1)
    }));
  }
}

type Drawn = SVGElement & {__data__?: unknown};

/**
 * A mark's elements, by what Plot has bound to them: a row, or for a line the rows
 * that it joins. An element's parts have its row too, and are left out.
 */
function byRow(node: SVGElement | null, base = 0): Map<string | number, Drawn> {
  const elements = new Map<string | number, Drawn>();
  for (const element of node?.querySelectorAll<Drawn>("circle,path,image,text,line,g") ?? []) {
    const datum = element.__data__;
    if (typeof datum === "number") {
      if (!elements.has(datum + base)) elements.set(datum + base, element);
    } else if (element.localName === "path" && !element.closest("marker,.unfold-specks")) {
      elements.set(`path ${elements.size}`, element);
    }
  }
  return elements;
}
