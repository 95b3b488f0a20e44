// Under a zoom, the axes and the marks that are not unfolded are drawn anew by Plot, and take the place of their first drawing.
import {select} from "d3";
import {UNZOOMED, type Zoom, between, depthOf, isZoomed, toTransform} from "../../render/zoom.js";
import {type Node, append} from "../../render/svg.js";
import {inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {findMember} from "../chart/registry.js";
import {type Index, type Mark, type Values, marksOf} from "../internals.js";
import {inMarkPixels} from "../read/frame.js";
import {type MarkNodes, type Source, sourcesIn, standIn, watchMarks} from "../redraw.js";
import {Clips} from "./clips.js";
import {drawGhost} from "./ghost.js";
import {TickLabels, dropOutside} from "./ticks.js";

/**
 * What a zoom does to a mark. A "fixed" one has no position, or answers to the pointer by itself, and is left alone.
 * A "ruler" stands along one axis, and "labels" are text; those lose the rows that leave the frame. A "picture" is clipped.
 */
type ZoomEffect = "fixed" | "ruler" | "labels" | "picture";

type Content = [attributes: Attr[], children: ChildNode[]];

export class ZoomedMarks {
  private readonly drawn: MarkNodes;
  private readonly effects = new Map<Source, ZoomEffect>();
  /** The element that shows each source, from the first zoom on, and what it held before. */
  private readonly slots = new Map<Source, Element>();
  private readonly firsts = new Map<Element, Content>();
  private clips!: Clips;
  private readonly labels: TickLabels;
  /** The zoom at which the pictures were last drawn, and the groups by which they are stretched. */
  private shown = {zoom: UNZOOMED, groups: [] as Node[]};

  constructor(private readonly chart: Chart) {
    this.drawn = watchMarks(chart.env);
    this.labels = new TickLabels(chart.env);
    const paint = (): void => void (this.shown.zoom !== chart.state.zoom && this.show(false));
    chart.addPainter("plain marks", paint, {standIn: () => this.show(this.shown.groups.length > 0)});
  }

  private findSlots(): void {
    const {env} = this.chart;
    const svg = env.context.ownerSVGElement;
    this.clips = new Clips(this.chart, this.drawn);
    const elements = sourcesIn(env, svg, this.drawn);
    for (const [source, element] of elements) if (!findMember(svg, source)) this.slots.set(source, element);
    // A mark that can't be watched draws once more. Its element is the first like that one which no other mark has made.
    const unwatched = marksOf(env.plotOptions).filter((mark) => !elements.has(mark) && !findMember(svg, mark));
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
    const {chart, effects, slots, firsts} = this;
    const {zoom} = chart.state;
    if (!this.clips) this.findSlots();
    this.clips.show(zoom);
    if (!isZoomed(zoom)) {
      for (const [element, content] of firsts) replaceContent(element, content);
      return void (this.shown = {zoom, groups: []});
    }
    const isDrawn = (source: Source): boolean =>
      typeof source === "string" || (stretched ? effects.get(source) === "ruler" : effects.get(source) !== "fixed");
    const marks = marksOf(chart.env.plotOptions).filter((mark) => slots.has(mark) && isDrawn(mark));
    const [twins, groups, ghost] = this.draw(zoom, marks);
    for (const source of [...slots.keys()].filter(isDrawn)) {
      const [element, twin] = [asGroup(slots.get(source)!), twins.get(source)];
      slots.set(source, element);
      if (!firsts.has(element)) firsts.set(element, contentOf(element));
      if (twin && typeof source === "string") dropOutside(chart.env, twin, source[0] === "x" ? 0 : 1);
      replaceContent(element, twin ? contentOf(asGroup(twin)) : [[...element.attributes], []]);
      this.labels.fit(element);
    }
    this.clips.adopt(ghost, stretched);
    if (!stretched) return void (this.shown = {zoom, groups});
    const transform = toTransform(between(this.shown.zoom, zoom));
    for (const group of this.shown.groups)
      select(group.attr("transform", transform).node()!.parentNode as Element).attr("clip-path", this.clips.toFrame);
  }

  /** Draws marks in a ghost of the chart. Returns the element of each source, and the groups that can stretch them. */
  private draw(zoom: Zoom, marks: object[]): [twins: Map<Source, Element>, groups: Node[], ghost: Element] {
    const {env} = this.chart;
    const [drawn, groups]: [MarkNodes, Node[]] = [new Map(), []];
    const standIns = marks.map((mark) =>
      standIn(mark, env.context, depthOf(zoom), (render, [index, scales, values, ...rest]) => {
        const effect = effectOn(mark, values);
        const rows = effect === "picture" ? index : this.inView(index, values);
        const node = effect === "fixed" ? undefined : render(rows, scales, values, ...rest);
        this.effects.set(mark, node === undefined ? "fixed" : effect);
        if (!node) return null;
        const isPlain = !isZoomed(zoom) || effect === "ruler";
        const outer = isPlain ? node : wrap(wrap(node));
        if (!isPlain) groups.push(select(node.parentNode as SVGGElement));
        if (!isPlain && effect === "picture") outer.setAttribute("clip-path", this.clips.toFrame);
        drawn.set(mark, outer);
        return outer;
      })
    );
    const ghost = drawGhost(this.chart, zoom, standIns);
    return [sourcesIn(env, ghost, drawn), groups, ghost];
  }

  private inView(index: Index, {x, y}: Values): Index {
    const [[left, top], [right, bottom]] = inMarkPixels(this.chart.env, this.chart.viewport);
    const isOut = (at: unknown, from: number, to: number): boolean => +at! < from - 1 || +at! > to + 1;
    const rows = Array.from(index ?? []).filter((i) => !isOut(x?.[i], left, right) && !isOut(y?.[i], top, bottom));
    return index && inFacet(rows, index);
  }
}

function effectOn(mark: Partial<Mark>, {x, y, x1, y1, x2, y2}: Values): ZoomEffect {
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

function replaceContent(element: Element, [attributes, children]: Content): void {
  for (const name of element.getAttributeNames()) element.removeAttribute(name);
  for (const {name, value} of attributes) {
    // A content security policy may forbid the attribute, but not the property.
    if (name === "style") (element as SVGElement).style.cssText = value;
    else element.setAttribute(name, value);
  }
  element.replaceChildren();
  for (const child of children) element.append(child);
}
