import {least, pointer} from "d3";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type FoundDot, send} from "./events.js";
import {Locator} from "./locate.js";
import type {Panel} from "./panel.js";

/** A press that moves no more than this many pixels is a click. A click that near to a dot is on it. */
export const CLICK_DISTANCE = 3;

/** Tells clicks from drags, and names the row of a dot that is clicked. */
export class Clicks {
  /** What the latest press has turned out to be. */
  press: "held" | "drag" | "click" | "dotclick" = "click";
  private readonly locators: Locator[] = [];

  constructor(private readonly chart: Chart) {
    const svg = chart.frame.context.ownerSVGElement;
    let start: PointerEvent;
    const follow = ({clientX, clientY}: PointerEvent): void => {
      if (this.press === "held" && Math.hypot(clientX - start.clientX, clientY - start.clientY) > CLICK_DISTANCE)
        this.press = "drag";
    };
    // Tips, brushes and zooms all stop some events on their way, so these listen first.
    svg.addEventListener(
      "pointerdown",
      (event) => {
        // Such a press is not the reader's, but our own, which frees a pinned tip.
        if (event.pointerType === "mouse" && !event.isPrimary) return;
        this.press = event.button || !event.isPrimary ? "drag" : "held";
        start = event;
      },
      true
    );
    svg.addEventListener("pointermove", follow, true);
    svg.addEventListener("pointerup", (event) => {
      follow(event);
      if (this.press !== "held") return;
      const found = this.find(...pointer(event, svg));
      this.press = found ? "dotclick" : "click";
      if (found) send(chart, "dotclick", found);
    });
  }

  add({member, index}: Panel): void {
    this.locators.push(new Locator(this.chart, member, index));
  }

  /** The dot at a point of the chart: of one mark, or of any. */
  find(x: number, y: number, only?: Member): FoundDot | null {
    const hits = this.locators.flatMap((locator) => {
      const hit = this.chart.dots && (!only || locator.member === only) && locator.find(x, y, CLICK_DISTANCE);
      return hit ? {...hit, member: locator.member} : [];
    });
    const hit = least(hits, ({gap}) => gap);
    return hit ? {datum: hit.member.datum(hit.row), index: hit.member.origin(hit.row)} : null;
  }
}
