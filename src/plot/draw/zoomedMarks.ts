// Under a zoom, the axes and the marks that are not unfolded are drawn anew by Plot, and take the place of their first drawing.
import {select} from "d3";
import {UNZOOMED, type Zoom, between, depthOf, isZoomed, toTransform} from "../../render/zoom.js";
import {type Node, append} from "../../render/svg.js";
import {inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {findMember} from "../chart/registry.js";
import {type Index, type Mark, type Values, marksOf} from "../internals.js";
import {inMarkPixels} from "../read/frame.js";
import {type Drawn, type Source, sourcesIn, standIn, watchMarks} from "../redraw.js";
import {Clips} from "./clips.js";
import {drawGhost} from "./ghost.js";
import {TickLabels, dropOutside} from "./ticks.js";

/**
 * What a zoom does to a mark. A "fixed" one has no position, or answers to the pointer by itself, and is left alone.
 * A "ruler" stands along one axis, and "labels" are text; those lose the rows that leave the frame. A "picture" is clipped.
 */
type Role = "fixed" | "ruler" | "labels" | "picture";

type Content = [attributes: Attr[], children: ChildNode[]];

export class ZoomedMarks {
  private readonly drawn: Drawn;
  private readonly roles = new Map<Source, Role>();
  /** The element that shows each source, from the first zoom on, and what it held before. */
  private readonly slots = new Map<Source, Element>();
  private readonly firsts = new Map<Element, Content>();
  private clips!: Clips;
  private readonly labels: TickLabels;
  /** The zoom at which the pictures were last drawn, and the groups by which they are stretched. */
  private shown = {zoom: UNZOOMED, groups: [] as Node[]};

  constructor(private readonly chart: Chart) {
    this.drawn = watchMarks(chart.frame);
    this.labels = new TickLabels(chart.frame);
    const paint = (): void => void (this.shown.zoom !== chart.state.zoom && this.show(false));
    chart.addPainter("plain marks", paint, {standIn: () => this.show(this.shown.groups.length > 0)});
  }

  private findSlots(): void {
    const {frame} = this.chart;
    const svg = frame.context.ownerSVGElement;
    this.clips = new Clips(this.chart, this.drawn);
    const elements = sourcesIn(frame, svg, this.drawn);
    for (const [source, element] of elements) if (!findMember(svg, source)) this.slots.set(source, element);
    // A mark that can't be watched draws once more. Its element is the first like that one which no other mark has made.
    const unwatched = marksOf(frame.plotOptions).filter((mark) => !elements.has(mark) && !findMember(svg, mark));
    const rest = new Set(svg.children);
    for (const element of elements.values()) rest.delete(element);
    const nameOf = (element: Element): string => `${element.localName} ${element.getAttribute("aria-label")}`;
    for (const [source, twin] of unwatched.length ? this.draw(UNZOOMED, unwatched)[0] : []) {
      const element = !elements.has(source) && [...rest].find((child) => nameOf(child) === nameOf(twin));
      if (element && rest.delete(element)) this.slots.set(source, element);
    }
  }

  /** Pictures that are only `stretched` are those of an earlier zoom. */
  private show(stretched: boolean): void {
    const {chart, roles, slots, firsts} = this;
    const {zoom} = chart.state;
    if (!this.clips) this.findSlots();
    this.clips.show(zoom);
    if (!isZoomed(zoom)) {
      for (const [element, content] of firsts) refill(element, content);
      return void (this.shown = {zoom, groups: []});
    }
    const isDrawn = (source: Source): boolean =>
      typeof source === "string" || (stretched ? roles.get(source) === "ruler" : roles.get(source) !== "fixed");
    const marks = marksOf(chart.frame.plotOptions).filter((mark) => slots.has(mark) && isDrawn(mark));
    const [twins, groups, ghost] = this.draw(zoom, marks);
    for (const source of [...slots.keys()].filter(isDrawn)) {
      const [element, twin] = [asGroup(slots.get(source)!), twins.get(source)];
      slots.set(source, element);
      if (!firsts.has(element)) firsts.set(element, contentOf(element));
      if (twin && typeof source === "string") dropOutside(chart.frame, twin, source[0] === "x" ? 0 : 1);
      refill(element, twin ? contentOf(asGroup(twin)) : [[...element.attributes], []]);
      this.labels.fit(element);
    }
    this.clips.adopt(ghost, stretched);
    if (!stretched) return void (this.shown = {zoom, groups});
    const transform = toTransform(between(this.shown.zoom, zoom));
    for (const group of this.shown.groups)
      select(group.attr("transform", transform).node()!.parentNode as Element).attr("clip-path", this.clips.frame);
  }

  /** Draws marks in a ghost of the chart. Returns the element of each source, and the groups that can stretch them. */
  private draw(zoom: Zoom, marks: object[]): [twins: Map<Source, Element>, groups: Node[], ghost: Element] {
    const {frame} = this.chart;
    const [drawn, groups]: [Drawn, Node[]] = [new Map(), []];
    const standIns = marks.map((mark) =>
      standIn(mark, frame.context, depthOf(zoom), (render, [index, scales, values, ...rest]) => {
        const role = roleOf(mark, values);
        const rows = role === "picture" ? index : this.inView(index, values);
        const node = role === "fixed" ? undefined : render(rows, scales, values, ...rest);
        this.roles.set(mark, node === undefined ? "fixed" : role);
        if (!node) return null;
        const isPlain = !isZoomed(zoom) || role === "ruler";
        const outer = isPlain ? node : wrap(wrap(node));
        if (!isPlain) groups.push(select(node.parentNode as SVGGElement));
        if (!isPlain && role === "picture") outer.setAttribute("clip-path", this.clips.frame);
        drawn.set(mark, [outer]);
        return outer;
      })
    );
    const ghost = drawGhost(this.chart, zoom, standIns);
    return [sourcesIn(frame, ghost, drawn), groups, ghost];
  }

  private inView(index: Index, {x, y}: Values): Index {
    const [[left, top], [right, bottom]] = inMarkPixels(this.chart.frame, this.chart.viewport);
    const isOut = (at: unknown, from: number, to: number): boolean => +at! < from - 1 || +at! > to + 1;
    const rows = Array.from(index ?? []).filter((i) => !isOut(x?.[i], left, right) && !isOut(y?.[i], top, bottom));
    return index && inFacet(rows, index);
  }
}

function roleOf(mark: Partial<Mark>, {x, y, x1, y1, x2, y2}: Values): Role {
  const isText = !!mark.splitLines;
  if (x1 ?? y1 ?? x2 ?? y2) return "picture";
  if (x && y) return isText ? "labels" : "picture";
  if (x ?? y) return "ruler";
  return isText || mark.ariaLabel === "frame" ? "fixed" : "picture";
}

/** Puts a group in an element's place and around it. The group takes over its name. */
function wrap(element: Element): SVGElement {
  const group = append(select(element), "g").remove().node()!;
  for (const each of [...element.attributes])
    if (/^aria-/.test(each.name)) group.setAttributeNode(element.removeAttributeNode(each));
  element.replaceWith(group);
  group.append(element);
  return group;
}

const asGroup = (element: Element): Element => (element.localName === "g" ? element : wrap(element));

const contentOf = ({attributes, childNodes}: Element): Content => [[...attributes], [...childNodes]];

function refill(element: Element, [attributes, children]: Content): void {
  for (const name of element.getAttributeNames()) element.removeAttribute(name);
  for (const {name, value} of attributes) {
    // A content security policy may forbid the attribute, but not the property.
    if (name === "style") (element as SVGElement).style.cssText = value;
    else element.setAttribute(name, value);
  }
  element.replaceChildren();
  for (const child of children) element.append(child);
}
