import * as Plot from "plot-unfold/plot";

export default function chart(fashion, width) {
  const dots = Plot.unfoldDot(fashion, {
    x: "x",
    y: "y",
    fill: "kind",
    sort: "kind",
    zoom: true,
    tip: {format: {x: false, y: false}}
  });
  return Plot.plot({
    width,
    height: width,
    axis: null,
    inset: 10,
    color: {legend: true, scheme: "category10"},
    marks: [dots, Plot.radiusLegend(dots, {noun: "image"})]
  });
}
