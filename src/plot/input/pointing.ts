import {pointer} from "d3";
import {inFacet, sendPointer} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type State, movesDots} from "../chart/state.js";
import type {Index} from "../internals.js";
import {type Hit, Hits, type Target, placeOf} from "./hits.js";

/** The tip of one facet of a mark. */
interface Tip {
  /** The rows that Plot's pointer chooses from. */
  candidates: Index;
  /** Whether it searches those by a rule of its own, such as by x alone. */
  searches: boolean;
  /** The picture whose rows in view are the candidates, if they are. */
  listed?: object;
  row?: number;
  node?: SVGElement | null;
}

/** Tells the tips of a chart's `unfoldDot` marks which row to show, and takes them away when dots move. */
export class Pointing {
  /** Whether the pointer is near enough to a dot for its tip. */
  isOnDot = false;
  /** The dot that the keyboard is on, and what hears the text of its tip. */
  held?: Hit;
  onTip?: (text: string) => void;
  private readonly svg: SVGSVGElement;
  private readonly hits: Hits;
  private readonly tips = new Map<Target, Tip>();
  private isPinned = false;
  private isRenewing = false;
  /** The reader's latest move. */
  private event?: PointerEvent;
  /** The state that the marks' columns are up to date with. On a heavy chart they lag behind it for a moment. */
  private filled: State;

  constructor(private readonly chart: Chart) {
    const svg = (this.svg = chart.frame.context.ownerSVGElement);
    this.hits = chart.part(Hits);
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
    svg.addEventListener("click", (click) => {
      if (this.tips.size && this.event?.pointerType === "mouse") sendPointer(svg, "pointermove", click);
    });
    chart.addPainter("tips", (change) => {
      this.filled = chart.state;
      // The press that starts a drag is no pin.
      if (movesDots(change) || this.isDragging) this.renew();
    });
  }

  /** The row that a tip has found by a search of its own. */
  get found(): Hit | undefined {
    for (const [target, {searches, row}] of this.tips) if (searches && row !== undefined) return {target, row};
  }

  /**
   * A copy of a facet's rows, which is narrowed in place as the pointer moves. It starts whole, so a Plot that read it
   * only once would still find the right row. The tip is for the nearest dot in `reach`, or else searches by itself.
   */
  candidates(member: Member, index: Index, reach?: number): Index {
    const target = this.hits.targetOf(member, index);
    const candidates = inFacet(Array.from(index), index);
    target.reach = reach ?? target.reach;
    this.tips.set(target, {candidates, searches: reach === undefined});
    return candidates;
  }

  /** Hears of each tip that Plot draws, for one row of a facet or for none. */
  drew(member: Member, rows: Index, node: SVGElement | null, isPinned: boolean): void {
    this.isPinned = isPinned;
    const target = this.hits.targetOf(member, rows);
    // If Plot has not taken our candidates, its tip searches by itself.
    const tip = this.tips.get(target) ?? {candidates: [], searches: true};
    this.tips.set(target, Object.assign(tip, {row: rows[0], node: rows.length ? node : null}));
    const lines = this.held && rows.length ? [...(node?.querySelectorAll("text > tspan") ?? [])] : [];
    if (lines.length) this.onTip?.(lines.map((line) => line.textContent!.replaceAll("\u200b", "")).join(", "));
  }

  /** Keeps the tip on a dot, until the reader points at another place. */
  hold(hit?: Hit): void {
    if (this.held !== (this.held = hit)) this.renew();
  }

  private get isDragging(): boolean {
    return this.event?.pointerType === "mouse" && !!this.event.buttons;
  }

  private point(event: PointerEvent): void {
    const {chart, hits, tips} = this;
    if (!this.isRenewing) this.event = event;
    if (event.isTrusted && event.type === "pointermove") this.held = undefined;
    const isSteady = chart.state === this.filled && /rest|glide/.test(chart.state.phase) && chart.state.share === 1;
    const points = isSteady && event.type !== "pointerleave" && !this.isDragging;
    const targets = [...tips.keys()].filter((target) => !tips.get(target)!.searches);
    const hit = points ? (this.held ?? hits.find(pointer(event, this.svg), targets)) : undefined;
    this.isOnDot = !!hit;
    for (const [target, tip] of tips) {
      const listed = points && tip.searches && !this.held ? chart.picture : undefined;
      if (listed && listed === tip.listed) continue;
      tip.listed = listed;
      tip.candidates.length = 0;
      for (const row of listed ? target.rows.filter(hits.inView(target)) : []) tip.candidates.push(row);
      if (hit?.target === target) tip.candidates.push(hit.row);
    }
  }

  /** A tip would be left behind by dots that move, and comes back when they rest. */
  private renew(): void {
    const {chart, svg, event, held} = this;
    // The page may answer each new value with an update, such as a highlight.
    if (this.isRenewing || !this.tips.size) return;
    this.isRenewing = true;
    if (this.isPinned) sendPointer(svg, "pointerdown");
    if (held ?? event ?? [...this.tips.values()].some(({node}) => node)) sendPointer(svg, "pointerleave");
    // If Plot has not heeded that, its tips are emptied all the same.
    for (const {node} of this.tips.values()) node?.replaceChildren();
    const hovers = event?.pointerType === "mouse" && event.type !== "pointerleave" && !event.buttons;
    const at = held && new DOMPoint(...placeOf(held)).matrixTransform(svg.getScreenCTM()!);
    if ((at ?? hovers) && chart.isAtRest) sendPointer(svg, "pointermove", at ? {clientX: at.x, clientY: at.y} : event);
    this.isRenewing = false;
  }
}
