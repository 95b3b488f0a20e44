// What a press on the chart turns out to be: a click, a stroke of the brush, or nothing of ours.
import {pointer, select} from "d3";
import {keepDrags} from "../../render/pointers.js";
import {wait} from "../../render/tasks.js";
import type {Chart} from "../chart/chart.js";
import {send} from "../state/events.js";
import {Scheduler} from "../state/scheduler.js";
import {clear} from "../state/selection.js";
import {beginStroke} from "./brush.js";
import {CLICK_DISTANCE, describeHit, findHit} from "./hits.js";
import {Pointing} from "./pointing.js";

/** A finger that stays for so many milliseconds starts the brush. A second click within them makes a double one. */
const MOMENT = 350;

/** A finger that goes this many pixels before then is scrolling or panning. */
const SWIPE = 8;

export class Presses {
  /** Stops following the press that is under way. */
  private release?: () => void;
  private isBrushing = false;

  constructor(private readonly chart: Chart) {
    const svg = chart.env.context.ownerSVGElement;
    if (chart.zooms || chart.brushes) keepDrags(svg);
    // Tips and zooms stop some events on their way, so these listen first.
    svg.addEventListener("pointerdown", (event) => this.press(event), true);
    const keep = (event: Event): void => void (this.isBrushing && (event.preventDefault(), event.stopPropagation()));
    for (const type of chart.brushes ? ["touchmove", "contextmenu", "selectstart", "dragstart"] : [])
      svg.addEventListener(type, keep, {capture: true, passive: false});
  }

  private press(down: PointerEvent): void {
    const {chart} = this;
    const svg = chart.env.context.ownerSVGElement;
    // Such a press is not the reader's, but our own, which frees a pinned tip.
    if (down.pointerType === "mouse" && !down.isPrimary) return;
    this.release?.();
    const isOnLegend = [...(chart.state.covered?.keys() ?? [])].some((node) => node.contains(down.target as Node));
    if (down.button || !down.isPrimary || isOnLegend) return;
    const isSecond = chart.part(Scheduler).stop(this);
    const start = pointer(down, svg);
    const stroke = beginStroke(chart, start, down);
    const isTouch = down.pointerType === "touch";
    const hold =
      stroke && isTouch ? setTimeout(() => ((this.isBrushing = true), stroke.move(start)), MOMENT) : undefined;
    let isClick = true;
    this.isBrushing = !!stroke && !isTouch;

    const follow = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId) return;
      const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
      isClick &&= distance <= (isTouch ? SWIPE : CLICK_DISTANCE) && event.type !== "pointercancel";
      const draws = this.isBrushing && !isClick;
      if (!isClick) clearTimeout(hold);
      if (draws && event.type === "pointermove") stroke!.move(pointer(event, svg));
      if (event.type === "pointermove") return;
      this.release!();
      if (draws) stroke!.end();
      if (isClick) this.click(start, !!stroke?.clears && !isSecond);
    };
    const page = select(svg.ownerDocument.defaultView!);
    page.on("pointermove.unfold pointerup.unfold pointercancel.unfold", follow, true);
    this.release = () => {
      page.on(".unfold", null);
      clearTimeout(hold);
      [this.isBrushing, this.release] = [false, undefined];
    };
  }

  /** A click on a dot names its row. Elsewhere it `clears` the selection, unless a second one follows, to zoom. */
  private click(point: number[], clears: boolean): void {
    const {chart} = this;
    const hit = chart.part(Pointing).found ?? findHit(chart, point);
    if (hit) send(chart, "dotclick", describeHit(hit));
    else if (clears && !chart.zooms) clear(chart);
    else if (clears) chart.part(Scheduler).start(this, (signal) => wait(MOMENT, signal).then(() => clear(chart)));
  }
}
