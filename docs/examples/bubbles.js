import * as Plot from "plot-unfold/plot";

export default function chart(countries, width) {
  const bubbles = Plot.dot(
    countries,
    Plot.unfold({x: "income", y: "health", r: "population", fill: "region", title: "country", tip: true})
  );
  return Plot.plot({
    width,
    height: 400,
    inset: 12,
    x: {type: "log", label: "Income per person ($)"},
    y: {label: "Life expectancy (years)"},
    r: {range: [0, width / 14], label: "People"},
    color: {legend: true, tickFormat: (region) => region.replaceAll("_", " ")},
    marks: [bubbles, Plot.radiusLegend(bubbles, {noun: "country"})]
  });
}
