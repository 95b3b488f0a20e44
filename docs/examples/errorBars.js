import {deviation, flatRollup, mean} from "d3";
import * as Plot from "plot-unfold/plot";

export default function chart(barley, width) {
  const summary = (fields) => {
    const yields = fields.map((d) => d.yield);
    const [middle, error] = [mean(yields), deviation(yields) / Math.sqrt(yields.length)];
    return {site: fields[0].site, year: fields[0].year, middle, low: middle - error, high: middle + error};
  };
  const means = flatRollup(barley, summary, (d) => `${d.site} ${d.year}`).map(([, row]) => row);
  return Plot.plot({
    width,
    height: 400,
    x: {type: "point", tickFormat: "d", label: null},
    y: {label: "Mean yield, and its standard error", grid: true},
    color: {legend: true},
    marks: [
      Plot.ruleX(means, Plot.unfold({x: "year", y1: "low", y2: "high", stroke: "site", strokeWidth: 1.5})),
      Plot.dot(means, Plot.unfold({x: "year", y: "middle", r: 5, padding: 24, fill: "site", tip: true}))
    ]
  });
}
