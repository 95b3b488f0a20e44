// What a program can ask of an `unfoldDot` mark. All of it acts on the chart that was drawn last.
import {invalid} from "../../core/options.js";
import {canWalk} from "../../render/svg.js";
import {guardValue} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import type {Plotted} from "../chart/registry.js";
import {ZoomedMarks} from "../draw/zoomedMarks.js";
import {describeHit, findHit} from "../input/hits.js";
import {DURATION, unfoldTo} from "../state/animation.js";
import {type Choice, checkChoice, chosenRows} from "../state/choice.js";
import type {FoundDot} from "../state/events.js";
import {copyList} from "../state/handOut.js";
import {type Boxes, checkBoxes, toOutlines} from "../state/outlines.js";
import {type Brushed, brushedIn, checkAxes, domainsAt} from "../state/ranges.js";
import {Scheduler} from "../state/scheduler.js";
import {choose, indicesOf, setOutlines} from "../state/selection.js";
import {update} from "../state/show.js";
import {type Ranges, type Sought, type View, readView} from "../state/views.js";
import {Camera} from "../state/camera.js";

export interface Controls {
  /** The values at the centre of the frame, and the zoom; null for the whole chart. During `zoomTo`, it is the goal. */
  readonly view: View | null;
  /** What the axes show at that view, each from one value to another. A map has no axes. */
  readonly domains: Ranges;
  /** The ranges of each box, rising; or null if there is none. */
  readonly brushed: Brushed[] | null;
  /** The places of the selected rows in the mark's data, rising. */
  readonly indices: number[];
  /**
   * Goes to a view, to the closest one that shows some ranges, or with null to the whole chart. It takes some
   * milliseconds, or by default none, and sends no event.
   */
  zoomTo(view: Sought, duration?: number): Promise<void>;
  /** Selects rows, by a list or a test, and fades the other dots. Null clears the selection. It sends no event. */
  select(rows: Choice): void;
  /** Sets the boxes, as `brushed` gives them, and selects what they hold. Null clears them. It sends no event. */
  brushTo(boxes: Boxes): void;
  /** Makes rows stand out, as `select` takes them, and leaves the selection alone. */
  highlight(rows: Choice): void;
  /** The dot at a point, in the pixels of the chart's SVG, or null. */
  find(x: number, y: number): FoundDot | null;
  /** Moves the dots: to their true places at 0, and to their unfolded ones at 1. */
  animateTo(share: number, duration?: number): Promise<void>;
  /** Resolves when the chart shows all that has been asked of it, and can be exported. Rejects if its worker fails. */
  settled(): Promise<void>;
}

type Attach = (chart: Chart, member: Member) => void;

/** Returns the controls of one mark, and a function that points them at a chart that has just taken the mark in. */
export function createControls(sought?: Sought, selected?: Choice, brushed?: Boxes): [Controls, Attach] {
  const view = readView(sought);
  checkBoxes("brushed", brushed);
  checkChoice("selected", selected);
  // An iterator can be read only once, but a mark may be drawn again.
  const first = selected == null || typeof selected === "function" ? selected : copyList(selected);
  let latest: Plotted | undefined;

  const plotted = (method: string): Plotted => {
    if (!latest) throw new Error(`${method}: the mark must be plotted first`);
    return latest;
  };
  const chooseRows = (method: "select" | "highlight", rows: Choice | undefined): void => {
    checkChoice("rows", rows);
    const [chart, member] = plotted(method);
    choose(chart, `${method}ed`, member, rows == null ? null : chosenRows(member, rows));
  };

  const controls: Controls = {
    get view() {
      return latest ? latest[0].part(Camera).view : view;
    },
    get domains() {
      return latest ? domainsAt(latest[0], latest[0].part(Camera).goal) : {};
    },
    get brushed() {
      return latest ? brushedIn(latest[0]) : null;
    },
    get indices() {
      return latest ? indicesOf(...latest) : [];
    },
    async zoomTo(to, duration = 0) {
      plotted("zoomTo")[0].part(Camera).goTo(to, readDuration(duration));
      await controls.settled();
    },
    brushTo(boxes) {
      checkBoxes("boxes", boxes);
      const [chart, member] = plotted("brushTo");
      setOutlines(chart, toOutlines(chart, member, boxes, false));
    },
    select: (rows) => chooseRows("select", rows),
    highlight: (rows) => chooseRows("highlight", rows),
    find(x, y) {
      const [chart, member] = plotted("find");
      const panels = chart.panels.filter((panel) => panel.member === member);
      const hit = findHit(chart, [x, y], panels);
      return hit ? describeHit(hit) : null;
    },
    async animateTo(share, duration = DURATION) {
      if (!(share >= 0 && share <= 1)) throw invalid("share", share, "a number from 0 to 1");
      if (latest) unfoldTo(latest[0], share, readDuration(duration));
      await controls.settled();
    },
    settled: async () => latest?.[0].part(Scheduler).settled()
  };

  const attach: Attach = (chart, member) => {
    checkAxes(chart, member);
    latest = [chart, member];
    // A selection of which no row is left, as after a filter, is none at all.
    const rows = first ? chosenRows(member, first) : [];
    const outlines = [...chart.state.outlines, ...toOutlines(chart, member, brushed, true)];
    if (member.spec.brush || rows.length) choose(chart, "selected", member, rows.length ? rows : null);
    // They select as their facets are drawn.
    if (outlines.length) update(chart, {outlines});
    // The value of a chart with a brush is its selection, and no tip may change that.
    if (member.spec.brush) guardValue(chart.env.context, () => true);
    if (!canWalk(chart.env.context.ownerSVGElement)) return;
    chart.part(ZoomedMarks);
    if (view) chart.part(Camera).goTo(view, 0, true);
  };
  return [controls, attach];
}

function readDuration(duration: number): number {
  if (!(duration >= 0 && duration < Infinity)) throw invalid("duration", duration, "a number of milliseconds");
  return +duration;
}
