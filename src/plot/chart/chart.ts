import {AXES} from "../../core/constrain/walls.js";
import {type Job, type Layout, runJob} from "../../core/job.js";
import type {Extent} from "../../core/options.js";
import type {Circles} from "../../core/space/columns.js";
import {type Work, runAtOnce} from "../../core/space/work.js";
import {type AxisName, UNZOOMED, type Zoom, isSameZoom} from "../../render/zoom.js";
import {drawnTitle, unclippedProjection} from "../adapter.js";
import type {Context, Facet, PlotEnv} from "../internals.js";
import {frameOf, halfBand} from "../read/frame.js";
import {checkSymbols} from "./symbols.js";
import {type Chosen, FADES, SELECTED} from "./chosen.js";
import {type Scaling, fill} from "./follow.js";
import {matchMember} from "./matching.js";
import type {Member} from "./member.js";
import {Plan} from "./plan.js";
import {type Recalled, recallChart} from "./recall.js";
import type {Spec} from "./spec.js";
import {FIRST_STATE, type LAYERS, type Panel, type State} from "./state.js";
import {type Picture, joinLayouts} from "./picture.js";

export interface Painter {
  layer: keyof typeof LAYERS;
  /** Shows the state, given what has changed of it. It must not change the state itself. */
  paint(change: Partial<State>): Work | void;
  /** The member that it draws, and what it does in place of painting when the scheduler holds it back. */
  member?: Member;
  standIn?(): void;
  /** Makes what it has drawn fit to export. */
  finish?(): Promise<void>;
}

/** The one layout of a chart, and its state. Its marks read their columns from here. `state/show.ts` changes the state. */
export class Chart {
  plan?: Plan;
  /** What is left of the `previous` chart. */
  recalled?: Recalled;
  /** One for each facet; undefined until they have been computed. */
  layouts?: Layout[];
  /** The values of each facet that has been drawn. */
  readonly facets: Facet[] = [];
  /** The dots of all the facets, as they were laid out, and as they are drawn. */
  dots?: Circles;
  picture?: Picture;
  scaling?: Scaling;
  state: Readonly<State> = FIRST_STATE;
  /** What has changed of the state, while an update is still at work on it, and what stops that update. */
  unshown?: {change: Partial<State>; work: AbortController};
  /** The radii of the state's close-up, as the legend has them. */
  closeUpRadii?: Float64Array;
  chosen?: Chosen;
  /** Whether the page's listeners are being told of the reader's selection. */
  isTelling = false;
  readonly panels: Panel[] = [];
  readonly painters: Painter[] = [];
  private projection?: Context["projection"];
  private readonly parts = new Map<unknown, unknown>();
  private readonly waiting: (() => Work | void)[] = [];

  /** `candidates` are the members that may own dots. */
  constructor(
    readonly members: Member[],
    private readonly candidates: Member[],
    readonly env: PlotEnv
  ) {}

  /** The plan's job, with any places that the `previous` chart had. */
  get job(): Job {
    return {...this.plan!.job, groups: (this.recalled ?? this.plan!.job).groups};
  }

  get zooms(): NonNullable<Spec["zoom"]> {
    return this.members.find(({spec}) => spec.zoom)?.spec.zoom ?? false;
  }

  zoomsAlong(name: AxisName): boolean {
    return this.zooms !== (name === "x" ? "y" : "x");
  }

  /** The corners of what a zoom leaves in view: the frame, and along an axis that does not zoom, its margins too. */
  get viewport(): Extent {
    const {dimensions} = this.env;
    const [start, end] = frameOf(dimensions);
    const [inX, inY] = AXES.map((name) => this.zoomsAlong(name));
    return [
      [inX ? start[0] : 0, inY ? start[1] : 0],
      [inX ? end[0] : dimensions.width, inY ? end[1] : dimensions.height]
    ];
  }

