import * as Plot from "plot-unfold/plot";

export default function chart(countries, width) {
  const xy = {x: "income", y: "health"};
  return Plot.plot({
    width,
    height: 400,
    inset: 12,
    x: {type: "log", label: "Income per person ($)"},
    y: {label: "Life expectancy (years)"},
    marks: [
      Plot.unfoldDot(countries, {...xy, fill: "region", zoom: true}),
      Plot.unfoldLabel(countries, {...xy, text: "country", sort: (d) => -d.population})
    ]
  });
}
