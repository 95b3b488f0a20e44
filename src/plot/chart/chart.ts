import {type Layout, type Outcome, runJob} from "../../core/job.js";
import type {RadiusModel} from "../../core/radius/fRdraw.js";
import type {Circles} from "../../core/space/columns.js";
import type {Sketched} from "../../legend/sources.js";
import type {Transform} from "../../render/ink.js";
import {checkRasterSize} from "../../render/rasterSize.js";
import {type Steps, runAtOnce} from "../../render/steps.js";
import {halfBand} from "../read/position.js";
import {Follower} from "./follower.js";
import type {Frame, Member} from "./member.js";
import {Plan} from "./plan.js";
import {type Recalled, recallChart} from "./recall.js";
import {standOut} from "./standOut.js";
import {type Motion, type View, isIdentity, joinLayouts, viewOf} from "./view.js";

/** A mark with more rows than this is too slow to bring up to date on each frame of a gesture. */
export const HEAVY_ROWS = 100_000;

/** What can change about a chart's dots after they are drawn. */
export interface State extends Omit<Motion, "magnifies" | "zoom"> {
  /** The zoom of the chart's scales. */
  zoom: Transform;
  /** Whether the reader is in the middle of a gesture. Heavy marks then wait for its end. */
  hurried?: boolean;
  /** The radius of each dot, and the model behind them, if the legend has changed them. */
  resized?: {radii: Float64Array; model: RadiusModel};
  /** What the legend is being dragged to. Only rasters show it, and only roughly. */
  sketched?: Sketched;
  /** For each dot, whether the legend's brush picks it out, and whether it is selected. */
  ranged?: Uint8Array | null;
  selected?: Uint8Array | null;
  /** For each dot, whether it is drawn large enough to find. */
  picked?: Uint8Array | null;
}

/** The one layout of a chart, and all that has been done to it since. Its marks read their columns from here. */
export class Chart {
  /** How each member reads the dots. */
  private readonly followers = new Map<Member, Follower>();
  plan?: Plan;
  /** What is left of the `previous` chart. */
  recalled?: Recalled;
  /** One for each facet; undefined until they have been computed. */
  layouts?: Outcome[];
  /** The values of each facet that has been drawn. */
  readonly facets: {fx?: unknown; fy?: unknown}[] = [];
  /** The dots of all the facets, as they were laid out, and as they are drawn. */
  dots?: Circles;
  view?: View;
  state: Readonly<State> = {share: 1, zoom: {k: 1, x: 0, y: 0}};
  /** Counts the updates that have moved dots. */
  moves = 0;
  /** What has been drawn for the members, and whether a zoom may wrap it in a clip. */
  readonly nodes = new Map<unknown, {node: SVGElement | null; clips: boolean}>();
  /** Sets the chart's value. */
  readonly dispatchValue: (value: unknown) => void;
  private readonly parts = new Map<unknown, unknown>();
  private readonly listeners: (() => void)[] = [];
  private readonly waiting: (() => Steps | void)[] = [];

  /** `candidates` are the members that may own dots. */
  constructor(
    readonly members: Member[],
    private readonly candidates: Member[],
    readonly frame: Frame
  ) {
    this.dispatchValue = frame.context.dispatchValue;
    // The chart's value is then the brush's alone: tips and crosshairs get no say.
    if (members.some(({spec}) => spec.brush)) frame.context.dispatchValue = () => {};
  }

  get zooms(): boolean | "magnify" {
    return this.members.find(({spec}) => spec.zoom)?.spec.zoom ?? false;
  }

  /** The zoom of the layout's pixels. Plot adds half a band to those as it draws, and that is zoomed too. */
  get dotZoom(): Transform {
    const {zoom, closeUp} = this.state;
    const [x, y] = (["x", "y"] as const).map((name) => zoom[name] + (zoom.k - 1) * halfBand(this.frame.scales, name));
    const isSame = closeUp && closeUp.zoom.k === zoom.k && closeUp.zoom.x === x && closeUp.zoom.y === y;
    return isSame ? closeUp.zoom : {k: zoom.k, x, y};
  }

  /** Whether the dots stand where a layout has put them, and so are apart. */
  get isAtRest(): boolean {
    const {share, glide, hurried} = this.state;
    return share === 1 && !glide && !hurried;
  }

  /** What given radii are multiplied by on screen. */
  get factor(): number {
    return this.factorOf(this.layouts!);
  }

