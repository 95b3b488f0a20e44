import {select} from "d3";
import {type Layout, type Outcome, runJob} from "../../core/job.js";
import type {Circles} from "../../core/space/columns.js";
import type {Transform} from "../../render/ink.js";
import {checkRasterSize} from "../../render/rasterSize.js";
import {type Steps, runAtOnce} from "../../core/space/steps.js";
import {halfBand} from "../read/position.js";
import {Follower} from "./follower.js";
import type {Frame, Member} from "./member.js";
import {Plan} from "./plan.js";
import {type Recalled, recallChart} from "./recall.js";
import {standOut} from "./standOut.js";
import {FIRST_STATE, type State, movesDots, resizesDots} from "./state.js";
import {type Picture, isIdentity, joinLayouts, pictureOf} from "./view.js";

/** A mark with more rows than this is too slow to bring up to date on each frame of a gesture. */
export const HEAVY_ROWS = 100_000;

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
  picture?: Picture;
  state: Readonly<State> = FIRST_STATE;
  /** Counts the updates that have moved dots. */
  moves = 0;
  /** What has been drawn for the members, and whether a zoom may wrap it in a clip. */
  readonly nodes = new Map<unknown, {node: SVGElement | null; clips: boolean}>();
  /** What its legends have drawn, by their marks. */
  readonly legends = new Map<object, {node: SVGElement | null}>();
  /** Sets the chart's value. */
  readonly dispatchValue: (value: unknown) => void;
  private readonly parts = new Map<unknown, unknown>();
  private readonly listeners: ((change: Partial<State>) => void)[] = [];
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
    return this.state.phase === "rest" && this.state.share === 1;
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

  /** Has the chart send an event, for something that the reader has done. */
  send(type: string, detail: unknown): void {
    select(this.frame.context.ownerSVGElement).dispatch(type, {bubbles: true, cancelable: false, detail});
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
    // The page may change the state between these steps.
    let filled: State;
    do {
      filled = this.state;
      yield* this.fill(this.members, true, layouts, dots);
    } while (filled !== this.state);
    this.layouts = layouts;
    this.dots = dots;
    this.state = {...this.state, phase: "rest"};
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
    // The legend resizes the dots of a close-up too.
    if (change.resized && this.state.closeUp) this.state = {...this.state, closeUp: this.state.closeUp.resized()};
    const moved = movesDots(change);
    if (moved) ++this.moves;
    const members = this.members.filter((member) => !this.isWaiting(member));
    if (moved || resizesDots(change)) runAtOnce(this.fill(members, moved));
    for (const listener of [...this.listeners]) listener(change);
  }

  /** Whether a member's columns are left as they were until the gesture ends. */
  isWaiting(member: Member): boolean {
    return this.state.phase === "gesture" && member.length > HEAVY_ROWS;
  }

  /** Calls a function after each update, with what has changed. It must not update the chart itself. */
  onUpdate(listener: (change: Partial<State>) => void): void {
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
    const {ranged, unfaded} = this.state;
    if (!(ranged ?? unfaded) || !member.takesRoom) return null;
    const dots = this.dotsOf(member);
    return (i) => ranged?.[dots[i]] !== 0 && unfaded?.[dots[i]] !== 0;
  }

  private *fill(members: Member[], moved: boolean, layouts = this.layouts!, dots = this.dots!): Steps {
    if (!members.length) return;
    const {resized, phase, closeUp, picked} = this.state;
    const followers = members.map((member) => this.followers.get(member)!);
    const zoom = this.dotZoom;
    const magnifies = this.zooms === "magnify";
    const motion = {...this.state, zoom, magnifies, closeUp: isIdentity(zoom) ? undefined : closeUp};
    const isPartial = phase === "gesture" && members.length < this.members.length;
    const only = isPartial
      ? followers.flatMap((follower) => follower.dots.flatMap((end) => [...end])).filter((dot) => dot >= 0)
      : undefined;
    this.picture = pictureOf(this.plan!, {...dots, r: resized?.radii ?? dots.r}, motion, only);
    if (picked && !isPartial) this.picture.r = standOut(this.plan!, {...this.picture.rest, r: this.picture.r}, picked);
    yield* Follower.fill(
      followers,
      this.picture,
      {zoom, factor: this.factorOf(layouts), magnification: magnifies ? zoom.k : 1},
      moved
    );
  }
}
