import {least, pointer} from "d3";
import {inFacet, sendPointer} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type State, movesDots} from "../chart/state.js";
import type {Index} from "../internals.js";
import {Locator} from "./locate.js";

/** One facet of a mark that has a tip. */
interface Target {
  locator: Locator;
  /** How near the pointer must be to a dot, if the tip is for the nearest. */
  within?: number;
  /** The rows that Plot's pointer chooses from, and what they were last copied from. */
  candidates: Index;
  source?: ArrayLike<number>;
}

/** Tells the tips of a chart's `unfoldDot` marks which rows are near the pointer, and takes them away when dots move. */
export class Pointing {
  /** Whether the pointer is near enough to a dot for its tip. */
  isOnDot = false;
  private readonly svg: SVGSVGElement;
  private readonly targets: Target[] = [];
  /** The tip that each facet of each mark shows, if any. */
  private readonly shown = new Map<string, SVGElement | null>();
  private isPinned = false;
  private isRenewing = false;
  /** The reader's latest move. */
  private event?: PointerEvent;
  /** The state that the marks' columns are up to date with. On a heavy chart they lag behind it for a moment. */
  private filled: State;

  constructor(private readonly chart: Chart) {
    const svg = (this.svg = chart.frame.context.ownerSVGElement);
    this.filled = chart.state;
    // These listen before Plot's pointers do.
    for (const type of ["pointerenter", "pointermove", "pointerleave"] as const)
      svg.addEventListener(
        type,
        (event) => (event.target === svg || type === "pointermove") && this.point(event),
        true
      );
    svg.addEventListener("pointerdown", () => (this.isOnDot &&= !this.isPinned), true);
    // The click that frees a pinned tip shows the tip of the dot under it.
    svg.addEventListener(
      "click",
      (click) => this.event?.pointerType === "mouse" && sendPointer(svg, "pointermove", click)
    );
    chart.onUpdate((change) => this.follow(change));
  }

  /**
   * A copy of a facet's rows, which is narrowed in place as the pointer moves. It starts whole, so a Plot that read it
   * only once would still find the right row.
   */
  candidates(member: Member, index: Index, within?: number): Index {
    const candidates = inFacet(Array.from(index), index);
    this.targets.push({locator: new Locator(this.chart, member, index), within, candidates});
    return candidates;
  }

  /** Hears of each tip that Plot draws, for one row of a facet or for none. */
  drew(member: Member, rows: Index, tip: SVGElement | null, isPinned: boolean): void {
    this.isPinned = isPinned;
    this.shown.set(`${this.chart.members.indexOf(member)} ${rows.fi}`, rows.length ? tip : null);
  }

  private get isDragging(): boolean {
    return this.event?.pointerType === "mouse" && !!this.event.buttons;
  }

  private point(event: PointerEvent): void {
    this.event = event;
    const {state} = this.chart;
    const isSteady = state === this.filled && /rest|glide/.test(state.phase) && state.share === 1;
    const points = isSteady && event.type !== "pointerleave" && !this.isDragging;
    const [x, y] = pointer(event, this.svg);
    const found = this.targets.flatMap((target) => {
      const dot = points && target.within !== undefined && target.locator.find(x, y, target.within);
      return dot ? {...dot, target} : [];
    });
    const nearest = least(found, ({gap}) => gap);
    // Plot measures from the centre.
    this.isOnDot =
      !!nearest && nearest.gap + nearest.target.locator.member.reach[nearest.row] <= nearest.target.within!;
    for (const target of this.targets) {
      if (points && target.within === undefined) narrow(target, target.locator.rows);
      else narrow(target, nearest?.target === target ? [nearest.row] : []);
    }
  }

  /** A tip would be left behind by dots that move, and comes back when they rest. The press that starts a drag is no pin. */
  private follow(change: Partial<State>): void {
    this.filled = this.chart.state;
    if (this.isRenewing || !(movesDots(change) || this.isDragging)) return;
    // The page may answer each new value with an update, such as a highlight.
    this.isRenewing = true;
    this.renew();
    this.isRenewing = false;
  }

  private renew(): void {
    const {chart, svg, event} = this;
    if (!event) return;
    if (this.isPinned) sendPointer(svg, "pointerdown");
    sendPointer(svg, "pointerleave");
    // If Plot has not heeded that, its tips are emptied all the same.
    for (const tip of this.shown.values()) tip?.replaceChildren();
    this.event = event;
    const hovers = event.pointerType === "mouse" && event.type !== "pointerleave" && !event.buttons;
    if (hovers && chart.isAtRest) sendPointer(svg, "pointermove", event);
  }
}

function narrow(target: Target, rows: ArrayLike<number>): void {
  if (target.source === rows) return;
  target.source = rows;
  target.candidates.length = 0;
  for (let k = 0; k < rows.length; ++k) target.candidates.push(rows[k]);
}
