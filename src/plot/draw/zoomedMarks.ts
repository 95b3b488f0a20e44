// Under a zoom, the axes and the marks that are not unfolded are drawn anew by Plot, and take the place of their first drawing.
import {select} from "d3";
import type {Transform} from "../../render/ink.js";
import {type Node, append} from "../../render/svg.js";
import {inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {chartsOf, findMember} from "../chart/registry.js";
import {isIdentity} from "../chart/view.js";
import {type Index, type Mark, type Next, type Values, marksOf} from "../internals.js";
import {frameOf, halfBand} from "../read/frame.js";
import {type Source, checkAxes, sourcesIn, standIn, twinsOf} from "../redraw.js";
import {Clips} from "./clips.js";
import {drawGhost} from "./ghost.js";
import {translationOf} from "./panel.js";

/** If drawing takes longer than this many milliseconds, pictures are only stretched until a gesture rests. */
const SLOW = 25;

/**
 * What a zoom does to a mark. A "fixed" one has no position, or answers to the pointer by itself, and is left alone.
 * A "ruler" stands along one axis, and "labels" are text; those lose the rows that leave the frame. A "picture" is clipped.
 */
type Role = "fixed" | "ruler" | "labels" | "picture";

/** The element of the chart that shows a source, and what it held before the zoom. */
interface Slot {
  element: Element;
  first: {attributes: Attr[]; children: ChildNode[]};
}

interface Ghost {
  ghost: Element;
  elements: Map<Source, Element>;
  groups: Node[];
  /** The nodes of the chart itself that marks have returned again. */
  reused: Element[];
}

export class ZoomedMarks {
  private marks: object[] = [];
  private readonly roles = new Map<object, Role>();
  private readonly slots = new Map<Source, Slot>();
  /** The clips of the frame, and those that Plot makes for its new drawings. They are made at the first zoom. */
  private clips?: Clips;
  private defs?: Node;
  /** The zoom at which the pictures were last drawn, and the groups by which they are stretched. */
  private drawn?: {zoom: Transform; time: number; groups: Node[]};

  constructor(private readonly chart: Chart) {
    chart.addPainter("plain marks", (change) => {
      const {zoom, phase} = chart.state;
      const isStretched = this.drawn && this.drawn.zoom !== zoom && phase !== "gesture";
      if (change.zoom ?? isStretched) this.show(zoom, phase === "gesture");
    });
  }

  /** A drawing with no zoom says which mark has made each of the chart's elements. */
  private findSlots(): void {
    const {chart} = this;
    const {context, plotOptions} = chart.frame;
    const svg = context.ownerSVGElement;
    checkAxes(context);
    const marks = marksOf(plotOptions).filter((mark) => !findMember(svg, mark) && !chart.legends.has(mark));
    const {elements, reused} = this.draw({k: 1, x: 0, y: 0}, marks);
    const ours = chartsOf(svg).flatMap(({nodes, legends}) => [...nodes.values(), ...legends.values()]);
    const kept = [...ours.map(({node}) => node), ...reused];
    const others = [...svg.children].filter((child) => !kept.some((node) => child.contains(node)));
    for (const [source, element] of twinsOf(elements, others)) {
      const first = {attributes: [...element.attributes], children: [...element.childNodes]};
      if (this.roles.get(source as object) !== "fixed") this.slots.set(source, {element, first});
    }
    this.marks = marks.filter((mark) => this.slots.has(mark));
    this.defs = append(select(svg), "defs");
  }

  private show(zoom: Transform, isGesture: boolean): void {
    (this.clips ??= new Clips(this.chart)).show(zoom);
    if (!this.defs) this.findSlots();
    if (isIdentity(zoom)) {
      this.drawn = undefined;
      for (const {element, first} of this.slots.values()) refill(element, first.attributes, first.children);
      return;
    }
    const stale = isGesture && this.drawn && this.drawn.time > SLOW ? this.drawn : undefined;
    const isDrawn = (source: Source): boolean =>
      !stale || typeof source === "string" || this.roles.get(source) === "ruler";
    const start = performance.now();
    const {ghost, elements, groups} = this.draw(zoom, this.marks.filter(isDrawn));
    for (const [source, {element}] of this.slots) {
      const twin = elements.get(source);
      if (twin && typeof source === "string") this.dropOutside(twin, source[0] === "x" ? 0 : 1);
      if (isDrawn(source)) refill(element, [...(twin ?? element).attributes], [...(twin?.childNodes ?? [])]);
    }
    if (!stale) this.defs!.selectChildren().remove();
    this.defs!.node()!.append(...ghost.querySelectorAll(":scope > clipPath"));
    if (!stale) return void (this.drawn = {zoom, time: performance.now() - start, groups});
    const k = zoom.k / stale.zoom.k;
    const transform = `translate(${zoom.x - k * stale.zoom.x},${zoom.y - k * stale.zoom.y}) scale(${k})`;
    for (const group of stale.groups)
      select(group.attr("transform", transform).node()!.parentNode as Element).attr("clip-path", this.clips.frame);
  }

  /** Draws marks in a ghost of the chart. Returns the element of each source, in order, and the groups that can stretch them. */
  private draw(zoom: Transform, marks: object[]): Ghost {
    const {context: first} = this.chart.frame;
    const nodes = new Map<object, Element>();
    const [groups, reused]: [Node[], Element[]] = [[], []];
    const standIns = marks.map((mark) =>
      standIn(mark, first, zoom.k, (render, index, scales, values, dimensions, context) => {
        const role = roleOf(mark, values);
        const isCut = !isIdentity(zoom) && (role === "ruler" || role === "labels");
        const {node, isFixed} = render(
          isCut ? this.inView(index, values, scales) : index,
          scales,
          values,
          dimensions,
          context
        );
        this.roles.set(mark, isFixed ? "fixed" : role);
        if (first.ownerSVGElement.contains(node)) reused.push(node!);
        if (!node || reused.includes(node)) return null;
        nodes.set(mark, node);
        if (isIdentity(zoom) || role === "ruler") return node;
        const outer = append(
          select(context.ownerSVGElement),
          "g",
          role === "picture" ? {"clip-path": this.clips!.frame} : {}
        );
        for (const {name, value} of [...node.attributes].filter((each) => /^aria-/.test(each.name))) {
          outer.attr(name, value);
          node.removeAttribute(name);
        }
        groups.push(append(outer, "g"));
        groups.at(-1)!.node()!.append(node);
        return outer.remove().node();
      })
    );
    const ghost = drawGhost(this.chart, zoom, standIns);
    return {ghost, elements: sourcesIn(ghost, nodes), groups, reused};
  }

  private inView(index: Index, values: Values, scales: Parameters<Next>[1]): Index {
    const [start, end] = frameOf(this.chart.frame.dimensions);
    const isOut = (i: number, name: "x" | "y", k: number): boolean => {
      const at = (values[name]?.[i] as number) + halfBand(scales, name);
      return at < start[k] - 1 || at > end[k] + 1;
    };
    const rows = Array.from(index).filter((i) => !isOut(i, "x", 0) && !isOut(i, "y", 1));
    return inFacet(rows, index);
  }

  /** Removes the ticks of Plot's own axes that the zoom has taken out of the frame. */
  private dropOutside(group: Element, axis: 0 | 1): void {
    const [start, end] = frameOf(this.chart.frame.dimensions);
    const shift = translationOf(group)[axis];
    for (const tick of group.querySelectorAll("path,text,line")) {
      const at = shift + +(tick.getAttribute(axis ? "y1" : "x1") ?? translationOf(tick)[axis]);
      if (at < start[axis] - 1 || at > end[axis] + 1) tick.remove();
    }
  }
}

function roleOf(mark: Partial<Mark>, {x, y, x1, y1, x2, y2}: Values): Role {
  const isText = !!mark.splitLines;
  if (x1 ?? y1 ?? x2 ?? y2) return "picture";
  if (x && y) return isText ? "labels" : "picture";
  if (x ?? y) return "ruler";
  return isText || mark.ariaLabel === "frame" ? "fixed" : "picture";
}

function refill(element: Element, attributes: Attr[], children: ChildNode[]): void {
  const values = attributes.map(({name, value}) => [name, value]);
  for (const name of element.getAttributeNames()) element.removeAttribute(name);
  for (const [name, value] of values) {
    // A content security policy may forbid the attribute, but not the property.
    if (name === "style") (element as SVGElement).style.cssText = value;
    else element.setAttribute(name, value);
  }
  element.replaceChildren();
  for (const child of children) element.append(child);
}
