import * as Plot from "plot-unfold/plot";

export default function chart(fashion, width) {
  const dots = Plot.unfoldDot(fashion, {x: "x", y: "y", fill: "kind", zoom: true, tip: {format: {x: false, y: false}}});
  return Plot.plot({
    width,
    height: 0.9 * width + 180,
    axis: null,
    margin: 6,
    marginBottom: 180,
    color: {legend: true},
    marks: [dots, Plot.radiusLegend(dots, {frameAnchor: "bottom", dy: 178})]
  });
}
