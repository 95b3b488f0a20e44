import {Board} from "../../labels/board.js";
import {canWalk} from "../../render/svg.js";
import {isZoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type State, touches} from "../chart/state.js";
import type {LabelPanel} from "./labelPanel.js";
import {type Surroundings, boundsOf, survey} from "./surroundings.js";

/** Up to so many labels were picked one by one, so any that is left out is named in a warning. */
const FEW_LABELS = 20;

/** Whether the places where the dots will rest may have changed, or what stands around them. */
const isStirred = (change: Partial<State>): boolean => touches(change, ["phase", "resized", "covered"]);

/** All the labels of a chart. Those of a facet share one board, in the order of their marks. */
export class Labels {
  private readonly panels: LabelPanel[] = [];
  private readonly warned = new Set<Member>();
  /** For each facet: what stands around its labels, and in a gesture, the board of those that have followed. */
  private surveys: Surroundings[] = [];
  private boards: Board[] = [];

  constructor(private readonly chart: Chart) {
    chart.addPainter("labels", (change) => {
      if (isStirred(change)) [this.surveys, this.boards] = [[], []];
    });
  }

  /** Returns the panel's element. It stays empty until the dots are laid out. */
  add(panel: LabelPanel): SVGElement | null {
    const {chart} = this;
    const paint = (change: Partial<State>): void => {
      const isGesture = chart.state.phase === "gesture";
      if (isStirred(change) && !isGesture) this.place(panel);
      // Labels have their places where the dots will rest, and go along with them. A gesture may crowd some out.
      panel.show(panel.follow(isGesture ? (this.boards[panel.facet] ??= new Board(boundsOf(chart))) : undefined));
    };
    this.panels.push(panel);
    if (canWalk(chart.env.context.ownerSVGElement))
      chart.addPainter("labels", paint, {member: panel.member, standIn: () => panel.show(new Map())});
    if (chart.dots) this.place(panel);
    return panel.draw(panel.follow());
  }

  private place(panel: LabelPanel): void {
    const {member, facet} = panel;
    panel.place((this.surveys[facet] ??= survey(this.chart, facet)));
    const own = this.panels.filter((each) => each.member === member);
    const isLast = panel === own.at(-1) && own.length === member.rows.filter(({length}) => length).length;
    if (!isLast || member.rowCount > FEW_LABELS || isZoomed(this.chart.state.zoom) || this.warned.has(member)) return;
    const names = own.flatMap(({leftOut}) => leftOut.map((text) => JSON.stringify(text)));
    if (!names.length) return;
    this.warned.add(member);
    console.warn(
      `unfold: there is no room for the labels ${names.join(", ")}; give the chart more height or width, or them a smaller fontSize`
    );
  }
}
