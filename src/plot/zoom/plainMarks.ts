// Under a zoom, the axes and the marks that are not unfolded are drawn anew by Plot, and take the place of their first drawing.
import {axisX} from "@observablehq/plot";
import {select} from "d3";
import type {Transform} from "../../render/ink.js";
import {type Node, append} from "../../render/svg.js";
import {distrust, inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {chartsOf, findMember} from "../chart/registry.js";
import {TAG, type TaggedMark} from "../chart/spec.js";
import {isIdentity} from "../chart/view.js";
import {translationOf} from "../dot/panel.js";
import {type Index, type Next, type Values, marksOf} from "../internals.js";
import {frameOf, halfBand} from "../read/frame.js";
import {drawGhost} from "./ghost.js";

/** If drawing takes longer than this many milliseconds, pictures are only stretched until a gesture rests. */
const SLOW = 25;

/** The labels that Plot gives to the parts of its own axes that follow a scale. */
const TICKS = /^[xy]-(axis tick|grid)/;

/**
 * What a zoom does to a mark. A "fixed" one has no position, or answers to the pointer by itself, and is left alone.
 * A "ruler" stands along one axis, and "labels" are text; those lose the rows that leave the frame. A "picture" is clipped.
 */
type Role = "fixed" | "ruler" | "labels" | "picture";

/** A mark, or the label of a part of Plot's own axes. */
type Source = object | string;

/** The element of the chart that shows a source, and what it held before the zoom. */
interface Slot {
  element: Element;
  first: {attributes: Attr[]; children: ChildNode[]};
}

export class PlainMarks {
  private readonly marks: object[];
  private readonly roles = new Map<object, Role>();
  private readonly slots = new Map<Source, Slot>();
  private readonly clips: Node;
  /** The zoom at which the pictures were last drawn, and the groups by which they are stretched. */
  private drawn?: {zoom: Transform; time: number; groups: Node[]};

  /** `clip` is the address of a clip path of the frame. */
  constructor(
    private readonly chart: Chart,
    private readonly clip: string
  ) {
    const {context, plotOptions} = chart.frame;
    const svg = context.ownerSVGElement;
    if (!marksOf({marks: axisX()}).some(({ariaLabel = ""}) => TICKS.test(ariaLabel)))
      distrust(context, "the axes don't follow a zoom");
    this.marks = marksOf(plotOptions).filter((mark) => !findMember(svg, mark) && !chart.legends.has(mark));
    // A drawing with no zoom has the same elements in the same order, and says which mark each is.
    const ours = chartsOf(svg).flatMap(({nodes, legends}) => [...nodes.values(), ...legends.values()]);
    const others = [...svg.children].filter((child) => !ours.some(({node}) => child.contains(node)));
    let next = 0;
    for (const [source, twin] of this.draw({k: 1, x: 0, y: 0}, this.marks).elements) {
      const at = others.findIndex((element, k) => k >= next && isTwin(element, twin));
      if (at < 0) continue;
      const element = others[(next = at + 1) - 1];
      const first = {attributes: [...element.attributes], children: [...element.childNodes]};
      if (this.roles.get(source as object) !== "fixed") this.slots.set(source, {element, first});
    }
    this.marks = this.marks.filter((mark) => this.slots.has(mark));
    this.clips = append(select(svg), "defs");
  }

  /** Draws the pictures that a gesture has left stretched. */
  finish(zoom: Transform): void {
    if (this.drawn && this.drawn.zoom !== zoom) this.show(zoom, false);
  }

  show(zoom: Transform, isGesture: boolean): void {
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
    if (!stale) this.clips.selectChildren().remove();
    this.clips.node()!.append(...ghost.querySelectorAll(":scope > clipPath"));
    if (!stale) return void (this.drawn = {zoom, time: performance.now() - start, groups});
    const k = zoom.k / stale.zoom.k;
    const transform = `translate(${zoom.x - k * stale.zoom.x},${zoom.y - k * stale.zoom.y}) scale(${k})`;
    for (const group of stale.groups)
      select(group.attr("transform", transform).node()!.parentNode as Element).attr("clip-path", this.clip);
  }

  /** Draws marks in a ghost of the chart. Returns the element of each source, in order, and the groups that can stretch them. */
  private draw(zoom: Transform, marks: object[]): {ghost: Element; elements: Map<Source, Element>; groups: Node[]} {
    const nodes = new Map<object, Element>();
    const groups: Node[] = [];
    const standIns = marks.map((mark) =>
      standIn(mark, (render, index, scales, values, dimensions, context) => {
        const svg = context.ownerSVGElement;
        let role = roleOf(mark, values);
        svg.addEventListener = () => (role = "fixed");
        const isCut = !isIdentity(zoom) && (role === "ruler" || role === "labels");
        const node = render(isCut ? this.inView(index, values, scales) : index, scales, values, dimensions, context);
        this.roles.set(mark, role);
        if (!node || isIdentity(zoom) || role === "ruler") return node && (nodes.set(mark, node), node);
        const outer = append(select(svg), "g", role === "picture" ? {"clip-path": this.clip} : {}).remove();
        for (const {name, value} of [...node.attributes].filter((each) => /^aria-/.test(each.name))) {
          outer.attr(name, value);
          node.removeAttribute(name);
        }
        groups.push(append(outer, "g"));
        groups.at(-1)!.node()!.append(node);
        nodes.set(mark, node);
        return outer.node();
      })
    );
    const ghost = drawGhost(this.chart, zoom, standIns);
    const elements = new Map<Source, Element>();
    for (const child of ghost.children) {
      const label = child.getAttribute("aria-label") ?? "";
      const source = marks.find((mark) => child.contains(nodes.get(mark) ?? null)) ?? (TICKS.test(label) && label);
      if (source) elements.set(source, child);
    }
    return {ghost, elements, groups};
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

/** A mark that is drawn as another is, but through `around`. The other is not changed. */
function standIn(mark: object, around: (render: Next, ...args: Parameters<Next>) => SVGElement | null): object {
  if (typeof mark === "function") return (...args: Parameters<Next>) => around(mark as Next, ...args);
  const {render, initializer, [TAG]: tag} = mark as TaggedMark;
  return Object.assign(Object.create(mark), {
    // A mark that `unfold` has left plain, such as the box of a box plot, does not ask again.
    initializer: tag ? (tag.outer ?? tag.spec.inner) : initializer,
    render(this: object, ...args: Parameters<Next>) {
      return around(render.bind(this), ...args);
    }
  });
}

function roleOf(mark: Partial<TaggedMark>, {x, y, x1, y1, x2, y2}: Values): Role {
  const isText = !!mark.splitLines;
  if (x1 ?? y1 ?? x2 ?? y2) return "picture";
  if (x && y) return isText ? "labels" : "picture";
  if (x ?? y) return "ruler";
  return isText || mark.ariaLabel === "frame" ? "fixed" : "picture";
}

function isTwin(one: Element, other: Element): boolean {
  return one.localName === other.localName && one.getAttribute("aria-label") === other.getAttribute("aria-label");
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
