import {least, pointer} from "d3";
import type {Steps} from "../../core/space/steps.js";
import {inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Index} from "../internals.js";
import {Locator} from "./locate.js";
import {Rivals} from "./rivals.js";
import {Tip, type TipSettings} from "./tip.js";
import {Value} from "./value.js";

/** One facet of a mark that has a tip. */
interface Target {
  tip: Tip;
  index: Index;
  locator: Locator;
}

interface Pointed {
  target: Target;
  row: number;
  /** How far the pointer is from the dot's edge. */
  gap: number;
}

function isSame(one: Pointed | undefined, other: Pointed): boolean {
  return one?.target === other.target && one.row === other.row;
}

/**
 * Shows the tip of the dot that is nearest to the pointer, of all a chart's `unfoldDot` marks. It answers to the reader
 * as Plot's pointer does, but that reads every row on each move, and this asks an index.
 */
export class Pointing {
  private readonly targets: Target[] = [];
  private readonly value: Value;
  private readonly rivals: Rivals;
  /** The dot whose tip is shown, and the one whose row is the chart's value. */
  private shown?: Pointed;
  private told?: Pointed;
  private isPinned = false;
  /** The latest event of a pointer that is over the chart. */
  private event?: MouseEvent;
  private isMouse = false;
  /** The value that Plot's own pointers last gave the chart. */
  private theirs: unknown = null;

  constructor(private readonly chart: Chart) {
    const svg = chart.frame.context.ownerSVGElement;
    this.value = chart.part(Value);
    if (!this.value.isSelection) this.value.set(null);
    this.rivals = new Rivals(chart, () => this.event && this.point(this.event));
    const move = (event: PointerEvent): void => {
      this.isMouse = event.pointerType === "mouse";
      this.point(event);
    };
    svg.addEventListener("pointerenter", move);
    svg.addEventListener("pointermove", move);
    // A finger leaves its tip behind.
    svg.addEventListener("pointerleave", ({pointerType}) => pointerType === "mouse" && this.point());
    // Plot's pointers may stop a press, so this listens first.
    svg.addEventListener("pointerdown", (event) => event.pointerType === "mouse" && this.press(event), true);
    // The click that frees a pinned tip shows the tip of the dot under it.
    svg.addEventListener("click", (event) => this.isMouse && this.event && this.point(event));
    chart.onUpdate(() => this.follow());
  }

  /** Gives a facet of a mark its tip. */
  add(member: Member, index: Index, settings: TipSettings): void {
    const earlier = this.targets.find(({tip}) => tip.member === member);
    const tip = earlier?.tip ?? new Tip(this.chart, member, settings, index);
    this.targets.push({tip, index, locator: new Locator(this.chart, member, index)});
  }

  /**
   * A tip would be left behind by dots that change. It comes back when they rest. If that is at once and on the same
   * row, the value stays as it is, since a page that answers each value with a highlight would never finish.
   */
  private *follow(): Steps {
    if (!this.isMouse) this.event = undefined;
    this.isPinned = false;
    this.hide();
    yield;
    if (this.chart.isAtRest && !this.isDragging) this.point(this.event);
    else this.show(undefined);
  }

  private get isDragging(): boolean {
    return this.isMouse && !!this.event?.buttons;
  }

  private point(event?: MouseEvent): void {
    this.event = event;
    if (this.isPinned || this.isDragging) return;
    const nearest = event && this.find(event);
    const distance = nearest ? nearest.gap + nearest.target.tip.member.reach[nearest.row] : Infinity;
    const givesWay = this.rivals.contest(event, distance);
    this.show(givesWay ? undefined : nearest, givesWay);
  }

  private find(event: MouseEvent): Pointed | undefined {
    const {state, frame} = this.chart;
    if (!(state.phase === "rest" || state.phase === "glide") || state.share < 1) return;
    const [x, y] = pointer(event, frame.context.ownerSVGElement);
    const found = this.targets.flatMap((target) => {
      const {pointer: axis, maxRadius} = target.tip.settings;
      const {locator} = target;
      const dot = axis === "xy" ? locator.find(x, y, maxRadius) : locator.findAlong(axis, x, y, maxRadius);
      return dot ? {...dot, target} : [];
    });
    return least(found, ({gap}) => gap);
  }

  private show(next: Pointed | undefined, givesWay = false): void {
    const {shown} = this;
    if (shown?.target.tip !== next?.target.tip) this.hide();
    if (next && !isSame(shown, next)) this.draw(next, [next.row]);
    this.shown = next;
    if (!this.value.isSelection) this.tell(next, givesWay);
  }

  /** Gives the chart the row under the tip as its value, or takes that back. */
  private tell(next: Pointed | undefined, givesWay: boolean): void {
    const {told, value} = this;
    const isOurs = !!told && !value.isForeign;
    if (value.isForeign) this.theirs = value.current;
    this.told = next;
    // Rows are compared by number, since an Arrow table makes a new object each time that it is asked for one.
    if (next && !(isOurs && isSame(told, next))) value.send(next.target.tip.member.datum(next.row));
    else if (!next && isOurs) value.send(givesWay ? this.theirs : null);
  }

  private hide(): void {
    if (this.shown) this.draw(this.shown, []);
    this.shown = undefined;
  }

  private draw({target: {tip, index}}: Pointed, rows: number[]): void {
    tip.draw(inFacet(rows, index), this.isPinned);
  }

  /** A press pins the tip, and the next frees it, unless that is on the tip itself. */
  private press(event: PointerEvent): void {
    const {shown} = this;
    if (!shown) return;
    // Plot's crosshairs are pinned with it, and are not to hear of this press either.
    if (this.isPinned && shown.target.tip.node?.contains(event.target as Node)) return event.stopPropagation();
    this.isPinned = !this.isPinned;
    if (this.isPinned) this.draw(shown, [shown.row]);
    else this.show(undefined);
  }
}
