import * as Plot from "plot-unfold/plot";

export default function chart(flights, width) {
  const time = (d) => (d.date.slice(11) < "12:00" ? "Morning" : "Noon or later");
  return Plot.dot(flights, Plot.unfold({x: "distance", y: "delay", fill: time})).plot({
    width,
    height: 400,
    color: {legend: true, domain: ["Morning", "Noon or later"], range: ["#1d4ed8", "#e11d48"]}
  });
}
