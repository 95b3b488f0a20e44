// What the page says of the rows, and of their layout.
import {evaluate} from "plot-unfold/metrics";
import {type Box, whole} from "./parts.js";
import type {Drawing} from "./run.js";

const FAULTS_SHOWN = 20;

/** Says how many rows are drawn, and why the others are not. */
export function showFaults(box: Box, faults: (string | null)[]): void {
  const listed = faults.flatMap((fault, i) => (fault ? [`Row ${whole(i + 1)}: ${fault}.`] : []));
  const drawn = faults.length - listed.length;
  box
    .append("p")
    .attr("role", "status")
    .text(`${whole(drawn)} of ${whole(faults.length)} rows are drawn.`);
  if (listed.length) {
    const details = box.append("details");
    details.append("summary").text(`Rows that can’t be drawn: ${whole(listed.length)}`);
    const more =
      listed.length > FAULTS_SHOWN
        ? [`…and ${whole(listed.length - FAULTS_SHOWN)} more. The saved CSV gives the reason for each.`]
        : [];
    details
      .append("ul")
      .selectAll()
      .data([...listed.slice(0, FAULTS_SHOWN), ...more])
      .join("li")
      .text(String);
  }
}

export function showMetrics(box: Box, {chart, data, places}: Drawing): void {
  const [x, y] = (["x", "y"] as const).map((name) => data.map((d) => d[name]).map(chart.scale(name)!.apply));
  const {overlaps, shift, knn, density, overall, displacement, shape} = evaluate({x, y}, places());
  const figures = [
    `Pairs that overlap: ${whole(overlaps)}`,
    `Shift: ${shift.mean.toFixed(1)} px on average, ${shift.max.toFixed(1)} px at most`,
    `Neighbours kept: ${knn.toFixed(2)}; overall similarity: ${overall.toFixed(3)} (1 is best)`,
    `Displacement: ${displacement.toFixed(4)}; density: ${density.toFixed(3)}; shape: ${shape.toFixed(1)} (less is better)`
  ];
  box.append("p").text("In the whole chart:");
  box.append("ul").selectAll().data(figures).join("li").text(String);
}