  /** Its projection, without the clip to its frame. */
  get unclipped(): NonNullable<Context["projection"]> {
    return (this.projection ??= unclippedProjection(this.env));
  }

  /** What it calls a scale, less any arrow; or else the `otherwise` name. */
  titleOf(name: AxisName | "r", otherwise: string): string {
    const drawn = drawnTitle(this.env, name).replace(/^[←→↑↓]\s*|\s*[←→↑↓]$/g, "");
    return drawn || `${otherwise}${this.env.plotOptions[name]?.percent ? " (%)" : ""}`;
  }

  get brushes(): boolean {
    return this.members.some(({spec}) => spec.brush);
  }

  /** Whether the dots stand where a layout has put them, and so are apart. */
  get isAtRest(): boolean {
    return !!this.dots && this.state.phase === "rest" && this.state.share === 1;
  }

  /** The chart's one instance of an interaction, such as its zoom, which all its marks share. */
  part<T>(type: new (chart: Chart) => T): T {
    if (!this.parts.has(type)) this.parts.set(type, new type(this));
    return this.parts.get(type) as T;
  }

  /** Lays out the dots, unless a member has that done later. */
  layOut(): void {
    const {members, env} = this;
    for (const {spec} of members) spec.checkSize?.(env.dimensions);
    const plan = (this.plan = new Plan(this.candidates, members, env));
    this.recalled = recallChart(plan, members);
    if (members.some(({spec}) => spec.defer?.(env.context.ownerSVGElement))) return;
    const layouts = runJob(this.job);
    const dots = joinLayouts(layouts);
    this.picture = {...dots, rest: dots};
    this.scaling = {zoom: UNZOOMED, factor: layouts[0].factor, magnification: 1};
    runAtOnce(fill(plan, members, this.picture, this.scaling));
    runAtOnce(this.accept(layouts, dots));
  }

  /** Takes in a member that owns no dots. */
  add(member: Member): void {
    this.members.push(member);
    if (this.plan) matchMember(member, this.plan.owners);
    if (this.dots) runAtOnce(fill(this.plan!, [member], this.picture!, this.scaling!));
  }

  /** Makes the layouts known, and does the work that is to `show` them. The members' columns must be whole by now. */
  *accept(layouts: Layout[], dots: Circles, show?: Work): Work {
    this.layouts = layouts;
    this.dots = dots;
    checkSymbols(this.members, dots);
    yield* show ?? [];
    for (const action of this.waiting.splice(0)) {
      yield;
      yield* action() ?? [];
    }
  }

  addPainter(layer: Painter["layer"], paint: Painter["paint"], more?: Partial<Painter>): void {
    this.painters.push({layer, paint, ...more});
  }

  /**
   * Runs a function now if the dots are laid out, and else when they are. Then any work that it returns takes turns
   * with the page.
   */
  whenReady(action: () => Work | void): void {
    if (!this.dots) return void this.waiting.push(action);
    const work = action();
    if (work) runAtOnce(work);
  }

  /** Returns the share of its opacity that each row of a member is drawn with, or null if all have the whole. */
  fadeOf(member: Member, ranged = this.state.ranged): ((i: number) => number) | null {
    const passedOver = this.chosen?.passedOver;
    if (!(ranged ?? passedOver) || !member.takesRoom) return null;
    const [dots] = member.dots;
    return (i) => FADES[ranged?.[dots[i]] === 0 ? SELECTED : (passedOver?.[dots[i]] ?? 0)];
  }

  /** The zoom of the layout's pixels. Plot adds half a band to those as it draws, and that is zoomed too. */
  get dotZoom(): Zoom {
    const {zoom, closeUp} = this.state;
    const [x, y] = AXES.map((name) => zoom[name] + (zoom[`k${name}`] - 1) * halfBand(this.env.scales, name));
    const own = {...zoom, x, y};
    return closeUp && isSameZoom(closeUp.zoom, own) ? closeUp.zoom : own;
  }
}