  private factorOf(layouts: Layout[]): number {
    const {zoom, closeUp} = this.state;
    const [{factor}] = closeUp?.layouts ?? layouts;
    return this.zooms === "magnify" ? factor * zoom.k : Math.min(1, (factor * zoom.k) / (closeUp?.zoom.k ?? 1));
  }

  /** The chart's one instance of an interaction, such as its zoom, which all its marks share. */
  part<T>(type: new (chart: Chart) => T): T {
    if (!this.parts.has(type)) this.parts.set(type, new type(this));
    return this.parts.get(type) as T;
  }

  /** Lays out the dots, now or in a worker. */
  layOut(): void {
    for (const {spec} of this.members) if (spec.pixelRatio) checkRasterSize(this.frame.dimensions, spec.pixelRatio);
    const plan = (this.plan = new Plan(this.candidates, this.members, this.frame));
    this.recalled = recallChart(plan, this.members);
    for (const member of this.members) this.followers.set(member, new Follower(member, plan, this.frame));
    const accept = (layouts: Outcome[]): Steps => this.accept(layouts);
    if (!this.members.some(({spec}) => spec.run?.(plan.job, this.frame.context.ownerSVGElement, accept)))
      runAtOnce(accept(runJob(plan.job)));
  }

  /** Takes in a member that owns no dots. */
  add(member: Member): void {
    this.members.push(member);
    if (!this.plan) return;
    this.followers.set(member, new Follower(member, this.plan, this.frame));
    if (this.dots) runAtOnce(this.fill([member], true));
  }

  /** The layouts are made known only once the members' columns are whole. */
  private *accept(layouts: Outcome[]): Steps {
    const dots = joinLayouts(layouts);
    for (let state; state !== (state = this.state);) yield* this.fill(this.members, true, layouts, dots);
    this.layouts = layouts;
    this.dots = dots;
    ++this.moves;
    this.update({});
    for (const action of this.waiting.splice(0)) {
      yield;
      yield* action() ?? [];
    }
  }

  /** Changes the state, brings the members' columns up to date, and tells the listeners. */
  update(change: Partial<State>): void {
    this.state = {...this.state, ...change};
    if (!this.dots) return;
    const moved = ["share", "zoom", "closeUp", "glide", "hurried"].some((name) => name in change);
    if (moved) ++this.moves;
    if (moved || change.resized || "picked" in change)
      runAtOnce(
        this.fill(
          this.members.filter((member) => !this.isWaiting(member)),
          moved
        )
      );
    for (const listener of [...this.listeners]) listener();
  }

  /** Whether a member's columns are left as they were until the gesture ends. */
  isWaiting(member: Member): boolean {
    return !!this.state.hurried && member.length > HEAVY_ROWS;
  }

  /** Calls a function after each update. */
  onUpdate(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Runs a function now if the dots are laid out, and else when they are. Then its steps, if it returns any, take turns with the page. */
  whenReady(action: () => Steps | void): void {
    if (!this.dots) return void this.waiting.push(action);
    const steps = action();
    if (steps) runAtOnce(steps);
  }

  /** The dot of each of a member's rows, or -1. */
  dotsOf(member: Member): Int32Array {
    return this.followers.get(member)!.dots[0];
  }

  /** Returns whether a row of a member stands out, or null if all do. */
  highlightOf(member: Member): ((i: number) => boolean) | null {
    const {ranged, selected} = this.state;
    if (!(ranged ?? selected) || !member.takesRoom) return null;
    const dots = this.dotsOf(member);
    return (i) => ranged?.[dots[i]] !== 0 && selected?.[dots[i]] !== 0;
  }

  private *fill(members: Member[], moved: boolean, layouts = this.layouts!, dots = this.dots!): Steps {
    if (!members.length) return;
    const {resized, hurried, closeUp, picked} = this.state;
    const followers = members.map((member) => this.followers.get(member)!);
    const zoom = this.dotZoom;
    const magnifies = this.zooms === "magnify";
    const motion = {...this.state, zoom, magnifies, closeUp: isIdentity(zoom) ? undefined : closeUp};
    const isPartial = hurried && members.length < this.members.length;
    const only = isPartial
      ? followers.flatMap((follower) => follower.dots.flatMap((end) => [...end])).filter((dot) => dot >= 0)
      : undefined;
    this.view = viewOf(this.plan!, {...dots, r: resized?.radii ?? dots.r}, motion, only);
    if (picked && !isPartial) this.view.r = standOut(this.plan!, {...this.view.rest, r: this.view.r}, picked);
    yield* Follower.fill(
      followers,
      this.view,
      {zoom, factor: this.factorOf(layouts), magnification: magnifies ? zoom.k : 1},
      moved
    );
  }
}
