import * as Plot from "plot-unfold/plot";

export default function chart(countries, width) {
  return Plot.plot({
    width,
    inset: 12,
    x: {type: "log", label: "Income per person ($)"},
    y: {label: "Life expectancy (years)"},
    r: {range: [0, width / 20]},
    marks: [
      Plot.dot(
        countries,
        Plot.unfold({x: "income", y: "health", r: "population", fill: "region", title: "country", tip: true})
      )
    ]
  });
}
