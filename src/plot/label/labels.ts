import {Board} from "../../labels/board.js";
import type {Chart} from "../chart/chart.js";
import {type State, movesDots} from "../chart/state.js";
import type {LabelPanel} from "./labelPanel.js";
import {type Surroundings, boundsOf, survey} from "./surroundings.js";

const isStirred = (change: Partial<State>): boolean => movesDots(change) || !!change.resized;

/** All the labels of a chart. Those of a facet share one board, in the order of their marks. */
export class Labels {
  /** For each facet: what stands around its labels, or while they move, the board of those that have followed. */
  private surveys: Surroundings[] = [];
  private boards: Board[] = [];

  constructor(private readonly chart: Chart) {
    chart.addPainter("labels", (change) => {
      if (isStirred(change)) [this.surveys, this.boards] = [[], []];
    });
  }

  /** Returns the panel's element. It stays empty until the dots are laid out and at rest. */
  add(panel: LabelPanel): SVGElement | null {
    const {chart} = this;
    const paint = (change: Partial<State>): void => {
      if (!isStirred(change)) return;
      // While the dots move, labels go along with them, and none looks for another place.
      if (chart.isAtRest) panel.show(panel.place(this.surveyOf(panel)));
      else panel.show(panel.follow((this.boards[panel.facet] ??= new Board(boundsOf(chart)))));
    };
    chart.addPainter("labels", paint, {member: panel.member, standIn: () => panel.show(new Map())});
    return panel.draw(chart.isAtRest ? panel.place(this.surveyOf(panel)) : new Map());
  }

  private surveyOf({facet}: LabelPanel): Surroundings {
    return (this.surveys[facet] ??= survey(this.chart, facet));
  }
}
