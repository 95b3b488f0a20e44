import {pointer} from "d3";
import type {Chart} from "../chart/chart.js";
import {marksOf} from "../internals.js";
import {Tip} from "./tip.js";

/** The tips that Plot's own pointer shows for a chart's other marks. Of those and ours, only the nearest is to be seen. */
export class Rivals {
  private readonly observer?: MutationObserver;
  /** The tips that have been taken out, each with its parent. */
  private readonly hidden = new Map<Element, Element>();

  /** Plot draws its tips in a later frame than the pointer's event. `onChange` hears of that. */
  constructor(
    private readonly chart: Chart,
    onChange: () => void
  ) {
    const {plotOptions, context} = chart.frame;
    if (!marksOf(plotOptions).some(({tip, ariaLabel}) => tip || ariaLabel === "tip")) return;
    this.observer = new context.document.defaultView!.MutationObserver((records) => {
      if (records.some(({addedNodes}) => [...addedNodes].some((node) => this.holds(node)))) onChange();
    });
    this.observer.observe(context.ownerSVGElement, {childList: true, subtree: true});
  }

  /** Hides those that are further from the pointer than ours is. Returns whether any is nearer. */
  contest(event: MouseEvent | undefined, distance: number): boolean {
    if (!this.observer) return false;
    for (const [tip, parent] of this.hidden) parent.append(tip);
    this.hidden.clear();
    // A tip that stands for good takes the pointer, as a pinned one does.
    const tips = this.groups
      .flatMap((group) => [...group.querySelectorAll("text")].map((text) => text.parentElement!))
      .filter((tip) => tip.closest("[pointer-events=none]"));
    const isNearer = !!event && tips.some((tip) => Math.hypot(...pointer(event, tip)) < distance);
    if (!isNearer && distance < Infinity)
      for (const tip of tips) {
        this.hidden.set(tip, tip.parentElement!);
        tip.remove();
      }
    this.observer.takeRecords();
    return isNearer;
  }

  private get groups(): Element[] {
    const ours = [...this.chart.nodes].flatMap(([key, {node}]) => (key instanceof Tip ? node : []));
    const {children} = this.chart.frame.context.ownerSVGElement;
    return [...children].filter(
      (child) => child.getAttribute("aria-label") === "tip" && !ours.includes(child as SVGElement)
    );
  }

  private holds(node: Node): boolean {
    return this.groups.some((group) => group.contains(node));
  }
}
