import * as Plot from "plot-unfold/plot";

const NAMES = ["Lesotho", "Nigeria", "India", "Russia", "China", "United States", "Japan", "Andorra"];

export default function chart(countries, width) {
  const isNamed = (d) => NAMES.includes(d.country);
  return Plot.plot({
    width,
    height: 200,
    x: {label: "Life expectancy (years)", inset: 12},
    marks: [
      Plot.unfoldDot(countries, {x: "health", r: 4, fill: (d) => (isNamed(d) ? "#e11d48" : "#94a3b8")}),
      Plot.unfoldLabel(countries, {x: "health", text: "country", filter: isNamed})
    ]
  });
}
