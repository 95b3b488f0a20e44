import {type Layout, runJob} from "../../core/job.js";
import {type Circles, type Points, concat} from "../../core/space/columns.js";
import type {Transform} from "../../render/ink.js";
import {Follower} from "./follower.js";
import {type Frame, Member} from "./member.js";
import {Plan} from "./plan.js";

/** What can change about a chart's dots after they are drawn. */
export interface State {
  /** The radius of each dot, if the legend has changed them. */
  radii?: Float64Array;
  /** Where the dots stand: 0 at their true places, 1 unfolded. */
  share: number;
  /** The zoom of the chart's scales. */
  zoom: Transform;
  /** For each dot, whether the legend's brush picks it out, and whether it is selected. */
  ranged?: Uint8Array | null;
  selected?: Uint8Array | null;
}

/** The one layout of a chart, and all that has been done to it since. Its marks read their columns from here. */
export class Chart {
  /** How each member reads the dots. */
  readonly followers = new Map<Member, Follower>();
  plan?: Plan;
  /** One for each facet; undefined until they have been computed. */
  layouts?: Layout[];
  state: Readonly<State> = {share: 1, zoom: {k: 1, x: 0, y: 0}};
  /** Counts the updates that have moved dots. */
  moves = 0;
  /** What has been drawn for the members, and whether a zoom may wrap it in a clip. */
  readonly nodes = new Map<unknown, {node: SVGElement | null; clips: boolean}>();
  /** Sets the chart's value. */
  readonly dispatchValue: (value: unknown) => void;
  private readonly parts = new Map<unknown, unknown>();
  /** The dots of all the facets, as they were laid out. */
  private dots?: Circles;
  private readonly listeners: (() => void)[] = [];

  /** `candidates` are the members that may own dots. */
  constructor(
    readonly members: Member[],
    private readonly candidates: Member[],
    readonly frame: Frame
  ) {
    this.dispatchValue = frame.context.dispatchValue;
    // The chart's value is then the brush's alone: tips and crosshairs get no say.
    if (members.some(({spec}) => spec.brushes)) frame.context.dispatchValue = () => {};
  }

  get zooms(): boolean {
    return this.members.some(({spec}) => spec.zooms);
  }

  /** How much larger the zoom has made the dots. */
  get magnification(): number {
    return this.state.zoom.k;
  }

  /** The chart's one instance of an interaction, such as its zoom, which all its marks share. */
  part<T>(type: new (chart: Chart) => T): T {
    if (!this.parts.has(type)) this.parts.set(type, new type(this));
    return this.parts.get(type) as T;
  }

  /** Lays out the dots, now or in a worker. */
  layOut(): void {
    this.plan = new Plan(this.candidates, this.frame);
    for (const member of this.members) this.followers.set(member, new Follower(member, this.plan, this.frame));
    if (!this.members.some(({spec}) => spec.run?.(this))) this.accept(runJob(this.plan.job));
  }

  /** Takes in a member that owns no dots. */
  add(member: Member): void {
    this.members.push(member);
    if (!this.plan) return;
    this.followers.set(member, new Follower(member, this.plan, this.frame));
    if (this.dots) this.fill([this.followers.get(member)!]);
  }

  accept(layouts: Layout[]): void {
    const [x, y, r] = (["x", "y", "r"] as const).map((name) =>
      layouts.length === 1 ? layouts[0][name] : concat(layouts.map((layout) => layout[name]))
    );
    this.layouts = layouts;
    this.dots = {x, y, r};
    this.update({share: this.state.share});
  }

  /** Changes the state, brings every member's columns up to date, and tells the listeners. */
  update(change: Partial<State>): void {
    this.state = {...this.state, ...change};
    if (!this.dots) return;
    const moved = "share" in change || "zoom" in change;
    if (moved) ++this.moves;
    if (moved || "radii" in change) this.fill([...this.followers.values()], moved);
    for (const listener of [...this.listeners]) listener();
  }

  /** Calls a function after each update. */
  onUpdate(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Runs a function now if the dots are laid out, and else when they are. */
  whenReady(action: () => void): void {
    if (this.dots) return action();
    const once = (): void => {
      this.listeners.splice(this.listeners.indexOf(once), 1);
      action();
    };
    this.onUpdate(once);
  }

  /** Returns whether a row of a member stands out, or null if all do. */
  highlightOf(member: Member): ((i: number) => boolean) | null {
    const {ranged, selected} = this.state;
    if (!(ranged ?? selected) || member.kind === "pointer" || member.kind === "connector") return null;
    const [dots] = this.followers.get(member)!.dots;
    return (i) => ranged?.[dots[i]] !== 0 && selected?.[dots[i]] !== 0;
  }

  private fill(followers: Follower[], moved = true): void {
    const {radii = this.dots!.r, share, zoom} = this.state;
    const view = {...this.placesAt(share), r: radii, rest: this.dots!, zoom, factor: this.layouts![0]?.factor ?? 1};
    Follower.fill(followers, view, moved);
  }

  private placesAt(share: number): Points {
    const [x, y] = (["x", "y"] as const).map((name) => {
      const [from, to] = [this.plan!.home[name], this.dots![name]];
      return share === 1 ? to : to.map((end, dot) => from[dot] + share * (end - from[dot]));
    });
    return {x, y};
  }
}
