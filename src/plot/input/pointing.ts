import {pointer} from "d3";
import {inFacet, sendPointer} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {type Hit, MOVES, type Panel, touches} from "../chart/state.js";
import type {Index} from "../internals.js";
import {update} from "../state/show.js";
import {findHit, inView, placeOf} from "./hits.js";

/** The tip of one panel. */
interface Tip {
  /** The rows that Plot's pointer chooses from. Unless the panel has a `reach`, it searches them by a rule of its own. */
  candidates: Index;
  /** The picture whose rows in view are the candidates, if they are. */
  listed?: object;
  row?: number;
  node?: SVGElement | null;
}

/** Tells the tips of a chart's `unfoldDot` marks which row to show, and takes them away when dots move. */
export class Pointing {
  /** Whether the pointer is near enough to a dot for its tip. */
  isOnDot = false;
  /** Hears the text of the keyboard's tip. */
  onTip?: (text: string) => void;
  private readonly svg: SVGSVGElement;
  private readonly tips = new Map<Panel, Tip>();
  private isPinned = false;
  /** Whether the reader has pressed since the tips were last renewed. Any of Plot's pointers may have taken that for a pin. */
  private wasPressed = false;
  private isRenewing = false;
  /** The reader's latest move. */
  private event?: PointerEvent;

  constructor(private readonly chart: Chart) {
    const svg = (this.svg = chart.env.context.ownerSVGElement);
    const point = (event: PointerEvent): unknown =>
      (event.target === svg || event.type === "pointermove") && this.point(event);
    // These listen before Plot's pointers do.
    for (const type of ["pointerenter", "pointermove", "pointerleave"] as const)
      svg.addEventListener(type, point, true);
    const press = (): void => {
      this.isOnDot &&= !this.isPinned;
      this.wasPressed = !this.isRenewing;
    };
    svg.addEventListener("pointerdown", press, true);
    // The click that frees a pinned tip shows the tip of the dot under it.
    svg.addEventListener("click", (click) => {
      if (this.tips.size && this.event?.pointerType === "mouse") sendPointer(svg, "pointermove", click);
    });
    // The press that starts a drag is no pin.
    chart.addPainter(
      "tips",
      (change) => void ((touches(change, [...MOVES, "focus"]) || this.isDragging) && this.renew())
    );
  }

  /** The row that a tip has found by a search of its own. */
  get found(): Hit | undefined {
    for (const [panel, {row}] of this.tips) if (!panel.reach && row !== undefined) return {panel, row};
  }

  /** A copy of a panel's rows, to be narrowed in place. It starts whole, so a Plot that read it once would still be right. */
  candidates(panel: Panel): Index {
    return this.tips.set(panel, {candidates: inFacet(Array.from(panel.index), panel.index)}).get(panel)!.candidates;
  }

  /** Hears of each tip that Plot draws, for one row of a panel or for none. */
  drew(panel: Panel, row: number | undefined, node: SVGElement | null, isPinned: boolean): void {
    this.isPinned = isPinned;
    this.tips.set(panel, {candidates: [], ...this.tips.get(panel), row, node: row === undefined ? null : node});
    const lines = this.chart.state.focus ? [...(node?.querySelectorAll("text > tspan") ?? [])] : [];
    if (lines.length) this.onTip?.(lines.map((line) => line.textContent!.replaceAll("\u200b", "")).join(", "));
  }

  private get isDragging(): boolean {
    return this.event?.pointerType === "mouse" && !!this.event.buttons;
  }

  private point(event: PointerEvent): void {
    const {chart, tips} = this;
    if (!this.isRenewing) this.event = event;
    if (event.isTrusted && event.type === "pointermove" && chart.state.focus) update(chart, {focus: undefined});
    const {phase, share, focus} = chart.state;
    // On a heavy chart, the columns lag behind the state for a moment.
    const isSteady = (this.isRenewing || !chart.unshown) && phase !== "gesture" && !!chart.dots && share === 1;
    const points = isSteady && event.type !== "pointerleave" && !this.isDragging;
    const panels = chart.panels.filter(({reach}) => reach);
    const hit = points ? (focus ?? findHit(chart, pointer(event, this.svg), panels)) : undefined;
    this.isOnDot = !!hit;
    for (const [panel, tip] of tips) {
      const listed = points && !panel.reach && !focus ? chart.picture : undefined;
      if (listed && listed === tip.listed) continue;
      tip.listed = listed;
      tip.candidates.length = 0;
      for (const row of listed ? panel.rows.filter(inView(chart, panel)) : []) tip.candidates.push(row);
      if (hit?.panel.member === panel.member && hit.panel.index.fi === panel.index.fi) tip.candidates.push(hit.row);
    }
  }

  /** A tip would be left behind by dots that move, and comes back when they rest. */
  private renew(): void {
    const {chart, svg, event} = this;
    const {focus} = chart.state;
    // The page may answer each new value with an update, such as a highlight.
    if (this.isRenewing) return;
    this.isRenewing = true;
    if (focus ?? event ?? [...this.tips.values()].some(({node}) => node)) sendPointer(svg, "pointerleave");
    // Now only a pinned pointer has a row, so a press frees that one and pins no other.
    if (this.wasPressed) for (const type of ["pointerdown", "pointerleave"]) sendPointer(svg, type);
    // If Plot has not heeded that, its tips are emptied all the same.
    for (const {node} of this.tips.values()) node?.replaceChildren();
    const hovers = event?.pointerType === "mouse" && event.type !== "pointerleave" && !event.buttons;
    const at = focus && new DOMPoint(...placeOf(focus)).matrixTransform(svg.getScreenCTM()!);
    if ((at ?? hovers) && chart.isAtRest) sendPointer(svg, "pointermove", at ? {clientX: at.x, clientY: at.y} : event);
    this.isRenewing = false;
  }
}
