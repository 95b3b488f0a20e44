import {median} from "d3";
import * as Plot from "plot-unfold/plot";

const NAMES = ["Lesotho", "Nigeria", "India", "Russia", "China", "United States", "Japan", "Andorra"];

export default function chart(countries, width) {
  const isNamed = (d) => NAMES.includes(d.country);
  const middle = median(countries, (d) => d.health);
  return Plot.plot({
    width,
    height: 260,
    x: {label: "Life expectancy (years)", inset: 12},
    marks: [
      Plot.ruleX([middle], {strokeDasharray: "3 3", strokeOpacity: 0.6}),
      Plot.text([middle], {x: (d) => d, text: () => "Median", frameAnchor: "top", textAnchor: "end", dx: -4}),
      Plot.unfoldDot(countries, {x: "health", r: 4, fill: (d) => (isNamed(d) ? "#e11d48" : "#94a3b8")}),
      Plot.unfoldLabel(countries, {x: "health", text: "country", filter: isNamed})
    ]
  });
}
