import * as Plot from "plot-unfold/plot";

export default function chart(flights, width) {
  const dots = Plot.unfoldDot(flights, {
    x: "distance",
    y: "delay",
    zoom: true,
    tip: true,
    worker: true,
    clip: true
  });
  return Plot.plot({
    width,
    height: 520,
    x: {type: "sqrt", label: "Distance (miles)", ticks: 5},
    y: {domain: [-80, 400], grid: true, label: "Delay (minutes)"},
    marks: [dots, Plot.radiusLegend(dots, {noun: "flight"})]
  });
}
