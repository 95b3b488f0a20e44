import {Board} from "../../labels/board.js";
import type {Chart} from "../chart/chart.js";
import {movesDots} from "../chart/state.js";
import type {LabelPanel} from "./labelPanel.js";
import {type Surroundings, boundsOf, survey} from "./surroundings.js";

/** All the labels of a chart. Those of a facet share one board, in the order of their marks. */
export class Labels {
  private readonly panels: LabelPanel[] = [];
  private surveys: Surroundings[] = [];

  constructor(private readonly chart: Chart) {
    chart.onUpdate((change) => {
      if (!movesDots(change) && !change.resized && this.surveys.length) return;
      this.surveys = [];
      const boards: Board[] = [];
      // While the dots move, labels go along with them, and none looks for another place.
      for (const panel of this.panels) {
        if (chart.isAtRest) panel.show(panel.place(this.surveyOf(panel)));
        else panel.show(panel.follow((boards[panel.facet] ??= new Board(boundsOf(chart)))));
      }
    });
  }

  /** Returns the panel's element. It stays empty until the dots are laid out and at rest. */
  add(panel: LabelPanel): SVGElement | null {
    this.panels.push(panel);
    return panel.draw(this.chart.isAtRest ? panel.place(this.surveyOf(panel)) : new Map());
  }

  private surveyOf({facet}: LabelPanel): Surroundings {
    return (this.surveys[facet] ??= survey(this.chart, facet));
  }
}
