// The ticks of a zoomed axis, which Plot draws with no regard for the frame or the margins.
import {max, min} from "d3";
import {GROUND, canPaint} from "../../render/svg.js";
import type {PlotEnv} from "../internals.js";
import {frameOf, sizeOfPlot} from "../read/frame.js";
import {translationOf} from "./panel.js";

/** Labels that are too long for their margin shrink to this share of their size at least. Past that they reach into the frame. */
const LEAST_SIZE = 0.75;

/** A digit's width in ems, where no text can be measured. */
const DIGIT = 0.6;

/** Removes the ticks that the zoom has taken out of the frame. */
export function dropOutside({dimensions}: PlotEnv, group: Element, axis: 0 | 1): void {
  const [start, end] = frameOf(dimensions);
  const shift = translationOf(group)[axis];
  for (const tick of group.querySelectorAll("path,text,line")) {
    const at = shift + +(tick.getAttribute(axis ? "y1" : "x1") ?? translationOf(tick)[axis]);
    if (at < start[axis] - 1 || at > end[axis] + 1) tick.remove();
  }
}

/** A deep zoom adds digits to the labels. One that the chart's edge cut would read as another number. */
export class TickLabels {
  private readonly fonts = new Map<Element, {size: number; widthOf(text: string): number}>();

  constructor(private readonly env: PlotEnv) {}

  /** Keeps a group's labels whole, if it is those of a continuous axis. */
  fit(group: Element): void {
    const [, name] = /^([xy])-axis tick label/.exec(group.getAttribute("aria-label") ?? "") ?? [];
    const labels = this.env.scales[name]?.invert ? [...group.querySelectorAll("text")] : [];
    if (!labels.length || /rotate/.test(labels[0].getAttribute("transform") ?? "")) return;
    const {size, widthOf} = this.fonts.get(group) ?? this.fonts.set(group, fontOf(labels[0])).get(group)!;
    const [whole] = sizeOfPlot(this.env.context.ownerSVGElement);
    const anchor = labels[0].closest("[text-anchor]")?.getAttribute("text-anchor");
    const lengthOf = (label: Element): number =>
      max(label.children.length ? label.children : [label], (line) => widthOf(line.textContent!))!;
    const roomOf = (label: Element): number => {
      let at = 0;
      for (let node: Element | null = label; node && node.localName !== "svg"; node = node.parentElement)
        at += translationOf(node)[0];
      return anchor === "end" ? at : anchor === "start" ? whole - at : 2 * Math.min(at, whole - at);
    };
    // Along x the others say enough.
    if (name === "x") return labels.forEach((label) => lengthOf(label) > roomOf(label) && label.remove());

    const [length, room] = [max(labels, lengthOf)!, min(labels, roomOf)!];
    if (length <= room) return;
    const share = Math.max(LEAST_SIZE, room / length);
    for (const label of labels) {
      // A halo covers the tick that a label has slid onto.
      Object.assign(label.style, {fontSize: `${share * size}px`, stroke: GROUND, strokeWidth: 4, paintOrder: "stroke"});
      label.setAttribute("dx", `${(anchor === "start" ? -1 : 1) * (share * length - room)}`);
    }
  }
}

/** Measuring on a canvas spares the page a layout on each frame. Ticks have digits of one width. */
function fontOf(label: Element): {size: number; widthOf(text: string): number} {
  const document = label.ownerDocument;
  const style = label.isConnected && canPaint(document) && document.defaultView!.getComputedStyle(label);
  if (!style) return {size: 10, widthOf: (text) => 10 * DIGIT * text.length};
  const context = document.createElement("canvas").getContext("2d")!;
  context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  return {size: parseFloat(style.fontSize), widthOf: (text) => context.measureText(text.replace(/\d/g, "0")).width};
}
